using Worbel.Formats.GeoJson;
using Worbel.Formats.Instances;
using Worbel.Formats.Tables;

namespace Worbel.Formats.Reading;

/// <summary>Tells a file's format from its content, and opens it.</summary>
internal static class FeatureSources
{
    private const string Formats = "CSV or TSV, an Excel workbook, GeoJSON, a Shapefile (also zipped) or a GeoPackage";

    public static FeatureSource Open(string path, ReadOptions options, LayerPurpose purpose, CancellationToken cancellation)
    {
        _ = purpose;
        var file = new InputFile(path, options.Encoding, cancellation);
        var text = file.StartText.AsSpan().TrimStart();
        if (text.IsEmpty)
        {
            throw new InputException($"{path} is empty.");
        }

        if (text[0] == '<' || text[..Math.Min(text.Length, 200)].Count('\0') > 4)
        {
            throw new InputException($"{path} is not in a format that Worbel reads. Save it as {Formats}.");
        }

        return text is ['{' or '\u001e', ..] || (text[0] == '[' && text[1..].TrimStart() is ['{' or ']', ..]) ? new GeoJsonSource(file, options)
            : InstanceSource.Recognises(text) ? new InstanceSource(file)
            : new TableSource(Table.Open(file, options.Layer, (names, next) => PositionColumns.AreIn(names, next, options)), options);
    }
}
