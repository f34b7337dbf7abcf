using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Worbel.Formats.Reading;

/// <summary>Reads geometries in well-known text, or in well-known binary that is written as text.</summary>
internal static class WktShapes
{
    public static bool LooksLikeWkt(ReadOnlySpan<char> text)
    {
        text = WithoutSrid(text, out _);
        ReadOnlySpan<string> keywords = ["POINT", "MULTIPOINT", "LINESTRING", "MULTILINE", "POLYGON", "MULTIPOLYGON", "GEOMETRYCOLL"];
        foreach (string keyword in keywords)
        {
            if (text.StartsWith(keyword, StringComparison.OrdinalIgnoreCase))
            {
                return (text.Contains('(') && text[^1] == ')' && text.ContainsAnyInRange('0', '9'))
                    || text.EndsWith(" EMPTY", StringComparison.OrdinalIgnoreCase);
            }
        }

        return HexShapes.Begins(text, out _);
    }

    /// <summary>Takes off the "SRID=4326;" that PostGIS puts in front. Binary keeps its SRID within.</summary>
    public static ReadOnlySpan<char> WithoutSrid(ReadOnlySpan<char> text, out int srid)
    {
        text = text.Trim();
        if (text is ['0' or '\\', ..] && HexShapes.Begins(text, out srid))
        {
            return text;
        }

        int end = text.StartsWith("SRID=", StringComparison.OrdinalIgnoreCase) ? text.IndexOf(';') : -1;
        srid = end > 0 && int.TryParse(text[5..end], out int code) ? code : 0;
        return text[(end + 1)..].TrimStart();
    }

    public static void Read(ReadOnlySpan<char> text, Shape shape)
    {
        if (text is ['0' or '\\', ..] && HexShapes.Begins(text, out _))
        {
            HexShapes.Read(text, shape);
            return;
        }

        if (!text.IsEmpty && !TryPoint(text, shape) && !(IsShallow(text) && TryGeometry(text.ToString().Replace('\u00A0', ' '), shape)))
        {
            shape.Fault = $"{Wording.Quote(text)} is not WKT";
        }
    }

    // The common case, without allocating.
    private static bool TryPoint(ReadOnlySpan<char> text, Shape shape)
    {
        int open = text.IndexOf('(');
        if (open < 0 || text[^1] != ')' || !text.StartsWith("POINT", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        var numbers = text[(open + 1)..^1];
        Span<Range> parts = stackalloc Range[5];
        if (numbers.Split(parts, ' ', StringSplitOptions.RemoveEmptyEntries) is < 2 or > 4 || numbers.Contains(',')
            || !Numbers.TryPlain(numbers[parts[0]], out double x) || !Numbers.TryPlain(numbers[parts[1]], out double y))
        {
            return false;
        }

        shape.AddPoint(x, y);
        return true;
    }

    // The library's parser recurses without a bound.
    private static bool IsShallow(ReadOnlySpan<char> text)
    {
        int depth = 0;
        foreach (char character in text)
        {
            depth += character == '(' ? 1 : character == ')' ? -1 : 0;
            if (depth > Limits.Nesting)
            {
                return false;
            }
        }

        return true;
    }

    private static bool TryGeometry(string text, Shape shape)
    {
        Geometry geometry;
        try
        {
            geometry = new WKTReader { FixStructure = true }.Read(text);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library has no one type of exception for bad text.
            return false;
        }

        Add(geometry, shape);
        return true;
    }

    private static void Add(Geometry geometry, Shape shape, PartKind kind = PartKind.Line)
    {
        switch (geometry)
        {
            case Point { IsEmpty: false } point:
                shape.AddPoint(point.X, point.Y);
                break;
            case LineString line:
                Array.ForEach(line.Coordinates, vertex => shape.AddVertex(vertex.X, vertex.Y));
                shape.EndPart(kind);
                break;
            case Polygon polygon:
                Add(polygon.Shell, shape, PartKind.Shell);
                Array.ForEach(polygon.Holes, hole => Add(hole, shape, PartKind.Hole));
                break;
            case GeometryCollection collection:
                Array.ForEach(collection.Geometries, member => Add(member, shape));
                break;
        }
    }
}
