namespace Worbel.MaxSat;

/// <summary>
/// Solves the model with OR-Tools. The linear relaxation gives a bound, and a short search on it settles most small models. CP-SAT then
/// improves the best choice piece by piece, and last searches all the candidates that the bound leaves in play.
/// Short of the time limit the answer is always the same. OR-Tools is loaded at the first call.
/// </summary>
public sealed class CpSatSolver : IMaxSatSolver
{
    // A gap for more candidates finds more improvements, each more slowly.
    private const int SmallGap = 150, LargeGap = 400;

    private readonly int _maxNodes;

    /// <summary>Creates the solver.</summary>
    public CpSatSolver()
        : this(maxNodes: 40)
    {
    }

    /// <summary>Creates a solver that leaves the proof to CP-SAT after this many nodes of its own search.</summary>
    internal CpSatSolver(int maxNodes) => _maxNodes = maxNodes;

    /// <inheritdoc/>
    public MaxSatAnswer Solve(MaxSatModel model, TimeSpan timeLimit, CancellationToken cancellationToken)
    {
        var deadline = new Deadline(timeLimit, cancellationToken);
        return model.Weights.Count == 0 ? new MaxSatAnswer([], 0)
            : deadline.HasPassed ? new MaxSatAnswer(model.Hint, null)
            : NativeSolver.Guard(() => Search(new Incidence(model), [.. model.Hint], deadline));
    }

    private static int[] Improved(Incidence model, int[] start, long bound, Deadline deadline, params int[] gaps)
    {
        var search = new NeighbourhoodSearch(model, start, deadline);
        Array.ForEach(gaps, gap => search.Improve(gap, bound));
        return search.Chosen;
    }

    private MaxSatAnswer Search(Incidence model, int[] best, Deadline deadline)
    {
        // The relaxation of a large model may take all the time there is, and branching on it would get nowhere.
        bool isLarge = best.Length > 250 || model.Weights.Length > 50_000;
        best = isLarge ? Improved(model, best, long.MaxValue, deadline.Share(0.5), SmallGap) : best;

        using var program = new LinearProgram(model, best, deadline);
        var relaxation = program.Solve(model.WeightOf(best) + 1);
        var branching = new Branching(model, program, best, deadline);
        if (isLarge)
        {
            branching.Dive();
        }

        long bound = branching.Search(relaxation.Bound, isLarge ? 0 : _maxNodes);
        best = Improved(model, branching.Best, bound, deadline, SmallGap, LargeGap);

        long target = model.WeightOf(best) + 1;
        if (bound >= target && !deadline.HasPassed)
        {
            double allowance = relaxation.Bound - target;
            int[] inPlay = [.. Enumerable.Range(0, model.Weights.Length).Where(i => relaxation.Penalties[i] <= allowance)];
            var rest = new Subproblem(model, inPlay, model.Capacities, limit => relaxation.Prices[limit] > allowance, target, deadline);
            var (better, restBound) = rest.Solve();
            (best, bound) = (better ?? best, Math.Min(bound, restBound));
        }

        return new MaxSatAnswer(best, Math.Max(bound, model.WeightOf(best)));
    }
}
