using System.Globalization;

namespace Worbel.Cartography;

/// <summary>A category's text in each of the ways that it can be set, and the shapes that these give the layout.</summary>
internal sealed class TypesetWord
{
    // The default padding in ems. Words side by side need more than words on top of each other, or they read as one.
    private const double SidePadding = 0.11;
    private const double EndPadding = 0.04;

    // A name is broken only while it is this much longer than tall, and only where that makes it this much narrower.
    private const double LeastRatioToBreak = 3;
    private const double GreatestWidthKept = 0.8;

    public TypesetWord(string name, string text, MapSettings settings, ITextMeasurer measurer, ITextMeasurer? usualFont = null)
    {
        bool isPreset = settings.HasPapersRules;
        Text = Wording.Clean(settings.UpperCase ? text.ToUpperInvariant().Replace("ß", "SS", StringComparison.Ordinal) : text);
        var measured = new Dictionary<string, TextExtent>();
        bool mayStand = settings.Orientation != WordOrientation.Horizontal;
        List<TextBlock> blocks = [new TextBlock([Text], Measure, mayStand)];
        List<string[]> splits = [[Text]];
        for (int lines = 2;
            lines <= (settings.MaxLines ?? (isPreset ? 1 : settings.MaxLinesOrDefault))
                && blocks[^1].Width > LeastRatioToBreak * blocks[^1].Height;
            lines++)
        {
            string[]? best = LineBreaks.Splits(Text, lines).MinBy(split => split.Max(line => Measure(line).Advance));
            if (best is not null && new TextBlock(best, Measure, mayStand) is var block
                && block.Width < GreatestWidthKept * blocks[^1].Width && block.Width > block.Height)
            {
                blocks.Add(block);
                splits.Add(best);
            }
        }

        bool isMonospace = (settings.TextMetrics ?? (isPreset ? TextMetrics.Monospace : TextMetrics.Font)) == TextMetrics.Monospace;
        var (sides, ends) = PaddingOf(settings);
        Blocks = blocks;
        Word = new Word(name, blocks.Select((block, i) => new WordShape(
            block.Width + sides,
            block.Height + ends,
            isMonospace ? MonospaceRatio(settings.UpperCase || splits[i].Length > 1 ? splits[i] : [text]) : null)
        {
            Gaps = i == 0 ? Scripts.GapsIn(Text) : 0,
        }))
        {
            InUsualFont = usualFont is null ? null : new TypesetWord(name, text, settings, usualFont).Word,
        };

        TextExtent Measure(string line) => measured.TryGetValue(line, out var extent) ? extent : measured[line] = measurer.Measure(line);
    }

    /// <summary>A word that is set just as the user typed it.</summary>
    public TypesetWord(string name, string[] lines, MapSettings settings, ITextMeasurer measurer)
    {
        var block = new TextBlock(lines, measurer.Measure, mayStand: true);
        var (sides, ends) = PaddingOf(settings);
        Text = string.Join(' ', lines);
        Blocks = [block];
        int gaps = lines.Length > 1 ? 0 : Scripts.GapsIn(Text);
        Word = new Word(name, new WordShape(block.Width + sides, block.Height + ends) { Gaps = gaps });
    }

    /// <summary>The text on one line.</summary>
    public string Text { get; }

    /// <summary>One block for each of the word's shapes.</summary>
    public IReadOnlyList<TextBlock> Blocks { get; }

    public Word Word { get; }

    private static (double Sides, double Ends) PaddingOf(MapSettings settings) =>
        settings is { Padding: null, HasPapersRules: false } ? (2 * SidePadding, 2 * EndPadding) : (0, 0);

    private static double MonospaceRatio(string[] lines) =>
        Math.Max(1, lines.Max(line => new StringInfo(line).LengthInTextElements)) / (double)lines.Length;
}
