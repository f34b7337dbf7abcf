using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace Worbel.Cartography;

/// <summary>
/// Turns the features of a layer with lines or polygons into points. Polygons count by area, as points on one lattice, and a layer of lines
/// counts by length. Where it has both, the commoner kind decides. A shape of the other kind, or any among points, is one point inside
/// it. Every feature is first measured, and then each is sampled.
/// </summary>
/// <param name="isInDegrees">Whether positions are longitude and latitude.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ShapeSampler(bool isInDegrees)
{
    // More points follow the outlines more closely, but let each lane between two fields part their territory.
    private const double ForPolygons = 20_000;
    private const double ForLines = 20_000;

    // With this many points, their number is a fair measure of a polygon's area. Fewer are weighted to make it exact.
    private const int FairCount = 64;
    private const double MostRows = 4000;
    private const int MostCrossings = 2_000_000;

    private double _area, _length, _tallest;
    private long _polygons, _lines;
    private bool _hasPoints;

    /// <summary>Whether the shapes count by area or length, and not as one point each.</summary>
    public bool Spreads => !_hasPoints && _area + _length > 0;

    /// <summary>Whether it is the polygons that are spread, and not the lines.</summary>
    public bool CountsByArea => _area > 0 && (_polygons >= _lines || _length == 0);

    /// <summary>How the shapes were counted, for the user.</summary>
    public Message Note
    {
        get
        {
            if (!Spreads)
            {
                return new("shapes-as-points", $"Each line or polygon counts as one point inside it.");
            }

            string measure = CountsByArea ? "polygons count by area" : "lines count by length";
            long others = CountsByArea ? _lines : _polygons;
            var demoted = new Quantity(others, CountsByArea ? "line" : "polygon");
            MessageText rest = others == 0 ? default(MessageText)
                : $" The layer also has {demoted}, counted as one point{(others == 1 ? "" : " each")}.";
            return new("shapes-spread", $"The {measure}, as points spread evenly over them.{rest}");
        }
    }

    // Rounded, so that the order of the features, which changes the last digits of a sum, changes no point.
    private double Spacing => Math.Pow(2, Math.Round(
        8 * Math.Log2(CountsByArea ? Math.Max(Math.Sqrt(_area / ForPolygons), _tallest / MostRows) : _length / ForLines)) / 8);

    /// <summary>The ground that a shape covers. Its polygons are united if they overlap, as those of KML may.</summary>
    public static Geometry United(Geometry shape)
    {
        if (shape is not MultiPolygon { NumGeometries: > 1 })
        {
            return shape;
        }

        try
        {
            return ShapeRepair.Of(shape) is { IsEmpty: false } united ? united : shape;
        }
        catch (Exception fault) when (fault is TopologyException or InputException)
        {
            // Its rings can still be filled as they are.
            return shape;
        }
    }

    /// <summary>A point that lies in or on the shape.</summary>
    public static Vertex Inside(Geometry shape) =>
        (shape.InteriorPoint.Coordinate ?? shape.Coordinate) is var spot ? new Vertex(spot.X, spot.Y) : default;

    /// <summary>Notes that the layer has a feature that is a point.</summary>
    public void MeasurePoint() => _hasPoints = true;

    /// <summary>Takes a line or polygon into account.</summary>
    public void Measure(Geometry shape)
    {
        if (shape.Dimension == Dimension.Surface)
        {
            _polygons++;
            _area += AreaOf(United(shape));
            _tallest = Math.Max(_tallest, shape.EnvelopeInternal.Height);
        }
        else if (shape.Dimension == Dimension.Curve)
        {
            _lines++;
            _length += LinearComponentExtracter.GetLines(shape).Sum(line => LengthOf(line.Coordinates));
        }
    }

    /// <summary>The points of a shape, and the weight of each.</summary>
    /// <param name="shape">A line or polygon that was measured.</param>
    /// <param name="weight">What the whole shape weighs, where the user has said so.</param>
    public (IReadOnlyList<Vertex> Points, double Weight) Sample(Geometry shape, double? weight)
    {
        if (!Spreads || CountsByArea != (shape.Dimension == Dimension.Surface))
        {
            return ([Inside(shape)], weight ?? 1);
        }

        shape = United(shape);
        double spacing = Spacing;
        Coordinate[][] paths = [.. LinearComponentExtracter.GetLines(shape).Select(line => line.Coordinates)];
        double size = CountsByArea ? AreaOf(shape) / (spacing * spacing) : paths.Sum(LengthOf) / spacing;
        var points = CountsByArea ? Fill(paths, spacing) : Follow(paths, spacing * size / Math.Max(1, Math.Round(size)));
        points = points.Count > 0 ? points : [Inside(shape)];

        // The square of a minute spacing is 0, which leaves the size unknown.
        bool isFair = points.Count >= FairCount || !double.IsFinite(size);
        return (points, weight / points.Count ?? (isFair ? 1 : size / points.Count));
    }

    // The lattice's rows are cut where they cross the rings, and every other stretch is inside.
    private List<Vertex> Fill(Coordinate[][] rings, double spacing)
    {
        List<(double Row, double X)> crossings = [];
        foreach (var (from, to) in rings.SelectMany(ring => ring.Zip(ring.Skip(1))))
        {
            double first = Math.Ceiling((Math.Min(from.Y, to.Y) / spacing) - 0.5), end = Math.Ceiling(
                (Math.Max(from.Y, to.Y) / spacing) - 0.5);

            // Such a scribble is no outline, and counts as one point.
            if (crossings.Count + (end - first) > MostCrossings)
            {
                return [];
            }

            for (int step = 0; step < end - first; step++)
            {
                double share = Math.Clamp((((first + step + 0.5) * spacing) - from.Y) / (to.Y - from.Y), 0, 1);
                crossings.Add((first + step, from.X + ((to.X - from.X) * share)));
            }
        }

        crossings.Sort();
        List<Vertex> points = [];
        for (int i = 1; i < crossings.Count; i += 2)
        {
            double y = (crossings[i].Row + 0.5) * spacing, across = spacing / Squeeze(y), shift = crossings[i].Row % 2 == 0 ? 0.25 : 0.75;
            double first = Math.Ceiling((crossings[i - 1].X / across) - shift), end = Math.Ceiling((crossings[i].X / across) - shift);

            // A ring that crosses itself can enclose far more than its area says.
            for (int step = 0; step < end - first && points.Count < 10 * ForPolygons; step++)
            {
                points.Add(new Vertex((first + step + shift) * across, y));
            }
        }

        return points;
    }

    private List<Vertex> Follow(Coordinate[][] lines, double spacing)
    {
        List<Vertex> points = [];
        double ahead = spacing / 2;
        foreach (var (from, to) in lines.SelectMany(line => line.Zip(line.Skip(1))))
        {
            double length = LengthOf([from, to]);
            for (; ahead < length && spacing > 0; ahead += spacing)
            {
                points.Add(new Vertex(from.X + ((to.X - from.X) * ahead / length), from.Y + ((to.Y - from.Y) * ahead / length)));
            }

            ahead -= length;
        }

        return points;
    }

    private double Squeeze(double y) => isInDegrees ? Math.Max(1e-3, Math.Cos(double.DegreesToRadians(y))) : 1;

    private double AreaOf(Geometry shape) => Math.Max(0, shape.Area) * Squeeze(shape.EnvelopeInternal.Centre.Y);

    private double LengthOf(Coordinate[] path) =>
        path.Zip(path.Skip(1), (from, to) => double.Hypot((to.X - from.X) * Squeeze((from.Y + to.Y) / 2), to.Y - from.Y)).Sum();
}
