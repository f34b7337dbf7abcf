using Worbel.Formats;
using Worbel.Rendering;

namespace Worbel.Fuzzer;

/// <summary>The parsers that Worbel wrote, each reached as a user's file reaches it.</summary>
internal static class Targets
{
    private const string TextTokens = "\" , ; | \"\" lon lat x y WKT kind 1.234,5 73°58'48\"W N O [\"a\"] {a,b} c(1,2) #";

    private const string JsonTokens = "{ } [ ] , : \" \\u \\ud800 type Feature FeatureCollection Point Polygon MultiPolygon "
        + "GeometryCollection coordinates geometry geometries properties attributes features crs rings paths points spatialReference "
        + "wkid elements tags center nodes transform kind lon lat {\"a\": /* //";

    private const string XmlTokens = "< > </ /> &amp; &#0; &#xD800; <![CDATA[ ]]> <!-- <Folder> <MultiGeometry> <Placemark> <trkseg> "
        + "<table> <tr> <td> Point LineString LinearRing Polygon coordinates Data SimpleData gx:Track gx:coord wpt trkpt name lat , "
        + "<!DOCTYPE";

    private const string WktTokens = "( ) , EMPTY Z M ZM POINT POLYGON MULTIPOINT GEOMETRYCOLLECTION( SRID=4326; CIRCULARSTRING";

    private const string SystemTokens = "[ ] ( ) , \" PROJCS[ GEOGCS PROJCRS COMPD_CS BOUNDCRS PARAMETER UNIT AXIS TOWGS84 SOUTH WEST "
        + "EPSG: ESRI: Mercator_1SP Krovak Albers Polar_Stereographic Hotine_Oblique_Mercator Robinson Polyconic "
        + "Lambert_Conformal_Conic_2SP";

    private const string SettingTokens = "{ } [ ] , : \" version tiles atlas distinctive A0 30x30 margins insets at layer {\"a\": {count}";

    private const string WhereTokens = "( ) [ ] , ' \" ` = != <> <= > % _ * ? and or not in between like contains is empty null kind size "
        + "day 2022-02-30";

    public static Dictionary<string, Func<Target>> All { get; } = new()
    {
        ["text"] = () => new(TextSamples.Tables, Split(TextTokens), Read),
        ["json"] = () => new(TextSamples.Json, Split(JsonTokens), Read),
        ["xml"] = () => new(TextSamples.Xml, Split(XmlTokens), Read),
        ["shapefile"] = () => new(BinarySamples.Shapefiles(), Split("C N D L M * PROJCS[ 1252 UTF-8 88591"), Read) { IsBinary = true },
        ["wkt"] = () => new(TextSamples.Wkt, Split(WktTokens), ReadCell),
        ["wkb"] = () => new(BinarySamples.Wkb(), ["\u0001\u0007\0\0\0\u0001\0\0\0"], ReadHex) { IsBinary = true },
        ["crs"] = () => new(TextSamples.Systems(), Split(SystemTokens), ReadSystem),
        ["icc"] = () => new(BinarySamples.Profiles(), Split("curv para mft1 mft2 B2A0 desc mluc"), ReadProfile) { IsBinary = true },
        ["settings"] = () => new(TextSamples.Settings, [.. Setting.All.Select(each => each.Name), .. Split(SettingTokens)], ReadSettings),
        ["where"] = () => new(TextSamples.Conditions, Split(WhereTokens), ReadCondition),
    };

    private static string[] Split(string tokens) => [.. tokens.Split(' '), " "];

    private static (string, MapSettings) Read(string path, MapSettings settings, CancellationToken cancellation)
    {
        var options = new ReadOptions
        {
            Field = settings.Field,
            Weight = settings.Weight,
            By = settings.By,
            Where = settings.Where,
            FreeText = settings.FreeText,
            Crs = settings.Crs,
            FarPoints = FarPoints.Auto,
            Threads = 1,
        };
        ProjectedLayer.From(PointReader.Read(path, options, cancellation), settings.MapCrs, null, cancellation);
        return (path, settings);
    }

    private static (string, MapSettings) ReadCell(string path, MapSettings settings, CancellationToken cancellation) =>
        Read(Beside(path, $"geom,kind\n\"{File.ReadAllText(path).Replace("\"", "\"\"")}\",oak\n"), settings, cancellation);

    private static (string, MapSettings) ReadHex(string path, MapSettings settings, CancellationToken cancellation) =>
        Read(Beside(path, $"geom,kind\n{Convert.ToHexString(File.ReadAllBytes(path))},oak\n"), settings, cancellation);

    private static (string, MapSettings) ReadSystem(string path, MapSettings settings, CancellationToken cancellation)
    {
        var system = CoordinateSystem.Parse(path);
        bool isOfInput = system.IsGeographic || new FileInfo(path).Length % 2 == 0;
        settings = isOfInput ? settings with { Crs = path } : settings with { MapCrs = path };
        return Read(Beside(path, TextSamples.Trees), settings, cancellation);
    }

    private static (string, MapSettings) ReadProfile(string path, MapSettings settings, CancellationToken cancellation)
    {
        settings = settings with { IccProfile = path };
        MapDrawing.Check(settings);
        return (Beside(path, TextSamples.Trees), settings);
    }

    private static (string, MapSettings) ReadSettings(string path, MapSettings settings, CancellationToken cancellation)
    {
        var read = SettingsFile.Load(path);
        read.Validate();

        // What is read must be written and read again.
        SettingsFile.Parse(SettingsFile.ToJson(read));
        return (Beside(path, TextSamples.Trees), read);
    }

    private static (string, MapSettings) ReadCondition(string path, MapSettings settings, CancellationToken cancellation) =>
        Read(Beside(path, TextSamples.Trees), settings with { Where = File.ReadAllText(path) }, cancellation);

    private static string Beside(string path, string table)
    {
        string beside = Path.Combine(Path.GetDirectoryName(path)!, "rows.csv");
        File.WriteAllText(beside, table);
        return beside;
    }
}
