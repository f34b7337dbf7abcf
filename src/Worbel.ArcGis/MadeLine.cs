using System.Globalization;
using System.Numerics;

namespace Worbel.ArcGis;

/// <summary>A line of annotation as it was made. A later run sees from it how the user has moved, turned or resized the word.</summary>
internal sealed class MadeLine
{
    /// <summary>The field that holds it: the baseline's two ends, the word's four corners and the font size, parted by commas.</summary>
    public const string Field = "made_as";

    /// <summary>A smaller change of size comes from rounding, not from the user.</summary>
    public const double LeastZoom = 0.01;

    private readonly Complex[] _places;

    private MadeLine(double[] numbers) =>
        (_places, Height) = ([.. numbers[..^1].Chunk(2).Select(pair => new Complex(pair[0], pair[1]))], numbers[^1]);

    /// <summary>The corners of the word's rectangle, as it was made.</summary>
    public IReadOnlyList<Vertex> Corners => [.. _places[2..].Select(corner => new Vertex(corner.Real, corner.Imaginary))];

    /// <summary>The font size that it was made with.</summary>
    public double Height { get; }

    /// <summary>The direction of its baseline, in whole degrees anticlockwise.</summary>
    public int Angle => (int)Math.Round(double.RadiansToDegrees((_places[1] - _places[0]).Phase));

    /// <summary>Reads the field; null for any other text.</summary>
    public static MadeLine? Parse(string text) => Array.ConvertAll(
        text.Split(','), part => double.TryParse(part, CultureInfo.InvariantCulture, out double number) ? number : double.NaN)
            is { Length: 13 } numbers && numbers.All(double.IsFinite) && numbers[^1] > 0 ? new MadeLine(numbers) : null;

    /// <summary>The corners of the word's rectangle, carried along with the line; null if the line is as it was made.</summary>
    /// <param name="baseline">Its ends now, or the point that it hangs on. Without any, it is taken to lie where it was made.</param>
    /// <param name="height">The font size that it now has.</param>
    /// <param name="rounding">By how much storing it may have moved it.</param>
    public IReadOnlyList<Vertex>? Edited(Vertex[] baseline, double height, double rounding)
    {
        var ends = baseline.Length == 0 ? _places[..2] : Array.ConvertAll(baseline, end => new Complex(end.X, end.Y));
        var (from, to, zoom) = (ends[0], ends[^1], height / Height);
        if (Math.Max((from - _places[0]).Magnitude, (to - _places[1]).Magnitude) <= rounding && Math.Abs(zoom - 1) < LeastZoom)
        {
            return null;
        }

        var turn = Complex.FromPolarCoordinates(zoom, from == to ? 0 : (to - from).Phase - (_places[1] - _places[0]).Phase);
        return [.. _places[2..].Select(corner => ((from + to) / 2) + (turn * (corner - ((_places[0] + _places[1]) / 2))))
            .Select(corner => new Vertex(corner.Real, corner.Imaginary))];
    }

    public static string Write(PlacedWord word, TextLine line) => string.Join(',',
        new[] { line.StartX, line.StartY, line.EndX, line.EndY }.Concat(word.Rectangle.Corners().SelectMany(at => new[] { at.X, at.Y }))
            .Append(word.FontSize).Select(number => number.ToString(CultureInfo.InvariantCulture)));
}
