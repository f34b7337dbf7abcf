namespace Worbel.Cartography;

/// <summary>
/// Makes room for insets where the main body would fill the page to its corners. It goes by the points, before any layout.
/// </summary>
internal static class InsetStrip
{
    // As shares of the view: the strip's height, and the side of a corner that would do in its place.
    private const double Strip = 0.16;
    private const double Corner = 0.24;

    /// <summary>The body with an empty strip below it; null where none is needed.</summary>
    public static Box? WithRoom(FarGroups far, Page page, PointSet points)
    {
        var (view, body) = (page.View, far.Body);
        double side = Corner * Math.Min(view.Width, view.Height);

        // How far such a corner would reach into the body, if that were moved the other way.
        double across = side - (view.Width - body.Width), up = side - (view.Height - body.Height);
        if (across <= 0 || up <= 0)
        {
            return null;
        }

        int taken = 0;
        for (int i = 0; i < points.Count && taken != 0b1111; i++)
        {
            double x = points.X[i] - body.CentreX, y = points.Y[i] - body.CentreY;
            if (Math.Abs(x) > (body.Width / 2) - across && Math.Abs(y) > (body.Height / 2) - up && body.Contains(points.X[i], points.Y[i]))
            {
                taken |= 1 << ((x > 0 ? 1 : 0) + (y > 0 ? 2 : 0));
            }
        }

        return taken == 0b1111 && InsetGroups.Of(far, FarFrames.Of(far, page, page.Frame, []).Frame, points).Count > 0
            ? new Box(body.Left, body.Bottom - (body.Height * Strip / (1 - Strip)), body.Right, body.Top) : null;
    }
}
