using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace Worbel.Cli;

/// <summary>Parses the arguments, runs a command, and turns its outcome into a message and an exit code.</summary>
internal static class CommandLine
{
    private const int Fault = 1, BadInput = 2, Interrupted = 130;

    public static RootCommand Build(Terminal terminal, CancellationToken cancellation)
    {
        RootCommand root = new("Turns a layer of categorical points into a word map. Start with: worbel label --help")
        {
            new LabelCommand(terminal, cancellation),
            new InfoCommand(terminal, cancellation),
            new GenerateCommand(terminal, cancellation),
            new SolveCommand(terminal, cancellation),
            new ServeCommand(terminal, cancellation),
        };
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new LabelHelp((SynchronousCommandLineAction)help.Action!);
        return root;
    }

    /// <summary>What to tell the user of a failure; null where it is a fault in Worbel.</summary>
    public static Message? CauseOf(Exception failure) => failure switch
    {
        InputException refusal => refusal.Refusal,
        _ when failure.GetBaseException() is OutOfMemoryException => new Message("out-of-memory",
            $"There is not enough memory for this job. Use a smaller [extent] or [page], or a larger [min-font]."),
        _ => null,
    };

    public static int Run(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            // A value that begins with @ or a dash is the user's text, not a response file or a bundle of flags.
            var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
            var parsed = Build(terminal, cancellation).Parse(arguments, parsing);
            return Misuse(parsed) is { } misuse
                ? throw new InputException("misuse", $"{misuse}")
                : parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, Output = terminal.Output });
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            terminal.Tell("Interrupted. No file was written.");
            return Interrupted;
        }
        catch (Exception failure) when (CauseOf(failure) is { } cause)
        {
            terminal.Tell("error", cause);
            return BadInput;
        }
        catch (Exception failure)
        {
            terminal.Tell("error: This is a fault in Worbel. Please report it with the command that you ran and the lines below.");
            Array.ForEach(failure.ToString().Split('\n'), terminal.Tell);
            return Fault;
        }
    }

    private static string? Misuse(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (command is RootCommand)
        {
            string cause = parsed.UnmatchedTokens is [var first, ..] ? $"'{first}' is not a command." : "A command is needed.";
            return parsed.Errors.Count == 0 ? null
                : $"{cause} The commands are {string.Join(", ", command.Subcommands.Select(known => known.Name))}; see worbel --help.";
        }

        // A misspelt option is taken for the file's name, or left over.
        string? unknown = command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? []).Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens).FirstOrDefault(word => word is ['-', _, ..] && !File.Exists(word));
        if (unknown is not null)
        {
            var names = command.Options.Select(option => option.Name).Append("--help").Select(name => name.TrimStart('-'));
            string nearest = Wording.Nearest(unknown.TrimStart('-').Split('=')[0], names);
            return $"'{unknown}' is not an option of worbel {command.Name}. Did you mean --{nearest}? See worbel {command.Name} --help.";
        }

        return parsed.Errors is [var error, ..] ? $"{Explain(error, parsed)} See worbel {command.Name} --help." : null;
    }

    private static string Explain(ParseError error, ParseResult parsed) => error.SymbolResult switch
    {
        ArgumentResult { Parent: CommandResult, Tokens: [] } missing =>
            $"{missing.Argument.Name} is missing: {missing.Argument.Description}",
        _ when parsed.UnmatchedTokens is [var extra, ..] =>
            $"'{extra}' is one argument too many. Put quotes round a value that has spaces.",
        _ => error.Message,
    };
}
