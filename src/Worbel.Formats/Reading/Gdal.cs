using System.Diagnostics;

namespace Worbel.Formats.Reading;

/// <summary>Converts the formats that Worbel does not read itself, with GDAL's ogr2ogr where that is installed.</summary>
internal static class Gdal
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    // A data file must not make GDAL read other files, or reach for the network.
    private static readonly Dictionary<string, string> Confinement = new()
    {
        ["OGR_SKIP"] = "OGR_VRT,VRT,WFS,OAPIF,CSW,GMLAS,GDALG,HTTP,GTI,ADBC",
        ["GML_DOWNLOAD_WFS_SCHEMA"] = "NO",
        ["GML_DOWNLOAD_SCHEMA"] = "NO",
        ["GML_SKIP_RESOLVE_ELEMS"] = "ALL",
        ["GDAL_PAM_ENABLED"] = "NO",
        ["PROJ_NETWORK"] = "OFF",
    };

    /// <summary>Writes a copy in the format that the output's extension names.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="format">What it is, with its article; null if that is not known.</param>
    /// <param name="source">What GDAL calls it.</param>
    /// <param name="output">A .gpkg, .xlsx or .csv file.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static void Convert(string path, string? format, string source, string output, CancellationToken cancellation)
    {
        MessageText what = format is null ? $"{path} is not in a format that Worbel reads" : (MessageText)$"{path} is {format}";
        string program = Find() ?? throw new InputException("needs-gdal", $"{what}, and needs GDAL's ogr2ogr, which was not found. Install "
            + $"GDAL or QGIS, or export the layer from a GIS or a spreadsheet as a GeoPackage or CSV.");
        string[] options = Path.GetExtension(output) switch
        {
            ".gpkg" => ["-f", "GPKG", "-lco", "SPATIAL_INDEX=NO", "-nlt", "CONVERT_TO_LINEAR"],
            ".xlsx" => ["-f", "XLSX"],
            _ => ["-f", "CSV"],
        };
        using var process = new Process();
        process.StartInfo = Start(
            program, [.. options, .. format == "GML" ? ["-oo", "WRITE_GFS=NO"] : Array.Empty<string>(), output, source]);
        string? complaint = null;
        process.ErrorDataReceived += (_, line) => complaint ??= line.Data?.StartsWith("ERROR", StringComparison.Ordinal) == true ? line.Data
            : null;
        try
        {
            process.Start();
        }
        catch (Win32Exception error)
        {
            throw new InputException("needs-gdal", $"{what}, and {program} cannot be started. Install GDAL or QGIS again.", error);
        }

        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
        Await(process, output, Directory.Exists(path) ? Directory.GetFiles(path).Sum(LengthOf) : LengthOf(path), cancellation);
        if (process.ExitCode != 0 || !File.Exists(output))
        {
            throw new InputException("unknown-format",
                $"{what}, and GDAL cannot convert it{(complaint is null ? "" : $" ({Wording.Quote(complaint)})")}. "
                + $"Export it as {FeatureSources.Formats}.");
        }
    }

    /// <summary>The program that WORBEL_OGR2OGR names, else the one on the search path, else that of OSGeo4W or QGIS.</summary>
    private static string? Find()
    {
        if (Environment.GetEnvironmentVariable("WORBEL_OGR2OGR") is { Length: > 0 } named)
        {
            return File.Exists(named) ? named : null;
        }

        static IEnumerable<string> Newest(string parent, string pattern) => !Directory.Exists(parent) ? []
            : Directory.GetDirectories(parent, pattern).OrderDescending(StringComparer.Ordinal);
        string[] roots =
        [
            Environment.GetEnvironmentVariable("OSGEO4W_ROOT")
                ?? "", .. Newest(Environment.GetEnvironmentVariable("ProgramFiles") ?? "", "QGIS*"),
            @"C:\OSGeo4W", @"C:\OSGeo4W64", .. Newest("/Applications", "QGIS*.app").Select(app => Path.Combine(app, "Contents", "MacOS")),
        ];
        return (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Concat(roots.SelectMany(root => new[] { Path.Combine(root, "bin"), root })).Where(Path.IsPathFullyQualified)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "ogr2ogr.exe" : "ogr2ogr")).FirstOrDefault(File.Exists);
    }

    private static ProcessStartInfo Start(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(
            program, arguments)
        { CreateNoWindow = true, RedirectStandardInput = true, RedirectStandardError = true, RedirectStandardOutput = true };
        foreach (var (name, value) in Confinement)
        {
            start.Environment[name] = value;
        }

        // Outside its own shell, the GDAL of OSGeo4W or QGIS does not know where its tables are.
        (string Variable, string Folder)[] tables =
            [("PROJ_LIB", "../share/proj"), ("PROJ_LIB", "../../Resources/proj"), ("GDAL_DATA", "../apps/gdal/share/gdal")];
        foreach (var (variable, folder) in tables.Select(
            table => (table.Variable, Path.Combine(Path.GetDirectoryName(program)!, table.Folder))))
        {
            _ = Directory.Exists(folder) && start.Environment.TryAdd(variable, folder);
        }

        return start;
    }

    private static void Await(Process process, string output, long inputLength, CancellationToken cancellation)
    {
        try
        {
            while (!process.WaitForExit(Poll))
            {
                cancellation.ThrowIfCancellationRequested();
                if (File.Exists(output) && LengthOf(output) > Limits.Unpacked(inputLength))
                {
                    throw Limits.UnpacksTooFar(inputLength);
                }
            }
        }
        finally
        {
            process.Kill();
            process.WaitForExit();
        }
    }

    private static long LengthOf(string path) => new FileInfo(path).Length;
}
