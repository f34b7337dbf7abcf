namespace Worbel.Benchmarks;

/// <summary>
/// The paper's experiments on its rules, at its own size: greedy over pairs on 1,600 points of 2 to 16 categories, ten instances of each,
/// changing one rule of its case study at a time.
/// </summary>
internal static class RuleExperiments
{
    private static readonly int[] Categories = [2, 3, 4, 8, 16];
    private static readonly SearchOptions Greedy = new() { Solver = Solver.Greedy, Candidates = CandidateSource.Pairs };

    private static readonly (string Name, Func<LayoutMetrics, double> Read)[] Measures =
    [
        ("SIZE", m => m.Size), ("share uncovered", m => m.MissCount),
        ("share of covered under the word", m => 1 - (m.TextCount / (1 - m.MissCount))), ("DENS", m => m.Density),
    ];

    private static readonly Dictionary<(Instance, Rules), LayoutMetrics?> Known = [];

    public static void Run(string folder) => Plots.Save(Path.Combine(folder, "paper-rules.svg"), Measures.Length,
    [
        .. Vary("least aspect ρl (ρu is 1.1, 2, 4)", [0.9, 0.75, 0.5], [1.1, 2, 4], (least, most) =>
            Rules.Paper with { AspectMin = least, AspectMax = most }),
        .. Vary("tolerance t", [0, 2, 4], [0, 0, 0], (t, _) => Rules.Paper with { MaxWrong = t }),
        .. Vary("least side f", [8, 16, 32], [0, 0, 0], (f, _) => Rules.Paper with { MinSide = f }),
    ]);

    /// <summary>Prints and plots the medians, and says on how many instances a measure rises from the first value to the last.</summary>
    private static OxyPlot.PlotModel[] Vary(string name, double[] values, double[] seconds, Func<double, double, Rules> rules)
    {
        var runs = (
            from model in Enum.GetValues<PointModel>()
            from categories in Categories
            from seed in Enumerable.Range(0, 10)
            let instance = new Instance(model, categories, seed)
            let metrics = values.Zip(seconds, rules).Select(each => Measure(instance, each)).TakeWhile(found => found is not null)
                .OfType<LayoutMetrics>().ToArray()
            where metrics.Length == values.Length
            select (Instance: instance, Metrics: metrics)).ToLookup(run => run.Instance.Model);
        foreach (var crowded in runs.SelectMany(model => model).Where(run => run.Instance.Categories >= 8)
            .GroupBy(run => run.Instance.Model))
        {
            Console.WriteLine($"{name} at its last, {crowded.Key}, 8 or 16 categories: over half uncovered on "
                + $"{crowded.Count(run => run.Metrics[^1].MissCount > 0.5)} of {crowded.Count()}");
        }

        return [.. Measures.Select(measure =>
            Plots.Lines(name, measure.Name, isLogarithmic: measure.Name == "DENS", [.. runs.Select(model =>
        {
            double[] medians =
                [.. values.Select((_, i) => model.Select(run => measure.Read(run.Metrics[i])).Order().ElementAt(model.Count() / 2))];
            Console.WriteLine($"{name}, {measure.Name}, {model.Key}: "
                + $"{string.Join(' ', medians.Select(median => Invariant($"{median:G3}")))}; "
                + $"rises on {model.Count(run => measure.Read(run.Metrics[^1]) > measure.Read(run.Metrics[0]))} of {model.Count()}");
            return new Plots.Series(model.Key.ToString(), values.Zip(medians));
        })]))];
    }

    /// <summary>Null where the instance has too many pair candidates.</summary>
    private static LayoutMetrics? Measure(Instance instance, Rules rules)
    {
        try
        {
            var problem = PaperExperiments.Problem(instance.Model, 1600, instance.Categories, instance.Seed, rules);
            return Known.TryGetValue((instance, rules), out var known) ? known
                : Known[(instance, rules)] = LayoutMetrics.Of(LayoutEngine.Solve(problem, Greedy));
        }
        catch (InputException refusal) when (refusal.Refusal.Code == "too-many-pairs")
        {
            return null;
        }
    }

    private sealed record Instance(PointModel Model, int Categories, int Seed);
}
