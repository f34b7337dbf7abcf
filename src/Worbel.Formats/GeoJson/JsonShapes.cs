using System.Text.Json;

namespace Worbel.Formats.GeoJson;

/// <summary>Reads a geometry as GeoJSON, Esri or Overpass writes it, or as WKT. Its members may come in any order.</summary>
internal static class JsonShapes
{
    /// <summary>Leaves the reader on the value's last token, and returns where Esri's "spatialReference" lies, if it has one.</summary>
    public static Range? Read(ref Utf8JsonReader reader, Shape shape)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                return ReadObject(ref reader, shape);
            case JsonTokenType.StartArray:
                ReadWay(ref reader, shape);
                break;
            case JsonTokenType.String:
                WktShapes.Read(JsonText.Of(ref reader), shape);
                break;
            case not JsonTokenType.Null:
                shape.Fault = "the geometry is not an object";
                break;
        }

        return null;
    }

    /// <summary>Whether this is the "type" of a GeoJSON geometry.</summary>
    public static bool IsType(string type) => type == "GeometryCollection" || Layout(Encoding.UTF8.GetBytes(type)).Depth >= 0;

    private static Range? ReadObject(ref Utf8JsonReader reader, Shape shape)
    {
        double x = double.NaN, y = double.NaN;
        Range? system = null;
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
            else if (name.SequenceEqual("x"u8) || name.SequenceEqual("lon"u8) || name.SequenceEqual("lng"u8))
            {
                x = TryNumber(ref reader, out double value) ? value : x;
            }
            else if (name.SequenceEqual("y"u8) || name.SequenceEqual("lat"u8))
            {
                y = TryNumber(ref reader, out double value) ? value : y;
            }
            else if (name.SequenceEqual("spatialReference"u8))
            {
                int start = (int)reader.TokenStartIndex;
                reader.Skip();
                system = start..(int)reader.BytesConsumed;
            }
            else
            {
                ReadOther(Encoding.UTF8.GetString(name), reader, shape);
            }

            reader.Skip();
        }

        if (type.SequenceEqual("Topology"u8))
        {
            throw new InvalidDataException("It is TopoJSON that does not begin with its type. Convert it to GeoJSON first.");
        }

        if (coordinates.TokenType is not (JsonTokenType.None or JsonTokenType.Null))
        {
            var (depth, kind) = Layout(type);
            if (depth < 0 || !TryArray(ref coordinates, shape, depth, kind))
            {
                shape.Fault = $"its coordinates do not make a {Wording.Quote(Encoding.UTF8.GetString(type))}";
            }
        }
        else if (!double.IsNaN(x + y))
        {
            shape.AddPoint(x, y);
        }

        return system;
    }

    private static void ReadOther(string name, Utf8JsonReader value, Shape shape)
    {
        bool isSound = name switch
        {
            "points" => TryArray(ref value, shape, 1, null),
            "paths" => TryArray(ref value, shape, 2, PartKind.Line),
            "rings" => TryArray(ref value, shape, 2, PartKind.Ring),
            _ => name is not ("curvePaths" or "curveRings"),
        };
        shape.Fault = isSound ? shape.Fault : "its geometry is damaged or has curves";
        if (name == "center")
        {
            Read(ref value, shape);
        }
    }

    // Overpass lists the nodes of a way, which may be an area if it ends where it began.
    private static void ReadWay(ref Utf8JsonReader reader, Shape shape)
    {
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            if (reader.TokenType == JsonTokenType.StartObject)
            {
                ReadObject(ref reader, shape);
            }

            reader.Skip();
        }

        shape.Vertices.AddRange(shape.Points);
        shape.EndPart(shape.Points is [var first, _, _, .., var last] && first == last ? PartKind.Shell : PartKind.Line);
        shape.Points.Clear();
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
