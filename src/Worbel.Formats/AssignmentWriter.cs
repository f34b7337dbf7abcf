using Worbel.Algorithms.Checking;
using Worbel.Formats.Writing;

namespace Worbel.Formats;

/// <summary>
/// Writes a CSV table of each input point with its label, whether it is represented, misrepresented or uncovered, and in the regions layout
/// whose territory it is in.
/// </summary>
public static class AssignmentWriter
{
    /// <summary>Checks the name of the output before any work is done.</summary>
    /// <exception cref="InputException">It does not end in .csv.</exception>
    public static void CheckPath(string path)
    {
        if (!FilePaths.HasExtension(path, ".csv"))
        {
            throw new InputException("unknown-output-format", $"The assignments are a CSV table, so {path} should end in .csv.");
        }
    }

    /// <summary>
    /// Writes one row for each point and scale, leaving out the categories that the styles hide. Labels are numbered as by
    /// <see cref="LabelWriter"/>.
    /// </summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(
        OutputBatch batch,
        string path,
        ProjectedLayer map,
        IReadOnlyList<LabelSet> sets,
        IReadOnlyList<CategoryStyle> styles,
        CancellationToken cancellation = default)
    {
        CheckPath(path);
        using var writer = CsvText.Open(batch.Create(path));

        // Excel takes a file for UTF-8 only with a byte-order mark.
        var names = map.Source.Layer.Categories.Concat(sets.Select(set => set.Period?.Name ?? ""));
        writer.Write(names.All(name => Ascii.IsValid(name)) ? "" : "\uFEFF");
        writer.Write(map.Source.System is { IsGeographic: true } ? "row,longitude,latitude" : "row,x,y");
        writer.Write(",category,status,label,label_category,scale");
        writer.Write(sets.Any(set => set.Layout == LayoutStyle.Regions) ? ",territory,territory_category" : "");
        writer.WriteLine(sets.Any(set => set.Period is not null) ? ",series" : "");

        int firstLabel = 1;
        foreach (var set in sets)
        {
            WriteSet(writer, map, set, firstLabel, CategoryWords.For(map.Source.Layer.Categories, styles, set.Layout), cancellation);
            firstLabel += set.Words.Count;
        }
    }

    private static void WriteSet(
        StreamWriter writer, ProjectedLayer map, LabelSet set, int firstLabel, CategoryStyle[] styles, CancellationToken cancellation)
    {
        var (points, names, mapped) = (map.Source.Layer.Points, map.Source.Layer.Categories, map.Layer.Points);
        var index = BoxIndex.OfBands([.. set.Words.Select(word => word.Band)]);
        var territories = set.Layout == LayoutStyle.Tiles ? null
            : new TerritoryIndex([.. set.Words.Concat(set.Deleted).Select(word => word.Territory?.Shape)], mapped.Count);
        string noTerritory = territories is null ? "" : ",,";
        string series = set.Period is null ? "" : "," + CsvText.Cell(set.Period.Name);
        string scale = "," + Numbers.Print(set.Scale), outside = $",outside,,{scale}{noTerritory}{series}";
        var periods = set.Period is null ? null : map.Source.Layer.Periods;
        int period = periods?.All.ToList().IndexOf(set.Period!) ?? -1;
        string[] cells = [.. names.Select(CsvText.Cell)];
        var texts = names.Zip(styles, (name, style) => (name, style.Text)).ToDictionary();
        string[] labels =
        [
            .. set.Words.Select((word, i) => $",{firstLabel + i},{CsvText.Cell(word.Category)}"),
            .. set.Deleted.Select(word => $",0,{CsvText.Cell(word.Category)}"),
        ];
        for (int point = 0, onMap = 0; point < points.Count; point++)
        {
            cancellation.ThrowIfCancellationRequested();
            double x = points.X[point], y = points.Y[point];
            int category = points.Categories[point];
            if (styles[category].IsHidden || (periods is not null && periods.Numbers[point] != period))
            {
                onMap += map.Selection.Contains(x, y) ? 1 : 0;
                continue;
            }

            writer.WriteNumber(map.Source.RowOf(point), ',');
            writer.WriteNumber(x, ',');
            writer.WriteNumber(y, ',');
            writer.Write(cells[category]);
            if (!map.Selection.Contains(x, y))
            {
                writer.WriteLine(outside);
                continue;
            }

            int word = index.Holding(mapped.X[onMap], mapped.Y[onMap]);
            int territory = territories?.Holding(mapped.X[onMap], mapped.Y[onMap]) ?? -1;
            onMap++;
            writer.Write(word < 0 ? ",uncovered,,"
                : texts.GetValueOrDefault(set.Words[word].Category) == styles[category].Text ? ",represented" : ",misrepresented");
            writer.Write(word < 0 ? "" : labels[word]);
            writer.Write(scale);
            writer.Write(territory < 0 ? noTerritory : labels[territory]);
            writer.WriteLine(series);
        }
    }
}
