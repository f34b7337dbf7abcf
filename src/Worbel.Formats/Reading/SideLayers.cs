namespace Worbel.Formats.Reading;

/// <summary>What a layer is wanted for, which decides among the layers of a file.</summary>
internal enum LayerPurpose
{
    Points,
    Outlines,
    Labels,
}

/// <summary>Opens the layers that go with a map, for which there are no settings such as the layer and the system.</summary>
internal static class SideLayers
{
    private const string LayerMark = "|layername=";

    /// <summary>Splits a layer's name off a path, in the notation of QGIS.</summary>
    public static (string File, string? Layer) Split(string path) =>
        path.LastIndexOf(LayerMark, StringComparison.Ordinal) is > 0 and int mark && !File.Exists(path)
            ? (path[..mark], path[(mark + LayerMark.Length)..]) : (path, null);

    public static FeatureSource Open(string path, LayerPurpose purpose, CancellationToken cancellation)
    {
        var (file, layer) = Split(path);
        try
        {
            return FeatureSources.Open(file, new ReadOptions { Layer = layer }, purpose, cancellation);
        }
        catch (InputException error) when (error.InnerException is OpenChoiceException { Description: var found })
        {
            throw found.Fields.Count == 0
                ? new InputException("which-side-layer",
                    $"{file} has several layers: {Wording.List(found.Layers)}. Choose one as \"{file}{LayerMark}NAME\".", error)
                : new InputException("no-position-columns", $"{file} needs one column of WKT, or one pair of columns such as lon and lat. "
                    + $"It has {Wording.List(found.Fields)}.", error);
        }
    }

    /// <summary>The current shape. Skipping a broken one would change a boundary without a word.</summary>
    public static Shape SoundShape(FeatureSource source) => source.Shape.Fault is not { } fault ? source.Shape
        : throw new InputException("bad-shape", $"{source.Path}, {source.RowNoun} {source.Row}: {fault}. Mend or remove it.");

    /// <summary>The layer's system, or the fallback where it states none and its numbers are not degrees by habit.</summary>
    public static CoordinateSystem? SystemOf(FeatureSource source, Box bounds, ProjectedLayer map, CoordinateSystem? fallback)
    {
        // Outlines often overshoot the poles by a rounding error.
        bool areDegrees = new Box(-540, -90.01, 540, 90.01).Contains(bounds);
        if (map.MapSystem is null)
        {
            return source.System is { IsGeographic: true } && areDegrees && map.Frame is null && !source.IsSystemImplied
                ? throw new InputException("no-crs",
                    $"{source.Path} is in longitude and latitude, but the points have no coordinate system. Add [crs].")
                : null;
        }

        var system = source.System is null || (source.IsSystemImplied && !areDegrees) ? fallback : source.System;
        return system is { IsGeographic: true } && !areDegrees
            ? throw new InputException("side-layer-not-degrees",
                $"The positions in {source.Path} are not longitude and latitude. Save it with its coordinate system.")
            : system;
    }
}
