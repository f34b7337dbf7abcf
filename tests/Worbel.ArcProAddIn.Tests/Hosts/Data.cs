using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Worbel.ArcProAddIn.Tests;

/// <summary>A layer or table, in a form that both the SDK's double and the fake arcpy can hold. Rows are numbered from 0.</summary>
internal sealed record Data(string? System, Column[] Fields, Item[] Rows)
{
    public const string Metres = "PROJCS[\"UTM\",UNIT[\"Meter\",1]]";
    public const string Feet = "PROJCS[\"State\",UNIT[\"Foot\",0.3048]]";
    public const string SurveyFeet = "PROJCS[\"State\",UNIT[\"Foot_US\",0.3048006096012192]]";
    public const string Degrees = "GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137.0,298.257223563]],"
        + "PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]";

    /// <summary>Two systems on different datums. Both test doubles know two transformations between them.</summary>
    public const string OnWgs = "PROJCS[\"World\",GEOGCS[\"WGS\"],UNIT[\"Meter\",1]]";
    public const string OnOsgb = "PROJCS[\"Britain\",GEOGCS[\"OSGB\"],UNIT[\"Meter\",1]]";

    /// <summary>Null for a shapefile, which cannot have one.</summary>
    public string? SubtypeField { get; init; } = "";

    public Dictionary<int, string> Subtypes { get; init; } = [];

    public long[] Selected { get; init; } = [];

    /// <summary>The rows that the definition query leaves out.</summary>
    public long[] Hidden { get; init; } = [];

    public string? ColouredBy { get; init; }

    public Dictionary<string, int[]> Colours { get; init; } = [];

    /// <summary>The labels that the user gave the renderer's classes, by value.</summary>
    public Dictionary<string, string> Legend { get; init; } = [];

    /// <summary>The values whose classes are switched off.</summary>
    public string[] Unticked { get; init; } = [];

    public bool DrawsOthers { get; init; } = true;

    public string? Alias { get; init; }

    public string? Metadata { get; init; }

    /// <summary>For annotation: the reference scale, and the least and greatest denominator at which it shows.</summary>
    public double[]? Scales { get; init; }

    /// <summary>A patch of 200 points for each value, alternately wide and tall, in the field "kind".</summary>
    public static Data Patches(params object[] values) => new(
        Metres,
        [new("kind", values[0] is string ? "text" : "long")],
        [.. values.SelectMany((value, patch) => Enumerable.Range(0, 200).Select(i =>
        {
            double along = (i / 5 * 25) + (i % 3 * 0.37), across = (i % 5 * 45) + (i % 7 * 0.11);
            var (x, y) = patch % 2 == 0 ? (along, across) : (across, along);
            return new Item(FormattableString.Invariant($"POINT ({500_000 + (1500 * patch) + x} {5_400_000 + y})"), [value]);
        }))]);

    public static Data Shapes(params string[] wkt) => new(Metres, [], [.. wkt.Select(shape => new Item(shape, []))]);

    public IEnumerable<object?> Values(string field) =>
        Rows.Select(row => row.Values[Array.FindIndex(Fields, known => known.Name == field)]);
}

/// <summary>A field of the type text, long, double or date, with the coded values of its domain and of its subtypes' domains.</summary>
internal sealed record Column(string Name, string Type)
{
    public Dictionary<int, string>? Codes { get; init; }

    public Dictionary<int, Dictionary<int, string>> SubtypeCodes { get; init; } = [];
}

/// <summary>A row. Its shape is WKT; for annotation, that of the baseline.</summary>
internal sealed record Item(string? Shape, object?[] Values)
{
    public string? Text { get; init; }

    public double Height { get; init; }

    /// <summary>The point that its leader goes to, as WKT.</summary>
    public string? Foot { get; init; }

    /// <summary>The other members of the text symbol, as text.</summary>
    public Dictionary<string, string>? Symbol { get; init; }

    public Geometry Figure() => new WKTReader().Read(Shape);
}
