namespace Worbel.Cartography;

/// <summary>What an inset would show, and the size of frame that it needs at each scale.</summary>
internal abstract class InsetSubject(Page page)
{
    /// <summary>In ems of the small text: the caption's size and the height of its line.</summary>
    public const double CaptionSize = 0.75, CaptionRoom = 1.2;

    /// <summary>As shares of the page's view: the greatest area of a frame, and its longest side.</summary>
    protected const double GreatestArea = 0.11, LongestSide = 0.55;

    /// <summary>The box that it must show, in its own projection.</summary>
    public abstract Box Bounds { get; }

    public abstract Reprojection Way { get; }

    /// <summary>The direction in which it truly lies from the middle of the page, in radians anticlockwise from the right.</summary>
    public abstract double Bearing { get; }

    protected Page Main => page;

    protected double Em => page.Marginalia.TextSize;

    /// <summary>A scale that can be printed, for so many times less room than it would like.</summary>
    public abstract double ScaleAt(double shrinking);

    /// <summary>What it adds to the page with so many times less room. It is not worth a frame where this is 0.</summary>
    public abstract double WorthAt(double shrinking);

    public abstract double UnitsPerPointAt(double scale);

    /// <summary>The size in points of the least frame at a scale, with its caption.</summary>
    public abstract (double Width, double Height) SizeAt(double scale);

    /// <summary>Whether its frame at a scale is larger than an area, in square points, or too long for the page.</summary>
    protected bool IsOver(double scale, double area)
    {
        var (width, height) = SizeAt(scale);
        return width * height > area || Math.Max(width / page.View.Width, height / page.View.Height) * page.UnitsPerPoint > LongestSide;
    }
}
