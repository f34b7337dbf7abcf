using System.Globalization;

namespace Worbel.Cartography;

/// <summary>
/// The line that a word's letters stand on once they are spaced and curved, in map units: straight, or an arc of a circle.
/// A program that sets text along a path comes to the same letters from this line and its <see cref="Spacing"/>.
/// </summary>
/// <param name="Start">Where the first letter's advance begins.</param>
/// <param name="End">Where the last letter's advance ends.</param>
/// <param name="Turn">The degrees through which it turns anticlockwise from start to end.</param>
public sealed record Baseline(Vertex Start, Vertex End, double Turn)
{
    /// <summary>The ems between the letters along it. It can be below 0 under an arch, whose letters lean apart.</summary>
    public double Spacing { get; init; }

    /// <summary>Its length along the arc.</summary>
    public double Length => double.Hypot(End.X - Start.X, End.Y - Start.Y) / ChordOverArc(Turn);

    /// <summary>The direction of reading at a share of its length, in degrees anticlockwise.</summary>
    public double DirectionAt(double share) =>
        double.RadiansToDegrees(Math.Atan2(End.Y - Start.Y, End.X - Start.X)) + ((share - 0.5) * Turn);

    /// <summary>The spot at a share of its length. Below 0 and above 1, the arc goes on.</summary>
    public Vertex At(double share)
    {
        double chord = share * Length * ChordOverArc(share * Turn);
        var (sin, cos) = double.SinCosPi(DirectionAt(share / 2) / 180);
        return new Vertex(Start.X + (chord * cos), Start.Y + (chord * sin));
    }

    /// <summary>The ends of so many equal steps along it, from its start.</summary>
    public Vertex[] Vertices(int steps) => [Start, .. Enumerable.Range(1, steps - 1).Select(step => At((double)step / steps)), End];

    /// <summary>
    /// Each letter with the share of the length at which its middle lies, for a format that cannot space or curve text.
    /// The letters are measured alone, so the line's kerning is spread evenly over them.
    /// </summary>
    internal (string Text, double Middle)[] Letters(string text, ITextMeasurer font, double em)
    {
        int[] starts = StringInfo.ParseCombiningCharacters(text);
        string[] letters = Array.ConvertAll(starts, start => StringInfo.GetNextTextElement(text, start));
        double[] widths = Array.ConvertAll(letters, letter => font.Measure(letter).Advance * em / Length);
        double gap = (1 - widths.Sum()) / Math.Max(1, letters.Length - 1);
        var placed = new (string, double)[letters.Length];
        double pen = 0;
        for (int i = 0; i < placed.Length; i++)
        {
            placed[i] = (letters[i], pen + (widths[i] / 2));
            pen += widths[i] + gap;
        }

        return placed;
    }

    /// <summary>Spaces one of a word's lines or columns from its middle, and bends it with the word's band.</summary>
    internal static Baseline Of(PlacedWord word, TextLine line, double em)
    {
        if (word is { Spacing: 0, Bend: 0 })
        {
            return new Baseline(new Vertex(line.StartX, line.StartY), new Vertex(line.EndX, line.EndY), 0);
        }

        var (sin, cos) = double.SinCosPi(word.Angle / 180.0);
        double Along(double x, double y) => ((x - word.Box.CentreX) * cos) + ((y - word.Box.CentreY) * sin);
        double above = ((line.StartY - word.Box.CentreY) * cos) - ((line.StartX - word.Box.CentreX) * sin);
        double start = Along(line.StartX, line.StartY);
        double end = Along(line.EndX, line.EndY);
        double advance = Math.Abs(end - start);

        // A column may run against the band.
        int gaps = Scripts.GapsIn(line.Text);
        double growth = Math.CopySign(word.Spacing * gaps * em / 2, end - start);
        start -= growth;
        end += growth;

        var band = word.Band;
        var baseline = new Baseline(band.At(start, above), band.At(end, above), band.DirectionAt(end) - band.DirectionAt(start));
        return gaps == 0 || em == 0 ? baseline : baseline with { Spacing = (baseline.Length - advance) / (gaps * em) };
    }

    private static double ChordOverArc(double turn) => turn == 0 ? 1 : double.SinPi(turn / 360) / double.DegreesToRadians(turn / 2);
}
