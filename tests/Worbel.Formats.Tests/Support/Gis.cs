using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Worbel.Formats.Tests.Support;

/// <summary>Runs GDAL and QGIS, the independent judges of what Worbel reads and writes.</summary>
internal static class Gis
{
    private static readonly Lazy<bool> HasGdal = new(() => CanImport("osgeo"));
    private static readonly Lazy<bool> HasQgis = new(() => CanImport("qgis"));

    // The bindings belong to the Python that was installed with GDAL, which need not be the first on the search path.
    private static string Python => Path.Combine(Path.GetDirectoryName(Needs.Program("ogr2ogr"))!, "python3");

    public static void Convert(params string[] arguments) => Command.Run(Needs.Program("ogr2ogr"), arguments).Succeeded();

    /// <summary>The layers of a file by name, each with its system and features, as read_layers.py prints them.</summary>
    public static JsonNode Layers(string path, string crs = "") => Script("read_layers.py", path, crs);

    public static JsonNode Script(string name, params string[] arguments)
    {
        string script = Path.Combine(Needs.RepositoryRoot, "tests", "Worbel.Formats.Tests", "Scripts", name);
        return JsonNode.Parse(RunPython([script, .. arguments]).Succeeded().Output)!;
    }

    public static JsonNode Qgis(string name, params string[] arguments)
    {
        Needs.That(File.Exists(Python) && HasQgis.Value, "QGIS's Python bindings");
        return Script(name, arguments);
    }

    public static Command Validate(string geoPackage) =>
        RunPython("-m", "osgeo_utils.samples.validate_gpkg", "--extra", "--warning-as-error", geoPackage);

    public static double[] Numbers(this JsonNode? array) => [.. array!.AsArray().Select(number => (double)number!)];

    private static Command RunPython(params string[] arguments)
    {
        Needs.That(File.Exists(Python) && HasGdal.Value, "GDAL's Python bindings");
        return Command.Run(new ProcessStartInfo(Python, arguments) { Environment = { ["QT_QPA_PLATFORM"] = "offscreen" } });
    }

    private static bool CanImport(string module) =>
        Command.Run(Python, "-c", $"import importlib.util as u; assert u.find_spec('{module}')").ExitCode == 0;
}
