using NetTopologySuite.Geometries;
using Worbel.Formats.Outlines;

namespace Worbel.Formats;

/// <summary>Reads the points, lines and polygons of a layer onto a map: a background, a boundary, or features to avoid.</summary>
public static class GeometryReader
{
    /// <summary>
    /// Returns valid geometries in map units: points, lines and polygons, single or multiple, but no mixed collections. What has to be
    /// projected is first clipped to a wide neighbourhood of the map, so the list is empty for a layer that lies elsewhere.
    /// A layer without a coordinate system is taken to share that of the map's points.
    /// </summary>
    /// <param name="path">The file; <c>FILE|layername=NAME</c> picks one of several layers.</param>
    /// <param name="map">The map.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The file cannot be read or transformed, or holds no geometry.</exception>
    public static IReadOnlyList<Geometry> Read(string path, ProjectedLayer map, CancellationToken cancellation = default) =>
        Read<int>(path, map, _ => () => 0, cancellation).ConvertAll(feature => feature.Shape);

    /// <summary>The same, with what a reader of the fields makes of each geometry's feature. That reader is made for the source.</summary>
    internal static List<(Geometry Shape, T Values)> Read<T>(
        string path, ProjectedLayer map, Func<FeatureSource, Func<T>> readerFor, CancellationToken cancellation) =>
        InputFile.Guard(path, () =>
        {
            using var source = SideLayers.Open(path, LayerPurpose.Outlines, cancellation);
            var readValues = readerFor(source);
            List<(Geometry Shape, T Values)> features = [];
            var extent = new Envelope();
            while (source.MoveNext())
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (var geometry in ShapeGeometries.Of(SideLayers.SoundShape(source)))
                {
                    features.Add((geometry, readValues()));
                    extent.ExpandToInclude(geometry.EnvelopeInternal);
                }
            }

            if (features.Count == 0)
            {
                throw new InputException("no-geometry", $"{path} holds no points, lines or polygons.");
            }

            var bounds = new Box(extent.MinX, extent.MinY, extent.MaxX, extent.MaxY);
            var projector = new OutlineProjector(SideLayers.SystemOf(source, bounds, map, map.Source.System), map, cancellation);
            return features.SelectMany(feature => projector.Project(feature.Shape).Select(shape => (shape, feature.Values))).ToList();
        });
}
