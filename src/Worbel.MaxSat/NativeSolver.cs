using Google.OrTools.Sat;

namespace Worbel.MaxSat;

/// <summary>Calls into OR-Tools' native code.</summary>
internal static class NativeSolver
{
    /// <summary>Explains a failure to load the library.</summary>
    public static T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure)
            when (failure.GetBaseException() is DllNotFoundException or BadImageFormatException or FileNotFoundException)
        {
            throw new InputException("solver-not-loaded", $"The OR-Tools solver cannot be loaded; on Windows it needs Microsoft's Visual "
                + $"C++ Redistributable. Install that, or use [solver=greedy]. "
                + $"({failure.GetBaseException().Message.Split('\n')[0]})", failure);
        }
    }

    /// <summary>Runs CP-SAT on one thread, which makes it repeatable.</summary>
    public static CpSolverResponse Run(CpModelProto model, string parameters, Deadline deadline)
    {
        double seconds = Math.Max(0.001, deadline.Left.TotalSeconds);
        parameters += FormattableString.Invariant($" num_workers:1 catch_sigint_signal:false max_time_in_seconds:{seconds:F3}");
        var wrapped = new CpModel();
        wrapped.Model.MergeFrom(model);
        using var solver = new CpSolver { StringParameters = parameters };
        using (deadline.Cancellation.Register(solver.StopSearch))
        {
            deadline.Cancellation.ThrowIfCancellationRequested();
            solver.Solve(wrapped);
        }

        deadline.Cancellation.ThrowIfCancellationRequested();
        var response = solver.Response!;
        return response.Status == CpSolverStatus.ModelInvalid
            ? throw new InputException("solver-failed",
                $"CP-SAT cannot take this model, perhaps as its weights are too large: {response.SolutionInfo}")
            : response;
    }

    public static CpModelProto WithBooleans(int count)
    {
        var model = new CpModelProto { Objective = new CpObjectiveProto() };
        model.Variables.Add(Enumerable.Repeat(new IntegerVariableProto { Domain = { 0, 1 } }, count));
        return model;
    }
}
