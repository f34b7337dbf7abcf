namespace Worbel.Formats.Tests.Support;

/// <summary>Makes words to write, without a layout.</summary>
internal static class Words
{
    public const double UnitsPerPoint = 2;

    /// <summary>Names in several scripts, and names that mean something in JSON, SQL, QGIS expressions, DXF or a spreadsheet.</summary>
    public static string[] AwkwardNames { get; } =
    [
        "Föhre", "Москва", "千代田区", "القاهرة", "दिल्ली", "O'Neil \"Jr\"", "'); DROP TABLE gpkg_contents; --", "[% 1+1 %] <b>&",
        @"a\Pb ^J %%d {x}", "=1+1", "007",
    ];

    // The capital H of Arial and Liberation Sans, in ems.
    private const double Advance = 0.722;
    private const double Height = 0.688;

    /// <summary>A word that fills its box as a row of the letter H would, with one line for each part of the text.</summary>
    public static PlacedWord At(string text, double left, double bottom, double em = 100, int angle = 0, string colour = "#000000")
    {
        string[] lines = text.Split('\n');
        double length = lines.Max(line => line.Length) * Advance * em, depth = (lines.Length - 1 + Height + 0.1) * em;
        TextLine Line(string line, int index)
        {
            double up = (lines.Length - 1 - index + 0.05) * em, start = (length - (line.Length * Advance * em)) / 2;
            return angle == 0
                ? new(line, left + start, bottom + up, left + length - start, bottom + up)
                : new(line, left + depth - up, bottom + start, left + depth - up, bottom + length - start);
        }

        return new PlacedWord
        {
            Category = string.Join(' ', lines),
            Box = new Box(left, bottom, left + (angle == 0 ? length : depth), bottom + (angle == 0 ? depth : length)),
            Lines = [.. lines.Select(Line)],
            FontSize = em / UnitsPerPoint,
            Angle = angle,
            Colour = Colour.TryParse(colour, out var parsed) ? parsed : throw new ArgumentException("Not a colour.", nameof(colour)),
            Represented = 7,
            Misrepresented = 2,
        };
    }

    public static LabelSet Set(params IEnumerable<PlacedWord> words) =>
        new() { Words = [.. words], Scale = 5000, UnitsPerPoint = UnitsPerPoint, FontFamily = "Liberation Sans" };

    public static double[] Edges(this Box box) => [box.Left, box.Bottom, box.Right, box.Top];
}
