using System.CommandLine;
using Worbel.MaxSat;

namespace Worbel.Cli;

/// <summary><c>worbel solve</c>: a MaxSAT solver with the usual input and output.</summary>
internal sealed class SolveCommand : Command
{
    public SolveCommand(Terminal terminal, CancellationToken cancellation)
        : base("solve", "Solve a weighted MaxSAT problem, and print the standard o, s and v lines.")
    {
        var input = new Argument<string>("FILE") { Description = "The problem, as WCNF." };
        var limit = new Option<string>("--time-limit")
        {
            Description = $"When to stop and print the best model so far. By default {ExternalSolver.TimeLimitVariable}, if that is set.",
            HelpName = "SECONDS",
        };
        Add(input);
        Add(limit);
        SetAction(parsed =>
        {
            string? given = parsed.GetValue(limit) ?? Environment.GetEnvironmentVariable(ExternalSolver.TimeLimitVariable);
            double? seconds = OptionNumbers.Read(limit.Name, given, 0.001, 1e6);
            string path = parsed.GetRequiredValue(input);
            try
            {
                using var file = File.OpenRead(path);
                WcnfSolver.Solve(
                    file, terminal.Output, seconds is null ? TimeSpan.MaxValue : TimeSpan.FromSeconds(seconds.Value), cancellation);
            }
            catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or InvalidDataException
                || (problem is ArgumentException && path.Length == 0))
            {
                throw new InputException("bad-wcnf", $"Cannot read '{path}' as WCNF. {problem.Message}", problem);
            }
        });
    }
}
