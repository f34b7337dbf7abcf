using System.Text.Json;

namespace Worbel.Rendering;

/// <summary>Writes what viewer.js reads. The writer escapes angle brackets, so no name can end the element that holds the data.</summary>
internal static class ViewerData
{
    private const int MostOthersNamed = 5;

    // Positions are whole steps, so many along the paper's longer side. That is finer than a pixel at the greatest zoom.
    private const double Steps = 1_000_000;

    public static void Write(Stream output, WordMap map, MapSheet sheet, CancellationToken cancellationToken)
    {
        var (page, groups) = (sheet.Page, PointGroup.Of(map, sheet, cancellationToken));
        double step = Math.Max(page.Width, page.Height) / Steps, dot = PointMarks.Diameter(page, map.Points.Count);
        using var json = new Utf8JsonWriter(output);
        json.WriteStartObject();
        json.WriteNumber("width", page.Width);
        json.WriteNumber("height", page.Height);
        json.WriteNumber("step", step);
        json.WriteNumber("dot", dot);
        json.WriteBoolean("showPoints", map.Settings.ShowPoints);
        json.WriteNumber("represented", sheet.Layout.Represented);
        json.WriteNumber("misrepresented", sheet.Layout.Misrepresented);
        json.WriteNumber("uncovered", sheet.Layout.Uncovered);
        if (sheet.InTerritory is { } inTerritory)
        {
            json.WriteNumber("inTerritory", inTerritory);
        }

        WriteCategories(json, map, dot);
        json.WriteStartArray("words");
        var numbers = map.Categories.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index, StringComparer.Ordinal);
        foreach (var (label, word, group) in sheet.Layout.Labels.Zip(sheet.Labels.Words, groups).Where(each => page.Shows(each.Second)))
        {
            var (corner, opposite) = (page.SpotOf(label.Box.Left, label.Box.Top), page.SpotOf(label.Box.Right, label.Box.Bottom));
            var others = group.Counts.Where(count => count.Key != label.Category)
                .OrderByDescending(count => count.Value).ThenBy(count => count.Key).Take(MostOthersNamed);
            json.WriteStartObject();
            json.WriteNumber("category", label.Category);
            json.WriteNumber("represented", label.Represented);
            json.WriteNumber("misrepresented", label.Misrepresented);
            json.WriteNumber("sampled", group.Sample.Count);
            WriteNumbers(json, "box", [corner.X / step, corner.Y / step, opposite.X / step, opposite.Y / step]);
            WriteNumbers(json, "others", others.Select(count => (double)count.Key));
            WriteNumbers(json, "otherCounts", others.Select(count => (double)count.Value));
            json.WriteNumber("slant", label.Slant);
            if (word.Territory is { } territory)
            {
                json.WriteString("tint", map.Settings.Tint == 0 ? null : territory.Colour.ToString());
                WriteTerritory(json, territory, numbers, vertex => page.SpotOf(vertex) is var (x, y) ? [x / step, y / step] : []);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();

        // Three numbers for each point: first the points of each word in turn, then the uncovered ones.
        WriteNumbers(json, "points", groups.SelectMany(group => group.Sample).SelectMany(point =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            var spot = page.SpotOf(map.Points.X[point], map.Points.Y[point]);
            return (double[])[spot.X / step, spot.Y / step, map.Points.Categories[point]];
        }));
        json.WriteEndObject();
    }

    private static void WriteTerritory(
        Utf8JsonWriter json, MapTerritory territory, Dictionary<string, int> numbers, Func<Vertex, double[]> place)
    {
        var parts = territory.MakeUp.Take(MostOthersNamed + 1);
        json.WriteStartObject("territory");
        json.WriteNumber("points", territory.Points);
        WriteNumbers(json, "parts", parts.Select(part => (double)numbers[part.Category]));
        WriteNumbers(json, "partCounts", parts.Select(part => (double)part.Points));
        WriteNumbers(json, "ringLengths", territory.Shape.Rings.Select(ring => (double)ring.Count));
        WriteNumbers(json, "vertices", territory.Shape.Rings.SelectMany(ring => ring).SelectMany(place));
        json.WriteEndObject();
    }

    private static void WriteCategories(Utf8JsonWriter json, WordMap map, double dot)
    {
        json.WriteStartArray("categories");
        foreach (var category in map.Categories)
        {
            // A hidden category has no points, and its name stays out of a page that may be published.
            json.WriteStartObject();
            json.WriteString("text", category.Points > 0 ? Wording.Clean(category.Text) : "");
            json.WriteString("colour", category.Colour.ToString());
            json.WriteString("pale", PointMarks.Pale(category.Colour, dot).ToString());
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
