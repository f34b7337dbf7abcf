using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Worbel.Cli;

/// <summary>Where results and messages go. Each message is one line, and no text of the user's can act as a control code.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool isInteractive)
{
    private int _statusLength;

    /// <summary>Standard output, for text that is written as it is.</summary>
    public TextWriter Output => output;

    /// <summary>Standard output, for a file that is sent there.</summary>
    public Stream OutputBytes { get; init; } = Stream.Null;

    /// <summary>Standard input, for a file that comes from there; null where it is a person's keyboard.</summary>
    public Func<Stream?> OpenInputBytes { get; init; } = () => null;

    /// <summary>Standard input as text, which <c>worbel serve</c> reads.</summary>
    public Func<TextReader> OpenInput { get; init; } = () => TextReader.Null;

    /// <summary>Whether a person is watching standard error.</summary>
    public bool IsInteractive => isInteractive;

    /// <summary>Whether a host program is reading standard error, and wants each line as JSON.</summary>
    public bool SpeaksJson { get; set; }

    /// <summary>A message with each setting called by its option.</summary>
    public static string Worded(Message message) => message.ToString(key => "--" + key);

    public void Say(string line)
    {
        ShowStatus("");
        output.WriteLine(Wording.Clean(line));
    }

    /// <summary>Says how a command came out: on standard error, if standard output carries one of its files.</summary>
    public void Summarise(IEnumerable<string> lines, bool isOutputTaken)
    {
        foreach (string line in lines)
        {
            if (isOutputTaken)
            {
                Tell(line);
            }
            else
            {
                Say(line);
            }
        }
    }

    public void Warn(Message warning) => Tell("warning", warning);

    /// <summary>Writes a warning or an error to standard error.</summary>
    public void Tell(string level, Message message)
    {
        ShowStatus("");
        error.WriteLine(SpeaksJson ? new JObject { [level] = MapReport.Describe(message) }.ToString(Formatting.None)
            : Wording.Clean($"{level}: {Worded(message)}"));
    }

    /// <summary>Writes a line to standard error.</summary>
    public void Tell(string line)
    {
        ShowStatus("");
        error.WriteLine(Wording.Clean(line));
    }

    /// <summary>Shows a line that the next one replaces.</summary>
    public void ShowStatus(string status)
    {
        if (status.Length > 0 || _statusLength > 0)
        {
            error.Write($"\r{status.PadRight(_statusLength)}\r");
            _statusLength = status.Length;
        }
    }
}
