namespace Worbel.Cartography;

/// <summary>Finds the categories in a cell that may have several: the items of a list, the parts between separators, or words.</summary>
/// <param name="Separator">What parts the cell, if anything does.</param>
/// <param name="IsFreeText">Whether it holds sentences or tags.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record CellCategories(string? Separator, bool IsFreeText)
{
    /// <summary>The categories in a cell's text. They may repeat, and may be blank.</summary>
    public IEnumerable<string> In(string cell) =>
        WrittenList.ItemsOf(cell.AsSpan().Trim()) is { } items ? In(items)
        : IsFreeText && string.IsNullOrEmpty(Separator) ? FreeText.WordsOf(cell)
        : In([cell]);

    /// <summary>The categories in the items of a list.</summary>
    public IEnumerable<string> In(IEnumerable<string> items)
    {
        var parts = items.SelectMany(item => item.Split(Separator, StringSplitOptions.TrimEntries));
        return IsFreeText ? parts.Select(FreeText.TagOf) : parts;
    }
}
