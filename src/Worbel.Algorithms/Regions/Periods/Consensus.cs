namespace Worbel.Algorithms.Regions;

/// <summary>
/// Keeps the lobes of a whole series whose words are true in most of its periods, and false by chance in hardly any. The others would come
/// and go for no reason, so each joins a larger neighbour, or under distinctive naming stays blank. One that is real in a few periods
/// comes back there as a departure.
/// </summary>
internal sealed class Consensus
{
    private readonly Survey _survey;
    private readonly PeriodEvidence[] _periods;
    private readonly LobeMap _map;
    private readonly RegionGraph _graph;

    // For each lobe, its points in each period.
    private readonly Composition[][] _points;

    private Consensus(Survey survey, Subdivision pooled, PeriodEvidence[] periods)
    {
        _survey = survey;
        _periods = periods;
        _map = LobeMap.Of(pooled);
        _graph = new RegionGraph(survey, pooled.Cells, pooled.Lobes.Count, survey.Straits);
        _points = [.. pooled.Lobes.Select(lobe => Array.ConvertAll(periods, period => period.Survey.Points.CompositionOf(lobe.Cells)))];
    }

    private enum Standing
    {
        Steady,

        /// <summary>Its word is false by chance too often.</summary>
        Fickle,

        /// <summary>Its word is false in most periods, and not by chance.</summary>
        Passing,
    }

    public static LobeMap Of(Survey survey, Subdivision pooled, PeriodEvidence[] periods, double coarseness)
    {
        var consensus = new Consensus(survey, pooled, periods);
        var blank = consensus.Sift();

        // Lobes of one category that have come to touch need one word, unless both are large.
        consensus.JoinTwins(Parameters.LobeArea * Math.Pow(coarseness * survey.Raster.WordCells, 2), blank);
        Region[] regions = [.. consensus._graph.Regions];
        int[] numbers = Array.ConvertAll(regions, region => blank.Contains(region) ? -1 : region.Number);
        return consensus._map with { Cells = Array.ConvertAll(consensus._graph.Labels(), label => label < 0 ? -1 : numbers[label]) };
    }

    private static long Turn(Region region) => ((long)region.Points.Total.Count << 24) + region.Number;

    /// <summary>Merges the fickle lobes away, the smallest first. It returns those that become blank instead.</summary>
    private HashSet<Region> Sift()
    {
        HashSet<Region> blank = [];
        var queue = new PriorityQueue<Region, long>(_graph.Regions.Select(region => (region, Turn(region))));
        while (queue.TryDequeue(out var region, out long turn))
        {
            if (!_graph.Has(region) || turn != Turn(region))
            {
                continue;
            }

            var standing = StandingOf(region);
            if (standing == Standing.Steady)
            {
                continue;
            }

            if (HostOf(region, isAnySize: standing == Standing.Passing) is { } host)
            {
                Merge(region, host);
                queue.Enqueue(host, Turn(host));
            }
            else if (_survey.IsDistinctive)
            {
                blank.Add(region);
            }
            else if (standing == Standing.Passing && WhereFalse(region).Leader is >= 0 and int leader)
            {
                _map.Lobes[region.Number] = _map.Lobes[_map.Add(leader, TagOf(region).IsSpeck)];
            }
        }

        return blank;
    }

    private Standing StandingOf(Region region)
    {
        int category = TagOf(region).Category;
        var points = _points[region.Number];
        bool isHome = 2 * region.Points[category].Count > _survey.Points.All[category].Count && region.Points.ShareOf(category) > 0.5;
        double all = 0, failing = 0, lapsing = 0;
        List<double> leads = [];
        for (int i = 0; i < points.Length; i++)
        {
            double part = _periods[i].Survey.Points.All.Total.Count / _survey.Points.All.Total.Count;
            if (points[i].Total.Count == 0 && (isHome || part * region.Points.Total.Count >= Parameters.Few))
            {
                continue;
            }

            // A period that has few points anywhere has little say.
            double say = Math.Min(1, part * points.Length);
            all += say;
            leads.Add(_periods[i].Survey.Lead(points[i], category));
            if (!_periods[i].Survey.Bears(points[i], category))
            {
                failing += say;
                lapsing += DiffersBeyondChance(points, i, category) ? 0 : say;
            }
        }

        // Chance gives the least lift often, so one period could otherwise carry a distinctive word into the others.
        bool isOfOnePeriod = _survey.IsDistinctive && leads.Count > 1
            && leads.Sum() - leads.Max() < Parameters.LeadWithoutBest * Math.Sqrt(leads.Count - 1);
        bool hasEnough = isHome || region.Points[category].Count >= Parameters.FewestDistinctive * all;
        return 2 * failing > all && lapsing < failing ? Standing.Passing
            : hasEnough && !isOfOnePeriod && 2 * failing <= all && lapsing <= Parameters.MostLapses * all ? Standing.Steady
            : Standing.Fickle;
    }

    /// <summary>The points of a lobe in the periods in which its word is false.</summary>
    private Composition WhereFalse(Region region) => _periods[0].Together(
        _periods.Zip(_points[region.Number]).Where(each => !each.First.Survey.Bears(each.Second, TagOf(region).Category)));

    private bool DiffersBeyondChance(Composition[] points, int number, int category)
    {
        var period = _periods[number];
        var others = period.Together(_periods.Zip(points).Where((_, i) => i != number));
        double contrast = period.Contrast(points[number], others, points[number].HeaviestBut(category), category);
        return contrast >= period.Score.ChangePrice(points[number], points.Length);
    }

    /// <summary>A larger neighbour of its own patch, or else under commonest naming the one whose word suits it best.</summary>
    private Region? HostOf(Region region, bool isAnySize)
    {
        var points = isAnySize ? WhereFalse(region) : region.Points;
        return region.Links
            .Where(link => link.Value.Gap <= Parameters.FarGap * _survey.Raster.WordCells)
            .Select(link => _graph[link.Key])
            .Where(other => Turn(other) > Turn(region) || (isAnySize && TagOf(other).Category == points.Leader))
            .Where(other => !_survey.IsDistinctive || IsOfOnePatch(region, other))
            .MaxBy(other => (IsOfOnePatch(region, other), region.Links[other.Number].Border > 0, points[TagOf(other).Category].Weight));
    }

    private void JoinTwins(double leastArea, HashSet<Region> blank)
    {
        foreach (var region in _graph.Regions.Except(blank).Where(region => region.Area < leastArea).OrderBy(Turn).ToList())
        {
            var twin = region.Links.Where(link => link.Value.Border > 0).Select(link => _graph[link.Key])
                .FirstOrDefault(other => TagOf(other).Category == TagOf(region).Category && Turn(other) > Turn(region)
                    && !blank.Contains(other));
            if (twin is not null)
            {
                Merge(region, twin);
            }
        }
    }

    private void Merge(Region region, Region host)
    {
        _graph.Merge(region, host);
        for (int i = 0; i < _periods.Length; i++)
        {
            _points[host.Number][i].Add(_points[region.Number][i]);
        }
    }

    private bool IsOfOnePatch(Region one, Region other) => TagOf(one).PatchNumber == TagOf(other).PatchNumber;

    private LobeTag TagOf(Region region) => _map.Lobes[region.Number];
}
