namespace Worbel.Formats.Tables;

/// <summary>Refuses a workbook that would take far more memory than its size suggests: the library holds each text whole.</summary>
internal static class WorkbookLimits
{
    private const int Harmless = 8 << 20;

    // Real sheets pack to about a tenth.
    private const int UsualRatio = 20;
    private const int MostRatioIfHeld = 50;
    private const int MostRatio = 100;

    // Excel allows 32,767 characters.
    private const int LongestCell = 1 << 20;

    public static void Check(InputFile file)
    {
        using var archive = Archive.Open(file.Location);
        foreach (var entry in archive.Entries.Where(entry => entry.Length > Math.Max(Harmless, UsualRatio * entry.CompressedLength)))
        {
            bool isSheet = entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase);
            using var content = new MeteredStream(entry.Open(), null, file.Cancellation);
            if (entry.Length > (isSheet ? MostRatio : MostRatioIfHeld) * entry.CompressedLength || HasHugeCell(content))
            {
                throw new InvalidDataException(Invariant(
                    $"Its part {Wording.Quote(entry.FullName)} unpacks to {entry.Length >> 20:N0} MB, or has a cell of over 1 MB, ")
                    + "which is past the limit for a workbook of its size. Save it as CSV.");
            }
        }
    }

    // A block that has neither the tag of a cell, nor of a shared string, nor of a row lies within one.
    private static bool HasHugeCell(Stream content)
    {
        byte[] block = new byte[LongestCell];
        while (content.ReadAtLeast(block, block.Length, throwOnEndOfStream: false) == block.Length)
        {
            var text = block.AsSpan();
            if (text.IndexOf("c>"u8) < 0 && text.IndexOf("si>"u8) < 0 && text.IndexOf("c r="u8) < 0 && text.IndexOf("row "u8) < 0)
            {
                return true;
            }
        }

        return false;
    }
}
