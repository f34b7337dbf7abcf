using System.Diagnostics;
using Worbel.MaxSat;

namespace Worbel.Benchmarks;

/// <summary>The paper's experiments on its two kinds of synthetic data.</summary>
internal static class PaperExperiments
{
    private static readonly PointModel[] Models = [PointModel.Uniform, PointModel.Gaussian];
    private static readonly SearchOptions Greedy = new() { Solver = Solver.Greedy };
    private static readonly SearchOptions Exact =
        new() { Solver = Solver.MaxSat, MaxSat = new CpSatSolver(), TimeLimit = TimeSpan.FromSeconds(10) };

    public static void Run(string folder)
    {
        Directory.CreateDirectory(folder);
        CompareSolvers(folder);
        RuleExperiments.Run(folder);
    }

    public static LayoutProblem Problem(PointModel model, int count, int categories, int seed, Rules rules)
    {
        var (points, names) = SyntheticPoints.Generate(model, count, categories, seed);
        return new LayoutProblem(points, names.Select(Word.Monospace), SyntheticPoints.Frame, rules);
    }

    private static void CompareSolvers(string folder)
    {
        // The first run pays for compiling and loading.
        Array.ForEach([Greedy, Exact], options => Timed(Problem(PointModel.Uniform, 30, 2, 0, Rules.Free), options));
        var runs = (
            from model in Models
            from count in Enumerable.Range(1, 5).Select(i => 40 * i)
            from categories in Enumerable.Range(1, 4).Select(i => 1 << i)
            from seed in Enumerable.Range(0, 2)
            let problem = Problem(model, count, categories, (1000 * seed) + count + categories, Rules.Free)
            let greedy = Timed(problem, Greedy)
            where greedy.Layout.Candidates <= 25_000
            select (Model: model, Greedy: greedy, Exact: Timed(problem, Exact))).ToList();
        var proved = runs.Where(run => run.Exact.Layout.IsOptimal).ToLookup(
            run => run.Model,
            run => (X: (double)run.Exact.Layout.Labels.Count, Y: (double)run.Greedy.Layout.Labels.Count / run.Exact.Layout.Labels.Count));
        foreach (var ratios in proved)
        {
            Console.WriteLine(
                Invariant($"{ratios.Key}: {ratios.Count()} of {runs.Count(run => run.Model == ratios.Key)} proved. Greedy over optimum: ")
                + Invariant($"mean {ratios.Average(r => r.Y):F3}, worst {ratios.Max(r => r.Y):F3}, ")
                + Invariant($"{ratios.Count(r => r.Y <= 1.1)} within 10%, ")
                + Invariant($"{ratios.Count(r => 1 / r.Y >= 0.85)} at 85% of optimal or better."));
        }

        Console.WriteLine(Invariant(
            $"The largest proof had {runs.Where(run => run.Exact.Layout.IsOptimal).Max(run => run.Exact.Layout.Candidates)} candidates."));
        Plots.Save(Path.Combine(folder, "paper-solvers.svg"), 2,
        [
            Plots.Scatter("labels in the optimum", "greedy's labels over the optimum's", isLogarithmic: false,
                [.. proved.Select(ratios => new Plots.Series(ratios.Key.ToString(), ratios))]),
            Plots.Scatter("candidates", "seconds", isLogarithmic: true,
                new("Greedy", runs.Select(run => ((double)run.Greedy.Layout.Candidates, run.Greedy.Seconds))),
                new("MaxSAT", runs.Select(run => ((double)run.Exact.Layout.Candidates, run.Exact.Seconds)))),
        ]);
    }

    private static (Layout Layout, double Seconds) Timed(LayoutProblem problem, SearchOptions options)
    {
        var clock = Stopwatch.StartNew();
        return (LayoutEngine.Solve(problem, options), clock.Elapsed.TotalSeconds);
    }
}
