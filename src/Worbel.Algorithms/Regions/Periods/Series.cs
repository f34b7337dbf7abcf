namespace Worbel.Algorithms.Regions;

/// <summary>
/// What the maps of a series share. The points of all the periods give the land and the lobes, of which the <see cref="Consensus"/> keeps
/// those that hold in nearly every period. These get their words once. Each period then has them as they are, but for its
/// <see cref="Departures"/>, and for what its own points would make false.
/// </summary>
internal sealed class Series
{
    private readonly Survey[] _surveys;
    private readonly Departures _departures;
    private readonly bool _hasPattern;
    private readonly SizeScale _sizes;
    private readonly HashSet<int> _wordless;
    private readonly List<Drawn> _drawn = [];

    public Series(LayoutProblem all, IReadOnlyList<LayoutProblem> periods, RegionOptions options, SearchRun run)
    {
        (var survey, var pooled, _hasPattern) = RegionMethod.Partition(all, options, run);
        Problem = all;
        double coarseness = RegionMethod.Coarseness(options.Detail);
        var evidence = new PeriodEvidence[periods.Count];
        run.ForEach(periods.Count, i => evidence[i] = new PeriodEvidence(survey, periods[i], coarseness, run));
        _surveys = Array.ConvertAll(evidence, period => period.Survey);
        var common = Consensus.Of(survey, pooled, evidence, coarseness);
        _departures = new Departures(survey, common, evidence, run);

        run.Report("Placing the words", 0.5);
        var lobes = _departures.Untouched().ToSubdivision(survey);
        var sizes = RegionMethod.ScaleOf(survey, lobes, run);
        var sheet = new Sheet(survey, lobes, sizes, options.MayRaiseShare, run) { Periods = _surveys };
        var words = new Lettering(sheet, [], run).Solve();
        Words = [.. words.Labels.Select((label, i) => (label, words.MakeUps![i].WeightOf(label.Category) / periods.Count))];
        var named = words.Labels.Select(label => label.IsCallout ? sheet.LobeBeside(label) : sheet.LobeUnder(label)).OfType<Lobe>();
        var roomless = lobes.Lobes.Except(named);
        _wordless = [.. roomless.Select(lobe => common.Cells[lobe.Cells[0]])];
        _sizes = sizes with { UnitWeight = sizes.UnitWeight * Parameters.LeastWeightShare / periods.Count };
    }

    /// <summary>The problem for the points of all the periods.</summary>
    public LayoutProblem Problem { get; }

    /// <summary>The common words, each with the mean weight of its category in its territory.</summary>
    public IReadOnlyList<(Label Word, double Weight)> Words { get; }

    public Period Period(int number)
    {
        var (map, changes) = _departures.Of(number);

        // A lobe that has no room for a word in the series would otherwise get one in some periods by chance.
        foreach (int lobe in _wordless.Where(lobe => !changes.Any(change => change.Category == map.Lobes[lobe].Category)))
        {
            map.Lobes[lobe] = map.Lobes[lobe] with { DeservesWord = false };
        }

        Lapses.Mend(map, _surveys[number]);
        return new Period(this, _surveys[number], map.ToSubdivision(_surveys[number]), _sizes, changes, _hasPattern || changes.Count > 0);
    }

    /// <summary>The shapes of some territories on the ground of the whole series. Most periods have the same.</summary>
    public Territory[] Shapes(int[] cells, int[] categories, Func<LayoutProblem, Territory[]> draw)
    {
        var known = _drawn.Find(drawn => drawn.Categories.AsSpan().SequenceEqual(categories) && drawn.Cells.AsSpan().SequenceEqual(cells));
        if (known is null)
        {
            known = new Drawn(cells, categories, draw(Problem));
            _drawn.Add(known);
        }

        return known.Shapes;
    }

    private sealed record Drawn(int[] Cells, int[] Categories, Territory[] Shapes);
}
