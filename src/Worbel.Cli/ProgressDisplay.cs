using System.Globalization;

namespace Worbel.Cli;

/// <summary>Shows progress as a bar for a person, or as lines such as <c>progress 0.42 Improving</c> for a host program.</summary>
internal sealed class ProgressDisplay(Terminal terminal, string? style) : IProgress<LayoutProgress>
{
    private const int BarWidth = 30;

    private readonly string _style = style is null ? (terminal.IsInteractive ? "bar" : "none")
        : Styles.Contains(style) ? style
        : throw new InputException("misuse", $"--progress must be one of {string.Join(", ", Styles)}, not '{style}'.");

    private (string Step, int Percent) _shown = ("", 0);

    public static string[] Styles => ["bar", "lines", "none", "json"];

    public void Report(LayoutProgress value)
    {
        var (step, fraction) = value;
        int percent = Math.Max(_shown.Percent, (int)(100 * fraction));
        if (_shown == (step, percent))
        {
            return;
        }

        _shown = (step, percent);
        if (_style is "lines" or "json")
        {
            terminal.Tell(string.Create(CultureInfo.InvariantCulture, $"progress {percent / 100.0:0.00} {step}"));
        }
        else if (_style == "bar")
        {
            terminal.ShowStatus(
                $"[{new string('#', percent * BarWidth / 100).PadRight(BarWidth, '.')}] {percent,3}% {Wording.Clean(step)}");
        }
    }
}
