using System.IO.Compression;

namespace Worbel.Formats.Shapefiles;

/// <summary>
/// The files of one Shapefile, in a folder or a zip archive. <see cref="Open"/> takes an extension, and gives null for a missing part.
/// </summary>
internal sealed record ShapefileParts(string Path, Func<string, Stream?> Open)
{
    private const string ZippedFormat = "zipped Shapefile";

    public string Format { get; private init; } = "Shapefile";

    public IReadOnlyList<string> Layers { get; private init; } = [];

    public string? Layer { get; private init; }

    public IDisposable? Container { get; private init; }

    public static ShapefileParts InFolder(string path) =>
        new(path, extension => (extension == ".shp" ? path : InputFile.FindSidecar(path, extension)) is { } part
            ? InputFile.OpenShared(part) : null);

    public static ShapefileParts InArchive(InputFile file, string? wanted, LayerPurpose purpose)
    {
        var archive = Archive.Open(file.Path);
        try
        {
            // macOS adds a hidden twin of every file.
            var shapes = archive.Entries
                .Where(entry => entry.Name.EndsWith(".shp", StringComparison.OrdinalIgnoreCase)
                    && !entry.Name.StartsWith("._", StringComparison.Ordinal))
                .ToList();
            bool areNamesUnique = shapes.DistinctBy(entry => entry.Name).Count() == shapes.Count;
            var names = shapes.ConvertAll(entry => (areNamesUnique ? entry.Name : entry.FullName)[..^4]);
            Stream Unpack(ZipArchiveEntry entry) => new BufferedStream(new MeteredStream(entry.Open(), null, file.Cancellation), 1 << 16);
            bool Suits(ZipArchiveEntry entry)
            {
                using var reader = new ShapeReader(Unpack(entry), null);
                return reader.HoldsPoints == (purpose == LayerPurpose.Points);
            }

            string layer = FieldNames.ChooseLayer(file.Path, ZippedFormat, names, [.. names.Where((_, i) => Suits(shapes[i]))], wanted);
            string stem = shapes[names.IndexOf(layer)].FullName[..^4];
            Stream? Open(string extension) =>
                archive.Entries.FirstOrDefault(entry => entry.FullName.Equals(stem + extension, StringComparison.OrdinalIgnoreCase))
                    is { } part
                    ? Unpack(part) : null;
            return new ShapefileParts(file.Path, Open) { Format = ZippedFormat, Layers = names, Layer = layer, Container = archive };
        }
        catch
        {
            archive.Dispose();
            throw;
        }
    }

    public string? ReadText(string extension)
    {
        using var stream = Open(extension);
        return stream is not null && TextEncodings.ReadSmall(stream) is { Length: > 0 } text ? text : null;
    }
}
