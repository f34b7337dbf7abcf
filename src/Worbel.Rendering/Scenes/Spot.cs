namespace Worbel.Rendering;

/// <summary>A position on the page or in a glyph.</summary>
internal readonly record struct Spot(double X, double Y)
{
    /// <summary>A vertex that is a page position already.</summary>
    public static Spot At(Vertex onPage) => new(onPage.X, onPage.Y);
}

internal static class PageSpots
{
    /// <summary>Where the page's view lies on the paper. As y points down, the box's bottom is the upper edge.</summary>
    public static Box ViewOnPaper(this Page page)
    {
        var (corner, opposite) = (page.SpotOf(page.View.Left, page.View.Top), page.SpotOf(page.View.Right, page.View.Bottom));
        return new Box(corner.X, corner.Y, opposite.X, opposite.Y);
    }

    /// <summary>The main map, and then each of its insets.</summary>
    public static IEnumerable<MapSheet> WithInsets(this MapSheet sheet) => sheet.Insets.Select(inset => inset.Sheet).Prepend(sheet);

    public static Spot SpotOf(this Page page, Vertex vertex) => page.SpotOf(vertex.X, vertex.Y);

    public static Spot SpotOf(this Page page, double x, double y)
    {
        var (left, down) = page.ToPage(x, y);
        return new Spot(left, down);
    }
}
