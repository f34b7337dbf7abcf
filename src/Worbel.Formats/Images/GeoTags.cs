using BitMiracle.LibTiff.Classic;

namespace Worbel.Formats.Images;

/// <summary>What the tags and keys of OGC GeoTIFF 1.1 say of where an image lies.</summary>
internal sealed class GeoTags
{
    private const int ModelKey = 1024;
    private const int RasterKey = 1025;
    private const int GeographicKey = 2048;
    private const int ProjectedKey = 3072;
    private const int MethodKey = 3075;
    private const int UnitKey = 3076;

    private const int GeographicModel = 2;
    private const int PixelIsPoint = 2;
    private const int UserDefined = 32767;
    private const string EsriMark = "ESRI PE String = ";

    private static readonly Dictionary<int, string> Methods = new()
    {
        [1] = "Transverse_Mercator",
        [8] = "Lambert_Conformal_Conic_2SP",
        [9] = "Lambert_Conformal_Conic_1SP",
        [10] = "Lambert_Azimuthal_Equal_Area",
        [11] = "Albers_Conic_Equal_Area",
    };

    // A parameter has a key for each kind of origin.
    private static readonly (string Name, int[] Keys)[] Parameters =
    [
        ("standard_parallel_1", [3078]), ("standard_parallel_2", [3079]), ("central_meridian", [3080, 3084, 3088]),
        ("latitude_of_origin", [3081, 3085, 3089]), ("false_easting", [3082, 3086, 3090]), ("false_northing", [3083, 3087, 3091]),
        ("scale_factor", [3092, 3093]),
    ];

    private static readonly Dictionary<int, double> MetresPerUnit = new() { [9001] = 1, [9002] = 0.3048, [9003] = 1200.0 / 3937 };

    private readonly Tiff _tiff;
    private readonly string _path;
    private readonly Dictionary<int, double> _keys = [];

    public GeoTags(Tiff tiff, string path)
    {
        _tiff = tiff;
        _path = path;
        double[] numbers = NumbersOf(TiffTag.GEOTIFF_GEODOUBLEPARAMSTAG);
        ushort[] directory = tiff.GetField(TiffTag.GEOTIFF_GEOKEYDIRECTORYTAG) is [_, var value] ? value.ToUShortArray() : [];

        // After a header, each entry has a key, the tag that holds its value or 0, a count, and the value or its place in that tag.
        foreach (ushort[] entry in directory.Chunk(4).Skip(1))
        {
            if (entry is [_, 0, _, _])
            {
                _keys[entry[0]] = entry[3];
            }
            else if (entry is [_, (ushort)TiffTag.GEOTIFF_GEODOUBLEPARAMSTAG, _, _])
            {
                _keys[entry[0]] = numbers[entry[3]];
            }
        }
    }

    /// <summary>Null where the image is not placed, or only by control points.</summary>
    public Placement? Placement
    {
        get
        {
            Placement? placement = null;
            if (NumbersOf(TiffTag.GEOTIFF_MODELTRANSFORMATIONTAG) is { Length: 16 } matrix)
            {
                placement = new Placement(new(matrix[3], matrix[7]), new(matrix[0], matrix[4]), new(matrix[1], matrix[5]));
            }
            else if (NumbersOf(TiffTag.GEOTIFF_MODELPIXELSCALETAG) is [double width, double height, ..]
                && NumbersOf(TiffTag.GEOTIFF_MODELTIEPOINTTAG) is [double column, double row, _, double x, double y, ..])
            {
                placement = new Placement(new(x - (column * width), y + (row * height)), new(width, 0), new(0, -height));
            }

            return Code(RasterKey) == PixelIsPoint ? placement?.FromMiddle() : placement;
        }
    }

    public static string TextOf(Tiff tiff, TiffTag tag) =>
        tiff.GetField(tag) is [.., var value] ? Encoding.UTF8.GetString(value.GetBytes()).Trim('\0', ' ') : "";

    /// <summary>The coordinate system; null where the image has none.</summary>
    /// <exception cref="InputException">It has one that is not understood.</exception>
    public CoordinateSystem? ReadSystem()
    {
        int code = Code(Code(ModelKey) == GeographicModel ? GeographicKey : ProjectedKey);
        string? esri = TextOf(_tiff, TiffTag.GEOTIFF_GEOASCIIPARAMSTAG).Split('|')
            .FirstOrDefault(text => text.StartsWith(EsriMark, StringComparison.Ordinal))?[EsriMark.Length..];
        if ((code is > 0 and < UserDefined ? $"EPSG:{code}" : esri ?? OwnWkt()) is { } text)
        {
            return Placement.SystemIn(text, _path);
        }

        return Code(ModelKey) == 0 ? null : throw new InputException("bad-image-crs", $"The coordinate system of {_path} has no EPSG "
            + $"code, and is not one that Worbel can make out. Put its .prj file beside it, or export it in a system that has a code.");
    }

    /// <summary>The text of a common projection on a known datum, from its parameters; null for any other.</summary>
    private string? OwnWkt()
    {
        if (!Methods.TryGetValue(Code(MethodKey), out string? method) || !MetresPerUnit.TryGetValue(Code(UnitKey), out double unit)
            || Code(GeographicKey) is 0 or UserDefined)
        {
            return null;
        }

        var parameters = from parameter in Parameters
                         from key in parameter.Keys.Where(_keys.ContainsKey).Take(1)
                         select Invariant($"PARAMETER[\"{parameter.Name}\",{_keys[key]}],");
        var geographic = Placement.SystemIn($"EPSG:{Code(GeographicKey)}", _path)!;
        return $"PROJCS[\"{method}\",{geographic.Wkt},PROJECTION[\"{method}\"],{string.Concat(parameters)}"
            + Invariant($"UNIT[\"unit\",{unit}]]");
    }

    private int Code(int key) => (int)_keys.GetValueOrDefault(key);

    private double[] NumbersOf(TiffTag tag) => _tiff.GetField(tag) is [_, var value] ? value.ToDoubleArray() : [];
}
