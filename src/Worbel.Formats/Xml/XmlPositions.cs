namespace Worbel.Formats.Xml;

/// <summary>Adds the positions of KML and GPX to a shape, or gives it a fault.</summary>
internal static class XmlPositions
{
    /// <summary>
    /// Reads KML's coordinates. Spaces should part the positions and commas their numbers, but programs put spaces round the commas,
    /// and commas between the positions. So a position ends after its third number, or at a space that no comma touches.
    /// </summary>
    public static void AddList(Shape shape, ReadOnlySpan<char> text, bool isVertex)
    {
        for (text = text.TrimStart(); !text.IsEmpty && shape.Fault is null;)
        {
            var longitude = Next(ref text, out var gap);
            var firstGap = gap;
            var latitude = gap.Contains(',') ? Next(ref text, out gap) : default;
            if (gap.Contains(',') && !StartsPair(text, firstGap, gap))
            {
                Next(ref text, out gap);
            }

            Add(shape, longitude, latitude, isVertex);
            if (!isVertex && gap.Contains(',') && !text.IsEmpty)
            {
                shape.Fault = "its point has more than three numbers, perhaps because of decimal commas";
            }
        }
    }

    /// <summary>Reads one position of a KML track, whose numbers are parted by spaces.</summary>
    public static void AddSpaced(Shape shape, ReadOnlySpan<char> text)
    {
        text = text.TrimStart();
        if (!text.IsEmpty)
        {
            var longitude = Next(ref text, out _);
            Add(shape, longitude, Next(ref text, out _), isVertex: true);
        }
    }

    public static void Add(Shape shape, ReadOnlySpan<char> longitude, ReadOnlySpan<char> latitude, bool isVertex)
    {
        if (!Numbers.TryPlain(longitude, out double x) || !Numbers.TryPlain(latitude, out double y))
        {
            shape.Fault = "a coordinate is not a number";
        }
        else if (shape.Vertices.Count + shape.Points.Count == Limits.XmlVertices)
        {
            throw new InvalidDataException(Invariant($"A feature has more than the limit of {Limits.XmlVertices:N0} vertices."));
        }
        else if (isVertex)
        {
            shape.AddVertex(x, y);
        }
        else
        {
            shape.AddPoint(x, y);
        }
    }

    // In "1,2, 3,4" the 3 is no height: the space sets it apart from the 2, and the bare comma joins it to the 4.
    private static bool StartsPair(ReadOnlySpan<char> rest, ReadOnlySpan<char> firstGap, ReadOnlySpan<char> secondGap)
    {
        if (firstGap is not "," || secondGap is ",")
        {
            return false;
        }

        Next(ref rest, out var thirdGap);
        return thirdGap is "," && !rest.IsEmpty;
    }

    // Takes a number off the text, and the gap after it: any space, with at most one comma in it.
    private static ReadOnlySpan<char> Next(scoped ref ReadOnlySpan<char> text, out ReadOnlySpan<char> gap)
    {
        int end = 0;
        while (end < text.Length && text[end] != ',' && !char.IsWhiteSpace(text[end]))
        {
            end++;
        }

        var number = text[..end];
        var rest = text[end..].TrimStart();
        rest = rest is [',', ..] ? rest[1..].TrimStart() : rest;
        gap = text[end..^rest.Length];
        text = rest;
        return number;
    }
}
