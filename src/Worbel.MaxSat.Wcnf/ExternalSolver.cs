using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace Worbel.MaxSat;

/// <summary>
/// Runs another program as the MaxSAT solver: one that reads classic WCNF and prints the standard <c>s</c>, <c>o</c> and <c>v</c> lines.
/// Soon after the time limit it is asked to stop (SIGTERM, where there are signals), and then ended.
/// </summary>
/// <param name="program">The program's path, or its name on the search path.</param>
/// <param name="arguments">Its arguments. The path of the model is added as the last.</param>
public sealed class ExternalSolver(string program, params IEnumerable<string> arguments) : IMaxSatSolver
{
    /// <summary>The environment variable that tells the program how many seconds it has.</summary>
    public const string TimeLimitVariable = "WORBEL_TIME_LIMIT";

    // How late a solver may be before it is asked to stop, and how long it then has to print its answer.
    private static readonly TimeSpan Overrun = TimeSpan.FromSeconds(0.5), Grace = TimeSpan.FromSeconds(2);

    private readonly string[] _arguments = [.. arguments];

    private bool IsWorbel => Path.GetFileNameWithoutExtension(program) == "worbel" && _arguments is ["solve", ..];

    /// <inheritdoc/>
    public MaxSatAnswer Solve(MaxSatModel model, TimeSpan timeLimit, CancellationToken cancellationToken)
    {
        if (model.Weights.Count == 0)
        {
            return new MaxSatAnswer([], 0);
        }

        DirectoryInfo? folder = null;
        try
        {
            var clock = Stopwatch.StartNew();
            folder = Directory.CreateTempSubdirectory("worbel-");
            string path = Path.Combine(folder.FullName, "model.wcnf");
            using (var writer = new StreamWriter(File.Create(path), bufferSize: 1 << 16))
            {
                // Spelling the limits out as clauses would take longer than solving them.
                Action<MaxSatModel, TextWriter, CancellationToken> write = IsWorbel ? WriteCompact : ClassicWcnf.Write;
                write(model, writer, cancellationToken);
            }

            return Run(
                model, path, TimeSpan.FromSeconds(Math.Clamp((timeLimit - clock.Elapsed).TotalSeconds, 0.001, 1e6)), cancellationToken);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            throw new InputException("cannot-write",
                $"The model for the MaxSAT solver cannot be written to the temporary folder. {problem.Message}", problem);
        }
        finally
        {
            folder?.Delete(recursive: true);
        }
    }

    /// <summary>Writes each limit as one line, <c>k MOST VARIABLES 0</c>. Only <c>worbel solve</c> reads that.</summary>
    internal static void WriteCompact(MaxSatModel model, TextWriter writer, CancellationToken cancellation)
    {
        ClassicWcnf.WriteCandidates(model, writer);
        foreach (var limit in model.Limits)
        {
            cancellation.ThrowIfCancellationRequested();
            writer.Write("k ");
            ClassicWcnf.Line(writer, [limit.Count, .. limit.Candidates.Select(candidate => candidate + 1L), 0]);
        }
    }

    private static string LastLine(StreamReader errors)
    {
        string tail = "";
        char[] buffer = new char[300];
        for (int count; (count = errors.Read(buffer)) > 0;)
        {
            tail = tail[Math.Max(0, tail.Length + count - buffer.Length)..] + new string(buffer, 0, count);
        }

        return Wording.Clean(tail.Trim().Split('\n')[^1]);
    }

    private static bool Ends(Process process, TimeSpan within, CancellationToken cancellation)
    {
        for (var clock = Stopwatch.StartNew(); !process.WaitForExit(20);)
        {
            cancellation.ThrowIfCancellationRequested();
            if (clock.Elapsed > within)
            {
                return false;
            }
        }

        cancellation.ThrowIfCancellationRequested();
        return true;
    }

    private static bool AskToStop(Process process) => !OperatingSystem.IsWindows() && Signal(process.Id, 15) == 0;

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Signal(int process, int signal);

    private MaxSatAnswer Run(MaxSatModel model, string path, TimeSpan limit, CancellationToken cancellation)
    {
        using var process = Start(path, limit);
        try
        {
            process.StandardInput.Close();
            var output = Task.Factory.StartNew(
                () => new SolverOutput(process.StandardOutput.BaseStream, model.Weights.Count), TaskCreationOptions.LongRunning);
            var errors = Task.Factory.StartNew(() => LastLine(process.StandardError), TaskCreationOptions.LongRunning);
            bool isLate = !Ends(process, limit + (IsWorbel ? Grace : Overrun), cancellation);
            if (isLate && !(AskToStop(process) && Ends(process, Grace, cancellation)))
            {
                process.Kill(entireProcessTree: true);
                process.WaitForExit(Grace);
            }

            // A child of the solver may hold the pipes open.
            var printed = output.Wait(Grace, cancellation) ? output.Result : null;
            return printed is { Status: not null } || (isLate && printed is { Model: not null })
                ? Answer(model, printed)
                : isLate ? throw Failure($"gave no answer within the time limit and was stopped. Raise [time-limit]")
                : throw Failure($"ended with exit code {process.ExitCode} and no answer"
                    + $"{Quoted(errors.Wait(Grace, cancellation) ? errors.Result : "")}. Check that it reads classic WCNF");
        }
        finally
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit(Grace);
        }

        static string Quoted(string message) => message.Length == 0 ? "" : $" ({message})";
    }

    private Process Start(string path, TimeSpan limit)
    {
        var start = new ProcessStartInfo(program, [.. _arguments, path])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
            Environment = { [TimeLimitVariable] = limit.TotalSeconds.ToString("0.###", CultureInfo.InvariantCulture) },
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception problem)
        {
            throw Failure($"cannot be started: {new Win32Exception(problem.NativeErrorCode).Message}. Check its name or path");
        }
    }

    private MaxSatAnswer Answer(MaxSatModel model, SolverOutput printed)
    {
        if (printed is { Status: "UNKNOWN", Model: null })
        {
            return new MaxSatAnswer([], null);
        }

        if (printed.Model is not { } values || printed.IsGarbled || printed.Status == "UNSATISFIABLE")
        {
            throw Failure($"answered '{printed.Status}' with no valid model, though one exists. Check that it prints v lines");
        }

        int[] chosen = [.. Enumerable.Range(0, values.Length).Where(candidate => values[candidate])];
        long total = model.Weights.Sum(), weight = model.WeightOf(chosen);
        bool isOptimal = printed.Status == "OPTIMUM";
        return !model.Allows(chosen) ? throw Failure($"returned an invalid model, which breaks a hard clause. Check the solver")
            : isOptimal && printed.Cost is { } cost && cost != total - weight
                ? throw Failure(
                    $"returned an invalid model, which costs {total - weight} and not the {cost} that it claims. Check the solver")
            : new MaxSatAnswer(chosen, isOptimal ? weight : total - printed.LeastCost);
    }

    private InputException Failure(MessageText causeAndCure) =>
        new("solver-failed", $"The MaxSAT solver '{program}' {causeAndCure}, or use another solver.");
}
