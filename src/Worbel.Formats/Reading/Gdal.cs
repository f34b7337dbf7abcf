using System.Diagnostics;

namespace Worbel.Formats.Reading;

/// <summary>Converts the formats that Worbel does not read itself, with GDAL's ogr2ogr where that is installed.</summary>
internal static class Gdal
{
    private const int LongestComplaint = 200;

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    // A field called fid or geom would clash with the columns that a GeoPackage has by default.
    private static readonly string[] OwnColumns = ["-lco", "FID=worbel_key", "-lco", "GEOMETRY_NAME=worbel_shape"];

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
    /// <returns>The first error that GDAL reported although it went on, as it does in a file that is cut short; null for none.</returns>
    public static string? Convert(string path, string? format, string source, string output, CancellationToken cancellation)
    {
        string program = GdalInstallation.Find()
            ?? throw new InputException("needs-gdal", $"{What(path, format)}, and needs GDAL's ogr2ogr, which was not "
            + $"found. Install GDAL or QGIS, or export the layer from a GIS or a spreadsheet as a GeoPackage or CSV.");
        string[] options = Path.GetExtension(output) switch
        {
            ".gpkg" => ["-f", "GPKG", "-lco", "SPATIAL_INDEX=NO", "-nlt", "CONVERT_TO_LINEAR"],
            ".xlsx" => ["-f", "XLSX"],
            _ => ["-f", "CSV"],
        };
        string[] arguments = [.. options, .. format == "GML" ? ["-oo", "WRITE_GFS=NO"] : Array.Empty<string>(), output, source];
        var (isDone, complaint) = Run(Start(program, arguments), path, format, output, cancellation);

        // Not at once, as GDAL then numbers the features anew, and a geodatabase's own numbers are lost.
        if (Path.GetExtension(output) == ".gpkg" && (Mentions(complaint, "fid") || Mentions(complaint, "geom")))
        {
            File.Delete(output);
            (isDone, complaint) = Run(Start(program, [.. OwnColumns, .. arguments]), path, format, output, cancellation);
        }

        if (format == "GML" && Mentions(complaint, "proj.db"))
        {
            throw new InputException("needs-gdal", $"{What(path, format)}, and {program} has no usable proj.db, without which it may swap "
                + $"the axes. Set the environment variable PROJ_DATA to the folder of its own, or install GDAL or QGIS again.");
        }

        return isDone ? complaint : throw Failure(path, format, complaint);
    }

    public static InputException Failure(string path, string? format, string? complaint) => new("unknown-format",
        $"{What(path, format)}, and GDAL cannot convert it{(complaint is null ? "" : $" ({Shown(complaint)})")}. "
        + $"Export it as {FeatureSources.Formats}.");

    public static Message Warning(string path, string complaint) => new("gdal-complained",
        $"GDAL reported an error in converting {path}, so features or their coordinate system may be missing: {Shown(complaint)}");

    private static MessageText What(string path, string? format) =>
        format is null ? $"{path} is not in a format that Worbel reads" : (MessageText)$"{path} is {format}";

    private static bool Mentions(string? complaint, string word) => complaint?.Contains(word, StringComparison.OrdinalIgnoreCase) == true;

    // The cause often comes late in the line, past what is quoted of a user's value.
    private static string Shown(string complaint) =>
        CategoryNames.Tidy(complaint.Length > LongestComplaint ? complaint[..LongestComplaint] + "..." : complaint);

    private static (bool IsDone, string? Complaint) Run(
        ProcessStartInfo start, string path, string? format, string output, CancellationToken cancellation)
    {
        using var process = new Process();
        process.StartInfo = start;
        string? complaint = null;
        process.ErrorDataReceived += (_, line) => complaint ??= line.Data?.StartsWith("ERROR", StringComparison.Ordinal) == true ? line.Data
            : null;
        try
        {
            process.Start();
        }
        catch (Win32Exception error)
        {
            throw new InputException(
                "needs-gdal", $"{What(path, format)}, and {start.FileName} cannot be started. Install GDAL or QGIS again.", error);
        }

        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
        Await(process, output, Directory.Exists(path) ? Directory.GetFiles(path).Sum(LengthOf) : LengthOf(path), cancellation);
        return (process.ExitCode == 0 && File.Exists(output), complaint);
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

        foreach (var (name, folder) in GdalInstallation.TablesOf(program))
        {
            start.Environment[name] = folder;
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
