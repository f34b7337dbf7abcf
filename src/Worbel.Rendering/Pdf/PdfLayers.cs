namespace Worbel.Rendering;

/// <summary>A document's optional content: a group for each layer, and under it one for each of the layer's own groups.</summary>
internal sealed class PdfLayers(PdfFile file)
{
    private readonly OrderedDictionary<(string Layer, string? Inner), PdfReference> _groups = [];

    public IEnumerable<PdfReference> All => _groups.Values;

    /// <summary>The catalogue's entry. A panel of layers lists the topmost first.</summary>
    public string Properties => _groups.Count == 0 ? "" : $"/OCProperties<</OCGs[{string.Join(' ', All.Reverse())}]/D<</Name(Layers)/Order["
        + string.Join(' ', _groups.GroupBy(group => group.Key.Layer, group => group.Value).Reverse()
            .Select(layer => layer.First() + (layer.Count() > 1 ? $"[{string.Join(' ', layer.Skip(1).Reverse())}]" : "")))
        + "]>>>>";

    public PdfReference Of(string layer, string? inner = null) => _groups.TryGetValue((layer, inner), out var group) ? group
        : _groups[(layer, inner)] = file.Add($"/Type/OCG/Name{NameOf(inner ?? layer)}");

    private static string NameOf(string name) => System.Text.Ascii.IsValid(name) ? PdfFile.Ascii(name) : PdfFile.Text(name);
}
