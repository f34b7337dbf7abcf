namespace Worbel.Algorithms.Selection.Exact;

/// <summary>
/// Bounds the weight of any disjoint choice among very many boxes, by Lagrangian relaxation. Each spot of a lattice has a price. A choice
/// pays for each spot at most once, so it weighs no more than all the prices, and whatever boxes are worth beyond theirs. That holds for
/// any prices; they are found by iterative scaling, in which a spot's price rises while the boxes that could afford it crowd it.
/// </summary>
internal sealed class SpotPrices
{
    // More spots give a tighter bound for small boxes, and slower rounds.
    private const double Spots = 120_000;

    // By what share of its weight a box's price may be off before it hardly counts. Softer moves quickly, and harder ends tighter.
    private const double Soft = 0.3, Hard = 0.012;
    private const int Rounds = 1200;

    private readonly long[] _weights;
    private readonly CellBox[] _spots;
    private readonly double[] _prices, _sums, _loads;
    private readonly int _stride, _most;
    private double _labelPrice;

    public SpotPrices(Box frame, Box[] boxes, long[] weights, int most)
    {
        int columns = (int)Math.Clamp(Math.Sqrt(Spots * frame.Width / frame.Height), 1, Spots), rows = (int)(Spots / columns);
        (_weights, _stride, _most) = (weights, columns + 1, Math.Min(most, boxes.Length));
        (_prices, _sums, _loads) = (new double[_stride * (rows + 1)], new double[_stride * (rows + 1)], new double[_stride * (rows + 1)]);
        _spots = Array.ConvertAll(boxes, box => new CellBox(Column(box.Left), Row(box.Bottom), Column(box.Right), Row(box.Top)));
        Ratios = new double[boxes.Length];
        Array.Fill(_prices, weights.Average() / Math.Max(1, _spots.Average(box => (double)box.Width * box.Height)));
        _labelPrice = most < boxes.Length ? weights.Min() : 0;

        // Any steadily rising function will do: boxes that are apart then have no spot in common.
        int Column(double x) => (int)Math.Clamp(Math.Round((x - frame.Left) / frame.Width * columns), 0, columns);
        int Row(double y) => (int)Math.Clamp(Math.Round((y - frame.Bottom) / frame.Height * rows), 0, rows);
    }

    /// <summary>No choice weighs more than this.</summary>
    public double Bound { get; private set; } = double.MaxValue;

    /// <summary>The price of each box over its weight. Those of a good choice are near the least.</summary>
    public double[] Ratios { get; }

    /// <summary>Improves the prices for a fixed number of rounds, and hardens them sooner if the time would not last.</summary>
    public void Improve(TimeSpan until, SearchRun run)
    {
        var begun = run.Elapsed;
        double done = 0;
        for (int round = 1; done < 1; round++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            double softness = Soft * Math.Pow(Hard / Soft, done);
            Reprice(softness, Weigh(softness));
            done = Math.Max((double)round / Rounds, until > begun ? (run.Elapsed - begun) / (until - begun) : 1);
        }
    }

    /// <summary>Takes the bound of the present prices, marks how strongly each box wants its spots, and returns the sum of that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Weigh(double softness)
    {
        for (int i = _stride; i < _sums.Length; i += _stride)
        {
            double running = 0;
            for (int j = i + 1; j < i + _stride; j++)
            {
                _sums[j] = (running += _prices[j - _stride - 1]) + _sums[j - _stride];
            }
        }

        Array.Clear(_loads);

        // Each box is charged a little less than its sum, to cover the rounding of the table.
        double total = _sums[^1] + (_labelPrice * _most), rounding = 1e-12 * _sums[^1], surplus = 0, least = double.MaxValue, wanted = 0;
        for (int i = 0; i < _spots.Length; i++)
        {
            var (left, bottom, right, top) = _spots[i];
            (bottom, top) = (bottom * _stride, top * _stride);
            double price = _sums[top + right] - _sums[top + left] - _sums[bottom + right] + _sums[bottom + left] + _labelPrice - rounding;
            double ratio = Ratios[i] = price / _weights[i];
            (surplus, least) = (surplus + (ratio < 1 ? _weights[i] - price : 0), ratio < least ? ratio : least);
            if ((1 - ratio) / softness is > -12 and var keenness && right > left && top > bottom)
            {
                double want = Math.Exp(Math.Min(keenness, 4));
                (_loads[bottom + left], _loads[top + right]) = (_loads[bottom + left] + want, _loads[top + right] + want);
                (_loads[bottom + right], _loads[top + left]) = (_loads[bottom + right] - want, _loads[top + left] - want);
                wanted += want;
            }
        }

        // Prices may also be scaled until the cheapest box just pays its weight.
        Bound = Math.Min(Bound, Math.Min(total + surplus, least > 0 ? total / least : double.MaxValue) * (1 + 1e-9));
        return wanted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reprice(double softness, double wanted)
    {
        for (int i = 0; i < _loads.Length; i += _stride)
        {
            double running = 0;
            for (int j = i; j < i + _stride; j++)
            {
                double load = _loads[j] = (running += _loads[j]) + (i > 0 ? _loads[j - _stride] : 0);
                _prices[j] = Scaled(_prices[j], load);
            }
        }

        _labelPrice = _labelPrice > 0 ? Scaled(_labelPrice, wanted / _most) : 0;

        // About the load to the power of the softness. A price never falls so low that it could not come back.
        double Scaled(double price, double load) =>
            price * (1 + (2 * softness * (load - 1) / (Math.Abs(load) + 1))) is > 1e-6 and var scaled ? scaled : 1e-6;
    }
}
