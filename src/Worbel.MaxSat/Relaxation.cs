using Google.OrTools.LinearSolver;
using Worbel.Algorithms;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace Worbel.MaxSat;

/// <summary>
/// Prices for the limits, from the linear relaxation. For any prices, a choice weighs exactly the bound, less the price of each limit's
/// unused places, less the penalty of each candidate in it, less the bonus of each left out. So the bound holds however well the
/// relaxation was solved.
/// </summary>
internal sealed class Relaxation
{
    private const double Tolerance = 1e-6;

    private Relaxation(MaxSatModel model, double[] prices)
    {
        Prices = prices;
        Penalties = [.. model.Weights.Select(weight => -(double)weight)];
        double bound = 0;
        for (int i = 0; i < prices.Length; i++)
        {
            bound += prices[i] * model.Limits[i].Count;
            foreach (int candidate in prices[i] > 0 ? model.Limits[i].Candidates : [])
            {
                Penalties[candidate] += prices[i];
            }
        }

        // The margin covers the rounding of these sums.
        Bound = ((bound - Penalties.Where(penalty => penalty < 0).Sum()) * (1 + 1e-11)) + 1e-4;
    }

    public double[] Prices { get; }

    /// <summary>For each candidate, the prices of its limits less its weight. A negative penalty is a bonus.</summary>
    public double[] Penalties { get; }

    public double Bound { get; }

    /// <summary>Few limits and candidates matter, so it starts from the hint and adds the limits that are broken and the candidates that gain.</summary>
    public static Relaxation Of(MaxSatModel model, Deadline deadline)
    {
        using var solver = LinearSolver.CreateSolver("CLP");
        using var stop = deadline.Cancellation.Register(() => solver.InterruptSolve());
        int[][] members = [.. model.Limits.Select(limit => limit.Candidates as int[] ?? [.. limit.Candidates])];
        var columns = new Variable?[model.Weights.Count];
        var rows = new Constraint?[members.Length];
        var objective = solver.Objective();
        objective.SetMaximization();
        var best = new Relaxation(model, new double[rows.Length]);
        AddColumns([.. model.Hint]);
        while (!deadline.HasPassed)
        {
            solver.SetTimeLimit((long)Math.Clamp(deadline.Left.TotalMilliseconds, 1, int.MaxValue));
            if (solver.Solve() != LinearSolver.ResultStatus.OPTIMAL)
            {
                break;
            }

            double[] values = [.. columns.Select(column => column?.SolutionValue() ?? 0)];
            var latest = new Relaxation(model, [.. rows.Select(row => Math.Max(0, row?.DualValue() ?? 0))]);
            best = latest.Bound < best.Bound ? latest : best;
            int[] broken = Broken(values);
            int[] gaining = [.. Enumerable.Range(0, columns.Length).Where(i => columns[i] is null && latest.Penalties[i] < -Tolerance)
                .OrderBy(i => latest.Penalties[i] / model.Weights[i]).ThenBy(i => model.Weights[i]).Take(Math.Max(500, 4 * model.Hint.Count))];
            if (broken.Length + gaining.Length == 0)
            {
                break;
            }

            foreach (int i in broken)
            {
                rows[i] = solver.MakeConstraint(double.NegativeInfinity, model.Limits[i].Count);
                foreach (int candidate in members[i].Where(candidate => columns[candidate] is not null))
                {
                    rows[i]!.SetCoefficient(columns[candidate], 1);
                }
            }

            AddColumns(broken.Length > model.Hint.Count / 4 ? [] : gaining);
        }

        Console.Error.WriteLine($"rows {rows.Count(r => r is not null)} cols {columns.Count(r => r is not null)}");
        return best;

        void AddColumns(int[] candidates)
        {
            bool[] isNew = new bool[columns.Length];
            foreach (int candidate in candidates)
            {
                (columns[candidate], isNew[candidate]) = (solver.MakeNumVar(0, 1, ""), true);
                objective.SetCoefficient(columns[candidate], model.Weights[candidate]);
            }

            for (int i = 0; i < rows.Length; i++)
            {
                foreach (int candidate in rows[i] is null ? [] : members[i])
                {
                    if (isNew[candidate])
                    {
                        rows[i]!.SetCoefficient(columns[candidate], 1);
                    }
                }
            }
        }

        // For each candidate in use, the limit on it that is broken worst.
        int[] Broken(double[] values)
        {
            var worst = new (double Excess, int Limit)[values.Length];
            for (int i = 0; i < members.Length; i++)
            {
                double excess = -model.Limits[i].Count;
                foreach (int candidate in rows[i] is null ? members[i] : [])
                {
                    excess += values[candidate];
                }

                foreach (int candidate in excess > Tolerance ? members[i] : [])
                {
                    worst[candidate] = values[candidate] > Tolerance && excess > worst[candidate].Excess ? (excess, i) : worst[candidate];
                }
            }

            return [.. worst.Where(entry => entry.Excess > 0).Select(entry => entry.Limit).Distinct()];
        }
    }
}
