using System.Globalization;

namespace Worbel.Cartography;

/// <summary>A label from an earlier run, perhaps edited since, that a new run should keep.</summary>
/// <param name="Category">The category's name in the data.</param>
/// <param name="Box">Its rectangle in map units, before any slant.</param>
/// <param name="IsLocked">Whether it stays even where it breaks a rule. Other labels stay as long as they keep the rules.</param>
/// <param name="Scale">The denominator of the scale that it was made for, if known.</param>
public sealed record EarlierLabel(string Category, Box Box, bool IsLocked = false, double? Scale = null)
{
    // A turn of no more degrees than this comes from a change of coordinate system, not from the user.
    private const int SlightestSlant = 3;

    /// <inheritdoc cref="TurnedBox.Slant"/>
    public int Slant { get; init; }

    /// <inheritdoc cref="Band.Bend"/>
    public int Bend { get; init; }

    /// <inheritdoc cref="KeptLabel.IsCallout"/>
    public bool IsCallout { get; init; }

    /// <summary>The layout that it was made in.</summary>
    public LayoutStyle Layout { get; init; }

    /// <summary>The name of its period in a series. A label without one is kept in every period.</summary>
    public string? Series { get; init; }

    /// <summary>What the user has set for its word. A label that has an edit stays as a locked one does.</summary>
    public WordEdit? Edit { get; init; }

    /// <inheritdoc cref="KeptLabel.IsDeleted"/>
    public bool IsDeleted { get; init; }

    /// <summary>Whether it is locked, edited or deleted.</summary>
    internal bool IsUsers => IsLocked || Edit is not null || IsDeleted;

    /// <summary>Whether its word reads upwards; null where only the shape of its rectangle can tell.</summary>
    internal bool? IsUpright { get; init; }

    /// <summary>Whether the user put its text on a shape that a label cannot have.</summary>
    internal bool IsReshaped { get; init; }

    /// <summary>The colour that its category had.</summary>
    internal Colour? MadeColour { get; init; }

    /// <summary>The size in points that its word had.</summary>
    internal double? MadeSize { get; init; }

    internal TurnedBox Rectangle => new(Box, Slant);

    /// <summary>The strip that its word is set in. A curved word runs along the longer side of its rectangle.</summary>
    internal Band Band => new(Box, Slant == 0 && Bend != 0 && Box.Height > Box.Width ? 90 : Slant, Bend);

    /// <summary>Whether it belongs on the map of a period.</summary>
    internal bool IsIn(string? period) => Series is null || (period is not null && Wording.Clean(Series) == Wording.Clean(period));

    /// <summary>Whether the two words touch. The rectangles of curved words may overlap where they do not.</summary>
    internal bool Meets(EarlierLabel other) =>
        Rectangle.Meets(other.Rectangle) && Array.Exists(Band.Boxes(), box => Array.Exists(other.Band.Boxes(), box.Meets));

    /// <summary>Compares the public members. What a reader has noted besides only helps to draw the word as it was.</summary>
    public bool Equals(EarlierLabel? other) => other is not null
        && (Category, Box, IsLocked, Scale, Slant) == (other.Category, other.Box, other.IsLocked, other.Scale, other.Slant)
        && Series == other.Series
        && (Bend, IsCallout, Layout, Edit, IsDeleted) == (other.Bend, other.IsCallout, other.Layout, other.Edit, other.IsDeleted);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Category, Box);

    /// <summary>The label with the rectangle that a GIS holds for it: exactly as it was made, unless the user has changed it.</summary>
    /// <param name="ring">The polygon's vertices, in map units.</param>
    /// <param name="mapBox">The field <c>map_box</c>, with the edges as they were made; any other text is passed over.</param>
    /// <param name="rounding">By how much storing it may have moved a level rectangle; null after a change of coordinate system.</param>
    public EarlierLabel DrawnAs(IReadOnlyList<Vertex> ring, string mapBox, double? rounding)
    {
        // A tile never slants, so one that was turned is straightened.
        var bounds = Box.Enclosing(ring);
        var drawn = Layout == LayoutStyle.Regions ? TurnedBox.Enclosing(ring) : new TurnedBox(bounds);
        if (Parse(mapBox) is { } made && Shift(new TurnedBox(made), new TurnedBox(drawn.Box))
            <= ((drawn.Slant == 0 ? rounding : null) ?? 1e-6 + (Math.Min(made.Width, made.Height) / 500)))
        {
            return this with { Box = made, Slant = drawn.Slant };
        }

        return Math.Abs(drawn.Slant) is > SlightestSlant and < 90 - SlightestSlant
            ? this with { Box = drawn.Box, Slant = drawn.Slant }
            : this with { Box = Straighten(ring, bounds), Slant = 0 };
    }

    internal static Box? Parse(string edges) => Array.ConvertAll(edges.Split(','), edge =>
        double.TryParse(edge, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : double.NaN)
            is [var left, var bottom, var right, var top] && left <= right && bottom <= top ? new Box(left, bottom, right, top) : null;

    /// <summary>The farthest that a corner of one rectangle lies from the same corner of another.</summary>
    internal static double Shift(TurnedBox one, TurnedBox other)
    {
        var (first, second) = (one.Corners(), other.Corners());
        return Enumerable.Range(0, first.Length).Max(i => double.Hypot(first[i].X - second[i].X, first[i].Y - second[i].Y));
    }

    // A turned or bent rectangle would grow to its bounds and run into its neighbours. Turning by a small angle adds that share of the
    // width to the height and of the height to the width, so this takes off the share that brings the area back to the ring's own.
    private static Box Straighten(IReadOnlyList<Vertex> ring, Box bounds)
    {
        double twiceArea = 0;
        for (int i = 0; i < ring.Count; i++)
        {
            var (from, to) = (ring[i], ring[(i + 1) % ring.Count]);
            twiceArea += (to.X - from.X) * (from.Y - bounds.Bottom + (to.Y - bounds.Bottom));
        }

        double area = Math.Abs(twiceArea) / 2, full = bounds.Width * bounds.Height;
        if (area == 0 || area >= full * (1 - 1e-9))
        {
            return bounds;
        }

        double squares = (bounds.Width * bounds.Width) + (bounds.Height * bounds.Height);
        double share = 2 * (full - area) / (squares + Math.Sqrt((squares * squares) - (4 * full * (full - area))));
        return Box.Around(
            bounds.CentreX, bounds.CentreY,
            Math.Max(0, bounds.Width - (share * bounds.Height)), Math.Max(0, bounds.Height - (share * bounds.Width)));
    }
}
