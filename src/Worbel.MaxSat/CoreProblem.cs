using Google.OrTools.Sat;
using Worbel.Algorithms;

namespace Worbel.MaxSat;

/// <summary>What is left of a model once only choices that reach a target weight are of interest.</summary>
internal sealed class CoreProblem
{
    private const string Parameters = "linearization_level:2 search_branching:LP_SEARCH root_lp_iterations:100000 "
        + "cp_model_presolve:false cp_model_probing_level:0 symmetry_level:0";

    private readonly int[] _candidates;
    private readonly CpModelProto _proto;

    public CoreProblem(MaxSatModel model, Relaxation relaxation, long target)
    {
        double allowance = relaxation.Bound - target;
        _candidates = [.. Enumerable.Range(0, model.Weights.Count).Where(i => relaxation.Penalties[i] <= allowance)];
        int[] numbers = [.. Enumerable.Repeat(-1, model.Weights.Count)];
        _proto = NativeSolver.WithBooleans(_candidates.Length);
        for (int i = 0; i < _candidates.Length; i++)
        {
            numbers[_candidates[i]] = i;
            _proto.Objective.Vars.Add(i);
            _proto.Objective.Coeffs.Add(-model.Weights[_candidates[i]]);
        }

        var seen = new HashSet<string>();
        foreach (int i in Enumerable.Range(0, model.Limits.Count).OrderByDescending(i => relaxation.Prices[i]))
        {
            int[] members = [.. model.Limits[i].Candidates.Select(candidate => numbers[candidate]).Where(number => number >= 0).Order()];
            int most = model.Limits[i].Count;
            bool isFull = relaxation.Prices[i] > allowance;
            if ((isFull || members.Length > most) && seen.Add($"{most}:{string.Join(',', members)}"))
            {
                _proto.Constraints.Add(Limit(members, most, isFull));
            }
        }
    }

    public int Size => _candidates.Length;

    /// <summary>The heaviest choice found, and a weight that none in the core exceeds.</summary>
    public (IReadOnlyList<int> Chosen, long Bound) Solve(IReadOnlyList<int> hint, Deadline deadline)
    {
        var response = NativeSolver.Run(_proto, Environment.GetEnvironmentVariable("SAT") ?? Parameters, deadline);
        _ = hint;
        return response.Status switch
        {
            CpSolverStatus.Infeasible => ([], 0),
            CpSolverStatus.Unknown => ([], long.MaxValue),
            _ => ([.. _candidates.Where((_, i) => response.Solution[i] == 1)], -response.InnerObjectiveLowerBound),
        };
    }

    private static ConstraintProto Limit(int[] members, int most, bool isFull) => (most, isFull) switch
    {
        (1, true) => new ConstraintProto { ExactlyOne = new BoolArgumentProto { Literals = { members } } },
        (1, false) => new ConstraintProto { AtMostOne = new BoolArgumentProto { Literals = { members } } },
        _ => new ConstraintProto
        {
            Linear = new LinearConstraintProto { Vars = { members }, Coeffs = { members.Select(_ => 1L) }, Domain = { isFull ? most : 0, most } },
        },
    };
}
