using Worbel.Cartography;

namespace Worbel.Cli;

/// <summary>Where results and messages go. Each message is one line, and no text of the user's can act as a control code.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool isInteractive)
{
    private readonly HashSet<string> _warned = [];
    private int _statusLength;

    /// <summary>Standard output, for text that is written as it is.</summary>
    public TextWriter Output => output;

    /// <summary>Whether a person is watching standard error.</summary>
    public bool IsInteractive => isInteractive;

    public void Say(string line)
    {
        ShowStatus("");
        output.WriteLine(DisplayText.Clean(line));
    }

    /// <summary>Gives each warning once.</summary>
    public void Warn(params IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            if (_warned.Add(warning))
            {
                Tell("warning: " + warning);
            }
        }
    }

    /// <summary>Writes a line to standard error.</summary>
    public void Tell(string line)
    {
        ShowStatus("");
        error.WriteLine(DisplayText.Clean(line));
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
