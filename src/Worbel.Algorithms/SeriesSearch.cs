using Worbel.Algorithms.Regions;

namespace Worbel.Algorithms;

/// <summary>Lays out what the periods of a series have in common, and then each period from that.</summary>
internal static class SeriesSearch
{
    private const double ShareOfCommonPart = 0.5;

    public static Layout[] Solve(
        LayoutProblem all, IReadOnlyList<LayoutProblem> periods, SearchRun run, Func<LayoutProblem, SearchRun, Layout> solve)
    {
        var first = new SearchRun(run.Options, new EarlyProgress(run), run.Cancellation) { TimeLimit = run.TimeLimit * ShareOfCommonPart };
        var series = run.Options.Regions is { } regions ? new Series(MainOf(all), [.. periods.Select(MainOf)], regions, first) : null;

        // Tiles have no test of chance. Each period keeps those of the whole series that hold in it.
        KeptLabel[] tiles = series is null ? [.. solve(all, first).Labels.Select(label => new KeptLabel(label.Box, label.Category))] : [];
        var layouts = new Layout[periods.Count];
        for (int i = 0; i < layouts.Length; i++)
        {
            run.Report("Mapping each period", ShareOfCommonPart + ((1 - ShareOfCommonPart) * i / layouts.Length));
            var own = new SearchRun(run.Options with { Stages = StageCache.None }, null, run.Cancellation)
            {
                TimeLimit = (run.TimeLimit - run.Elapsed) / (layouts.Length - i),
                Period = series?.Period(i),
            };
            var period = periods[i];
            layouts[i] = solve(tiles.Length == 0 ? period : period.With(period.Rules, [.. period.Kept, .. tiles]), own);
        }

        run.Report("Done", 1);
        return layouts;
    }

    private static LayoutProblem MainOf(LayoutProblem problem) => problem.Outposts.Count == 0 ? problem : OutpostSearch.Split(problem)[0];

    private sealed class EarlyProgress(SearchRun whole) : IProgress<LayoutProgress>
    {
        public void Report(LayoutProgress value)
        {
            if (value.Fraction < 1)
            {
                whole.Report(value.Step, ShareOfCommonPart * value.Fraction);
            }
        }
    }
}
