namespace Worbel.Formats.Writing;

/// <summary>Tells when two paths mean one file, and which files belong together.</summary>
internal static class FilePaths
{
    private const int MostLinks = 40;

    public static StringComparer Comparer { get; } = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>The files beside a .shp that Worbel writes.</summary>
    public static string[] ShapefileParts { get; } = [".shx", ".dbf", ".prj", ".cpg"];

    public static bool HasExtension(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>The path with another extension, in upper case if its own is.</summary>
    public static string Sidecar(string path, string extension) =>
        Path.ChangeExtension(
            path, Path.GetExtension(path.AsSpan()).ContainsAnyInRange('a', 'z') ? extension : extension.ToUpperInvariant());

    public static List<string> WithSidecars(string path)
    {
        List<string> parts = [path];
        bool isShapefile = HasExtension(path, ".shp");
        foreach (string extension in isShapefile ? ShapefileParts : [".prj", ".cpg"])
        {
            if ((isShapefile ? InputFile.FindSidecar(path, extension) : InputFile.FindTableSidecar(path, extension)) is { } sidecar)
            {
                parts.Add(sidecar);
            }
        }

        return parts;
    }

    /// <summary>The full path with every symbolic link in it followed. The file need not exist.</summary>
    public static string Resolve(string path)
    {
        int links = 0;
        try
        {
            return Follow(Path.GetFullPath(path), ref links);
        }
        catch (Exception error) when (error is ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw new InputException("bad-file-name", $"{Wording.Quote(path)} cannot be used as a file name: {error.Message}", error);
        }
    }

    private static string Follow(string path, ref int links)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        string folder = Follow(parent, ref links), own = Path.GetFullPath(Path.Join(folder, Path.GetFileName(path)));
        if (new FileInfo(own).LinkTarget is not { } target)
        {
            return own;
        }

        return ++links <= MostLinks ? Follow(Path.Combine(folder, target), ref links)
            : throw new IOException("Its links go round in a circle.");
    }
}
