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

    public static Entry? Find(int code) =>
        Read($"{code / 100}").Find(row => row[0] == $"{code}") is { } found ? new Entry(found[1], found[2]) : null;

    public static string? DatumCode(string key) => Datums.Value.Find(row => row[0] == key)?[1];

    /// <summary>The most accurate shift whose area holds the place. Beyond its area a shift can be hundreds of metres off.</summary>
    public static DatumShift? FindShift(string datumKey, Position place)
    {
        string? code = DatumCode(datumKey);
        var shifts = Shifts.Value.Where(row => row[0] == code)
            .Select(row => Array.ConvertAll(row[1..], text => double.Parse(text, CultureInfo.InvariantCulture)))
            .Select(numbers => (Area: new Box(numbers[0], numbers[1], numbers[2], numbers[3]), Shift: DatumShift.From(numbers[4..])))
            .ToList();
        return shifts.Find(row => new SourceExtent(row.Area, IsGeographic: true).Contains(place.X, place.Y)).Shift;
    }

    private static List<string[]> Read(string name)
    {
        using var archive = new ZipArchive(typeof(EpsgTable).Assembly.GetManifestResourceStream("epsg.zip")!);
        using var reader = archive.GetEntry(name + ".tsv") is { } entry ? new StreamReader(entry.Open()) : TextReader.Null;
        return [.. reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t'))];
    }

    /// <summary>A system in the OGC's dialect of WKT and in Esri's, which is empty where there is none.</summary>
    internal sealed record Entry(string Wkt, string EsriWkt);
}
