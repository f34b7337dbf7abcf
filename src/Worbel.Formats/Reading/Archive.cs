using System.IO.Compression;

namespace Worbel.Formats.Reading;

/// <summary>Opens zip files: workbooks, and data as it is handed round.</summary>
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

    public static bool IsWorkbook(string path) => IsWorkbook(Entries(path));

    public static bool IsWorkbook(List<(string Name, long Length)> entries) =>
        entries.Exists(entry => entry.Name.Replace('\\', '/').StartsWith("xl/workbook.", StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether an entry is neither a folder nor the hidden twin that macOS adds for each file.</summary>
    public static bool IsFile(ZipArchiveEntry entry) => entry.Name.Length > 0 && !entry.Name.StartsWith("._", StringComparison.Ordinal);

    /// <summary>The files in it.</summary>
    public static List<(string Name, long Length)> Entries(string path)
    {
        using var archive = Open(path);
        return [.. archive.Entries.Where(IsFile).Select(entry => (entry.FullName, entry.Length))];
    }

    /// <summary>An entry's content, which closes the archive with it; null where there is no such entry.</summary>
    public static Stream? OpenEntry(string path, string name)
    {
        var archive = Open(path);
        try
        {
            if ((archive.GetEntry(name) ?? archive.Entries.FirstOrDefault(
                each => each.FullName.Equals(name, StringComparison.OrdinalIgnoreCase)))
                is { } entry)
            {
                return new EntryStream(archive, entry.Open());
            }
        }
        catch
        {
            archive.Dispose();
            throw;
        }

        archive.Dispose();
        return null;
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

    private sealed class EntryStream(ZipArchive archive, Stream content) : ForwardStream
    {
        public override bool CanRead => true;

        public override int Read(Span<byte> buffer) => content.Read(buffer);

        protected override void Dispose(bool disposing)
        {
            content.Dispose();
            archive.Dispose();
            base.Dispose(disposing);
        }
    }
}
