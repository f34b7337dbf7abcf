namespace Worbel.MaxSat;

/// <summary>
/// Solves the model with fractions of candidates allowed, where the simplex method would take minutes. It is the primal-dual method of
/// Chambolle and Pock, 2011, with diagonal steps, Halpern's anchor and restarts. Each restart takes only the limits and candidates that are
/// in play. The solution is approximate, but the bound of a <see cref="Relaxation"/> holds for any prices.
/// </summary>
internal sealed class PrimalDual
{
    // Longer runs between restarts gain more from the anchor, and take in what they lack later.
    private const int Steps = 150;

    // For so many restarts a limit or a candidate stays after its last use. With fewer the search goes round in circles.
    private const int Stay = 10;

    // A limit that is broken by less counts as kept, and prices that are off by less than this much weight as found.
    private const double Broken = 0.02, Settled = 0.1;

    private readonly Incidence _original;
    private readonly int _intake;
    private double[] _prices;
    private int[] _columnsUntil, _rowsUntil;
    private int _restarts;

    // The size of a step in price against one in a fraction. It follows how far each has lately moved.
    private double _balance;

    public PrimalDual(Incidence model, int[] start)
    {
        (Model, _original, _balance, _intake) = (model, model, model.Weights.Min(), Math.Max(1500, 6 * start.Length));
        (Values, IsBanned, _prices) = (new double[model.Weights.Length], new bool[model.Weights.Length], new double[model.Members.Length]);
        (_columnsUntil, _rowsUntil) = (new int[Values.Length], new int[_prices.Length]);
        Array.ForEach(start, candidate => Values[candidate] = 1);
    }

    /// <summary>The model, with the cuts that are in use.</summary>
    public Incidence Model { get; private set; }

    /// <summary>The fraction of each candidate.</summary>
    public double[] Values { get; private set; }

    /// <summary>The candidates that the caller rules out.</summary>
    public bool[] IsBanned { get; private set; }

    public PrimalDual Copy()
    {
        var copy = (PrimalDual)MemberwiseClone();
        (copy.Values, copy.IsBanned, copy._prices) = ([.. Values], [.. IsBanned], [.. _prices]);
        (copy._columnsUntil, copy._rowsUntil) = ([.. _columnsUntil], [.. _rowsUntil]);
        return copy;
    }

    /// <summary>Takes in cuts, and lets go of the earlier ones that have no price.</summary>
    public void Cut(List<AtMost> cuts)
    {
        int[] kept = [.. Enumerable.Range(0, _prices.Length).Where(i => i < _original.Members.Length || _prices[i] > 0)];
        var earlier = kept.Skip(_original.Members.Length).Select(i => new AtMost(Model.Capacities[i], Model.Members[i]));
        Model = _original.With(earlier.Concat(cuts));
        _prices = [.. kept.Select(i => _prices[i]), .. new double[cuts.Count]];
        _rowsUntil = [.. kept.Select(i => _rowsUntil[i]), .. cuts.Select(_ => _restarts + Stay)];
    }

    /// <summary>
    /// Goes on until it is solved or the bound is below the target, for so many restarts at most. Returns the prices with the lowest bound.
    /// </summary>
    public Relaxation Solve(long target, int restarts, Deadline deadline)
    {
        var latest = new Relaxation(Model, [.. _prices], IsBanned);
        var best = latest;
        for (int i = 0; i < restarts && best.Bound >= target && !deadline.HasPassed; i++)
        {
            double[] loads = Loads();
            if (i > 1 && loads.Select((load, limit) => load - Model.Capacities[limit]).All(excess => excess < Broken)
                && Values.Select((value, j) => latest.Penalties[j] * (latest.Penalties[j] > 0 || IsBanned[j] ? value : value - 1))
                .Sum() < Settled)
            {
                break;
            }

            _restarts++;
            int[] columns = Columns(latest);
            Run(columns, Rows(columns, loads));
            latest = new Relaxation(Model, [.. _prices], IsBanned);
            best = latest.Bound < best.Bound ? latest : best;
        }

        return best;
    }

    private double[] Loads()
    {
        double[] loads = new double[_prices.Length];
        for (int i = 0; i < Values.Length; i++)
        {
            Values[i] = IsBanned[i] ? 0 : Values[i];
            foreach (int limit in Values[i] > 0 ? Model.LimitsOn[i] : [])
            {
                loads[limit] += Values[i];
            }
        }

        return loads;
    }

    /// <summary>The candidates in use or lately so, and the best of those that would gain or nearly.</summary>
    private int[] Columns(Relaxation last)
    {
        var all = Enumerable.Range(0, Values.Length).Where(i => !IsBanned[i]);
        foreach (int i in all.Where(i => Values[i] == 0 && last.Penalties[i] < _balance && _columnsUntil[i] < _restarts)
            .OrderBy(i => last.Penalties[i] / Model.Weights[i]).Take(_intake).Concat(all.Where(i => Values[i] > 0.05)))
        {
            _columnsUntil[i] = _restarts + (last.Penalties[i] < 0 || Values[i] > 0 ? Stay : 0);
        }

        return [.. all.Where(i => Values[i] > 0 || _columnsUntil[i] >= _restarts)];
    }

    /// <summary>The limits with a price or lately so, and the fullest other one on each candidate, as the rest say much the same.</summary>
    private int[] Rows(int[] columns, double[] loads)
    {
        foreach (int limit in Array.ConvertAll(columns, candidate => Fullest(candidate, loads)).Where(limit => limit >= 0))
        {
            _rowsUntil[limit] = _restarts + (loads[limit] > Model.Capacities[limit] + Broken ? Stay : 0);
        }

        int[] rows = [.. Enumerable.Range(0, _prices.Length).Where(limit => _prices[limit] > 0 || _rowsUntil[limit] >= _restarts)];
        Array.ForEach(rows, limit => _rowsUntil[limit] = _prices[limit] > 1 ? _restarts + Stay : _rowsUntil[limit]);
        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Fullest(int candidate, double[] loads)
    {
        (int fullest, double most) = (-1, -Broken);
        foreach (int limit in Model.LimitsOn[candidate])
        {
            double excess = loads[limit] - Model.Capacities[limit];
            (fullest, most) = excess > most && _prices[limit] == 0 && _rowsUntil[limit] < _restarts ? (limit, excess) : (fullest, most);
        }

        return fullest;
    }

    private void Run(int[] columns, int[] rows)
    {
        var fractions = new PrimalDualSide(
            columns.Select(i => Values[i]), columns.Select(i => (double)Model.Weights[i]),
            new SparseLists(columns.Select(i => Model.LimitsOn[i]), rows, _prices.Length), 1 / _balance, most: 1);
        var prices = new PrimalDualSide(
            rows.Select(i => _prices[i]), rows.Select(i => (double)Model.Capacities[i]),
            new SparseLists(rows.Select(i => Model.Members[i]), columns, Values.Length), -_balance, double.MaxValue);
        for (int step = 1; step <= Steps; step++)
        {
            fractions.Step(prices.Now);
            prices.Step(fractions.Reflected);
            fractions.Anchor(step);
            prices.Anchor(step);
        }

        fractions.CopyTo(Values, columns);
        prices.CopyTo(_prices, rows);

        // Weights are whole numbers, so finer steps in price than this only stall the search.
        double ratio = prices.Distance() / fractions.Distance();
        _balance = double.IsNormal(ratio) ? Math.Max(0.1, Math.Sqrt(_balance * ratio)) : _balance;
    }
}
