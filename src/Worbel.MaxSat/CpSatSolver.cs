namespace Worbel.MaxSat;

/// <summary>
/// Finds a heaviest choice, and proves it. Branching on the linear relaxation settles most small models. Cuts then tighten the bound, and
/// dives and CP-SAT improve the best choice. Last, CP-SAT searches all the candidates that the bound leaves in play.
/// Short of the time limit the answer is always the same. OR-Tools is loaded at the first call.
/// </summary>
public sealed class CpSatSolver : IMaxSatSolver
{
    // A gap for more candidates finds more improvements, each more slowly.
    private const int SmallGap = 150, LargeGap = 400;

    // With more chosen than this, the simplex method takes many seconds for each solution, and branching gets nowhere.
    private const int MostForSimplex = 250;

    // Each further dive has a smaller chance of a better choice, and costs as much as the first.
    private const int Dives = 4;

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

    private MaxSatAnswer Search(Incidence model, int[] best, Deadline deadline)
    {
        Relaxation? proof = null;
        long bound = long.MaxValue;
        if (best.Length <= MostForSimplex)
        {
            var share = deadline.Share(0.7);
            using var program = new LinearProgram(model, best, share);
            proof = program.Solve(model.WeightOf(best) + 1);
            var branching = new Branching(model, program, best, share);
            (bound, best) = (branching.Search(proof.Bound, _maxNodes), branching.Best);
        }

        if (IsOpen())
        {
            var search = new CutAndDive(model, best);
            search.Tighten(deadline.Share(0.4));
            var share = deadline.Share(0.7);
            for (int dive = 0; dive < Dives && model.WeightOf(search.Best) < bound; dive++)
            {
                search.Dive(share);
            }

            proof = proof?.Bound < search.Proof.Bound ? proof : search.Proof;
            (bound, best) = (Math.Min(bound, (long)proof.Bound), search.Best);
        }

        if (IsOpen())
        {
            var gaps = new NeighbourhoodSearch(model, best, deadline);
            Array.ForEach([SmallGap, LargeGap], gap => gaps.Improve(gap, bound));
            best = gaps.Chosen;
        }

        if (IsOpen())
        {
            long target = model.WeightOf(best) + 1;
            double allowance = proof!.Bound - target;
            int[] inPlay = [.. Enumerable.Range(0, model.Weights.Length).Where(i => proof.Penalties[i] <= allowance)];
            var (better, restBound) = new Subproblem(
                proof.Model, inPlay, proof.Model.Capacities, limit => proof.Prices[limit] > allowance, target, deadline).Solve();
            (best, bound) = (better ?? best, Math.Min(bound, restBound));
        }

        return new MaxSatAnswer(best, bound == long.MaxValue ? null : Math.Max(bound, model.WeightOf(best)));

        bool IsOpen() => model.WeightOf(best) < bound && !deadline.HasPassed;
    }
}
