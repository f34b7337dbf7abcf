using System.Buffers.Binary;
using System.Text;

namespace Worbel.Rendering;

/// <summary>A printer's CMYK profile, of version 2 or 4 of ICC.1. It separates colours by the relative colorimetric intent.</summary>
internal sealed class IccProfile
{
    private const int HeaderLength = 128;
    private const long MostBytes = 100_000_000;

    // From linear sRGB to XYZ under D50, each row divided by that of the white.
    private static readonly double[][] ToRelativeXyz = [[0.4523, 0.3994, 0.1483], [0.2225, 0.7169, 0.0606], [0.0169, 0.1177, 0.8654]];
    private static readonly double[] White = [0.9642, 1, 0.8249];

    private readonly IccTable _table;
    private readonly bool _isLab;

    private IccProfile(byte[] bytes, string path)
    {
        Bytes = bytes;
        _isLab = Signature(20) == "Lab ";
        _table = new IccTable(Tag("B2A1") ?? Tag("B2A0") ?? throw new FormatException(), _isLab);
        Name = Wording.Clean(Description() is { Length: > 0 } name ? name : Path.GetFileNameWithoutExtension(path));
    }

    public byte[] Bytes { get; }

    /// <summary>What the profile calls its printing condition.</summary>
    public string Name { get; }

    /// <exception cref="InputException">The file cannot be read, or is not a whole profile of a CMYK press.</exception>
    public static IccProfile Load(string path)
    {
        InputException Unfit(string cause, Exception? error = null) =>
            new("bad-profile",
                $"The [icc-profile] {path} {cause}. Ask your printer for the profile of the press, or use [cmyk] without one.", error);
        try
        {
            byte[] bytes = new FileInfo(path).Length is > HeaderLength and < MostBytes ? File.ReadAllBytes(path) : [];
            return bytes.Length == 0 || !bytes.AsSpan(36).StartsWith("acsp"u8) ? throw Unfit("is not an ICC profile")
                : !bytes.AsSpan(12).StartsWith("prtrCMYK"u8) ? throw Unfit("is not that of a CMYK printer")
                : BinaryPrimitives.ReadUInt32BigEndian(bytes) > bytes.Length ? throw Unfit("is cut short")
                : new IccProfile(bytes, path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unfit(File.Exists(path) ? "cannot be read" : "is not a file", error);
        }
        catch (Exception error) when (error is FormatException or ArgumentException or OverflowException)
        {
            throw Unfit("is damaged, or has no table for separating colours", error);
        }
    }

    public ProcessColour InksOf(Colour colour)
    {
        double[] light = Array.ConvertAll([colour.Red / 255.0, colour.Green / 255.0, colour.Blue / 255.0],
            part => part <= 0.04045 ? part / 12.92 : Math.Pow((part + 0.055) / 1.055, 2.4));
        double[] xyz = Array.ConvertAll(ToRelativeXyz, row => (row[0] * light[0]) + (row[1] * light[1]) + (row[2] * light[2]));
        double[] roots = Array.ConvertAll(xyz, part => part > 216 / 24389.0 ? Math.Cbrt(part) : ((24389 / 27.0 * part) + 16) / 116);
        double[] encoded = _isLab
            ? [((116 * roots[1]) - 16) / 100, ((500 * (roots[0] - roots[1])) + 128) / 255, ((200 * (roots[1] - roots[2])) + 128) / 255]
            : [.. xyz.Zip(White, (part, white) => part * white * 32768 / 65535)];
        float[] inks = Array.ConvertAll(_table.Apply(encoded), ink => (float)Math.Round(ink, 3));
        return new ProcessColour(inks[0], inks[1], inks[2], inks[3]);
    }

    private static int NumberAt(byte[] bytes, int offset) => BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(offset));

    private string Signature(int offset) => Encoding.ASCII.GetString(Bytes, offset, 4);

    private byte[]? Tag(string name) => Enumerable.Range(0, NumberAt(Bytes, HeaderLength)).Select(i => HeaderLength + 4 + (12 * i))
        .Where(entry => Signature(entry) == name)
        .Select(entry => Bytes.AsSpan(NumberAt(Bytes, entry + 4), NumberAt(Bytes, entry + 8)).ToArray()).FirstOrDefault();

    // Version 2 has ASCII with a count, and version 4 UTF-16 in several languages.
    private string? Description() => Tag("desc") is not { } tag ? null : (tag.AsSpan().StartsWith("mluc"u8)
        ? Encoding.BigEndianUnicode.GetString(tag, NumberAt(tag, 24), NumberAt(tag, 20))
        : Encoding.ASCII.GetString(tag, 12, NumberAt(tag, 8))).TrimEnd('\0');
}
