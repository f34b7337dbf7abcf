namespace Worbel.Algorithms.Regions;

/// <summary>
/// Finds where each period of a series departs from the common lobes. A period's own patches propose the places. One counts only if the
/// period's points there differ from those of the other periods by more than the price of the search, or are missing altogether.
/// </summary>
internal sealed class Departures
{
    // From this share of its cells, a place is taken to be one where another period has departed.
    private const double Overlap = 0.25;

    // With less than this share of its cells left, a lobe has gone.
    private const double Scrap = 0.1;

    private readonly Survey _survey;
    private readonly LobeMap _common;
    private readonly int[][] _lobes;
    private readonly PeriodEvidence[] _periods;
    private readonly List<Departure>[] _found;

    public Departures(Survey survey, LobeMap common, PeriodEvidence[] periods, SearchRun run)
    {
        _survey = survey;
        _common = common;
        _lobes = common.CellsOfLobes();
        _periods = periods;
        _found = Array.ConvertAll(periods, _ => new List<Departure>());
        var proposed = new List<Departure>[periods.Length];
        var deserted = new List<Departure>[periods.Length];
        run.ForEach(periods.Length, i =>
        {
            proposed[i] = [.. Places(i).Select(cells => Tested(i, cells, _ => true)).OfType<Departure>()];
            deserted[i] = Deserted(i, run.Cancellation);
        });

        // Beside a period that has changed, all the others look changed too. So the surest go first, and are left out of later tests.
        foreach (var candidate in proposed.SelectMany(own => own).OrderByDescending(departure => departure.Evidence))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            var cells = candidate.Cells.ToHashSet();
            bool IsUsual(int period) => _found[period].Sum(other => other.Cells.Count(cells.Contains)) < Overlap * cells.Count;
            bool hasUsual = Enumerable.Range(0, periods.Length).Any(period => period != candidate.Period && IsUsual(period));
            if ((hasUsual ? Tested(candidate.Period, candidate.Cells, IsUsual) : candidate) is { } departure)
            {
                _found[candidate.Period].Add(departure);
            }
        }

        for (int i = 0; i < periods.Length; i++)
        {
            _found[i].AddRange(deserted[i]);
        }
    }

    /// <summary>The common lobes, less the places that any period names otherwise, where those are a minor part of a lobe.</summary>
    public LobeMap Untouched()
    {
        var map = _common.Copy();
        foreach (var departure in _found.SelectMany(own => own).Where(departure => departure.Change.Points > 0))
        {
            map.Give(departure.Cells, -1);
        }

        int[][] left = map.CellsOfLobes();
        foreach (int lobe in Enumerable.Range(0, _lobes.Length).Where(lobe => 2 * left[lobe].Length < _lobes[lobe].Length))
        {
            map.Give(_lobes[lobe], lobe);
        }

        return map;
    }

    /// <summary>The lobes of a period, and how they differ from the common ones.</summary>
    public (LobeMap Map, IReadOnlyList<SeriesChange> Changes) Of(int period)
    {
        var map = _common.Copy();
        foreach (var (_, cells, change, _) in _found[period])
        {
            map.Give(cells, -1);
            if (change.Category < 0)
            {
                continue;
            }

            // A territory that grows keeps its word.
            int twin = map.Round(cells, _survey.Raster).FirstOrDefault(lobe => map.Lobes[lobe].Category == change.Category, -1);
            map.Give(cells, twin >= 0 ? twin : map.Add(change.Category, isSpeck: false));
        }

        int[][] left = map.CellsOfLobes();
        foreach (int lobe in Enumerable.Range(0, _lobes.Length).Where(lobe => left[lobe].Length < Scrap * _lobes[lobe].Length))
        {
            map.Lobes[lobe] = map.Lobes[lobe] with { DeservesWord = false, IsSpeck = !_survey.IsDistinctive };
        }

        // The places that end up in one lobe are one change.
        var changes = _found[period]
            .GroupBy(departure => (map.Cells[departure.Cells[0]], departure.Change.Category < 0 ? departure.Cells[0] : -1))
            .Select(same => Joined([.. same]));
        return (map, [.. changes]);
    }

    private SeriesChange Joined(Departure[] parts)
    {
        int[] cells = [.. parts.SelectMany(part => part.Cells)];
        int points = parts.Sum(part => part.Change.Points);
        double Mean(Func<SeriesChange, double> share) => parts.Sum(part => part.Change.Points * share(part.Change)) / points;
        return parts.Length == 1 ? parts[0].Change : new SeriesChange(
            parts[0].Change.Category, CommonCategoryOf(cells), MiddleOf(cells), points,
            Mean(change => change.Share), Mean(change => change.ShareInOthers));
    }

    /// <summary>
    /// The connected cells that a period alone would name otherwise. A patch that is mostly new is one place. An old one that has spread
    /// is a place for each common lobe that it covers.
    /// </summary>
    private int[][] Places(int period)
    {
        var alone = _periods[period].Alone;
        int[] sizes = new int[alone.Patches.Count];
        int[] fresh = new int[alone.Patches.Count];
        for (int cell = 0; cell < alone.Cells.Length; cell++)
        {
            if (alone.Cells[cell] >= 0)
            {
                sizes[alone.Cells[cell]]++;
                fresh[alone.Cells[cell]] += CategoryAlone(period, cell) != _common.CategoryAt(cell) ? 1 : 0;
            }
        }

        Dictionary<(int Patch, int Lobe), int> keys = [];
        int[] values = new int[alone.Cells.Length];
        for (int cell = 0; cell < values.Length; cell++)
        {
            int patch = alone.Cells[cell];
            if (CategoryAlone(period, cell) == _common.CategoryAt(cell) || (patch >= 0 && !alone.Patches[patch].DeservesWord))
            {
                values[cell] = -1;
                continue;
            }

            var key = (patch, patch >= 0 && 2 * fresh[patch] > sizes[patch] ? -1 : _common.Cells[cell]);
            keys.TryAdd(key, keys.Count);
            values[cell] = keys[key];
        }

        int[] places = Components.Of(_survey.Raster, cell => values[cell], out int count);
        return Components.CellsOf(places, count);
    }

    private int CategoryAlone(int period, int cell) =>
        _periods[period].Alone.Cells[cell] is >= 0 and int patch ? _periods[period].Alone.Patches[patch].Category : -1;

    // A share that has fallen to the very threshold is above it half of the time.
    private static bool ClearlyBears(Survey period, Composition points, int category) => period.Bears(points, category)
        && (!period.IsDistinctive
            || points.ShareOf(category) >= period.Problem.LeastShare(category) * (1 + (1 / Math.Sqrt(points[category].Count))));

    /// <summary>The departure of a period in a place, tested against some of the other periods; null where it may be chance.</summary>
    private Departure? Tested(int number, int[] cells, Func<int, bool> isCompared)
    {
        var period = _periods[number];
        var own = period.Survey.Points.CompositionOf(cells);
        int category = CategoryAlone(number, cells[0]);
        int before = CommonCategoryOf(cells);
        bool isTrue = category >= 0 ? period.Survey.Bears(own, category) : !ClearlyBears(period.Survey, own, before);
        if (own.Total.Count < Parameters.FewestDistinctive || !isTrue)
        {
            return null;
        }

        if (category < 0 && _survey.IsDistinctive && !HasFaded())
        {
            return null;
        }

        var others = OthersIn(cells);
        int subject = category >= 0 ? category : before;
        bool hasMoved = category >= 0 && before < 0 ? own.ShareOf(category) > others.ShareOf(category)
            : own.ShareOf(category) - own.ShareOf(before) > others.ShareOf(category) - others.ShareOf(before);
        double contrast = period.Contrast(own, others, subject, before < 0 ? subject : before);
        double evidence = contrast / period.Score.ChangePrice(own, _periods.Length);
        int points = cells.Sum(period.Survey.Points.CountIn);
        var change = new SeriesChange(category, before, MiddleOf(cells), points, own.ShareOf(subject), others.ShareOf(subject));
        return hasMoved && evidence >= 1 ? new Departure(number, cells, change, evidence) : null;

        Composition OthersIn(int[] place) => period.Together(_periods.Where((_, i) => i != number && isCompared(i))
            .Select(other => (other, other.Survey.Points.CompositionOf(place))));

        // A blank is what trimming left of a patch, so its very shape follows chance. The lobe that it lies in was not picked so.
        bool HasFaded()
        {
            int[] lobe = _lobes[cells.GroupBy(cell => _common.Cells[cell]).MaxBy(part => part.Count())!.Key];
            return period.Contrast(period.Survey.Points.CompositionOf(lobe), OthersIn(lobe), before, before) >= Parameters.ChangePrice;
        }
    }

    /// <summary>The land on which a period has no point, where it would have had many if its points lay as the others' do.</summary>
    private List<Departure> Deserted(int number, CancellationToken cancellation)
    {
        var own = _periods[number].Survey.Points;
        double part = own.All.Total.Count / _survey.Points.All.Total.Count;
        int[] sure = [.. Beyond(hasOutline: true).Where(IsMissed).Select(cells => cells[0])];
        return sure.Length == 0 ? [] : [.. Beyond(hasOutline: false).Where(cells => sure.Any(cell => Array.BinarySearch(cells, cell) >= 0))
            .Select(cells => new Departure(number, cells, new SeriesChange(-1, CommonCategoryOf(cells), MiddleOf(cells), 0, 0, 0), 1))];

        // The wider land of an outline leaves out only what is well clear of the points. The usual land gives the shore.
        int[][] Beyond(bool hasOutline)
        {
            bool[] land = LandMask.Of(_survey.Raster, own.Sites, hasOutline, cancellation);
            int[] parts = Components.Of(_survey.Raster, cell => _survey.Land[cell] && !land[cell] ? 0 : -1, out int count);
            return Components.CellsOf(parts, count);
        }

        // Points on one spot come and go together, so each cell counts as one chance at most.
        bool IsMissed(int[] cells) => cells.Sum(cell => Math.Min(1, part * _survey.Points.CountIn(cell))) >= Parameters.Few;
    }

    private int CommonCategoryOf(int[] cells) => cells.GroupBy(_common.CategoryAt).MaxBy(own => own.Count())!.Key;

    private Vertex MiddleOf(int[] cells) =>
        new(cells.Average(cell => _survey.Raster.CentreOf(cell).X), cells.Average(cell => _survey.Raster.CentreOf(cell).Y));

    private sealed record Departure(int Period, int[] Cells, SeriesChange Change, double Evidence);
}
