using Google.OrTools.LinearSolver;
using Solver = Google.OrTools.LinearSolver.Solver;

namespace Worbel.MaxSat;

/// <summary>
/// The model with fractions of candidates allowed. Few limits and candidates matter, so it starts from one choice, and takes in the
/// limits that its solution breaks and the candidates that would gain.
/// </summary>
internal sealed class LinearProgram : IDisposable
{
    private const double Tolerance = 1e-6;

    private readonly Solver _solver = Solver.CreateSolver("GLOP");
    private readonly MPSolverParameters _parameters = new();
    private readonly Incidence _model;
    private readonly Deadline _deadline;
    private readonly Variable?[] _columns;
    private readonly Constraint?[] _rows;
    private readonly int _batch;
    private bool[] _isBanned;

    public LinearProgram(Incidence model, int[] start, Deadline deadline)
    {
        (_model, _deadline, _batch) = (model, deadline, Math.Max(300, 4 * start.Length));
        (_columns, _rows) = (new Variable?[model.Weights.Length], new Constraint?[model.Members.Length]);
        _isBanned = new bool[_columns.Length];
        _solver.Objective().SetMaximization();

        // Presolve would lose the last basis, and the solver refuses a program without a row.
        _parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE, (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF);
        _solver.MakeConstraint(0, 1).SetCoefficient(_solver.MakeNumVar(0, 1, ""), 1);
        Array.ForEach(start, AddColumn);
    }

    /// <summary>The fraction of each candidate in the last solution.</summary>
    public double[] Values { get; private set; } = [];

    /// <summary>Whether the last solution is the optimum of the whole program.</summary>
    public bool IsSolved { get; private set; }

    /// <summary>Solves it, until time is up or the bound falls below the target. Returns the prices that gave the lowest bound.</summary>
    public Relaxation Solve(long target)
    {
        var best = new Relaxation(_model, new double[_rows.Length], _isBanned);
        IsSolved = false;
        for (bool isDual = true; best.Bound >= target && !IsSolved && Simplex(isDual);)
        {
            var latest = new Relaxation(_model, Array.ConvertAll(_rows, row => Math.Max(0, row?.DualValue() ?? 0)), _isBanned);
            best = latest.Bound < best.Bound ? latest : best;

            // Rows and columns come in turn, so that the last basis stays either dual or primal feasible.
            int[] broken = Broken(), gaining = Gaining(latest);
            isDual = broken.Length > 0 && (!isDual || gaining.Length == 0);
            IsSolved = broken.Length + gaining.Length == 0;
            Array.ForEach(isDual ? broken : gaining, isDual ? AddRow : AddColumn);
        }

        return best;
    }

    /// <summary>Rules out these candidates, and no others.</summary>
    public void Ban(bool[] isBanned)
    {
        for (int i = 0; i < isBanned.Length; i++)
        {
            if (isBanned[i] != _isBanned[i])
            {
                _columns[i]?.SetUb(isBanned[i] ? 0 : 1);
            }
        }

        _isBanned = isBanned;
    }

    /// <summary>The optimum with these candidates banned too, over the rows and columns taken in so far.</summary>
    public double EstimateWithout(int[] candidates)
    {
        bool[] before = _isBanned, trial = [.. _isBanned];
        Array.ForEach(candidates, candidate => trial[candidate] = true);
        Ban(trial);
        double estimate = Simplex(isDual: true) ? _solver.Objective().Value() : double.PositiveInfinity;
        Ban(before);
        return estimate;
    }

    public void Dispose()
    {
        _parameters.Dispose();
        _solver.Dispose();
    }

    private bool Simplex(bool isDual)
    {
        var algorithm = isDual ? MPSolverParameters.LpAlgorithmValues.DUAL : MPSolverParameters.LpAlgorithmValues.PRIMAL;
        _parameters.SetIntegerParam(MPSolverParameters.IntegerParam.LP_ALGORITHM, (int)algorithm);
        _solver.SetTimeLimit((long)Math.Clamp(_deadline.Left.TotalMilliseconds, 1, int.MaxValue));
        using var stop = _deadline.Cancellation.Register(() => _solver.InterruptSolve());
        bool isSolved = !_deadline.HasPassed && _solver.Solve(_parameters) == Solver.ResultStatus.OPTIMAL;
        Values = Array.ConvertAll(_columns, column => isSolved ? column?.SolutionValue() ?? 0 : 0);
        return isSolved;
    }

    private void AddColumn(int candidate)
    {
        var column = _columns[candidate] = _solver.MakeNumVar(0, 1, "");
        _solver.Objective().SetCoefficient(column, _model.Weights[candidate]);
        foreach (int limit in _model.LimitsOn[candidate])
        {
            _rows[limit]?.SetCoefficient(column, 1);
        }
    }

    private void AddRow(int limit)
    {
        var row = _rows[limit] = _solver.MakeConstraint(double.NegativeInfinity, _model.Capacities[limit]);
        foreach (int candidate in _model.Members[limit].Where(candidate => _columns[candidate] is not null))
        {
            row.SetCoefficient(_columns[candidate], 1);
        }
    }

    private int[] Gaining(Relaxation prices) =>
    [
        .. Enumerable.Range(0, _columns.Length).Where(i => _columns[i] is null && !_isBanned[i] && prices.Penalties[i] < -Tolerance)
            .OrderBy(i => prices.Penalties[i] / _model.Weights[i]).ThenBy(i => _model.Weights[i]).Take(_batch),
    ];

    /// <summary>For each candidate in use, the limit on it that is broken worst.</summary>
    private int[] Broken()
    {
        int[] used = [.. Enumerable.Range(0, Values.Length).Where(i => Values[i] > Tolerance)];
        double[] excess = Array.ConvertAll(_model.Capacities, capacity => -(double)capacity);
        foreach (int candidate in used)
        {
            Array.ForEach(_model.LimitsOn[candidate], limit => excess[limit] += Values[candidate]);
        }

        return [.. used.SelectMany(candidate => _model.LimitsOn[candidate].Where(limit => _rows[limit] is null && excess[limit] > Tolerance)
            .OrderByDescending(limit => excess[limit]).Take(1)).Distinct()];
    }
}
