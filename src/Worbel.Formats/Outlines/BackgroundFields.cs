namespace Worbel.Formats.Outlines;

/// <summary>What a feature's fields say of how it is drawn.</summary>
/// <param name="Name">The name of a point.</param>
/// <param name="Importance">Greater for a point that should be named first.</param>
/// <param name="Weight">How many times the usual width a line has.</param>
internal readonly record struct FeatureValues(string? Name, double Importance, double Weight);

/// <summary>Finds the fields of a background that name and rank its places and class its lines, and reads them.</summary>
internal sealed class BackgroundFields
{
    private static readonly string[] NameFields =
        ["name", "name_en", "name1", "label", "place_name", "title", "nom", "nombre", "nome", "naam", "名称", "city", "town", "place"];

    private static readonly string[] SizeFields = ["population", "pop", "pop_max"];
    private static readonly string[] RankFields = ["rank", "scalerank", "labelrank"];
    private static readonly string[] ClassFields = ["highway", "waterway", "fclass", "class", "type", "function", "kind"];

    // The classes of OpenStreetMap, Natural Earth and the Ordnance Survey, as keys.
    private static readonly (double Weight, string[] Classes)[] Weights =
    [
        (2.8, ["motorway", "trunk", "primary", "major", "majorhighway", "majorroad", "main", "aroad", "river"]),
        (1.7, ["secondary", "tertiary", "secondaryhighway", "broad", "canal", "motorwaylink", "trunklink", "primarylink"]),
        (0.55, ["service", "track", "path", "footway", "cycleway", "bridleway", "steps", "stream", "ditch", "drain"]),
    ];

    private readonly FeatureSource _source;
    private readonly int _name;
    private readonly int _size;
    private readonly int _rank;
    private readonly int[] _classes;

    /// <exception cref="InputException">The layer has no field of the wanted name.</exception>
    public BackgroundFields(FeatureSource source, string? wantedName)
    {
        _source = source;
        var fields = source.Fields;
        _name = wantedName switch
        {
            null => LikelyName(fields),
            "" => -1,
            _ => FieldNames.Matches(fields, wantedName) is [int first, ..] ? first : throw new InputException("no-name-field",
                $"In the 'backgrounds' of the [page-description], 'names' is {Wording.Quote(wantedName)}, but {source.Path} has "
                + $"{(fields.Count == 0 ? "no fields" : $"only the fields {Wording.List(fields)}")}."),
        };
        _size = FieldNames.Find(fields, SizeFields);
        _rank = FieldNames.Find(fields, RankFields);
        _classes = [.. ClassFields.Select(name => FieldNames.Find(fields, name)).Where(field => field >= 0)];
    }

    /// <summary>The values of the source's current feature.</summary>
    public FeatureValues Read()
    {
        bool isPlace = _name >= 0 && _source.Shape.Points.Count > 0;
        bool isLine = _source.Shape.Parts.Exists(part => part.Kind == PartKind.Line);
        string? name = isPlace ? CategoryNames.Tidy(_source.Text(_name)) : null;
        return new FeatureValues(name, isPlace ? Importance() : 0, isLine ? Weight() : 1);
    }

    private static int LikelyName(IReadOnlyList<string> fields) => FieldNames.Find(fields, NameFields) is >= 0 and int field ? field
        : fields.ToList().FindIndex(name => FieldNames.Key(name).EndsWith("name", StringComparison.Ordinal));

    private double Importance() =>
        _size >= 0 && _source.TryNumber(_size, out double size) ? size
        : _rank >= 0 && _source.TryNumber(_rank, out double rank) ? -rank
        : double.NegativeInfinity;

    private double Weight()
    {
        foreach (int field in _classes)
        {
            string value = FieldNames.Key(_source.Text(field));
            int level = Array.FindIndex(Weights, level => level.Classes.Contains(value));
            if (level >= 0)
            {
                return Weights[level].Weight;
            }
        }

        return 1;
    }
}
