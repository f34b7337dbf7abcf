using System.Runtime.InteropServices;
using SkiaSharp;

namespace Worbel.Formats.Images;

/// <summary>A PNG or a JPEG. As in a GIS, a note in it that it should be turned is not heeded.</summary>
internal sealed class PictureFile : IImageFile
{
    private readonly string _path;
    private readonly SKCodec _codec;

    public PictureFile(string path)
    {
        _path = path;
        using var stream = InputFile.OpenShared(path);
        using var data = SKData.Create(stream);
        _codec = (data is null ? null : SKCodec.Create(data)) ?? throw ImageReader.Damaged(path);
    }

    public long Width => _codec.Info.Width;

    public long Height => _codec.Info.Height;

    public int[] Decode(CancellationToken cancellation)
    {
        int[] pixels = new int[Width * Height];
        var pinned = GCHandle.Alloc(pixels, GCHandleType.Pinned);
        try
        {
            var layout = new SKImageInfo((int)Width, (int)Height, SKColorType.Rgba8888, SKAlphaType.Premul);
            bool isWhole = _codec.GetPixels(layout, pinned.AddrOfPinnedObject()) == SKCodecResult.Success;
            return isWhole ? pixels : throw ImageReader.Damaged(_path);
        }
        finally
        {
            pinned.Free();
        }
    }

    public void Dispose() => _codec.Dispose();
}
