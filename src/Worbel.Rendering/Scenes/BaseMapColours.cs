namespace Worbel.Rendering;

/// <summary>The colours of the base map in a theme. Land that no word speaks for is nearly the colour of the paper.</summary>
internal sealed class BaseMapColours
{
    public BaseMapColours(ThemeColours theme)
    {
        bool isDark = theme.Paper.Green < 128;
        bool isOneInk = theme.Border.Colour != theme.Paper;
        if (isDark)
        {
            Sea = theme.Paper;
            Land = new Colour(0x26, 0x2a, 0x31);
            Coast = new Colour(0x55, 0x5e, 0x6b);
            Border = new Colour(0x70, 0x74, 0x7c);
        }
        else
        {
            Sea = isOneInk ? theme.Paper : new Colour(0xec, 0xf2, 0xf7);
            Land = isOneInk ? theme.Paper : new Colour(0xfb, 0xfa, 0xf6);
            Coast = isOneInk ? new Colour(0x90, 0x90, 0x90) : new Colour(0x9f, 0xb0, 0xbe);
            Border = new Colour(0xa4, 0xa4, 0xa4);
        }
    }

    public Colour Sea { get; }

    public Colour Land { get; }

    public Colour Coast { get; }

    public Colour Border { get; }
}
