namespace Worbel.Formats.Dxf;

/// <summary>The fixed palette of CAD programs: from 10 on, 24 hues in five shades, each full and pale; from 250 on, greys.</summary>
internal static class ColourIndex
{
    private const int First = 10;
    private const int Ink = 7;

    private static readonly (double Red, double Green, double Blue)[] Palette = [.. Enumerable.Range(First, 245).Select(Entry)];

    public static int Nearest(Colour colour) => colour is { Red: < 32, Green: < 32, Blue: < 32 } ? Ink : First + Palette.Index()
        .MinBy(entry => Math.Pow(entry.Item.Red - colour.Red, 2) + Math.Pow(entry.Item.Green - colour.Green, 2) + Math.Pow(entry.Item.Blue - colour.Blue, 2))
        .Index;

    private static (double Red, double Green, double Blue) Entry(int index)
    {
        if (index >= 250)
        {
            double grey = 51 + (40.8 * (index - 250));
            return (grey, grey, grey);
        }

        double value = (index % 10 / 2) switch { 0 => 255, 1 => 165, 2 => 127, 3 => 76, _ => 38 };
        double sextant = ((index / 10) - 1) / 4.0, saturation = index % 2 == 0 ? 1 : 0.5;
        double Channel(int offset) => value * (1 - (saturation * Math.Clamp(2 - Math.Abs(((offset + sextant) % 6) - 2), 0, 1)));
        return (Channel(5), Channel(3), Channel(1));
    }
}
