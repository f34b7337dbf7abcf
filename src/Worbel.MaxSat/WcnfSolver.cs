using System.Globalization;
using System.Text;
using Google.OrTools.Sat;

namespace Worbel.MaxSat;

/// <summary>Solves any weighted MaxSAT problem with CP-SAT. One that Worbel exported takes the path of <see cref="CpSatSolver"/>.</summary>
public static class WcnfSolver
{
    /// <summary>Prints the standard lines, and before them <c>c lower-bound</c> with a cost that no model is below.</summary>
    /// <exception cref="InvalidDataException">The input is not WCNF.</exception>
    public static void Solve(Stream wcnf, TextWriter output, TimeSpan timeLimit, CancellationToken cancellation)
    {
        var deadline = new Deadline(timeLimit, cancellation);
        var problem = new WcnfProblem(wcnf, cancellation);
        var (values, leastCost) = problem.AsModel() is { } model
            ? SolveModel(problem, model, deadline)
            : NativeSolver.Guard(() => SolveClauses(problem, deadline));
        if (values is null)
        {
            output.WriteLine(leastCost == long.MaxValue ? "s UNSATISFIABLE" : "s UNKNOWN");
            return;
        }

        long cost = problem.Soft.Sum(clause =>
            clause.Literals.Any(literal => values[Math.Abs(literal)] == literal > 0) ? 0 : clause.Weight);
        output.WriteLine(FormattableString.Invariant($"c lower-bound {leastCost}\no {cost}"));
        output.WriteLine(cost == leastCost ? "s OPTIMUM FOUND" : "s SATISFIABLE");
        var line = new StringBuilder("v");
        for (int variable = 1; variable <= problem.Variables; variable++)
        {
            line.Append(CultureInfo.InvariantCulture, $" {(values[variable] ? variable : -variable)}");
            if (line.Length > 1 << 16)
            {
                cancellation.ThrowIfCancellationRequested();
                output.Write(line.ToString());
                line.Clear();
            }
        }

        output.WriteLine(line.Append(" 0").ToString());
    }

    private static (bool[]? Values, long LeastCost) SolveModel(WcnfProblem problem, MaxSatModel model, Deadline deadline)
    {
        var answer = new CpSatSolver().Solve(model, deadline.Left, deadline.Cancellation);
        bool[] values = new bool[problem.AllVariables + 1];
        foreach (int candidate in answer.Chosen)
        {
            values[candidate + 1] = true;
        }

        problem.Counters.ForEach(counter => CounterClauses.Complete(counter.Most, counter.Variables, counter.FirstHelper, values));
        return (values, problem.TotalWeight - answer.Bound ?? 0);
    }

    private static (bool[]? Values, long LeastCost) SolveClauses(WcnfProblem problem, Deadline deadline)
    {
        // Only variables that occur are numbered. Each soft clause gains one more, which is true where it is paid for.
        var numbers = new Dictionary<int, int>();
        var model = NativeSolver.WithBooleans(problem.Soft.Count);
        foreach (int[] clause in problem.Hard.Concat(problem.Counters.SelectMany(counter => counter.Clauses).Select(Counter.Literals)))
        {
            Add(clause.Select(Literal));
        }

        for (int i = 0; i < problem.Soft.Count; i++)
        {
            Add(problem.Soft[i].Literals.Select(Literal).Append(i));
            model.Objective.Vars.Add(i);
            model.Objective.Coeffs.Add(problem.Soft[i].Weight);
        }

        model.Variables.Add(NativeSolver.WithBooleans(numbers.Count).Variables);
        var response = NativeSolver.Run(model, "optimize_with_core:true", deadline);
        if (response.Status is CpSolverStatus.Infeasible or CpSolverStatus.Unknown)
        {
            return (null, response.Status == CpSolverStatus.Infeasible ? long.MaxValue : 0);
        }

        bool[] values = new bool[problem.AllVariables + 1];
        foreach (var (variable, number) in numbers)
        {
            values[variable] = response.Solution[number] == 1;
        }

        return (values, response.InnerObjectiveLowerBound);

        void Add(IEnumerable<int> literals)
        {
            deadline.Cancellation.ThrowIfCancellationRequested();
            model.Constraints.Add(new ConstraintProto { BoolOr = new BoolArgumentProto { Literals = { literals } } });
        }

        int Literal(int literal)
        {
            numbers.TryAdd(Math.Abs(literal), problem.Soft.Count + numbers.Count);
            return literal > 0 ? numbers[literal] : ~numbers[-literal];
        }
    }
}
