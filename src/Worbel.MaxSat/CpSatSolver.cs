using Worbel.Algorithms;

namespace Worbel.MaxSat;

/// <summary>
/// Solves the model with OR-Tools. The linear relaxation gives a bound, and with it what choosing each candidate must cost. CP-SAT then
/// looks for a choice close to the bound among the few candidates that are cheap enough; while there is none, the margin widens.
/// Short of the time limit the answer is always the same. OR-Tools is loaded at the first call.
/// </summary>
public sealed class CpSatSolver : IMaxSatSolver
{
    /// <inheritdoc/>
    public MaxSatAnswer Solve(MaxSatModel model, TimeSpan timeLimit, CancellationToken cancellationToken)
    {
        var deadline = new Deadline(timeLimit, cancellationToken);
        return model.Weights.Count == 0 ? new MaxSatAnswer([], 0)
            : deadline.HasPassed ? new MaxSatAnswer(model.Hint, null)
            : NativeSolver.Guard(() => Search(model, deadline));
    }

    private static MaxSatAnswer Search(MaxSatModel model, Deadline deadline)
    {
        var relaxation = Relaxation.Of(model, deadline);
        var best = model.Hint;
        long bound = (long)Math.Floor(relaxation.Bound);
        Log($"lp {relaxation.Bound} entries {model.Limits.Sum(l => l.Candidates.Count)} limits {model.Limits.Count} hint {model.WeightOf(best)}", deadline);
        for (long margin = 0; model.WeightOf(best) < bound && !deadline.HasPassed; margin = (2 * margin) + 1)
        {
            long target = Math.Max(model.WeightOf(best) + 1, bound - margin);
            var core = new CoreProblem(model, relaxation, target);
            var (chosen, coreBound) = core.Solve(best, deadline);
            best = model.WeightOf(chosen) > model.WeightOf(best) ? chosen : best;

            // Every choice that reaches the target lies in the core.
            bound = Math.Min(bound, Math.Max(target - 1, coreBound));
            Log($"target {target} size {core.Size} best {model.WeightOf(best)} bound {bound}", deadline);
        }

        return new MaxSatAnswer(best, Math.Max(bound, model.WeightOf(best)));
    }

    private static void Log(string s, Deadline d) => Console.Error.WriteLine($"{d.Left.TotalSeconds:F2} {s}");
}
