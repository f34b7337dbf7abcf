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

    /// <summary>The rules for a finished map, with names that are curved and spaced to span their territories.</summary>
    Atlas,
}

/// <summary>What a word says of its place.</summary>
public enum Naming
{
    /// <summary>No category is commoner there.</summary>
    Commonest,

    /// <summary>Its category is the most over-represented there, beyond chance. Ordinary places stay blank.</summary>
    Distinctive,
}

/// <summary>Whether the built-in land, sea and borders are used.</summary>
public enum BaseMap
{
    /// <summary>At the scales of countries and continents, unless there is a background.</summary>
    Auto,

    /// <summary>Never.</summary>
    None,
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

/// <summary>What becomes of points that lie far from the rest.</summary>
public enum FarPoints
{
    /// <summary>The main body fills the page. Real groups beyond it get words at the same scale.</summary>
    Auto,

    /// <summary>The page holds every point.</summary>
    Fit,

    /// <summary>They are left out.</summary>
    Drop,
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

/// <summary>The colours of a drawing.</summary>
public enum Theme
{
    /// <summary>Dark words on pale tints, on white.</summary>
    Paper,

    /// <summary>Light words on deep tints, on nearly black.</summary>
    Dark,

    /// <summary>Black words and outlines on greys, for one ink.</summary>
    Ink,
}

/// <summary>
/// All that the user can choose about a word map. Each property is the option of the same name in <see cref="Setting.All"/>. Sizes are
/// in points on the page. A rule that is null takes its value from the preset.
/// </summary>
public sealed partial record MapSettings
{
    /// <summary>
    /// The settings that the command line and the dialogs start from. Unlike <c>new MapSettings()</c>, they leave the layout open.
    /// </summary>
    public static MapSettings Usual { get; } = new() { Layout = null };

    /// <summary>
    /// The layout; tiles unless it is set, as a caller that knows no slant needs them. Null gives regions, except with a preset, a solver,
    /// a source of candidates, or kept labels that are tiles.
    /// </summary>
    public LayoutStyle? Layout { get; init; } = LayoutDefaults.LayoutOfRelease1;

    /// <summary>Which ways words may run. Unless it is set, any way that the layout has.</summary>
    public WordOrientation Orientation
    {
        get => GivenOrientation ?? LayoutDefaults.Of(Layout).Orientation;
        init => GivenOrientation = value;
    }

    /// <summary>The most space between letters, in ems. Unless it is set, there is none but in an atlas.</summary>
    public double LetterSpacing
    {
        get => GivenLetterSpacing ?? (Preset == Preset.Atlas ? 1 : 0);
        init => GivenLetterSpacing = value;
    }

    internal WordOrientation? GivenOrientation { get; private init; }

    internal double? GivenLetterSpacing { get; private init; }

    /// <summary>The page description, or an empty one.</summary>
    internal PageDescription Description => PageDescription ?? PageDescription.Plain;

    /// <summary>Whether the preset is one of the paper's, which neither pad nor wrap a word.</summary>
    internal bool HasPapersRules => Preset is Preset.Paper or Preset.Free;

    /// <summary>The layout that these settings give, with these labels to keep.</summary>
    public LayoutStyle LayoutFor(IReadOnlyList<EarlierLabel> keep) => Resolved(keep).Layout!.Value;

    /// <summary>What becomes of far points in a layout. Unless that is set, tiles fit them all on the page.</summary>
    public FarPoints FarPointsFor(LayoutStyle layout) => FarPoints ?? LayoutDefaults.Of(layout).FarPoints;

    /// <summary>The settings with the layout named, and what becomes of far points. Each job begins with this.</summary>
    /// <param name="keep">The labels to keep.</param>
    /// <param name="exportsModel">Whether the job writes the paper's MaxSAT model, so that its map should show the same problem.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public MapSettings Resolved(IReadOnlyList<EarlierLabel> keep, bool exportsModel = false)
    {
        var layout = Layout ?? LayoutDefaults.Implied(this, KeepPolicy.Wanted(keep, this), exportsModel);
        return this with { Layout = layout, FarPoints = FarPointsFor(layout) };
    }

    /// <summary>What the page description says of the background layer of this name. Of two entries, the later counts.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public BackgroundStyle? BackgroundStyleOf(string layer) => Description.Backgrounds.LastOrDefault(style => style.IsFor(layer));

    /// <summary>The values of the settings that invalidate a stage. A file counts by its content, so paths are left out.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public object?[] KeyOf(Stage stage) =>
        [.. Setting.All.Where(setting => setting.Stage == stage && setting.Kind != SettingKind.Path).Select(setting => this[setting.Name])];

    /// <summary>The settings whose values here are not those in the others.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public IEnumerable<Setting> ChangesFrom(MapSettings others) =>
        Setting.All.Where(setting => !setting.ValuesIn(this).SequenceEqual(setting.ValuesIn(others)));

    /// <summary>Checks each value, and that the values agree.</summary>
    /// <exception cref="InputException">A value is impossible.</exception>
    public void Validate()
    {
        foreach (var setting in Setting.All)
        {
            setting.Apply(this, setting.ValuesIn(this));
        }

        var rules = ToRules(1);
        RequireOrder("aspect-min", rules.AspectMin, "aspect-max", rules.AspectMax);
        RequireOrder("min-font", rules.MinFont, "max-font", rules.MaxFont);

        static void RequireOrder(string first, double least, string second, double most)
        {
            if (least > most)
            {
                throw new InputException("limits-cross", $"{MessageText.Naming(first)} ({least}) is above "
                    + $"{MessageText.Naming(second)} ({most}). Lower the first or raise the second.");
            }
        }
    }

    internal Rules ToRules(double unitsPerPoint)
    {
        var preset = Preset switch
        {
            Preset.Paper => Rules.Paper,
            Preset.Free => Rules.Free,
            _ => SettingTable.UsualRules,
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
            MaxSpacing = LetterSpacing,
            AllowUpright = Orientation != WordOrientation.Horizontal,
            AllowSlant = Orientation == WordOrientation.Any,
            AllowCurves = Preset == Preset.Atlas && Orientation == WordOrientation.Any,
            UseSizeClasses = Preset == Preset.Atlas,
            MaxLabels = MaxLabels ?? preset.MaxLabels,
        };
    }

    internal SearchOptions ToSearchOptions(bool hasOutline, StageCache stages) => new()
    {
        Regions = Layout != LayoutStyle.Regions ? null : new RegionOptions
        {
            Detail = DetailOrDefault,
            MayRaiseShare = MaxWrongShare is null && !HasPapersRules,
            HasOutline = hasOutline,
        },
        Solver = Solver,
        Candidates = Candidates,
        Effort = Effort,
        TimeLimit = TimeLimit is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
        Seed = Seed,
        Threads = Threads,
        Stages = stages,
    };
}
