namespace Worbel.Cartography;

/// <summary>The colours of a map's words and, in the regions layout, of their territories. Categories go by their numbers.</summary>
internal sealed class MapColours
{
    private readonly Ink[]? _inks;
    private readonly Colour[] _words;
    private readonly double _strength;

    public MapColours(MapInput input, MapPlan plan, IReadOnlyList<Layout> layouts, CancellationToken cancellation)
    {
        var (categories, settings) = (plan.Categories, plan.Settings);

        // A drawing without tints still leaves the layers theirs.
        _strength = settings.Tint is > 0 and var tint ? tint : Ink.UsualStrength;
        if (settings.Layout == LayoutStyle.Tiles)
        {
            // The colours of tiles depend on which words touch, so one moved word could otherwise change many.
            Colour?[] given = [.. categories.Styles.Select(ColourOfTile)];
            foreach (var label in input.Keep.Where(label => label.Layout == LayoutStyle.Tiles && categories.NumberOf(label.Category) >= 0))
            {
                bool wasAutomatic = label.MadeColour is { } made && Palette.Colours.Contains(made);
                given[categories.NumberOf(label.Category)] ??= wasAutomatic ? label.MadeColour : null;
            }

            _words = ColourChooser.Choose(categories.LargestFirst, given, layouts);
            return;
        }

        var spreads = input.Stages.Get(
            "spreads", [categories.Points, categories.Names.Count],
            () => CategorySpread.Of(categories.Points, categories.Names.Count, settings.Threads, cancellation));
        var named = layouts.SelectMany(layout => layout.Labels.Concat(layout.Deleted)).Select(label => label.Category);
        HashSet<int>? distinctive = settings.Naming == Naming.Distinctive ? [.. named] : null;
        var inks = InkChooser.Choose(categories, spreads, distinctive, [], _strength, cancellation);

        // A category keeps the ink that it had on a kept map, so that maps of several files can be compared.
        Dictionary<int, int> earlier = [];
        bool hasChanged = false;
        var wordColours = input.EarlierColours.Count == 0 ? [] : InkChooser.WordColours(_strength);
        foreach (var (name, colour) in input.EarlierColours.DistinctBy(each => each.Category))
        {
            int category = categories.NumberOf(name);
            int ink = wordColours.IndexOf(colour);
            if (category >= 0 && ink >= 0 && categories.Styles[category].Colour is null)
            {
                earlier[category] = ink;
                hasChanged |= inks[category].Word != colour;
            }
        }

        _inks = hasChanged ? InkChooser.Choose(categories, spreads, distinctive, earlier, _strength, cancellation) : inks;
        _words = Array.ConvertAll(_inks, ink => ink.Word);
    }

    public Colour WordOf(int category) => _words[category];

    /// <summary>The tint of a territory of which this share is of its category; null for tiles.</summary>
    public Colour? TintOf(int category, double share) => _inks?[category].Tint(_strength, share);

    private static Colour? ColourOfTile(CategoryStyle style) => style is { Colour: { } colour, IsColourOfSymbols: true }
        ? new Ink(colour, default).LegibleOn(new Colour(255, 255, 255), Ink.LeastContrastOfTile).Word
        : style.Colour;
}
