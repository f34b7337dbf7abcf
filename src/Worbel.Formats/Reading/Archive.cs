using System.IO.Compression;

namespace Worbel.Formats.Reading;

/// <summary>Opens zip files: workbooks, and Shapefiles as they are handed round. Nothing is unpacked to the disk.</summary>
internal static class Archive
{
    public static ZipArchive Open(string path)
    {
        var file = InputFile.OpenShared(path);
        try
        {
            var archive = Read(file);

            // The framework stops reading an entry at its declared length.
            return archive.Entries.Sum(entry => (double)(ulong)entry.Length) <= Limits.Unpacked(file.Length) ? archive
                : throw Limits.UnpacksTooFar(file.Length);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public static bool IsWorkbook(string path)
    {
        using var archive = Open(path);
        return archive.Entries.Any(
            entry => entry.FullName.Replace('\\', '/').StartsWith("xl/workbook.", StringComparison.OrdinalIgnoreCase));
    }

    private static ZipArchive Read(Stream file)
    {
        try
        {
            var archive = new ZipArchive(file);
            _ = archive.Entries;
            return archive;
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException("Its zip directory is damaged or cut short: copy or pack it again.", error);
        }
    }
}
