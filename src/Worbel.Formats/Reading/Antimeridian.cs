namespace Worbel.Formats.Reading;

/// <summary>
/// In GPX, KML and OpenStreetMap an edge goes the short way round the Earth, so a step from 179° to -179° crosses the antimeridian.
/// Everything after reading takes an edge to be straight in longitude and latitude, as it is in GeoJSON.
/// </summary>
internal static class Antimeridian
{
    /// <summary>Cuts the shape's lines where they cross, and lets its rings run on past 180°.</summary>
    public static void TakeShortWay(Shape shape)
    {
        if (!HasLongStep(shape))
        {
            return;
        }

        var parts = shape.Parts.Select((part, i) => (part.Kind, Vertices: shape.VerticesOf(i).ToArray())).ToList();
        shape.Parts.Clear();
        shape.Vertices.Clear();
        double middleOfShell = 0;
        foreach (var (kind, vertices) in parts)
        {
            if (kind == PartKind.Line)
            {
                AddLine(shape, vertices);
                continue;
            }

            var ring = Unwrapped(vertices);
            double middle = (ring.Min(vertex => vertex.X) + ring.Max(vertex => vertex.X)) / 2;
            double shift = kind == PartKind.Hole ? Transformation.Near(middle, middleOfShell) - middle : 0;
            middleOfShell = kind == PartKind.Hole ? middleOfShell : middle;
            shape.Vertices.AddRange(ring.Select(vertex => vertex with { X = vertex.X + shift }));
            shape.EndPart(kind);
        }
    }

    private static bool HasLongStep(Shape shape)
    {
        bool isFound = false;
        for (int i = 0; i < shape.Vertices.Count; i++)
        {
            // Numbers that are not degrees are left for the check that reports them.
            if (!DegreeCheck.IsInRange(shape.Vertices[i].X, shape.Vertices[i].Y))
            {
                return false;
            }

            isFound |= i > 0 && Math.Abs(shape.Vertices[i].X - shape.Vertices[i - 1].X) > 180;
        }

        return isFound;
    }

    // A line is cut, as one that goes round the world several times would otherwise leave the range of longitudes.
    private static void AddLine(Shape shape, Position[] line)
    {
        shape.Vertices.Add(line[0]);
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            double near = Transformation.Near(to.X, from.X);
            if (near != to.X)
            {
                // Longitudes from 0 to 360 have their seam at Greenwich.
                double seam = Math.Max(from.X, to.X) > 180 ? 360 : 180;
                double edge = near > to.X ? seam : seam - 360;
                double share = near == from.X ? 0 : Math.Clamp((edge - from.X) / (near - from.X), 0, 1);
                var crossing = Position.Between(from, to with { X = near }, share);
                shape.Vertices.Add(crossing);
                shape.EndPart(PartKind.Line);
                shape.Vertices.Add(crossing with { X = crossing.X + to.X - near });
            }

            shape.Vertices.Add(to);
        }

        shape.EndPart(PartKind.Line);
    }

    // A ring stays as it is if it goes round a pole, or has an edge from one side of the world's rectangle to the other.
    private static Position[] Unwrapped(Position[] ring)
    {
        Position[] unwrapped = [.. ring];
        for (int i = 1; i < ring.Length; i++)
        {
            unwrapped[i] = ring[i] with { X = Transformation.Near(ring[i].X, unwrapped[i - 1].X) };
        }

        bool spansWorld = ring.Zip(ring.Skip(1)).Any(edge => Math.Abs(edge.First.X - edge.Second.X) >= 360);
        return spansWorld || Math.Abs(unwrapped[^1].X - unwrapped[0].X) > 180 ? ring : unwrapped;
    }
}
