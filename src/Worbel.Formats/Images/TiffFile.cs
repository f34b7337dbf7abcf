using BitMiracle.LibTiff.Classic;

namespace Worbel.Formats.Images;

/// <summary>The first image of a TIFF, with the tags of GeoTIFF if it has them.</summary>
internal sealed class TiffFile : IImageFile
{
    private const TiffTag NoDataTag = (TiffTag)42113;

    private readonly string _path;
    private readonly FileStream _stream;
    private readonly StoppableStream _reader = new();
    private readonly Tiff _tiff;

    static TiffFile() => Tiff.SetErrorHandler(new Silence());

    public TiffFile(string path)
    {
        _path = path;
        _stream = InputFile.OpenShared(path);
        try
        {
            _tiff = Guarded(() => Tiff.ClientOpen(path, "r", _stream, _reader)) ?? throw ImageReader.Damaged(path);
        }
        catch
        {
            _stream.Dispose();
            throw;
        }
    }

    public long Width => Number(TiffTag.IMAGEWIDTH);

    public long Height => Number(TiffTag.IMAGELENGTH);

    public Placement? Placement => Guarded(() => new GeoTags(_tiff, _path).Placement);

    public CoordinateSystem? ReadSystem() => Guarded(() => new GeoTags(_tiff, _path).ReadSystem());

    public int[] Decode(CancellationToken cancellation)
    {
        RequireColours();
        _reader.Cancellation = cancellation;
        int[] pixels = new int[Width * Height];

        // A GIS takes the rows as they are stored, whichever way the file says that they run.
        var stored = (Orientation)Number(TiffTag.ORIENTATION);
        if (!Guarded(() => _tiff.ReadRGBAImageOriented((int)Width, (int)Height, pixels, stored, stopOnError: true)))
        {
            throw ImageReader.Damaged(_path);
        }

        if (Guarded(EmptyPixel) is { } empty)
        {
            pixels.AsSpan().Replace(empty, 0);
        }

        return pixels;
    }

    public void Dispose()
    {
        _tiff.Dispose();
        _stream.Dispose();
    }

    private int Number(TiffTag tag) => _tiff.GetFieldDefaulted(tag) is [var value, ..] ? value.ToInt() : 0;

    private void RequireColours()
    {
        int bits = Number(TiffTag.BITSPERSAMPLE);
        int compression = Number(TiffTag.COMPRESSION);
        string? cause = bits > 8 || Number(TiffTag.SAMPLEFORMAT) > (int)SampleFormat.UINT
            ? $"holds measurements of {bits} bits, and not colours"
            : !_tiff.IsCodecConfigured((Compression)compression) ? $"has a compression (number {compression}) that Worbel does not read"
            : !_tiff.RGBAImageOK(out _) ? "has bands that are not grey, RGB or a palette"
            : (double)Number(TiffTag.TILEWIDTH) * Number(TiffTag.TILELENGTH) > ImageReader.MostPixels ? "has tiles that are too large"
            : null;
        if (cause is not null)
        {
            throw new InputException("image-unfit",
                $"The image {_path} {cause}. Export it from a GIS as a rendered image, compressed by DEFLATE, LZW or JPEG.");
        }
    }

    /// <summary>The pixel that stands for no data, by GDAL's tag.</summary>
    private int? EmptyPixel()
    {
        if (!byte.TryParse(GeoTags.TextOf(_tiff, NoDataTag), CultureInfo.InvariantCulture, out byte value))
        {
            return null;
        }

        int[] parts = _tiff.GetField(TiffTag.COLORMAP) is [_, _, _] palette
            ? Array.ConvertAll(palette, band => (int)(byte)(band.ToShortArray().ElementAtOrDefault(value) >> 8))
            : [value, value, value];
        return parts[0] | (parts[1] << 8) | (parts[2] << 16) | (255 << 24);
    }

    // The library trusts the numbers in a file, so a damaged one may fail anywhere in it.
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            throw ImageReader.Damaged(_path, error);
        }
    }

    private sealed class StoppableStream : TiffStream
    {
        public CancellationToken Cancellation { get; set; }

        public override int Read(object clientData, byte[] buffer, int offset, int count)
        {
            Cancellation.ThrowIfCancellationRequested();
            return base.Read(clientData, buffer, offset, count);
        }
    }

    /// <summary>The library would print every tag that it does not know.</summary>
    private sealed class Silence : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
        }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
        }
    }
}
