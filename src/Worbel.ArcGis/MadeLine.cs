using System.Globalization;
using System.Numerics;

namespace Worbel.ArcGis;

/// <summary>A line of annotation as it was made. A later run sees from it how the user has moved, turned or resized the word.</summary>
internal sealed class MadeLine
{
    /// <summary>
    /// The field that holds it: the baseline's two ends, the word's four corners and the font size, parted by commas. A curved line has
    /// two numbers more: the degrees through which it turns, and its word's angle.
    /// </summary>
    public const string Field = "made_as";

    /// <summary>A smaller change of size comes from rounding, not from the user.</summary>
    public const double LeastZoom = 0.01;

    private const int StepsOfCurve = 18;

    private readonly Complex[] _baseline;
    private readonly Complex[] _corners;

    private MadeLine(double[] numbers)
    {
        bool isCurved = numbers.Length > 13;
        var baseline = new Baseline(new(numbers[0], numbers[1]), new(numbers[2], numbers[3]), isCurved ? numbers[13] : 0);
        _baseline = Array.ConvertAll(VerticesOf(baseline), PlaceOf);
        _corners = [.. numbers[4..12].Chunk(2).Select(pair => new Complex(pair[0], pair[1]))];
        Height = numbers[12];
        Angle = (int)Math.Round(isCurved ? numbers[14] : baseline.DirectionAt(0));
    }

    /// <summary>The corners of the word's rectangle, as it was made.</summary>
    public IReadOnlyList<Vertex> Corners => Array.ConvertAll(_corners, VertexOf);

    /// <summary>The font size that it was made with.</summary>
    public double Height { get; }

    /// <summary>The direction of its word, in whole degrees anticlockwise.</summary>
    public int Angle { get; }

    /// <summary>The vertices with which a baseline is stored.</summary>
    public static Vertex[] VerticesOf(Baseline baseline) => baseline.Vertices(baseline.Turn == 0 ? 1 : StepsOfCurve);

    /// <summary>Reads the field; null for any other text.</summary>
    public static MadeLine? Parse(string text) => Array.ConvertAll(
        text.Split(','), part => double.TryParse(part, CultureInfo.InvariantCulture, out double number) ? number : double.NaN)
            is { Length: 13 or 15 } numbers && numbers.All(double.IsFinite) && numbers[12] > 0 ? new MadeLine(numbers) : null;

    public static string Write(PlacedWord word, Baseline baseline)
    {
        Vertex[] places = [baseline.Start, baseline.End, .. word.Rectangle.Corners()];
        double[] curve = baseline.Turn == 0 ? [] : [baseline.Turn, word.Angle];
        double[] numbers = [.. places.SelectMany(at => new[] { at.X, at.Y }), word.FontSize, .. curve];
        return string.Join(',', numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)));
    }

    /// <summary>Whether a baseline is this one, moved, turned or resized at most, or is a point that the text hangs on.</summary>
    public bool HasShapeOf(Vertex[] baseline, double rounding)
    {
        if (baseline.Length != _baseline.Length)
        {
            return baseline.Length == 1;
        }

        var (from, to) = (PlaceOf(baseline[0]), PlaceOf(baseline[^1]));
        var change = (to - from) / (_baseline[^1] - _baseline[0]);
        double allowed = (2 * rounding) + (LeastZoom * (to - from).Magnitude);
        return baseline.Length == 2 || baseline.Zip(_baseline, (now, made) => PlaceOf(now) - from - (change * (made - _baseline[0])))
            .All(error => error.Magnitude <= allowed);
    }

    /// <summary>The corners of the word's rectangle, carried along with the line; null if the line is as it was made.</summary>
    /// <param name="baseline">Its vertices now. If they have another shape, it is taken to lie where it was made.</param>
    /// <param name="height">The font size that it now has.</param>
    /// <param name="rounding">By how much storing it may have moved it.</param>
    public IReadOnlyList<Vertex>? Edited(Vertex[] baseline, double height, double rounding)
    {
        var (start, end) = (_baseline[0], _baseline[^1]);
        var (from, to) = HasShapeOf(baseline, rounding) ? (PlaceOf(baseline[0]), PlaceOf(baseline[^1])) : (start, end);
        double zoom = height / Height;
        if (Math.Max((from - start).Magnitude, (to - end).Magnitude) <= rounding && Math.Abs(zoom - 1) < LeastZoom)
        {
            return null;
        }

        var turn = Complex.FromPolarCoordinates(zoom, from == to ? 0 : (to - from).Phase - (end - start).Phase);
        return Array.ConvertAll(_corners, corner => VertexOf(((from + to) / 2) + (turn * (corner - ((start + end) / 2)))));
    }

    private static Complex PlaceOf(Vertex vertex) => new(vertex.X, vertex.Y);

    private static Vertex VertexOf(Complex place) => new(place.Real, place.Imaginary);
}
