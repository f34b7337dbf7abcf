namespace Worbel.Formats.Coordinates;

/// <summary>A layer's main body in its own coordinates, and what to tell the user of the points beyond it.</summary>
internal sealed class FarPointPlan(SourceLayer source, MainBody body)
{
    private bool IsGeographic => source.System is { IsGeographic: true };

    /// <summary>The body, a hair wider: a longitude may have been moved by a full turn and rounded.</summary>
    public SourceExtent Selection => new SourceExtent(body.Bounds, IsGeographic).Widened(IsGeographic ? 1e-9 : 0);

    /// <summary>Null for a layer that is best shown whole, as one that is world-wide always is.</summary>
    public static FarPointPlan? Of(SourceLayer source, double? west, CancellationToken cancellation) =>
        MainBody.Find(source.Layer.Points, west, source.MostThreads, cancellation) is { } body
        && !(west is not null && EqualAreaChoice.IsWorldWide(body.Bounds)) ? new FarPointPlan(source, body) : null;

    public Message Describe(FarPoints policy)
    {
        var (points, selection) = (source.Layer.Points, Selection);
        int first = Enumerable.Range(0, points.Count).FirstOrDefault(i => !selection.Contains(points.X[i], points.Y[i]));
        MessageText far = $"{new Quantity(body.Far, "point")} far from the rest, such as "
            + $"{points.X[first]:G10}, {points.Y[first]:G10}{source.Place(first)},";
        string them = body.Far == 1 ? "it" : "them";
        return policy switch
        {
            FarPoints.Auto => new("far-points-off-page",
                $"{far} will not set the scale, and may be in an inset or off the page. To show {them} in place, use [far-points=fit]."),
            FarPoints.Drop => new("far-points-dropped", $"{far} will be left out. To show {them} too, use [far-points=fit]."),
            _ => new("far-points", $"{far} will shrink the map. To fill the page with the rest, use [far-points=auto]. "
                + $"To leave {them} out, use [extent=]{RoundOutwards(body.Bounds)}"),
        };
    }

    private Box RoundOutwards(Box box)
    {
        int digits = Math.Clamp(2 - (int)Math.Round(Math.Log10(Math.Max(box.Width, box.Height))), -30, 15);
        double step = Math.Pow(10, -digits), turn = IsGeographic && box.Left >= 180 ? 360 : 0;
        double Tidy(double steps) => Math.Round(steps * step, Math.Max(0, digits));
        double Down(double value) => Tidy(Math.Ceiling((value / step) - 1.01));
        double Up(double value) => Tidy(Math.Floor((value / step) + 1.01));
        double pole = IsGeographic ? 90 : double.MaxValue;
        return new Box(Down(box.Left - turn), Math.Max(-pole, Down(box.Bottom)), Up(box.Right - turn), Math.Min(pole, Up(box.Top)));
    }
}
