namespace Worbel.Formats.Images;

/// <summary>An image file that is open, so that its size and its place can be checked before it is decoded.</summary>
internal interface IImageFile : IDisposable
{
    long Width { get; }

    long Height { get; }

    /// <summary>Where the file itself says that it lies.</summary>
    Placement? Placement => null;

    /// <summary>The coordinate system that the file itself names.</summary>
    CoordinateSystem? ReadSystem() => null;

    /// <summary>The pixels, as a <see cref="BackgroundImage"/> has them.</summary>
    int[] Decode(CancellationToken cancellation);
}

/// <summary>Reads a georeferenced image, and finds the way from a map to its pixels.</summary>
internal static class ImageReader
{
    // Each takes four bytes.
    public const long MostPixels = 100_000_000;

    private const int Samples = 32;

    /// <summary>The image in a file; null if the file is no TIFF, PNG or JPEG.</summary>
    public static BackgroundImage? Read(string path, ProjectedLayer map, CancellationToken cancellation)
    {
        using var file = Open(path);
        if (file is null)
        {
            return null;
        }

        if ((double)file.Width * file.Height is < 1 or > MostPixels)
        {
            throw file.Width < 1 || file.Height < 1 ? Damaged(path) : new InputException("image-too-large",
                $"The image {path} has {new Quantity(file.Width)} by {new Quantity(file.Height)} pixels, and the limit is "
                + $"{MostPixels / 1_000_000} million. Cut it to the map, or reduce it, in a GIS.");
        }

        var placement = file.Placement ?? Placement.Beside(path) ?? throw new InputException("image-not-placed",
            $"The image {path} does not say where it lies. Put its world file beside it (.pgw, .jgw, .tfw or .wld), "
            + $"or export it from a GIS as a GeoTIFF.");
        if (!placement.IsSound)
        {
            throw new InputException("image-not-placed", $"The georeferencing of {path} gives its pixels no size. Export it again.");
        }

        var stated = Placement.SystemBeside(path) ?? file.ReadSystem();
        var toPixel = WayTo(placement, file, stated, map, path);
        return new BackgroundImage((int)file.Width, file.Decode(cancellation), toPixel);
    }

    public static InputException Damaged(string path, Exception? cause = null) =>
        new("bad-image", $"The image {path} is damaged or cut short. Copy or export it again.", cause);

    private static IImageFile? Open(string path)
    {
        // A pipe has no length, and the reader of features says what is wrong with one.
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
        {
            return null;
        }

        byte[] start = new byte[4];
        using (var stream = InputFile.OpenShared(path))
        {
            stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        }

        return start switch
        {
            [(byte)'I', (byte)'I', 42 or 43, 0] or [(byte)'M', (byte)'M', 0, 42 or 43] => new TiffFile(path),
            [0x89, (byte)'P', (byte)'N', (byte)'G'] or [0xFF, 0xD8, 0xFF, _] => new PictureFile(path),
            _ => null,
        };
    }

    private static Func<Vertex, Vertex> WayTo(
        Placement placement, IImageFile file, CoordinateSystem? stated, ProjectedLayer map, string path)
    {
        var system = map.MapSystem is null ? null : stated ?? map.Source.System;
        bool isGeographic = system is { IsGeographic: true };
        var toMap = map.TransformationFrom(system);
        var fromMap = toMap.Reverse();
        var middle = placement.PositionOf(file.Width / 2.0, file.Height / 2.0);
        Vertex ToPixel(Vertex spot)
        {
            // An image may count its longitudes from 0 to 360.
            var position = fromMap.Apply(new Position(spot.X, spot.Y));
            return placement.PixelAt(isGeographic ? position with { X = Transformation.Near(position.X, middle.X) } : position);
        }

        var points = map.Layer.Points;
        var image = new Box(0, 0, file.Width, file.Height);
        var near = points.Bounds.Grown(Math.Max(points.Bounds.Width, points.Bounds.Height) / 4);
        var onMap = toMap.Apply(middle);
        bool isMiddleNear = (!isGeographic || Math.Abs(middle.Y) <= 90) && near.Contains(onMap.X, onMap.Y);
        if (isMiddleNear || SpotsIn(near).Select(ToPixel).Any(pixel => image.Contains(pixel.X, pixel.Y)))
        {
            return ToPixel;
        }

        MessageText cure = map.MapSystem is null ? $"The points have no coordinate system; name it with [crs]."
            : stated is null ? $"It names no coordinate system, so it was taken to have that of the points. Put its .prj file beside it."
            : (MessageText)$"Check its coordinate system, {stated}, or leave it out.";
        throw new InputException("image-elsewhere",
            $"The image {path}, whose middle is at {middle.X:0.#####}, {middle.Y:0.#####}, lies nowhere near the points. {cure}");
    }

    private static IEnumerable<Vertex> SpotsIn(Box box) =>
        from row in Enumerable.Range(0, Samples + 1)
        from column in Enumerable.Range(0, Samples + 1)
        select new Vertex(box.Left + (box.Width * column / Samples), box.Bottom + (box.Height * row / Samples));
}
