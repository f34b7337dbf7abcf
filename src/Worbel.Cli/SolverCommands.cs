using System.CommandLine.Parsing;
using Worbel.Algorithms;
using Worbel.Cartography;

namespace Worbel.Cli;

/// <summary>Reads the value of <c>--maxsat-command</c>. No shell is involved.</summary>
internal static class SolverCommands
{
    /// <summary>Takes the path of a program, or a program and its arguments, with double quotes round any that have spaces.</summary>
    public static MaxSatCommand Parse(string command)
    {
        string[] words = File.Exists(command) ? [command] : [.. CommandLineParser.SplitCommandLine(command)];
        return words is [{ Length: > 0 } program, .. var arguments]
            ? new MaxSatCommand(program, arguments)
            : throw new InputException("--maxsat-command is empty. Name a solver, such as clasp.");
    }
}
