namespace Worbel.Formats;

/// <summary>How to read a point file. Each property is the command-line option of the same name; null means "find out".</summary>
public sealed record ReadOptions
{
    /// <summary>The field that holds the category. Several names with commas between them are taken as <see cref="Counts"/>.</summary>
    public string? Field { get; init; }

    /// <summary>Fields that each hold the count of one category. They take the place of <see cref="Field"/>.</summary>
    public IReadOnlyList<string> Counts { get; init; } = [];

    /// <summary>The expression that selects the rows, such as <c>year=2024</c>.</summary>
    public string? Where { get; init; }

    /// <summary>Whether the field holds sentences, whose words are the categories.</summary>
    public bool FreeText { get; init; }

    /// <summary>The field of a person, who counts once for a category in a place; perhaps with a distance, as in user:500m.</summary>
    public string? OncePer { get; init; }

    /// <summary>The layer of a GeoPackage or zip archive, or the sheet of a workbook.</summary>
    public string? Layer { get; init; }

    /// <summary>A table's column of longitudes or eastings. Without <see cref="Y"/> it may name a column of whole positions.</summary>
    public string? X { get; init; }

    /// <summary>A table's column of latitudes or northings. A minus before the name reverses it, as an image's rows need.</summary>
    public string? Y { get; init; }

    /// <summary>The coordinate system, in place of the file's own: what <see cref="CoordinateSystem.Parse"/> takes, or "none".</summary>
    public string? Crs { get; init; }

    /// <summary>The name or number of the text's code page. A byte-order mark takes precedence.</summary>
    public string? Encoding { get; init; }

    /// <summary>The field that holds each point's weight.</summary>
    public string? Weight { get; init; }

    /// <summary>What parts several categories in one value. The feature then counts once for each.</summary>
    public string? Split { get; init; }

    /// <summary>The field that gives each point its period, perhaps with a length of time as in <c>date:month</c>.</summary>
    public string? By { get; init; }

    /// <summary>Unless this is <see cref="FarPoints.Fit"/>, rows on a placeholder such as 0, 0 are skipped.</summary>
    public FarPoints FarPoints { get; init; } = FarPoints.Fit;

    /// <summary>The most threads to use, in reading the points and in projecting them; 0 for all.</summary>
    public int Threads { get; init; }

    /// <summary>
    /// Whether categories are numbered as on the map, by the ordinal order of their names, and not as they appear. That spares a copy.
    /// </summary>
    public bool SortsCategories { get; init; }

    /// <summary>Whether the layer is projected only once, and its own positions are not needed after that. That spares a copy.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool IsExpendable { get; init; }

    /// <summary>What messages call the input, where its path is that of a temporary copy.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public string? InputName { get; init; }

    /// <summary>Whether a source has shown every field that is asked for, so that it need not look further ahead for them.</summary>
    internal bool AreAllIn(FeatureSource source)
    {
        bool Has(string? name) => name is null || source.HasField(name);
        bool HasBeforeColon(string? name) => Has(name) || (name!.LastIndexOf(':') is > 0 and int colon && Has(name[..colon]));
        var categories = CountColumns.NamesIn(this, source);
        return categories.Count > 0 && categories.All(Has) && Has(Weight) && HasBeforeColon(By) && HasBeforeColon(OncePer)
            && (string.IsNullOrWhiteSpace(Where) || Selecting.RowFilter.Suits(Where, source));
    }

    /// <summary>A shorter table would not repay compiling the code that scans it for plain lines.</summary>
    internal int FewestRowsToScan { get; init; } = 200_000;

    internal int MostThreads => Threads > 0 ? Threads : Environment.ProcessorCount;

    /// <summary>Whether the whole file is searched for text that is not UTF-8, and not only its start.</summary>
    internal bool SearchesForEncoding { get; init; }
}
