using System.Buffers.Binary;
using System.IO.MemoryMappedFiles;
using HarfBuzzSharp;

namespace Worbel.Rendering;

/// <summary>Opens the faces of a font file. The file is mapped, so that only the tables in use are ever read.</summary>
internal static unsafe class FontFile
{
    public const string BundledFamily = "Liberation Sans";

    public static bool HasFontExtension(string path) => Path.GetExtension(path).ToLowerInvariant() is ".ttf" or ".otf" or ".ttc" or ".otc";

    public static FontFace Bundled(bool isBold)
    {
        // A resource lies in the mapped assembly for as long as the process runs.
        using var resource = (UnmanagedMemoryStream)typeof(FontFile).Assembly
            .GetManifestResourceStream(isBold ? "LiberationSans-Bold.ttf" : "LiberationSans-Regular.ttf")!;
        using var blob = new Blob((nint)resource.PositionPointer, (int)resource.Length, MemoryMode.ReadOnly);
        return new FontFace(blob, 0, null, isBold);
    }

    /// <summary>The faces that can be drawn; none where the file is not a font.</summary>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static List<FontFace> Open(string path, bool wantsBold)
    {
        using var stream = File.OpenRead(path);
        if (!stream.CanSeek || stream.Length is 0 or > int.MaxValue)
        {
            return [];
        }

        using var mapping = MemoryMappedFile.CreateFromFile(stream, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, true);
        var view = mapping.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
        nint start = view.SafeMemoryMappedViewHandle.DangerousGetHandle();
        using var blob = new Blob(start, (int)stream.Length, MemoryMode.ReadOnly, view.Dispose);
        List<FontFace> faces = [];
        for (int index = 0, count = blob.FaceCount; index < count; index++)
        {
            var face = new FontFace(blob, index, path, wantsBold);
            if (face.CanBeDrawn && IsWhole(blob.AsSpan(), index))
            {
                faces.Add(face);
            }
            else
            {
                face.Dispose();
            }
        }

        return faces;
    }

    // HarfBuzz takes what there is of a file that was cut short, and the letters past the cut would come out blank.
    private static bool IsWhole(ReadOnlySpan<byte> file, int index)
    {
        const int Header = 12, Record = 16;
        long directory = file.StartsWith("ttcf"u8) ? NumberAt(file, Header + (4 * index)) : 0;
        for (long table = 0, count = NumberAt(file, directory + 4) >> 16; table < count; table++)
        {
            long record = directory + Header + (Record * table);
            if (NumberAt(file, record + 8) + NumberAt(file, record + 12) > file.Length)
            {
                return false;
            }
        }

        return true;
    }

    private static long NumberAt(ReadOnlySpan<byte> file, long place) =>
        place + 4 <= file.Length ? BinaryPrimitives.ReadUInt32BigEndian(file[(int)place..]) : uint.MaxValue;
}
