using Worbel.Algorithms;

namespace Worbel.Cartography;

/// <summary>A named set of rules.</summary>
public enum Preset
{
    /// <summary>Rules for a finished map.</summary>
    Default,

    /// <summary>The rules of the paper's case study.</summary>
    Paper,

    /// <summary>Rectangles of any shape and size that misrepresent nothing.</summary>
    Free,
}

/// <summary>Which ways words may run.</summary>
public enum WordOrientation
{
    /// <summary>Level, or upright and reading from bottom to top.</summary>
    Both,

    /// <summary>Level only.</summary>
    Horizontal,

    /// <summary>Level, upright, or slanting along a region. Tiles never slant.</summary>
    Any,
}

/// <summary>Where the aspect of a word comes from.</summary>
public enum TextMetrics
{
    /// <summary>The ink of the word in its font.</summary>
    Font,

    /// <summary>One over the number of characters, as in the paper.</summary>
    Monospace,
}

/// <summary>The weight of the type.</summary>
public enum FontWeight
{
    /// <summary>The family's regular face.</summary>
    Regular,

    /// <summary>The family's bold face.</summary>
    Bold,
}

/// <summary>
/// All that the user can choose about a word map. Each property is the option of the same name in <see cref="Setting.All"/>. Sizes are
/// in points on the page. A rule that is null takes its value from the preset.
/// </summary>
public sealed record MapSettings
{
    /// <summary>
    /// The settings that the command line and the dialogs start from. Unlike <c>new MapSettings()</c>, they leave the layout open.
    /// </summary>
    public static MapSettings Usual { get; } = new() { Layout = null };

    /// <summary>The field that holds the category.</summary>
    public string? Field { get; init; }

    /// <summary>The layer or sheet, in a file that has several.</summary>
    public string? Layer { get; init; }

    /// <summary>The column of x or longitude.</summary>
    public string? X { get; init; }

    /// <summary>The column of y or latitude.</summary>
    public string? Y { get; init; }

    /// <summary>The input's coordinate system.</summary>
    public string? Crs { get; init; }

    /// <summary>The input's text encoding.</summary>
    public string? Encoding { get; init; }

    /// <summary>The field that holds each point's weight.</summary>
    public string? Weight { get; init; }

    /// <summary>The paper; null for A4, or for whatever a given scale or frame needs.</summary>
    public PageSize? Page { get; init; }

    /// <summary>The scale denominators, with one set of labels for each. With none, the data fills the page.</summary>
    public IReadOnlyList<double> Scale { get; init; } = [];

    /// <summary>The coordinate system to lay out in.</summary>
    public string? MapCrs { get; init; }

    /// <summary>The area to map, in the input's coordinates.</summary>
    public Box? Extent { get; init; }

    /// <summary>A file of polygons that labels stay inside.</summary>
    public string? Within { get; init; }

    /// <summary>Files of features that labels stay off.</summary>
    public IReadOnlyList<string> Avoid { get; init; } = [];

    /// <summary>Files of outlines to draw behind the words.</summary>
    public IReadOnlyList<string> Background { get; init; } = [];

    /// <summary>
    /// The layout; tiles unless it is set, as a caller that knows no slant needs them. Null gives regions, except with a preset, a solver,
    /// a source of candidates, or kept labels that are tiles.
    /// </summary>
    public LayoutStyle? Layout { get; init; } = LayoutStyle.Tiles;

    /// <inheritdoc cref="RegionOptions.Detail"/>
    public int? Detail { get; init; }

    /// <summary>How strongly drawings fill the territories, from 0 to 1; null for a half.</summary>
    public double? Tint { get; init; }

    /// <summary>A font family or file; null for the default.</summary>
    public string? Font { get; init; }

    /// <summary>The weight of the type.</summary>
    public FontWeight FontWeight { get; init; }

    /// <summary>The least font size.</summary>
    public double? MinFont { get; init; }

    /// <summary>The greatest font size.</summary>
    public double? MaxFont { get; init; }

    /// <summary>Which ways words may run. Unless it is set, any way that the layout has.</summary>
    public WordOrientation Orientation
    {
        get => GivenOrientation ?? (Layout == LayoutStyle.Tiles ? WordOrientation.Both : WordOrientation.Any);
        init => GivenOrientation = value;
    }

    /// <summary>The clear space round each word; null for one that grows with the word, or none under a preset.</summary>
    public double? Padding { get; init; }

    /// <summary>The most lines that a long name may break over.</summary>
    public int? MaxLines { get; init; }

    /// <summary>Whether words are set in capitals.</summary>
    public bool UpperCase { get; init; }

    /// <summary>The width of a white halo round the letters.</summary>
    public double Halo { get; init; }

    /// <summary>Where the aspect of a word comes from.</summary>
    public TextMetrics? TextMetrics { get; init; }

    /// <summary>A table of each category's colour and display name.</summary>
    public string? CategoryTable { get; init; }

    /// <summary>The rules to start from.</summary>
    public Preset Preset { get; init; }

    /// <inheritdoc cref="Rules.AspectMin"/>
    public double? AspectMin { get; init; }

    /// <inheritdoc cref="Rules.AspectMax"/>
    public double? AspectMax { get; init; }

    /// <inheritdoc cref="Rules.MaxWrong"/>
    public double? MaxWrong { get; init; }

    /// <inheritdoc cref="Rules.MaxWrongShare"/>
    public double? MaxWrongShare { get; init; }

    /// <inheritdoc cref="Rules.MinSide"/>
    public double? MinSide { get; init; }

    /// <inheritdoc cref="Rules.MaxLabels"/>
    public int? MaxLabels { get; init; }

    /// <summary>An earlier output whose labels should stay.</summary>
    public string? Keep { get; init; }

    /// <inheritdoc cref="SearchOptions.Solver"/>
    public Solver Solver { get; init; }

    /// <inheritdoc cref="SearchOptions.Candidates"/>
    public CandidateSource? Candidates { get; init; }

    /// <inheritdoc cref="SearchOptions.Effort"/>
    public int Effort { get; init; } = new SearchOptions().Effort;

    /// <summary>The seconds after which the search returns its best layout so far.</summary>
    public double? TimeLimit { get; init; }

    /// <inheritdoc cref="SearchOptions.Seed"/>
    public int Seed { get; init; }

    /// <inheritdoc cref="SearchOptions.Threads"/>
    public int Threads { get; init; }

    /// <summary>A title above the map.</summary>
    public string? Title { get; init; }

    /// <summary>A credit line below the map.</summary>
    public string? Credit { get; init; }

    /// <summary>Whether to draw a legend.</summary>
    public bool Legend { get; init; }

    /// <summary>Whether to draw a scale bar.</summary>
    public bool ScaleBar { get; init; }

    /// <summary>Whether to draw the points.</summary>
    public bool ShowPoints { get; init; }

    /// <summary>Whether to draw the rectangles.</summary>
    public bool ShowBoxes { get; init; }

    /// <summary>Whether to draw words as outlines, not as live text.</summary>
    public bool TextOutlines { get; init; }

    /// <summary>The resolution of a picture, in pixels per inch.</summary>
    public double Dpi { get; init; } = 150;

    internal WordOrientation? GivenOrientation { get; private init; }

    /// <summary>The layout that these settings give, with these labels to keep.</summary>
    public LayoutStyle LayoutFor(IReadOnlyList<EarlierLabel> keep) => Layout
        ?? (Preset == Preset.Default && Solver == Solver.Auto && Candidates is null
            && (keep.Count == 0 || keep.Any(label => label.Layout == LayoutStyle.Regions)) ? LayoutStyle.Regions : LayoutStyle.Tiles);

    /// <summary>Checks each value, and that the values agree.</summary>
    /// <exception cref="InputException">A value is impossible.</exception>
    public void Validate()
    {
        foreach (var setting in Setting.All)
        {
            setting.Apply(this, setting.ValuesIn(this));
        }

        var rules = ToRules(1);
        if (rules.AspectMin > rules.AspectMax)
        {
            throw new InputException(FormattableString.Invariant(
                $"--aspect-min ({rules.AspectMin}) is above --aspect-max ({rules.AspectMax}). Lower the first or raise the second."));
        }

        if (rules.MinFont > rules.MaxFont)
        {
            throw new InputException(FormattableString.Invariant(
                $"--min-font ({rules.MinFont}) is above --max-font ({rules.MaxFont}). Lower the first or raise the second."));
        }
    }

    internal Rules ToRules(double unitsPerPoint)
    {
        var preset = Preset switch
        {
            Preset.Paper => Rules.Paper,
            Preset.Free => Rules.Free,
            _ => new Rules { MinFont = 7, Padding = 0.25 },
        };
        return preset with
        {
            AspectMin = AspectMin ?? preset.AspectMin,
            AspectMax = AspectMax ?? preset.AspectMax,
            MaxWrong = MaxWrong ?? preset.MaxWrong,
            MaxWrongShare = MaxWrongShare ?? preset.MaxWrongShare,
            MinSide = (MinSide ?? preset.MinSide) * unitsPerPoint,
            MinFont = (MinFont ?? preset.MinFont) * unitsPerPoint,
            MaxFont = (MaxFont ?? preset.MaxFont) * unitsPerPoint,
            Padding = ((Padding ?? preset.Padding) + Halo) * unitsPerPoint,
            AllowUpright = Orientation != WordOrientation.Horizontal,
            AllowSlant = Orientation == WordOrientation.Any,
            MaxLabels = MaxLabels ?? preset.MaxLabels,
        };
    }

    internal SearchOptions ToSearchOptions(bool hasOutline) => new()
    {
        Regions = Layout != LayoutStyle.Regions ? null : new RegionOptions
        {
            Detail = Detail ?? new RegionOptions().Detail,
            MayRaiseShare = MaxWrongShare is null && Preset == Preset.Default,
            HasOutline = hasOutline,
        },
        Solver = Solver,
        Candidates = Candidates,
        Effort = Effort,
        TimeLimit = TimeLimit is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
        Seed = Seed,
        Threads = Threads,
    };
}
