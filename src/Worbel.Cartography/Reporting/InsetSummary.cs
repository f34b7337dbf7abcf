namespace Worbel.Cartography;

/// <summary>Says what the insets of a sheet add to it.</summary>
internal static class InsetSummary
{
    public static IEnumerable<Message> Of(WordMap map, MapSheet sheet)
    {
        var far = sheet.Insets.Where(inset => !inset.IsEnlargement).Select(inset => inset.Sheet).ToList();
        var enlargements = sheet.Insets.Where(inset => inset.IsEnlargement).Select(inset => inset.Sheet).ToList();
        if (far.Count > 0)
        {
            int points = far.Sum(inset => inset.Layout.Problem.Points.Count);
            yield return new("insets", $"Drawings show {new Quantity(points, "far point")} in {new Quantity(far.Count, "inset")}.");
            if (Lost(map, sheet, far) is [_, ..] lost)
            {
                yield return new("unnamed-in-insets",
                    $"The insets have no room for {Wording.Names(lost, MapSummary.MostNamed)}. Try a larger [page].");
            }
        }

        if (enlargements.Count > 0)
        {
            int more = enlargements.SelectMany(NamesOn).Except(NamesOn(sheet)).Count();
            yield return new("enlargements", $"Drawings name {new Quantity(more, "more category", "more categories")} in "
                + $"{new Quantity(enlargements.Count, "enlargement")}. For those in a GIS layer, add a larger [scale].");
        }
    }

    private static IEnumerable<string> NamesOn(MapSheet sheet) => sheet.Labels.Words.Select(word => word.Category);

    /// <summary>The far categories that a layer names and a drawing does not.</summary>
    private static string[] Lost(WordMap map, MapSheet sheet, List<MapSheet> far)
    {
        var drawn = sheet.Labels.Words.Where(sheet.Page.Shows).Select(word => word.Category)
            .Concat(sheet.Insets.SelectMany(inset => NamesOn(inset.Sheet)));
        var inInsets = far.SelectMany(inset => inset.Layout.Problem.Points.Categories.ToArray().Distinct());
        var names = inInsets.Select(category => map.Categories[category].Name);
        return [.. names.Intersect(NamesOn(sheet)).Except(drawn).Order(StringComparer.Ordinal)];
    }
}
