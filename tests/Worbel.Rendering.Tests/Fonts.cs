using System.Buffers.Binary;
using Worbel.Cartography;

namespace Worbel.Rendering.Tests;

/// <summary>The fonts that tests need, and machines without them.</summary>
internal static class Fonts
{
    public static string BundledFile { get; } =
        Path.Combine(Needs.RepositoryRoot, "src", "Worbel.Rendering", "Fonts", "Bundled", "LiberationSans-Regular.ttf");

    private static readonly FontCatalogue Installed = new(FontFolders.OfThisMachine, wantsBold: false);

    public static string FileOf(string family)
    {
        lock (Installed)
        {
            string? path = Installed.Named(family)?.Path;
            Needs.That(path is not null, $"the font {family}");
            return path!;
        }
    }

    public static void NeedNoto() =>
        Array.ForEach(["Noto Sans Arabic", "Noto Sans Devanagari", "Noto Sans CJK JP", "Noto Color Emoji"], family => FileOf(family));

    /// <summary>A typesetter on a machine whose only fonts are those in these folders.</summary>
    public static Typesetter Only(string? font = null, FontWeight weight = FontWeight.Regular, params string[] folders) =>
        new(font, weight, () => folders);

    /// <summary>Writes the bundled font with the flag that forbids embedding.</summary>
    public static string Restricted(Scratch scratch)
    {
        byte[] font = File.ReadAllBytes(BundledFile);
        int table = BinaryPrimitives.ReadInt32BigEndian(font.AsSpan(font.AsSpan().IndexOf("OS/2"u8) + 8));
        BinaryPrimitives.WriteUInt16BigEndian(font.AsSpan(table + 8), 2);
        File.WriteAllBytes(scratch["restricted.ttf"], font);
        return scratch["restricted.ttf"];
    }
}
