using NetTopologySuite.Geometries;
using Worbel.ArcGis;

namespace Worbel.Engine;

/// <summary>Reads the points and every other file that the settings name, all in the map's coordinates.</summary>
internal sealed class MapFiles
{
    private static readonly Message UnknownUnit = new(
        "unknown-unit", $"The scale bar takes one unit for a metre, as the points have no coordinate system. Name it with [crs].");

    private readonly StageCache _stages;
    private readonly CancellationToken _cancellation;

    /// <param name="job">The job.</param>
    /// <param name="settings">Its settings, resolved.</param>
    /// <param name="warn">Gets the warnings about the points before the other layers are read, as they may explain a refusal.</param>
    /// <param name="cancellation">Stops the work.</param>
    public MapFiles(MapJob job, MapSettings settings, Action<IEnumerable<Message>> warn, CancellationToken cancellation)
    {
        _stages = job.Stages;
        _cancellation = cancellation;
        var table = settings.CategoryTable is { } tablePath ? CategoryTableReader.Read(tablePath) : [];
        var symbology = settings.Symbology is { } symbologyPath ? CategoryTableReader.Read(symbologyPath) : [];
        var options = OptionsFor(job, settings) with { IsExpendable = _stages == StageCache.None && job.Assignments is null };
        var source = _stages.Get(
            "reading", [job.Input, ContentOf(job.Input), ContentOfSystem(settings.Crs), settings.KeyOf(Stage.Reading)],
            () => PointReader.Read(job.Input, options, cancellation));

        var ofLayer = CategoryStyle.Merge(source.Styles, symbology);
        string[] hidden = [.. CategoryStyle.Merge(ofLayer, table).Where(style => style.IsHidden).Select(style => style.Category)];
        Points = _stages.Get(
            "projection", [source, hidden, ContentOfSystem(settings.MapCrs), settings.KeyOf(Stage.Projection)],
            () => ProjectedLayer.Framing(source, settings.MapCrs, settings.Extent, settings.FarPoints!.Value, hidden, cancellation));
        warn([.. source.Messages, .. Points.Messages]);
        if (settings.ScaleBar && Points.MapSystem is null)
        {
            warn([UnknownUnit]);
        }

        List<BackgroundLayer> backgrounds = [.. settings.Background.Select(path => Background(path, settings, warn))];
        Input = new MapInput(Points.Layer)
        {
            Stages = _stages,
            MetresPerUnit = Points.MetresPerUnit,
            GroundScale = Points.GroundScale,
            Projection = Points.Projection,
            Frame = Points.Frame,

            // The reader has looked for far points. Where it found none, or dropped them, all the points are the body.
            MainBody = Points.MainBody ?? Points.Layer.Points.Bounds,

            // A rectangle of degrees is curved on the map, and its bounds would leave much of the page empty. It only selects the points.
            Extent = source.System is { IsGeographic: true } ? null : Points.Extent,
            Within = settings.Within is { } within ? Geometries([within]) : null,
            Backgrounds = backgrounds,
            Ground = [.. backgrounds.SelectMany(layer => layer.Features).Select(feature => feature.Shape)],
            Avoid = Geometries(settings.Avoid),
            Keep = ReadKept(job, Points, cancellation),
            Redo = settings.Redo is { } redo ? Geometries([redo]) : null,

            // A layer's symbology may well list categories that these points lack.
            Styles = CategoryStyle.Merge(ofLayer.IntersectBy(Points.Layer.Categories, style => style.Category), table),
        };
    }

    public ProjectedLayer Points { get; }

    public MapInput Input { get; }

    public ReadingNotes Notes => new()
    {
        Skipped = Points.Source.Skipped,
        Unselected = Points.Source.Unselected,
        Outside = Points.Outside,
        MapSystem = Points.MapSystem?.ToString(),
    };

    public static ReadOptions OptionsFor(MapJob job, MapSettings resolved) => new()
    {
        InputName = job.InputName,
        Field = resolved.Field,
        Layer = resolved.Layer,
        X = resolved.X,
        Y = resolved.Y,
        Crs = resolved.Crs,
        Encoding = resolved.Encoding,
        Weight = resolved.Weight,
        Split = resolved.Split,
        Where = resolved.Where,
        By = resolved.By,
        FreeText = resolved.FreeText,
        OncePer = resolved.OncePer,
        Counts = resolved.Counts,
        FarPoints = resolved.FarPoints!.Value,
        Threads = resolved.Threads,
        SortsCategories = true,
    };

    /// <summary>The job's settings, with what the labels to keep imply.</summary>
    public static MapSettings Resolve(MapJob job, CancellationToken cancellation)
    {
        var settings = job.Settings;
        settings.Validate();
        bool keepsAnnotation = settings.Keep is not null && Outputs.IsAnnotation(settings.Keep);
        var kept = settings.Layout is null || keepsAnnotation ? ReadKept(job, null, cancellation) : [];

        // Annotation cannot be transformed, so the map is made in its system.
        if (keepsAnnotation && kept.Any(label => label.IsLocked || !settings.KeepOnlyLocked))
        {
            settings = settings with { MapCrs = settings.MapCrs ?? AnnotationFile.ReadKept(settings.Keep!)[0].System };
        }

        return settings.Resolved(kept, exportsModel: job.Model is not null);
    }

    /// <summary>Every file that a job reads, and so must not overwrite. A map of which a part is redone may replace itself.</summary>
    public static IEnumerable<string> Named(MapJob job)
    {
        var settings = job.Settings;
        string?[] names =
        [
            job.Input, job.SettingsPath, .. settings.Avoid, .. settings.Background, settings.Within, settings.Redo,
            settings.Redo is null ? settings.Keep : null,
            settings.CategoryTable, settings.Symbology, settings.IccProfile,
            .. new[] { settings.Font, settings.Crs, settings.MapCrs }.Where(File.Exists),
        ];
        return names.Where(name => !string.IsNullOrEmpty(name))!;
    }

    private static IReadOnlyList<EarlierLabel> ReadKept(MapJob job, ProjectedLayer? map, CancellationToken cancellation) =>
        job.Settings.Keep is not { } path ? []
        : Outputs.IsAnnotation(path) ? EarlierClass.LabelsIn(AnnotationFile.ReadKept(path))
        : LabelReader.ReadCopy(path, job.OriginalOfKept, map, cancellation);

    private object? ContentOf(string path) => _stages == StageCache.None ? null : FileContent.KeyOf(path);

    private object? ContentOfSystem(string? nameOrFile) => File.Exists(nameOrFile) ? ContentOf(nameOrFile) : null;

    private BackgroundLayer Background(string path, MapSettings settings, Action<IEnumerable<Message>> warn)
    {
        string? names = settings.BackgroundStyleOf(BackgroundLayer.NameOf(path))?.Names;
        var layer = _stages.Get(
            "shapes", [path, ContentOf(path), Points, names], () => BackgroundReader.Read(path, Points, names, _cancellation));
        if (layer.Features.FirstOrDefault(feature => feature.Name?.Contains('\uFFFD') == true)?.Name is { } garbled)
        {
            warn([new("names-not-utf8", $"Some names in {path} are not UTF-8 text, such as {Wording.Quote(garbled)}. Save it as UTF-8.")]);
        }

        if (!string.IsNullOrEmpty(names) && !layer.HasPlaces)
        {
            warn([new("no-places", $"The 'names' of the [page-description] are for points, and {path} has no named one near the map.")]);
        }

        return layer;
    }

    private List<Geometry> Geometries(IReadOnlyList<string> paths)
    {
        List<Geometry> geometries = [];
        foreach (string path in paths)
        {
            geometries.AddRange(
                _stages.Get("shapes", [path, ContentOf(path), Points], () => GeometryReader.Read(path, Points, _cancellation)));
        }

        return geometries;
    }
}
