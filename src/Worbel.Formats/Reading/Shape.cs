using System.Runtime.InteropServices;

namespace Worbel.Formats.Reading;

internal readonly record struct Position(double X, double Y)
{
    public bool IsFinite => double.IsFinite(X) && double.IsFinite(Y);

    public static Position Between(Position from, Position to, double share) =>
        new(from.X + ((to.X - from.X) * share), from.Y + ((to.Y - from.Y) * share));

    public double DistanceTo(Position other) => double.Hypot(X - other.X, Y - other.Y);
}

internal enum PartKind
{
    Line,
    Shell,
    Hole,

    /// <summary>A ring of a Shapefile, which does not say which shell a hole belongs to.</summary>
    Ring,
}

/// <summary>The geometry of the current feature. One instance is filled again for each, so that reading allocates nothing.</summary>
internal sealed class Shape
{
    public List<Position> Points { get; } = [];

    /// <summary>The vertices of all lines and rings.</summary>
    public List<Position> Vertices { get; } = [];

    /// <summary>Each line or ring, with the index after its last vertex. Holes follow their shell.</summary>
    public List<(PartKind Kind, int End)> Parts { get; } = [];

    /// <summary>Why the geometry could not be read; null if it could.</summary>
    public string? Fault { get; set; }

    /// <summary>Whether it is a line or a polygon. One point beside those is only the pin for their label, as KML often has it.</summary>
    public bool IsOutline => Parts.Count > 0 && Points.Count <= 1;

    public void Clear()
    {
        Points.Clear();
        Vertices.Clear();
        Parts.Clear();
        Fault = null;
    }

    public void AddPoint(double x, double y) => Add(Points, x, y);

    public void AddVertex(double x, double y) => Add(Vertices, x, y);

    /// <summary>Makes a part of the vertices added since the last one, if there are any.</summary>
    public void EndPart(PartKind kind)
    {
        if (Vertices.Count > StartOf(Parts.Count))
        {
            Parts.Add((kind, Vertices.Count));
        }
    }

    public Span<Position> VerticesOf(int part) => CollectionsMarshal.AsSpan(Vertices)[StartOf(part)..Parts[part].End];

    private int StartOf(int part) => part == 0 ? 0 : Parts[part - 1].End;

    private void Add(List<Position> list, double x, double y)
    {
        // Shapefiles mark "no data" with numbers below -1e38, and sums of larger numbers would overflow.
        if (Math.Abs(x) < 1e38 && Math.Abs(y) < 1e38)
        {
            list.Add(new Position(x, y));
        }
        else
        {
            Fault = "a coordinate is not a usable number";
        }
    }
}
