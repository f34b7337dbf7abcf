namespace Worbel.Cartography;

/// <summary>
/// How the page of a drawing is finished. Each property is the key of the same name in the setting <c>page-description</c>.
/// <see cref="MapSettings.Validate"/> checks the values.
/// </summary>
public sealed record PageDescription
{
    internal const string CountMark = "{count}";
    internal const string NamesMark = "{names}";

    internal static readonly PageDescription Plain = new();

    /// <summary>Smaller text under the title. A line feed breaks the line.</summary>
    public string? Subtitle { get; init; }

    /// <summary>The size of the title in points; by default it suits the page.</summary>
    public double? TitleSize { get; init; }

    /// <summary>The empty paper round everything; by default 10 mm, and less on a small page.</summary>
    public PageMargins? Margins { get; init; }

    /// <summary>Whether a line is drawn round the map; by default where it has a graticule.</summary>
    public bool? Frame { get; init; }

    /// <summary>Whether meridians and parallels are drawn, with figures. A map without a projection gets a grid.</summary>
    public bool Graticule { get; init; }

    /// <summary>The degrees between the lines of the graticule, or the units between those of a grid; by default a round number.</summary>
    public double? GraticuleInterval { get; init; }

    /// <summary>Whether an arrow shows where north is at the map's middle.</summary>
    public bool NorthArrow { get; init; }

    /// <summary>Whether the paper is left out, so that the drawing can lie over another.</summary>
    public bool Transparent { get; init; }

    /// <summary>Whether a crowded spot may get an inset at a larger scale.</summary>
    public bool Enlargements { get; init; } = true;

    /// <summary>The names of insets.</summary>
    public IReadOnlyList<InsetName> Insets { get; init; } = [];

    /// <summary>
    /// The wording of the note on the points that are not shown, in which <c>{count}</c> stands for their number and <c>{names}</c> for
    /// their categories. An empty one drops the note.
    /// </summary>
    public string? Note { get; init; }

    /// <summary>How layers of the background are drawn, where the defaults will not do.</summary>
    public IReadOnlyList<BackgroundStyle> Backgrounds { get; init; } = [];

    internal bool HasFrame => Frame ?? Graticule;

    /// <summary>Whether both say the same.</summary>
    public bool Equals(PageDescription? other) => ReferenceEquals(this, other) || ToString() == other?.ToString();

    /// <inheritdoc/>
    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    /// <summary>The description as JSON, on one line.</summary>
    public override string ToString() => PageDescriptionJson.Write(this);

    /// <summary>The name of the inset that has this page; null where it has none.</summary>
    internal string? NameOf(Page inset) => Insets.FirstOrDefault(name => name.IsOn(inset)) is { } found ? Wording.Clean(found.Name) : null;

    /// <summary>The user's note on so many points of these categories; null where the usual wording holds.</summary>
    internal string? NoteOn(int count, string names) => Note is null ? null : Wording.Clean(Note)
        .Replace(CountMark, Wording.Number(count), StringComparison.Ordinal)
        .Replace(NamesMark, names, StringComparison.Ordinal);
}

/// <summary>The margins of a page, in millimetres.</summary>
/// <param name="Top">The upper margin.</param>
/// <param name="Right">The right margin.</param>
/// <param name="Bottom">The lower margin.</param>
/// <param name="Left">The left margin.</param>
public sealed record PageMargins(double Top, double Right, double Bottom, double Left);

/// <summary>The name of the inset that shows a position. Its number would change with the page.</summary>
/// <param name="Name">The name.</param>
/// <param name="At">The longitude and latitude, or the x and y on a map without a projection.</param>
public sealed record InsetName(string Name, Vertex At)
{
    internal bool IsOn(Page page)
    {
        var position = page.Projection?.FromDegrees(At) ?? At;
        return page.View.Contains(position.X, position.Y);
    }
}

/// <summary>How one layer of the background is drawn. A colour is written as in a category table, or is <c>none</c>.</summary>
/// <param name="Layer">The layer's name: that of its file, without folder and extension, or the one after <c>|layername=</c>.</param>
public sealed record BackgroundStyle(string Layer)
{
    /// <summary>The colour of its polygons.</summary>
    public string? Fill { get; init; }

    /// <summary>The colour of its lines, outlines and points.</summary>
    public string? Line { get; init; }

    /// <summary>The width of its lines and outlines, in points.</summary>
    public double? Width { get; init; }

    /// <summary>The field that names its points; empty for no names.</summary>
    public string? Names { get; init; }

    /// <summary>Whether it is for the layer of this name. A user may well write the whole path of the file.</summary>
    internal bool IsFor(string layer) => Layer.Equals(layer, StringComparison.OrdinalIgnoreCase)
        || BackgroundLayer.NameOf(Layer).Equals(layer, StringComparison.OrdinalIgnoreCase);

    internal static bool IsNone(string colour) => colour.Trim().Equals("none", StringComparison.OrdinalIgnoreCase);

    internal static Colour? ColourOf(string text) => CategoryTable.ReadInks(text, isInksColumn: false) ?? CategoryTable.ReadColour(text);
}
