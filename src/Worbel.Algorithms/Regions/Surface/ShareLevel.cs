namespace Worbel.Algorithms.Regions;

/// <summary>
/// The estimated shares of the categories at one scale. With n the points round a node, and p the shares at the scale above, a share is
/// (n + α p) / (Σn + α). Each place takes the α under which the categories of its points are likeliest when each is left out in turn.
/// Under distinctive naming it keeps, in place of the greatest shares, the most telling excesses over the usual ones.
/// </summary>
internal sealed class ShareLevel
{
    /// <summary>Beyond its greatest few, a category is taken to be absent from a node.</summary>
    public const int Depth = 4;

    // The values of α rise from the first by this factor, until one outweighs all the points round any node.
    private const float LeastAlpha = 1 / 16f;
    private const float AlphaStep = 4;

    // The sums of evidence: the points, those that have neighbours, their agreement with them, and then the gain under each α.
    private const int Points = 0, Accompanied = 1, Agreement = 2, Gains = 3;

    private const int Bands = 8;
    private const float LeastShare = 1e-12f;

    private readonly PyramidLevel _level;
    private readonly ShareLevel? _above;
    private readonly Survey _survey;
    private readonly Share[] _greatest;
    private readonly float[] _trusts;
    private readonly double _scanPrice;

    // For each entry, the estimate of its category's share at its place when one of its points is left out: here, and one scale above.
    private readonly float[] _leftOut;
    private readonly float[] _inherited;

    /// <param name="level">The points at this scale.</param>
    /// <param name="above">The shares at the scale above; null at the top, where the whole map's serve.</param>
    /// <param name="survey">The points and the land.</param>
    /// <param name="damping">The power of the local purity by which this scale is muted.</param>
    /// <param name="run">The threads.</param>
    public ShareLevel(PyramidLevel level, ShareLevel? above, Survey survey, double damping, SearchRun run)
    {
        _level = level;
        _above = above;
        _survey = survey;
        _greatest = new Share[Depth * level.Count];
        _trusts = new float[level.Count];
        _leftOut = new float[level.EntryCount];
        _inherited = new float[level.EntryCount];
        _scanPrice = Parameters.ScanPrice * Math.Log(1 + survey.Points.All.Total.Count);
        var around = run.Options.Stages.Get("totals", [level], () =>
        {
            var totals = new Amount[level.Count];
            ForEachNode(run, (node, _) => totals[node] = level.TotalAround(node));
            return totals;
        });

        double most = around.Max(amount => amount.Count);
        List<float> ladder = [LeastAlpha];
        while (ladder[^1] < most)
        {
            ladder.Add(AlphaStep * ladder[^1]);
        }

        float[] alphas = [.. ladder];
        var trials = new Trial[level.EntryCount];
        var evidence = new EvidenceField(level.Columns, level.Rows, Gains + alphas.Length);
        ForEachNode(run, (node, values) => CrossValidate(node, around[node], alphas, trials, evidence.At(node), values));
        Gain = BestTotalGain(evidence, alphas.Length);

        var pooled = evidence.Halved().Pooled();
        ForEachNode(run, (node, values) => Estimate(node, around[node], alphas, trials, pooled, damping, values));
    }

    /// <summary>By how much this scale raises the log-likelihood of all the points, under the best single α.</summary>
    public double Gain { get; }

    /// <summary>How far this scale goes by its own points, from 0 to 1, at a node of the level below or a cell of the raster.</summary>
    public double TrustAt(int column, int row) => _trusts[(row / 2 * _level.Columns) + (column / 2)];

    /// <summary>Adds the greatest shares at a node of the level below, or at a cell of the raster.</summary>
    public void AddAt(int column, int row, double factor, CategoryValues values)
    {
        for (int corner = 0; corner < 4; corner++)
        {
            var (node, weight) = EvidenceField.Parent(column, row, corner, _level.Columns, _level.Rows);
            foreach (var share in _greatest.AsSpan(Depth * node, Depth))
            {
                values.Add(share.Category, factor * weight * share.Value);
            }
        }
    }

    private double BestTotalGain(EvidenceField evidence, int alphas)
    {
        double[] totals = new double[alphas];
        for (int node = 0; node < _level.Count; node++)
        {
            for (int i = 0; i < alphas; i++)
            {
                totals[i] += evidence.At(node)[Gains + i];
            }
        }

        return totals.Max();
    }

    private void ForEachNode(SearchRun run, Action<int, CategoryValues> visit)
    {
        int bands = _level.Count < 1000 ? 1 : Bands;
        run.ForEach(bands, band =>
        {
            var values = new CategoryValues(_survey.Problem.Words.Count);
            for (int node = band * _level.Count / bands; node < (band + 1) * _level.Count / bands; node++)
            {
                visit(node, values);
            }
        });
    }

    /// <summary>Leaves out a point of each entry of a node, and sums how much better each α foretells it than the scale above.</summary>
    private void CrossValidate(int node, Amount around, float[] alphas, Trial[] trials, Span<float> sums, CategoryValues values)
    {
        var entries = _level.EntriesIn(node);
        if (entries.IsEmpty)
        {
            return;
        }

        int first = _level.FirstOf(node);
        InheritLeftOut(node, trials, values);
        values.Clear();
        _level.AddAround(node, 1, values);
        for (int i = 0; i < entries.Length; i++)
        {
            var point = PointOf(entries[i].Amount);
            var others = around - point;
            float points = (float)(entries[i].Weight * around.Support / around.Weight);
            sums[Points] += points;
            if (others.Count < 1e-3 || others.Weight <= 0)
            {
                continue;
            }

            float share = (float)Math.Clamp((values[entries[i].Category] - point.Weight) / others.Weight, 0, 1);
            float support = (float)others.Support;
            trials[first + i] = new Trial(share, support, trials[first + i].Wider);
            sums[Accompanied] += points;
            sums[Agreement] += points * share;
            float lift = share / _leftOut[first + i];
            for (int alpha = 0; alpha < alphas.Length; alpha++)
            {
                sums[Gains + alpha] += points * MathF.Log(((support * lift) + alphas[alpha]) / (support + alphas[alpha]));
            }
        }
    }

    /// <summary>One point of an entry, drawn by weight.</summary>
    private static Amount PointOf(Amount entry)
    {
        // A small part of a tally is less than one point. If only that were left out, each tally would seem to foretell itself.
        if (entry.Squares > 1.001 * entry.Weight * entry.Weight)
        {
            double whole = entry.Squares / entry.Weight;
            return new Amount(1, whole, whole * whole);
        }

        double weight = entry.Count == 1 ? entry.Weight : Math.Min(entry.Weight, entry.Squares / entry.Weight);
        return new Amount(1, weight, Math.Min(entry.Squares, weight * weight));
    }

    private void InheritLeftOut(int node, Trial[] trials, CategoryValues values)
    {
        // Each category of the parent node gets the number of its entry, plus 1.
        values.Clear();
        if (_above is not null)
        {
            int parent = (node / _level.Columns / 2 * _above._level.Columns) + (node % _level.Columns / 2);
            int number = _above._level.FirstOf(parent);
            foreach (var entry in _above._level.EntriesIn(parent))
            {
                values.Add(entry.Category, ++number);
            }
        }

        int next = _level.FirstOf(node);
        foreach (var entry in _level.EntriesIn(node))
        {
            int parentEntry = (int)values[entry.Category] - 1;
            _inherited[next] = Math.Max(_above?._leftOut[parentEntry] ?? ShareOfWhole(entry.Category), LeastShare);
            _leftOut[next] = _inherited[next];
            trials[next] = new Trial(0, 0, _above?._inherited[parentEntry] ?? _inherited[next]);
            next++;
        }
    }

    /// <summary>A category's share of the whole map, without one of its points.</summary>
    private float ShareOfWhole(int category)
    {
        var all = _survey.Points.All;
        double point = PointOf(all[category]).Weight;
        return all.Total.Weight > point ? (float)((all[category].Weight - point) / (all.Total.Weight - point)) : 0;
    }

    private void Estimate(
        int node, Amount around, float[] alphas, Trial[] trials, EvidenceField pooled, double damping, CategoryValues values)
    {
        var (row, column) = Math.DivRem(node, _level.Columns);
        float support = (float)around.Support;
        double trust = 0;
        if (support > 0)
        {
            Span<float> sums = stackalloc float[Gains + alphas.Length];
            pooled.Interpolate(column, row, sums);
            double purity = sums[Accompanied] > 0 ? sums[Agreement] / sums[Accompanied] : 1;
            double muting = damping > 0 ? Math.Pow(purity, damping) : 1;
            trust = _survey.IsRoster
                ? support / (support + LeastAlpha)
                : muting * Math.Max(Trust(sums, alphas, support), TrustInCluster(node, trials));
        }

        _trusts[node] = (float)trust;
        values.Clear();
        if (_above is null)
        {
            foreach (int category in _survey.Points.All.Categories)
            {
                values.Add(category, (1 - trust) * _survey.Points.All.ShareOf(category));
            }
        }

        _above?.AddAt(column, row, 1 - trust, values);
        if (trust > 0)
        {
            _level.AddAround(node, trust / around.Weight, values);
        }

        if (_survey.Problem.UsualShares is { } usual)
        {
            values.CopyMostDistinctive(_greatest.AsSpan(Depth * node, Depth), usual, _above is null ? 1 : trust);
        }
        else
        {
            values.CopyGreatest(_greatest.AsSpan(Depth * node, Depth));
        }

        // The α that this trust amounts to serves for the points that are left out.
        double alpha = trust > 0 ? support * (1 - trust) / trust : double.PositiveInfinity;
        for (int entry = _level.FirstOf(node); entry < _level.FirstOf(node + 1); entry++)
        {
            _leftOut[entry] += (float)((trials[entry].Share - _leftOut[entry]) * trials[entry].Support / (trials[entry].Support + alpha));
        }
    }

    /// <summary>How far a node goes by its own points, from 0 to 1: the mean of Σn / (Σn + α) over the posterior of α.</summary>
    private static double Trust(Span<float> sums, float[] alphas, float support)
    {
        // The choice to go wholly by the scale above has a log posterior of 0.
        float best = 0;
        for (int i = 0; i < alphas.Length; i++)
        {
            sums[Gains + i] -= (float)Parameters.ScalePrice;
            best = Math.Max(best, sums[Gains + i]);
        }

        float total = MathF.Exp(-best);
        float trust = 0;
        for (int i = 0; i < alphas.Length; i++)
        {
            float posterior = MathF.Exp(sums[Gains + i] - best);
            total += posterior;
            trust += posterior * support / (support + alphas[i]);
        }

        // Between equal shares the faintest trust would decide, so a little counts as none.
        return Math.Clamp(2 * ((trust / total) - Parameters.LeastTrust), 0, trust / total);
    }

    /// <summary>
    /// How far a node goes by its own points because one category is far commoner round it than in its district. This scan finds a small
    /// sharp cluster in a place that is otherwise mixed by chance.
    /// </summary>
    private double TrustInCluster(int node, Trial[] trials)
    {
        double surprise = _scanPrice;
        foreach (var (share, support, wider) in trials.AsSpan(_level.FirstOf(node), _level.EntriesIn(node).Length))
        {
            if (share > wider && support * share > 2)
            {
                float rest = share < 1 ? (1 - share) * MathF.Log((1 - share) / (1 - wider)) : 0;
                surprise = Math.Max(surprise, support * ((share * MathF.Log(share / wider)) + rest));
            }
        }

        return 1 - (_scanPrice / surprise);
    }

    /// <summary>For a point that is left out: its category's share round it, as how many points, and two scales above.</summary>
    private readonly record struct Trial(float Share, float Support, float Wider);
}
