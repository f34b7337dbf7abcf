using ArcGIS.Core.CIM;

namespace Worbel.ArcProAddIn;

/// <summary>The symbols of the words, their rectangles and their territories.</summary>
internal static class Symbols
{
    private static readonly Colour White = new(255, 255, 255);
    private static readonly Colour Grey = new(128, 128, 128);

    // Whatever changes a word's width is set to what it was measured with.
    public static CIMTextSymbol Text(AnnotationSet set, AnnotationText? text = null) => new()
    {
        FontFamilyName = text?.FontFamily ?? set.Labels.FontFamily,
        FontStyleName = text?.FontStyle ?? set.FontStyle,
        Height = text?.Height ?? 10,
        Symbol = Fill(text?.Colour ?? default),
        HorizontalAlignment = HorizontalAlignment.Center,
        VerticalAlignment = VerticalAlignment.Baseline,
        Kerning = true,
        Ligatures = text?.HasLigatures ?? true,
        LetterWidth = 100,
        WordSpacing = 100,
        LetterSpacing = text?.LetterSpacing ?? 0,
        FlipAngle = 0,
        ExtrapolateBaselines = true,
        HaloSize = set.Labels.Halo,
        HaloSymbol = set.Labels.Halo > 0 ? Fill(White) : null,
        Callout = text?.Foot is null ? null : LeaderIn(text.Colour),
    };

    public static CIMSimpleRenderer Hollow() => new()
    {
        Symbol = new CIMSymbolReference
        {
            Symbol = new CIMPolygonSymbol { SymbolLayers = [new CIMSolidStroke { Enable = true, Width = 0.4, Color = Cim(Grey) }] },
        },
    };

    public static CIMUniqueValueRenderer Tints(IEnumerable<MapCategory> legend) => new()
    {
        Fields = ["category"],
        Groups = [new CIMUniqueValueGroup { Classes = [.. legend.Select(Tint)] }],
    };

    private static CIMUniqueValueClass Tint(MapCategory category) => new()
    {
        Label = category.Text,
        Visible = true,
        Values = [new CIMUniqueValue { FieldValues = [category.Name] }],
        Symbol = new CIMSymbolReference
        {
            Symbol = new CIMPolygonSymbol
            {
                // An outline of another colour would part the lobes of a territory that repeats its word.
                SymbolLayers =
                [
                    new CIMSolidStroke { Enable = category.Tint is not null, Width = 0.3, Color = Cim(category.Tint ?? White) },
                    new CIMSolidFill { Enable = category.Tint is not null, Color = Cim(category.Tint ?? White) },
                ],
            },
        },
    };

    // Pro draws it from the text to the graphic's leader point, wherever the text is moved to.
    private static CIMSimpleLineCallout LeaderIn(Colour colour) => new()
    {
        LineSymbol = new CIMLineSymbol
        {
            SymbolLayers = [new CIMSolidStroke { Enable = true, Width = LeaderStyle.Width, Color = Cim(colour) }],
        },
        AutoSnap = true,
        LeaderTolerance = 0,
    };

    private static CIMPolygonSymbol Fill(Colour colour) =>
        new() { SymbolLayers = [new CIMSolidFill { Enable = true, Color = Cim(colour) }] };

    private static CIMColor Cim(Colour colour) => CIMColor.CreateRGBColor(colour.Red, colour.Green, colour.Blue);
}
