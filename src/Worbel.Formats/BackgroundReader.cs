using Worbel.Formats.Images;
using Worbel.Formats.Outlines;

namespace Worbel.Formats;

/// <summary>Reads a layer of the background onto a map: features with their names and weights, or a georeferenced image.</summary>
public static class BackgroundReader
{
    /// <summary>Reads the layer. One without a coordinate system is taken to share that of the map's points.</summary>
    /// <param name="path">A file that <see cref="GeometryReader"/> reads, a GeoTIFF, or a TIFF, PNG or JPEG with a world file.</param>
    /// <param name="map">The map.</param>
    /// <param name="nameField">The field that names the points; null for one that is called like a name, and empty for none.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The file cannot be read or placed, or it lacks the field.</exception>
    public static BackgroundLayer Read(string path, ProjectedLayer map, string? nameField = null, CancellationToken cancellation = default)
    {
        var layer = new BackgroundLayer(BackgroundLayer.NameOf(path));
        if (InputFile.Guard(path, () => ImageReader.Read(path, map, cancellation)) is { } image)
        {
            return layer with { Image = image };
        }

        var features = GeometryReader.Read<FeatureValues>(path, map, source => new BackgroundFields(source, nameField).Read, cancellation);
        return layer with
        {
            Features = [.. features.OrderByDescending(feature => feature.Values.Importance)
                .Select(feature => new BackgroundFeature(feature.Shape) { Name = feature.Values.Name, Weight = feature.Values.Weight })],
        };
    }
}
