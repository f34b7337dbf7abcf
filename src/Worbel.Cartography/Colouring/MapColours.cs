namespace Worbel.Cartography;

/// <summary>The colours of a map's words and, in the regions layout, of their territories. Categories go by their numbers.</summary>
internal sealed class MapColours
{
    private readonly Ink[]? _inks;
    private readonly Colour[] _words;
    private readonly double _strength;

    public MapColours(CategoryList categories, IReadOnlyList<Layout> layouts, MapSettings settings, CancellationToken cancellation)
    {
        // A drawing without tints still leaves the layers theirs.
        _strength = settings.Tint is > 0 and var tint ? tint : Ink.UsualStrength;
        Colour?[] given = [.. categories.Styles.Select(style => style.Colour)];
        _inks = settings.Layout == LayoutStyle.Regions ? InkChooser.Choose(categories, _strength, settings.Threads, cancellation) : null;
        _words = _inks is null ? ColourChooser.Choose(categories.LargestFirst, given, layouts) : Array.ConvertAll(_inks, ink => ink.Word);
    }

    public Colour WordOf(int category) => _words[category];

    /// <summary>The tint of a territory of which this share is of its category; null for tiles.</summary>
    public Colour? TintOf(int category, double share) => _inks?[category].Tint(_strength, share);
}
