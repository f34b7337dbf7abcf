namespace Worbel.Cartography;

/// <summary>How every output draws a leader, in points: a thin line in its word's colour, with a dot at its foot.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class LeaderStyle
{
    /// <summary>The width of the line.</summary>
    public static double Width => 0.4;

    /// <summary>The diameter of the dot.</summary>
    public static double Dot => 1.6;
}
