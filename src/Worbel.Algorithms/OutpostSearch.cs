namespace Worbel.Algorithms;

/// <summary>Lays out a problem's frame and then each of its outposts, and joins the results. A proof is for the frame alone.</summary>
internal static class OutpostSearch
{
    // Room above the least size, so that a search has something to choose from.
    private const double LeastSizeRange = 1.25;

    public static (LayoutProblem, SearchResult) Solve(
        LayoutProblem whole, SearchRun run, Func<LayoutProblem, SearchRun, (LayoutProblem, SearchResult)> search)
    {
        var parts = Split(whole);
        var (solved, all) = search(parts[0], run);
        double share = solved.Rules.MaxWrongShare;
        double[] sizes = [.. all.Labels.Select(label => label.FontSize).Order()];
        var options = run.Options with { Solver = run.Options.Solver == Solver.MaxSat ? Solver.Greedy : run.Options.Solver };
        foreach (var part in parts.Skip(1).TakeWhile(_ => all.Labels.Count < whole.Rules.MaxLabels))
        {
            // Size and number show count, so a few far points get no larger words, and no more, than as many would in the frame.
            double words = (double)part.Points.Count * sizes.Length / Math.Max(1, solved.Points.Count);
            double usual = sizes.Length == 0 ? double.MaxValue : Math.Min(sizes[^1], sizes[sizes.Length / 2] * Math.Cbrt(words));
            int most = Math.Max(Math.Max(part.Kept.Count, part.Points.Categories.ToArray().Distinct().Count()), (int)words + 1);
            var rules = whole.Rules with
            {
                MaxLabels = Math.Min(most, whole.Rules.MaxLabels - all.Labels.Count),
                MaxFont = whole.Rules.MinFont > 0
                    ? Math.Min(whole.Rules.MaxFont, Math.Max(usual, LeastSizeRange * whole.Rules.MinFont)) : whole.Rules.MaxFont,
            };
            var own = new SearchRun(options, null, run.Cancellation) { TimeLimit = run.TimeLimit - run.Elapsed };
            var (used, found) = search(
                new LayoutProblem(part.Points, part.Words, part.Frame, rules) { Area = part.Area, Kept = part.Kept }, own);
            run.Warnings.AddRange(own.Warnings);
            share = Math.Max(share, used.Rules.MaxWrongShare);
            all = all with
            {
                Labels = [.. all.Labels, .. found.Labels],
                Territories = all.Territories is null ? null : [.. all.Territories, .. found.Territories!],
            };
        }

        return (whole.WithWrongShare(share), all);
    }

    /// <summary>A problem for the frame and one for each outpost, with the points and the kept labels that lie there.</summary>
    public static LayoutProblem[] Split(LayoutProblem whole)
    {
        Box[] frames = [whole.Frame, .. whole.Outposts];
        PointSetBuilder[] parts = [new(whole.Points.Count), .. whole.Outposts.Select(_ => new PointSetBuilder())];
        var points = whole.Points;
        for (int i = 0; i < points.Count; i++)
        {
            if (FrameAt(points.X[i], points.Y[i]) is >= 0 and int part)
            {
                parts[part].Add(points.X[i], points.Y[i], points.Categories[i], points.WeightOf(i));
            }
        }

        var kept = whole.Kept.ToLookup(label => Math.Max(0, FrameAt(label.Box.CentreX, label.Box.CentreY)));
        int lockedElsewhere = kept.Where(part => part.Key > 0).Sum(part => part.Count(label => label.IsLocked));
        var rules = whole.Rules with { MaxLabels = Math.Max(1, whole.Rules.MaxLabels - lockedElsewhere) };
        return [.. frames.Select((frame, i) =>
            new LayoutProblem(parts[i].Build(), whole.Words, frame, rules) { Area = whole.Area, Kept = [.. kept[i]] })];

        int FrameAt(double x, double y)
        {
            int part = 0;
            while (part < frames.Length && !frames[part].Contains(x, y))
            {
                part++;
            }

            return part < frames.Length ? part : -1;
        }
    }
}
