namespace Worbel.Cartography;

/// <summary>Finds the longitudes and latitudes that a box of a map shows.</summary>
internal static class DegreeWindow
{
    private const int Steps = 12;

    // Keeps a window's edge on its own side of the projection's seam.
    private const double Hair = 1e-7;

    /// <summary>A window with some to spare, within the projection's domain; null where the box shows no part of the Earth.</summary>
    public static Box? Of(IMapProjection projection, Box box)
    {
        var domain = projection.Domain;
        Box? seen = null;
        bool isPastEdge = false;
        for (int i = 0; i < (Steps + 1) * (Steps + 1); i++)
        {
            var (row, column) = Math.DivRem(i, Steps + 1);
            var spot = new Vertex(box.Left + (box.Width * column / Steps), box.Bottom + (box.Height * row / Steps));
            var degrees = projection.ToDegrees(spot);
            var back = projection.FromDegrees(degrees);
            if (double.Hypot(back.X - spot.X, back.Y - spot.Y) < 1e-3 * box.Width)
            {
                var place = Box.At(domain.CentreX + Math.IEEERemainder(degrees.X - domain.CentreX, 360), degrees.Y);
                seen = seen?.Union(place) ?? place;
            }
            else
            {
                isPastEdge = true;
            }
        }

        if (seen is not { } window)
        {
            return null;
        }

        // The edge of the world lies somewhere between two samples.
        window = window.Grown((isPastEdge ? 3 : 0.5) * Math.Max(window.Width, window.Height) / Steps);
        foreach (int latitude in (int[])[-90, 90])
        {
            var pole = projection.FromDegrees(new Vertex(domain.CentreX, latitude));
            window = box.Contains(pole.X, pole.Y) ? window.Union(new Box(domain.Left, latitude, domain.Right, latitude)) : window;
        }

        domain = domain.Grown(-Hair);
        return !window.Meets(domain) ? null : new Box(
            Math.Max(window.Left, domain.Left), Math.Max(window.Bottom, domain.Bottom),
            Math.Min(window.Right, domain.Right), Math.Min(window.Top, domain.Top));
    }
}
