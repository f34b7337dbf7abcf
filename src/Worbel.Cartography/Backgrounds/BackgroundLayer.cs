using NetTopologySuite.Geometries;

namespace Worbel.Cartography;

/// <summary>One layer of what is drawn behind the words: features, or an image.</summary>
/// <param name="Name">What the drawing calls its group, and what a <see cref="BackgroundStyle"/> knows it by.</param>
public sealed record BackgroundLayer(string Name)
{
    /// <summary>Its points, lines and polygons. Where there is no room to name every point, the earlier ones are named.</summary>
    public IReadOnlyList<BackgroundFeature> Features { get; init; } = [];

    /// <summary>Its image, if it is one.</summary>
    public BackgroundImage? Image { get; init; }

    /// <summary>Whether it is drawn as named places, so that a point without a name is left out.</summary>
    public bool HasPlaces => Features.Any(feature => feature.IsPlace);

    /// <summary>The name of a file's layer: that after <c>|layername=</c>, or else the file's without folder and extension.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static string NameOf(string path) => path.Split("|layername=") is [_, .., var layer] ? layer
        : Path.GetFileNameWithoutExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path.TrimEnd('/', '\\'));
}

/// <summary>A point, line or polygon of the background.</summary>
/// <param name="Shape">Its shape, in map units.</param>
public sealed record BackgroundFeature(Geometry Shape)
{
    /// <summary>The name that is set beside a point.</summary>
    public string? Name { get; init; }

    /// <summary>How many times as wide as the others of its layer a line is drawn.</summary>
    public double Weight { get; init; } = 1;

    internal bool IsPlace => !string.IsNullOrWhiteSpace(Name) && Shape is IPuntal && !Shape.IsEmpty;
}

/// <summary>An image, and where it lies on the map.</summary>
public sealed class BackgroundImage
{
    private readonly Func<Vertex, Vertex> _toPixel;

    /// <summary>Places an image.</summary>
    /// <param name="width">The pixels in a row.</param>
    /// <param name="pixels">Rows from the top. Each pixel has red in its lowest byte, then green, blue and alpha, premultiplied.</param>
    /// <param name="toPixel">See <see cref="PixelAt"/>.</param>
    /// <exception cref="ArgumentException">The pixels do not make whole rows.</exception>
    public BackgroundImage(int width, ReadOnlyMemory<int> pixels, Func<Vertex, Vertex> toPixel)
    {
        if (width <= 0 || pixels.IsEmpty || pixels.Length % width != 0)
        {
            throw new ArgumentException($"{pixels.Length} pixels do not make rows of {width}.", nameof(pixels));
        }

        Width = width;
        Pixels = pixels;
        _toPixel = toPixel;
    }

    /// <summary>The pixels in a row.</summary>
    public int Width { get; }

    /// <summary>The number of rows.</summary>
    public int Height => Pixels.Length / Width;

    /// <summary>The rows, from the top.</summary>
    public ReadOnlyMemory<int> Pixels { get; }

    /// <summary>How many pixels right of the image's top left corner, and below it, a map position lies. It need not be finite.</summary>
    public Vertex PixelAt(Vertex position) => _toPixel(position);
}
