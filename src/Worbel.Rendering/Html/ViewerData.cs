using System.Text.Json;

namespace Worbel.Rendering;

/// <summary>Writes what viewer.js reads. The writer escapes angle brackets, so no name can end the element that holds the data.</summary>
internal static class ViewerData
{
    private const int MostOthersNamed = 5;

    // Positions are whole steps, so many along the paper's longer side. That is finer than a pixel at the greatest zoom.
    private const double Steps = 1_000_000;

    public static void Write(
        Stream output, WordMap map, IReadOnlyList<MapSheet> sheets, ThemeColours theme, CancellationToken cancellationToken)
    {
        var page = sheets[0].Page;
        double step = Math.Max(page.Width, page.Height) / Steps, dot = PointMarks.Diameter(page, map.Points.Count);
        using var json = new Utf8JsonWriter(output);
        json.WriteStartObject();
        json.WriteNumber("width", page.Width);
        json.WriteNumber("height", page.Height);
        json.WriteNumber("step", step);
        json.WriteNumber("dot", dot);
        json.WriteString("paper", theme.Paper.ToString());
        json.WriteString("ink", theme.Word(default).ToString());
        json.WriteBoolean("showPoints", map.Settings.ShowPoints);
        json.WriteNumber("represented", sheets.Sum(sheet => sheet.Layout.Represented));
        json.WriteNumber("misrepresented", sheets.Sum(sheet => sheet.Layout.Misrepresented));
        json.WriteNumber("uncovered", sheets.Sum(sheet => sheet.Layout.Uncovered));
        if (sheets[0].InTerritory is not null)
        {
            json.WriteNumber("inTerritory", sheets.Sum(sheet => sheet.InTerritory ?? 0));
        }

        WriteCategories(json, map, dot, theme);
        json.WriteStartArray("words");
        var numbers = map.Categories.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index, StringComparer.Ordinal);
        List<(MapSheet Part, PointGroup Group)> covered = [], uncovered = [];
        foreach (var part in sheets.SelectMany(sheet => sheet.WithInsets()))
        {
            var groups = PointGroup.Of(part, cancellationToken);
            uncovered.Add((part, groups[^1]));
            foreach (var (label, word, group) in part.Layout.Labels.Zip(part.Labels.Words, groups).Where(
                each => part.Page.Shows(each.Second)))
            {
                covered.Add((part, group));
                json.WriteStartObject();
                WriteLabel(json, label, word, group, vertex => Place(part, vertex));
                if (word.Territory is { } territory)
                {
                    json.WriteString("tint", map.Settings.Tint == 0 ? null : theme.Tint(territory.Colour).ToString());
                    WriteTerritory(json, territory, numbers, vertex => Place(part, vertex));
                }

                json.WriteEndObject();
            }
        }

        json.WriteEndArray();

        // Three numbers for each point: first the points of each word in turn, then the uncovered ones.
        WriteNumbers(json, "points", covered.Concat(uncovered).SelectMany(each => each.Group.Sample.SelectMany(point =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            var points = each.Part.Layout.Problem.Points;
            return (double[])[.. Place(each.Part, new Vertex(points.X[point], points.Y[point])), points.Categories[point]];
        })));
        json.WriteEndObject();

        double[] Place(MapSheet part, Vertex vertex) => part.Page.SpotOf(vertex) is var (x, y) ? [x / step, y / step] : [];
    }

    private static void WriteLabel(Utf8JsonWriter json, Label label, PlacedWord word, PointGroup group, Func<Vertex, double[]> place)
    {
        var others = group.Counts.Where(count => count.Key != label.Category)
            .OrderByDescending(count => count.Value).ThenBy(count => count.Key).Take(MostOthersNamed);
        json.WriteNumber("category", label.Category);
        json.WriteNumber("represented", label.Represented);
        json.WriteNumber("misrepresented", label.Misrepresented);
        json.WriteNumber("sampled", group.Sample.Count);
        WriteNumbers(json, "edge", word.Edge().SelectMany(place));
        WriteNumbers(json, "others", others.Select(count => (double)count.Key));
        WriteNumbers(json, "otherCounts", others.Select(count => (double)count.Value));
        json.WriteBoolean("isCurved", word.Bend != 0);
    }

    private static void WriteTerritory(
        Utf8JsonWriter json, MapTerritory territory, Dictionary<string, int> numbers, Func<Vertex, double[]> place)
    {
        var parts = territory.MakeUp.Take(MostOthersNamed + 1);
        json.WriteStartObject("territory");
        json.WriteNumber("points", territory.Points);
        json.WriteString("meaning", territory.Lift is { } lift ? Lift.InWords(lift) : null);
        WriteNumbers(json, "parts", parts.Select(part => (double)numbers[part.Category]));
        WriteNumbers(json, "partCounts", parts.Select(part => (double)part.Points));
        WriteNumbers(json, "ringLengths", territory.Shape.Rings.Select(ring => (double)ring.Count));
        WriteNumbers(json, "vertices", territory.Shape.Rings.SelectMany(ring => ring).SelectMany(place));
        json.WriteEndObject();
    }

    private static void WriteCategories(Utf8JsonWriter json, WordMap map, double dot, ThemeColours theme)
    {
        json.WriteStartArray("categories");
        foreach (var category in map.Categories)
        {
            // A hidden category has no points, and its name stays out of a page that may be published.
            json.WriteStartObject();
            json.WriteString("text", category.Points > 0 ? Wording.Clean(category.Text) : "");
            json.WriteString("colour", theme.Word(category.Colour).ToString());
            json.WriteString("pale", PointMarks.Pale(category.Colour, dot, theme).ToString());
            json.WriteNumber("points", category.Points);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteNumbers(Utf8JsonWriter json, string name, IEnumerable<double> numbers)
    {
        json.WriteStartArray(name);
        foreach (double number in numbers)
        {
            json.WriteNumberValue((long)Math.Round(number));
        }

        json.WriteEndArray();
    }
}
