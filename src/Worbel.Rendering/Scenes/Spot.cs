namespace Worbel.Rendering;

/// <summary>A position on the page or in a glyph.</summary>
internal readonly record struct Spot(double X, double Y);

internal static class PageSpots
{
    public static Spot SpotOf(this Page page, Vertex vertex) => page.SpotOf(vertex.X, vertex.Y);

    public static Spot SpotOf(this Page page, double x, double y)
    {
        var (left, down) = page.ToPage(x, y);
        return new Spot(left, down);
    }
}
