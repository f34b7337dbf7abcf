using System.IO.Hashing;

namespace Worbel.Engine;

/// <summary>Tells whether a file still holds what it did. Its time would miss a quick change, or see one that is none.</summary>
internal static class FileContent
{
    // Other formats go through GDAL, which may read any number of further files.
    private static readonly string[] Known =
    [
        ".csv", ".tsv", ".txt", ".gz", ".zip", ".json", ".geojson", ".geojsonl", ".xlsx", ".kml", ".kmz", ".gpx", ".shp", ".gpkg", ".prj",
        ".tif", ".tiff", ".png", ".jpg", ".jpeg",
    ];

    private static readonly string[] Sidecars =
        [".shx", ".dbf", ".prj", ".cpg", ".xml", ".wld", ".tfw", ".pgw", ".jgw", ".tifw", ".tiffw", ".pngw", ".jpgw", ".jpegw"];

    /// <summary>A value that equals another only if both are of the same content. Where that is unknown, it equals none.</summary>
    public static object KeyOf(string path)
    {
        string file = File.Exists(path) ? path : path.Split('|')[0];
        if (!File.Exists(file) || !Known.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase))
        {
            return new object();
        }

        try
        {
            // SQLite's journal lies beside the file that a link leads to.
            string journal = (File.ResolveLinkTarget(file, returnFinalTarget: true)?.FullName ?? file) + "-wal";
            return string.Join(' ', SidecarsOf(file).Prepend(file).Append(journal).Where(File.Exists).Select(HashOf));
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            // The reader will say what is wrong.
            return new object();
        }
    }

    private static IEnumerable<string> SidecarsOf(string file)
    {
        string stem = Path.GetFileName(file).Split('.')[0];
        return Directory.EnumerateFiles(Path.GetDirectoryName(Path.GetFullPath(file))!)
            .Where(other => Path.GetFileName(other).StartsWith(stem + ".", StringComparison.OrdinalIgnoreCase))
            .Where(other => Sidecars.Contains(Path.GetExtension(other), StringComparer.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal);
    }

    private static string HashOf(string file)
    {
        using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
        var hash = new XxHash128();
        hash.Append(stream);
        return Convert.ToHexString(hash.GetCurrentHash());
    }
}
