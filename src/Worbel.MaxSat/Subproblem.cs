using Google.OrTools.Sat;

namespace Worbel.MaxSat;

/// <summary>The model cut down to some of its candidates, as CP-SAT takes it.</summary>
internal sealed class Subproblem
{
    // The linear relaxation is what guides the search. Presolve and probing cost more on these wide constraints than they save.
    private const string Parameters = "linearization_level:2 search_branching:LP_SEARCH root_lp_iterations:100000 "
        + "cp_model_presolve:false cp_model_probing_level:0 symmetry_level:0";

    private readonly int[] _candidates;
    private readonly Deadline _deadline;
    private readonly CpModelProto _proto;

    /// <summary>States the problem.</summary>
    /// <param name="model">The whole model.</param>
    /// <param name="candidates">The candidates to choose from.</param>
    /// <param name="room">For each limit, how many of them it lets in.</param>
    /// <param name="mustFill">Whether a limit must be used to the full.</param>
    /// <param name="target">The least weight that is of interest.</param>
    /// <param name="deadline">When to give up.</param>
    public Subproblem(Incidence model, int[] candidates, int[] room, Predicate<int> mustFill, long target, Deadline deadline)
    {
        (_candidates, _deadline) = (candidates, deadline);
        _proto = NativeSolver.WithBooleans(candidates.Length);
        _proto.Objective.Domain.Add([-Math.Max(target, model.WeightOf(candidates)), -target]);
        var members = new List<int>?[room.Length];
        for (int i = 0; i < candidates.Length && !deadline.HasPassed; i++)
        {
            _proto.Objective.Vars.Add(i);
            _proto.Objective.Coeffs.Add(-model.Weights[candidates[i]]);
            foreach (int limit in model.LimitsOn[candidates[i]])
            {
                (members[limit] ??= []).Add(i);
            }
        }

        // Cut down, most limits of one lie within a larger one.
        var larger = Array.ConvertAll(candidates, _ => new List<HashSet<int>>());
        foreach (int limit in Enumerable.Range(0, room.Length).Where(i => mustFill(i) || members[i]?.Count > room[i])
            .OrderByDescending(i => members[i]?.Count).TakeWhile(_ => !deadline.HasPassed))
        {
            var own = members[limit] ?? [];
            if (mustFill(limit) || !larger[own.MinBy(member => larger[member].Count)].Exists(set => own.TrueForAll(set.Contains)))
            {
                _proto.Constraints.Add(Limit(own, room[limit], mustFill(limit)));
                var set = own.ToHashSet();
                (room[limit] == 1 ? own : []).ForEach(member => larger[member].Add(set));
            }
        }
    }

    /// <summary>The heaviest choice found that reaches the target, if any, and a weight that no such choice exceeds.</summary>
    public (int[]? Chosen, long Bound) Solve(string moreParameters = "")
    {
        if (_deadline.HasPassed)
        {
            // The problem may have been stated only in part.
            return (null, long.MaxValue);
        }

        var response = NativeSolver.Run(_proto, $"{Parameters} {moreParameters}", _deadline);
        return response.Status switch
        {
            CpSolverStatus.Infeasible => (null, 0),
            CpSolverStatus.Unknown => (null, long.MaxValue),
            _ => ([.. _candidates.Where((_, i) => response.Solution[i] == 1)], -response.InnerObjectiveLowerBound),
        };
    }

    private static ConstraintProto Limit(List<int> members, int most, bool isFull) => (most, isFull) switch
    {
        (1, true) => new ConstraintProto { ExactlyOne = new BoolArgumentProto { Literals = { members } } },
        (1, false) => new ConstraintProto { AtMostOne = new BoolArgumentProto { Literals = { members } } },
        _ => new ConstraintProto
        {
            Linear = new LinearConstraintProto
            {
                Vars = { members.Distinct() },
                Coeffs = { members.CountBy(member => member).Select(times => (long)times.Value) },
                Domain = { isFull ? most : 0, most },
            },
        },
    };
}
