using System.Text.Json;

namespace Worbel.Formats.GeoJson;

/// <summary>Reads a GeoJSON geometry object, whose members may come in any order.</summary>
internal static class JsonShapes
{
    /// <summary>Leaves the reader on the object's last token.</summary>
    public static void Read(ref Utf8JsonReader reader, Shape shape)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
        {
            shape.Fault = reader.TokenType == JsonTokenType.Null ? shape.Fault : "the geometry is not an object";
            reader.Skip();
            return;
        }

        ReadOnlySpan<byte> type = default;
        Utf8JsonReader coordinates = default;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = reader.ValueSpan;
            reader.Read();
            if (name.SequenceEqual("type"u8))
            {
                type = reader.ValueSpan;
            }
            else if (name.SequenceEqual("coordinates"u8))
            {
                coordinates = reader;
            }
            else if (name.SequenceEqual("geometries"u8) && reader.TokenType == JsonTokenType.StartArray)
            {
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    Read(ref reader, shape);
                }
            }

            reader.Skip();
        }

        if (type.SequenceEqual("Topology"u8))
        {
            throw new InvalidDataException("It is TopoJSON. Convert it to GeoJSON first.");
        }

        if (coordinates.TokenType is not (JsonTokenType.None or JsonTokenType.Null))
        {
            var (depth, kind) = Layout(type);
            if (depth < 0 || !TryArray(ref coordinates, shape, depth, kind))
            {
                shape.Fault = $"its coordinates do not make a {Wording.Quote(Encoding.UTF8.GetString(type))}";
            }
        }
    }

    // How many arrays lie round a position, and what the innermost makes; no kind means points.
    private static (int Depth, PartKind? Kind) Layout(ReadOnlySpan<byte> type) =>
        Ascii.EqualsIgnoreCase(type, "Point"u8) ? (0, null)
        : Ascii.EqualsIgnoreCase(type, "MultiPoint"u8) ? (1, null)
        : Ascii.EqualsIgnoreCase(type, "LineString"u8) ? (1, PartKind.Line)
        : Ascii.EqualsIgnoreCase(type, "MultiLineString"u8) ? (2, PartKind.Line)
        : Ascii.EqualsIgnoreCase(type, "Polygon"u8) ? (2, PartKind.Shell)
        : Ascii.EqualsIgnoreCase(type, "MultiPolygon"u8) ? (3, PartKind.Shell)
        : (-1, null);

    private static bool TryArray(ref Utf8JsonReader reader, Shape shape, int depth, PartKind? kind)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
        {
            return false;
        }

        if (depth == 0)
        {
            return TryPosition(ref reader, shape, isVertex: kind is not null);
        }

        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            if (!TryArray(ref reader, shape, depth - 1, kind))
            {
                return false;
            }

            kind = depth == 2 && kind == PartKind.Shell ? PartKind.Hole : kind;
        }

        if (depth == 1 && kind is { } part)
        {
            shape.EndPart(part);
        }

        return true;
    }

    private static bool TryPosition(ref Utf8JsonReader reader, Shape shape, bool isVertex)
    {
        if (reader.Read() && reader.TokenType == JsonTokenType.EndArray)
        {
            return true;
        }

        if (!TryNumber(ref reader, out double x) || !reader.Read() || !TryNumber(ref reader, out double y))
        {
            return false;
        }

        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            reader.Skip();
        }

        if (isVertex)
        {
            shape.AddVertex(x, y);
        }
        else
        {
            shape.AddPoint(x, y);
        }

        return true;
    }

    // Some exports put their numbers in quotes.
    private static bool TryNumber(ref Utf8JsonReader reader, out double value) =>
        double.TryParse(reader.ValueSpan, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
}
