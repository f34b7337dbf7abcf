using NetTopologySuite.Geometries;

namespace Worbel.Cartography;

/// <summary>How a layer of the background is drawn: as the page description says, and otherwise so that it differs from the rest.</summary>
/// <param name="Layer">The layer.</param>
/// <param name="Fill">The colour of its polygons; null for none.</param>
/// <param name="Line">The colour of its lines, outlines and points; null for none.</param>
/// <param name="Width">The width of its lines, in points.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record BackgroundLook(BackgroundLayer Layer, Colour? Fill, Colour? Line, double Width)
{
    /// <summary>The width of an outline, in points.</summary>
    public const double UsualWidth = 0.4;

    private const double FirstLineWidth = 0.55;
    private const double WidthStep = 0.45;
    private const int MostSteps = 3;

    // On white paper. Further layers of polygons lie on the first, so each is darker.
    private static readonly int[] Fills = [0xf1efe9, 0xe3e0d8, 0xd6d3cb, 0xcac7bf];

    private static readonly (string[] Words, int Fill, int Line)[] Subjects =
    [
        (["water", "waterway", "waterways", "river", "rivers", "lake", "lakes", "sea", "ocean", "oceans"], 0xd5e5f0, 0x8ab4d2),
        (["park", "parks", "forest", "forests", "wood", "woods", "woodland", "greenspace"], 0xdfead5, 0xa9c197),
    ];

    /// <summary>The look of each layer, lowest first.</summary>
    public static List<BackgroundLook> Of(IReadOnlyList<BackgroundLayer> layers, MapSettings settings, ThemeColours theme)
    {
        bool hasImage = layers.Any(layer => layer.Image is not null);
        int areaLayers = 0;
        int lineLayers = 0;
        List<BackgroundLook> looks = [];
        foreach (var layer in layers)
        {
            string[] words = layer.Name.ToLowerInvariant().Split([' ', '_', '-', '.']);
            var subject = Array.Find(Subjects, subject => subject.Words.Intersect(words).Any());
            bool isKnown = subject.Words is not null;
            var look = new BackgroundLook(layer, null, isKnown ? theme.Quiet(Colour.FromHex(subject.Line)) : theme.Lines, UsualWidth);
            if (layer.Features.Any(feature => feature.Shape.Dimension == Dimension.Surface))
            {
                int fill = isKnown ? subject.Fill : Fills[Math.Min(areaLayers, MostSteps)];
                look = look with { Fill = hasImage ? null : theme.Quiet(Colour.FromHex(fill)) };
                areaLayers += isKnown ? 0 : 1;
            }
            else if (layer.Features.Any(feature => feature.Shape.Dimension == Dimension.Curve))
            {
                look = look with { Width = FirstLineWidth + (WidthStep * Math.Min(lineLayers, MostSteps)) };
                lineLayers++;
            }

            // A pale line would be lost on an image, and a pale dot beside its name.
            if (layer.HasPlaces || (hasImage && !isKnown))
            {
                look = look with { Line = theme.QuietText };
            }

            looks.Add(look.With(settings.BackgroundStyleOf(layer.Name), theme));
        }

        return looks;
    }

    private static Colour? ColourOf(string? text, Colour? usual, ThemeColours theme) =>
        text is null ? usual : BackgroundStyle.IsNone(text) ? null : theme.Given(BackgroundStyle.ColourOf(text)!.Value);

    private BackgroundLook With(BackgroundStyle? style, ThemeColours theme) => style is null ? this
        : new(Layer, ColourOf(style.Fill, Fill, theme), ColourOf(style.Line, Line, theme), style.Width ?? Width);
}
