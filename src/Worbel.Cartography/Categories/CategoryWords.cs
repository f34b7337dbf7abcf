namespace Worbel.Cartography;

/// <summary>The text that each category is drawn with. Names with one text are one category.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class CategoryWords
{
    /// <summary>
    /// For each name, its style with the text filled in. Where several names share a text, all have the style of one of them: the name
    /// that is that text, or else the first in the ordinal order.
    /// </summary>
    /// <param name="names">The names in the data.</param>
    /// <param name="styles">The user's styles. Of two for one category, the later counts.</param>
    /// <param name="layout">Regions have spaces for underscores. Tiles keep the spelling of release 1.0.</param>
    public static CategoryStyle[] For(IEnumerable<string> names, IEnumerable<CategoryStyle> styles, LayoutStyle layout)
    {
        var given = new Dictionary<string, CategoryStyle>(StringComparer.Ordinal);
        foreach (var style in styles)
        {
            given[style.Category] = style;
        }

        CategoryStyle[] own = [.. names.Select(name => given.GetValueOrDefault(name) ?? new CategoryStyle(name))
            .Select(style => string.IsNullOrWhiteSpace(style.Text) ? style with { Text = Printable(style.Category, layout) } : style)];
        var shared = own.Where(style => !style.IsHidden).OrderBy(style => style.Category != style.Text)
            .ThenBy(style => style.Category, StringComparer.Ordinal).GroupBy(style => style.Text!).ToDictionary(
                same => same.Key,
                same => same.Aggregate((first, next) => first.Coloured(next)));
        return Array.ConvertAll(own, style => style.IsHidden ? style : shared[style.Text!]);
    }

    private static string Printable(string name, LayoutStyle layout)
    {
        string spaced = LayoutDefaults.Of(layout).HasSpacesForUnderscores && name.Contains('_') ? name.Replace('_', ' ').Trim() : name;
        return spaced.Length > 0 ? spaced : name;
    }
}
