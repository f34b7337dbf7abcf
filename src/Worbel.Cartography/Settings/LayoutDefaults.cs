namespace Worbel.Cartography;

/// <summary>
/// What holds where the user has not chosen. Whatever release 1.0 could ask for gives tiles, and tiles keep every default of that release.
/// </summary>
/// <param name="FarPoints">What becomes of far points.</param>
/// <param name="Orientation">Which ways words may run.</param>
/// <param name="HasSpacesForUnderscores">Whether an underscore in a name is drawn as a space.</param>
/// <param name="MayBeEmpty">Whether a map without any word is a result, and not an error.</param>
internal sealed record LayoutDefaults(FarPoints FarPoints, WordOrientation Orientation, bool HasSpacesForUnderscores, bool MayBeEmpty)
{
    /// <summary>The layout of <c>new MapSettings()</c>, and of a settings file of version 1.</summary>
    public const LayoutStyle LayoutOfRelease1 = LayoutStyle.Tiles;

    private static readonly LayoutDefaults Release1 = new(FarPoints.Fit, WordOrientation.Both, false, true);
    private static readonly LayoutDefaults Today = new(FarPoints.Auto, WordOrientation.Any, true, false);

    // No later setting belongs here, so the list cannot go stale.
    private static readonly string[] KeysOfRelease1 =
    [
        "field", "layer", "x", "y", "crs", "encoding", "weight", "page", "scale", "map-crs", "extent", "within", "avoid", "background",
        "font", "font-weight", "min-font", "max-font", "orientation", "padding", "max-lines", "upper-case", "halo", "text-metrics",
        "category-table", "preset", "aspect-min", "aspect-max", "max-wrong", "max-wrong-share", "min-side", "max-labels", "keep", "solver",
        "candidates", "effort", "time-limit", "seed", "threads", "title", "credit", "legend", "scale-bar", "show-points", "show-boxes",
        "text-outlines", "dpi",
    ];

    public static LayoutDefaults Of(LayoutStyle? layout) => layout == LayoutOfRelease1 ? Release1 : Today;

    /// <summary>The layout for settings that name none.</summary>
    public static LayoutStyle Implied(MapSettings settings, IReadOnlyList<EarlierLabel> keep, bool exportsModel)
    {
        bool asksForPapersMethod =
            exportsModel || settings.HasPapersRules || settings.Solver != Solver.Auto || settings.Candidates is not null;
        bool keepsTiles = keep.Count > 0 && keep.All(label => label.Layout == LayoutStyle.Tiles);
        bool needsRegions = settings.Preset == Preset.Atlas || settings.Naming == Naming.Distinctive;
        return (asksForPapersMethod || keepsTiles) && !needsRegions ? LayoutOfRelease1 : LayoutStyle.Regions;
    }

    /// <summary>Whether release 1.0 knows every key and value of these settings.</summary>
    public static bool AreOfRelease1(MapSettings settings) =>
        settings.Orientation != WordOrientation.Any
        && settings.Preset != Preset.Atlas
        && settings.ChangesFrom(new MapSettings()).All(setting => KeysOfRelease1.Contains(setting.Name));
}
