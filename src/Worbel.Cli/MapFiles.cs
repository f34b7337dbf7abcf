using NetTopologySuite.Geometries;
using Worbel.Formats;

namespace Worbel.Cli;

/// <summary>Reads the points and every other file that the settings name, all in the map's coordinates.</summary>
internal sealed class MapFiles
{
    private static readonly Message UnknownUnit = new(
        "unknown-unit", $"The scale bar takes one unit for a metre, as the points have no coordinate system. Name it with [crs].");

    public MapFiles(string path, MapSettings settings, Terminal terminal, CancellationToken cancellation)
    {
        var styles = settings.CategoryTable is { } table ? CategoryTableReader.Read(table) : [];
        var symbology = settings.Symbology is { } layer ? CategoryTableReader.Read(layer) : [];
        var layout = settings.LayoutFor(settings is { Layout: null, Keep: { } earlier } ? LabelReader.Peek(earlier, cancellation) : []);
        var options = SettingOptions.ForReading(settings with { Layout = layout });
        var source = PointReader.Read(path, options, cancellation);
        Points = ProjectedLayer.Framing(source, settings.MapCrs, settings.Extent, options.FarPoints, cancellation);
        Notes = new ReadingNotes
        {
            Skipped = source.Skipped,
            Outside = Points.Outside,
            MapSystem = Points.MapSystem?.ToString(),
            Messages = source.Messages.Concat(Points.Messages)
                .Concat(settings.ScaleBar && Points.MapSystem is null ? [UnknownUnit] : []).EachOnce(),
        };
        terminal.Warn(Notes.Messages);

        Background = Geometries(settings.Background, cancellation);
        Input = new MapInput(Points.Layer)
        {
            MetresPerUnit = Points.MetresPerUnit,
            GroundScale = Points.GroundScale,
            Projection = Points.Projection,
            Frame = Points.Frame,
            MainBody = Points.MainBody,

            // A rectangle of degrees is curved on the map, and its bounds would leave much of the page empty. It only selects the points.
            Extent = source.System is { IsGeographic: true } ? null : Points.Extent,
            Within = settings.Within is { } within ? Geometries([within], cancellation) : null,
            Avoid = Geometries(settings.Avoid, cancellation),
            Keep = settings.Keep is { } keep ? LabelReader.Read(keep, Points, cancellation) : [],
            Redo = settings.Redo is { } redo ? Geometries([redo], cancellation) : null,

            // A layer's symbology may well list categories that these points lack.
            Styles = CategoryStyle.Merge(
                CategoryStyle.Merge(source.Styles, symbology).IntersectBy(Points.Layer.Categories, style => style.Category), styles),
        };
    }

    public ProjectedLayer Points { get; }

    public MapInput Input { get; }

    public IReadOnlyList<Geometry> Background { get; }

    public ReadingNotes Notes { get; }

    /// <summary>Every file that a job reads, and so must not overwrite. A map of which a part is redone may replace itself.</summary>
    public static IEnumerable<string> Named(MapSettings settings, params string?[] others)
    {
        string?[] names =
        [
            .. others, .. settings.Avoid, .. settings.Background, settings.Within, settings.Redo,
            settings.Redo is null ? settings.Keep : null,
            settings.CategoryTable, settings.Symbology, settings.IccProfile,
            .. new[] { settings.Font, settings.Crs, settings.MapCrs }.Where(File.Exists),
        ];
        return names.Where(name => !string.IsNullOrEmpty(name))!;
    }

    private List<Geometry> Geometries(IReadOnlyList<string> paths, CancellationToken cancellation)
    {
        List<Geometry> geometries = [];
        foreach (string path in paths)
        {
            geometries.AddRange(GeometryReader.Read(path, Points, cancellation));
        }

        return geometries;
    }
}
