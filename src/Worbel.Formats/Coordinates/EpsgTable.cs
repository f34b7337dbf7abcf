using System.IO.Compression;

namespace Worbel.Formats.Coordinates;

/// <summary>
/// The coordinate systems and datum shifts of the EPSG dataset, from the archive that make_epsg_table.py writes.
/// It is cut into small entries, so that a look-up unpacks only one.
/// </summary>
internal static class EpsgTable
{
    private static readonly Lazy<List<string[]>> Datums = new(() => Read("datums"));
    private static readonly Lazy<List<string[]>> Shifts = new(() => Read("shifts"));

    public static Entry? Find(int code) => Read($"{code / 100}").Find(row => row[0] == $"{code}") is { } found
        ? new Entry(found[1], found[2], found[3].Length == 0 ? null : AreaOf(Parse(found[3].Split(','))), found[4] == "1") : null;

    public static string? DatumCode(string key) => Datums.Value.Find(row => row[0] == key)?[1];

    /// <summary>The system of longitude and latitude on a datum.</summary>
    public static Entry? GeographicOn(string datumKey) =>
        Datums.Value.Find(row => row[0] == datumKey) is { } found ? Find(int.Parse(found[2], CultureInfo.InvariantCulture)) : null;

    /// <summary>The shifts whose areas hold the place, the preferred first. Beyond its area one can be hundreds of metres off.</summary>
    public static List<(DatumShift Shift, double Accuracy)> ShiftsAt(string datumKey, Position place, double margin = 0)
    {
        string? code = DatumCode(datumKey);
        return [.. Shifts.Value.Where(row => row[0] == code).Select(row => Parse(row[1..]))
            .Where(numbers => AreaOf(numbers).Widened(margin).Contains(place.X, place.Y)).Select(
            numbers => (DatumShift.From(numbers[5..]), numbers[4]))];
    }

    private static double[] Parse(string[] cells) => Array.ConvertAll(cells, text => double.Parse(text, CultureInfo.InvariantCulture));

    private static SourceExtent AreaOf(double[] edges) => new(new Box(edges[0], edges[1], edges[2], edges[3]), IsGeographic: true);

    private static List<string[]> Read(string name)
    {
        using var archive = new ZipArchive(typeof(EpsgTable).Assembly.GetManifestResourceStream("epsg.zip")!);
        using var reader = archive.GetEntry(name + ".tsv") is { } entry ? new StreamReader(entry.Open()) : TextReader.Null;
        return [.. reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t'))];
    }

    /// <summary>A system in the OGC's dialect of WKT and in Esri's, which is empty where there is none.</summary>
    internal sealed record Entry(string Wkt, string EsriWkt, SourceExtent? AreaOfUse, bool IsNorthingFirst);
}
