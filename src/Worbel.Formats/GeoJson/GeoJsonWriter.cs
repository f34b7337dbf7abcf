using Worbel.Formats.GeoPackages;
using Worbel.Formats.Writing;

namespace Worbel.Formats.GeoJson;

/// <summary>
/// Writes one feature a line. It does without the framework's JSON writer, whose start-up costs more than this whole job.
/// </summary>
internal static class GeoJsonWriter
{
    private const int MostPiecesPerEdge = 64;

    public static Transformation ToDegrees(ProjectedLayer map) =>
        Transformation.Between(map.MapSystem, CoordinateSystem.Wgs84, map.Centre);

    public static void Write(
        Stream stream, PolygonLayer layer, List<LabelFeature> labels, ProjectedLayer map, string? record, CancellationToken cancellation)
    {
        var toDegrees = ToDegrees(map);
        using var writer = CsvText.Open(stream);
        writer.Write("{\"type\":\"FeatureCollection\",\"features\":[");
        foreach (var label in labels)
        {
            cancellation.ThrowIfCancellationRequested();
            writer.Write(ReferenceEquals(label, labels[0]) ? "\n" : ",\n");
            writer.Write("{\"type\":\"Feature\",\"properties\":");
            char separator = '{';
            foreach (var field in layer.Fields)
            {
                writer.Write($"{separator}\"{field.Name}\":{Json(field.ValueOf(label))}");
                separator = ',';
            }

            writer.Write($"}},\"geometry\":{{\"type\":\"{(layer.IsMulti ? "Multi" : "")}Polygon\",\"coordinates\":");
            var polygons = layer.PolygonsOf(label);
            if (layer.IsMulti)
            {
                if (!toDegrees.IsIdentity)
                {
                    var onEarth = AntimeridianCut.WithinWorld(polygons, map.MapSystem);
                    polygons = PolarPolygons.Valid([.. onEarth.SelectMany(rings => InDegrees(rings, toDegrees))]);
                }

                WriteList(writer, polygons, rings => WritePolygon(writer, rings));
            }
            else if (toDegrees.IsIdentity)
            {
                WritePolygon(writer, polygons[0]);
            }
            else
            {
                var ring = Outline(polygons[0][0], toDegrees);
                WritePolygon(writer, PolarPolygons.Circles(ring) ? PolarPolygons.Of([ring])[0] : [Anticlockwise(ring)]);
            }

            writer.Write("}}");
        }

        writer.WriteLine(record is null ? "\n]}" : $"\n],\"{LabelWriter.RecordName}\":{Quote(record)}}}");
    }

    private static void WritePolygon(StreamWriter writer, Position[][] rings) => WriteList(writer, rings, ring =>
    {
        for (int i = 0; i < ring.Length; i++)
        {
            writer.Write($"{(i == 0 ? '[' : ',')}[{Json(ring[i].X)},{Json(ring[i].Y)}]");
        }

        writer.Write(']');
    });

    private static void WriteList<T>(StreamWriter writer, T[] items, Action<T> write)
    {
        writer.Write('[');
        for (int i = 0; i < items.Length; i++)
        {
            writer.Write(i == 0 ? "" : ",");
            write(items[i]);
        }

        writer.Write(']');
    }

    // The rings go as one figure, so that a hole stays on its shell's side of the antimeridian.
    private static Position[][][] InDegrees(Position[][] rings, Transformation toDegrees)
    {
        var all = OnEarth(toDegrees.ApplyToFigure([.. rings.SelectMany(ring => ring)]));
        int end = 0;
        rings = Array.ConvertAll(rings, ring => all[end..(end += ring.Length)]);
        return PolarPolygons.Circles(rings[0]) ? PolarPolygons.Of(rings)
            : [Anticlockwise(rings[0]) == rings[0] ? rings : Array.ConvertAll(rings, ring => Enumerable.Reverse(ring).ToArray())];
    }

    // A system that counts south and west mirrors the map.
    private static Position[] Anticlockwise(Position[] ring) =>
        ring.Zip(ring.Skip(1), (from, to) => (from.X - to.X) * (from.Y + to.Y - (2 * ring[0].Y))).Sum() < 0 ? [.. Enumerable.Reverse(ring)]
            : ring;

    // A straight edge on the map is a curve in degrees, so it is cut into pieces until the curve is followed closely.
    private static Position[] Outline(Position[] corners, Transformation toDegrees)
    {
        Position[] Cut(int pieces) => toDegrees.ApplyToFigure([.. Enumerable.Range(0, (4 * pieces) + 1).Select(i =>
            Position.Between(corners[i / pieces], corners[Math.Min(4, (i / pieces) + 1)], (double)(i % pieces) / pieces))]);

        var ring = Cut(1);
        double shortSide = Math.Min(Math.Min(ring[0].DistanceTo(ring[1]), ring[1].DistanceTo(ring[2])), Bounds.Of(ring).Box.Height);
        for (int pieces = 2; pieces <= MostPiecesPerEdge && shortSide > 0; pieces *= 2)
        {
            var finer = Cut(pieces);
            if (Enumerable.Range(0, ring.Length - 1).All(
                i => Position.Between(ring[i], ring[i + 1], 0.5).DistanceTo(finer[(2 * i) + 1]) <= shortSide / 500))
            {
                break;
            }

            ring = finer;
        }

        return OnEarth(ring);
    }

    private static Position[] OnEarth(Position[] ring) =>
        Array.TrueForAll(ring, position => position.IsFinite) ? ring : throw new InputException("label-beyond-map",
            $"A label has no longitude and latitude, which GeoJSON needs: it lies beyond the area of the map's system. Check [crs], or "
            + $"write .gpkg.");

    // A real number keeps its decimal point, as readers take a field's type from its values.
    private static string Json(object? value) => value switch
    {
        string text => Quote(text),
        bool flag => flag ? "true" : "false",
        int number => number.ToString(CultureInfo.InvariantCulture),
        double number when double.IsFinite(number) =>
            Numbers.Print(number) is var text && text.AsSpan().ContainsAny('.', 'E') ? text : text + ".0",
        _ => "null",
    };

    private static string Quote(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (char character in text)
        {
            _ = character switch
            {
                '"' or '\\' => quoted.Append('\\').Append(character),
                '\n' => quoted.Append("\\n"),
                < ' ' or '\u2028' or '\u2029' => quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}"),
                _ => quoted.Append(character),
            };
        }

        return quoted.Append('"').ToString();
    }
}
