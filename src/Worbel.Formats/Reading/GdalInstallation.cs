namespace Worbel.Formats.Reading;

/// <summary>Finds GDAL's ogr2ogr, and the tables that belong to it.</summary>
internal static class GdalInstallation
{
    // From the program's folder, in OSGeo4W, in a current QGIS for macOS, and in an older one.
    private static readonly string[] ProjFolders = ["../share/proj", "../Resources/qgis/proj", "../../Resources/proj"];
    private static readonly string[] GdalFolders = ["../apps/gdal/share/gdal", "../Resources/qgis/gdal", "../../Resources/gdal"];

    /// <summary>The program that WORBEL_OGR2OGR names, else the one on the search path, else that of OSGeo4W or QGIS.</summary>
    public static string? Find()
    {
        if (Environment.GetEnvironmentVariable("WORBEL_OGR2OGR") is { Length: > 0 } named)
        {
            return File.Exists(named) ? named : null;
        }

        string[] roots =
        [
            Environment.GetEnvironmentVariable("OSGEO4W_ROOT") ?? "",
            .. Newest(Environment.GetEnvironmentVariable("ProgramFiles") ?? "", "QGIS*"),
            @"C:\OSGeo4W",
            @"C:\OSGeo4W64",
            .. Newest("/Applications", "QGIS*.app").Select(app => Path.Combine(app, "Contents", "MacOS")),
        ];
        return (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Concat(roots.SelectMany(root => new[] { Path.Combine(root, "bin"), root })).Where(Path.IsPathFullyQualified)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "ogr2ogr.exe" : "ogr2ogr")).FirstOrDefault(File.Exists);
    }

    /// <summary>
    /// The environment variables that lead the program to its own tables, which outside its own shell it does not find. They must
    /// replace any that are inherited: PostGIS, for one, sets them to the tables of another version.
    /// </summary>
    public static IEnumerable<(string Variable, string Folder)> TablesOf(string program)
    {
        var file = new FileInfo(program);
        string home = Path.GetDirectoryName((file.ResolveLinkTarget(returnFinalTarget: true) ?? file).FullName)!;
        if (ProjFolders.Select(folder => Path.GetFullPath(folder, home)).FirstOrDefault(HasProjTables) is { } proj)
        {
            // PROJ has gone by the second name since 9.1.
            yield return ("PROJ_LIB", proj);
            yield return ("PROJ_DATA", proj);
        }

        if (GdalFolders.Select(folder => Path.GetFullPath(folder, home)).FirstOrDefault(Directory.Exists) is { } gdal)
        {
            yield return ("GDAL_DATA", gdal);
        }
    }

    private static bool HasProjTables(string folder) => File.Exists(Path.Combine(folder, "proj.db"));

    private static IEnumerable<string> Newest(string parent, string pattern) =>
        Directory.Exists(parent) ? Directory.GetDirectories(parent, pattern).OrderDescending(StringComparer.Ordinal) : [];
}
