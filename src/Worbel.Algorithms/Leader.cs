namespace Worbel.Algorithms;

/// <summary>The straight line that ties a callout to its territory.</summary>
/// <param name="Foot">Its end in the territory.</param>
/// <param name="Head">Its end at the word's rectangle.</param>
public sealed record Leader(Vertex Foot, Vertex Head)
{
    internal double Length => double.Hypot(Head.X - Foot.X, Head.Y - Foot.Y);

    /// <summary>A thin rectangle that covers it.</summary>
    internal TurnedBox Strip => TurnedBox.Along(double.RadiansToDegrees(Math.Atan2(Head.Y - Foot.Y, Head.X - Foot.X)), [Foot, Head]);

    /// <summary>
    /// The leader from a spot outside a rectangle to its edge. It points at the nearest letter, and so never at a corner.
    /// </summary>
    internal static Leader To(TurnedBox rectangle, Vertex foot)
    {
        var box = rectangle.Box;
        var (sin, cos) = rectangle.Turn;
        double x = ((foot.X - box.CentreX) * cos) + ((foot.Y - box.CentreY) * sin);
        double y = ((foot.Y - box.CentreY) * cos) - ((foot.X - box.CentreX) * sin);
        double radius = Math.Min(box.Width, box.Height) / 2;
        double aimX = Math.Clamp(x, radius - (box.Width / 2), (box.Width / 2) - radius);
        double aimY = Math.Clamp(y, radius - (box.Height / 2), (box.Height / 2) - radius);
        double share = radius / Math.Max(Math.Abs(x - aimX), Math.Abs(y - aimY));
        x = aimX + (share * (x - aimX));
        y = aimY + (share * (y - aimY));
        return new Leader(foot, new Vertex(box.CentreX + (x * cos) - (y * sin), box.CentreY + (x * sin) + (y * cos)));
    }
}
