namespace Worbel.Formats.Coordinates;

/// <summary>Finds the few far points that would shrink the rest to less than half the map, and the extent that leaves them out.</summary>
internal sealed class Outliers(SourceLayer source, Spread spread, CancellationToken cancellation)
{
    // The bulk of a handful of points is all of them; there, only the classic of a failed geocoding, (0, 0), stands out.
    private const int Handful = 50;

    private readonly bool _isGeographic = source.System is { IsGeographic: true };

    // How much shorter a degree of longitude is than one of latitude.
    private readonly double _squeeze =
        source.System is { IsGeographic: true } ? Math.Max(0.1, Math.Cos(double.DegreesToRadians(spread.Centre.Y))) : 1;

    /// <summary>The warning; null where there are no such points.</summary>
    public Message? Describe()
    {
        var points = source.Layer.Points;
        bool isFew = points.Count < Handful;
        var split = Split(spread.Core, isFew);
        if (!Shrinks(split, isFew ? 5 : 2))
        {
            if (isFew || Size(split.All) < 2 * Size(spread.InnerCore))
            {
                return null;
            }

            // A larger group, such as overseas territories, counts only if it is detached: the tail of one cloud is not.
            split = Split(spread.InnerCore, isFew);
            if (!Shrinks(split, 2) || split.Detached * 2 <= split.Far)
            {
                return null;
            }
        }

        return new("far-points", $"{Wording.Count(split.Far, "point")} far from the rest, such as {points.X[split.First]}, "
            + $"{points.Y[split.First]}{source.Place(split.First)}, will shrink the map. "
            + $"To leave {(split.Far == 1 ? "it" : "them")} out, use [extent=]{RoundOutwards(split.Kept)}");
    }

    private double Size(Box box) => Math.Max(box.Width * _squeeze, box.Height);

    private bool Shrinks(Division split, int factor) =>
        split.Far > 0 && split.Far * 2 < source.Layer.Points.Count && Size(split.Kept) > 0 && Size(split.All) >= factor * Size(split.Kept);

    private Division Split(Box core, bool isFew)
    {
        Box Widened(double share) =>
            Box.Around(core.CentreX, core.CentreY, core.Width + (share * Size(core) / _squeeze), core.Height + (share * Size(core)));
        Box near = Widened(0.5), fringe = Widened(1);
        Bounds kept = new(), all = new();
        int far = 0, detached = 0, first = 0;
        PointBlocks.Visit(source.Layer.Points, (xs, ys, start) =>
        {
            for (int i = 0; i < xs.Length; i++)
            {
                double x = spread.Unwrap(xs[i]), y = ys[i];
                all.Add(x, y);
                if (isFew ? xs[i] != 0 || y != 0 : near.Contains(x, y))
                {
                    kept.Add(x, y);
                }
                else
                {
                    first = far++ == 0 ? start + i : first;
                    detached += fringe.Contains(x, y) ? 0 : 1;
                }
            }
        }, cancellation);

        return new Division(all.Box, kept.Box, far, detached, first);
    }

    private Box RoundOutwards(Box box)
    {
        int digits = Math.Clamp(2 - (int)Math.Round(Math.Log10(Math.Max(box.Width, box.Height))), -30, 15);
        double step = Math.Pow(10, -digits), turn = _isGeographic && box.Left >= 180 ? 360 : 0;
        double Tidy(double steps) => Math.Round(steps * step, Math.Max(0, digits));
        double Down(double value) => Tidy(Math.Ceiling((value / step) - 1.01));
        double Up(double value) => Tidy(Math.Floor((value / step) + 1.01));
        double pole = _isGeographic ? 90 : double.MaxValue;
        return new Box(Down(box.Left - turn), Math.Max(-pole, Down(box.Bottom)), Up(box.Right - turn), Math.Min(pole, Up(box.Top)));
    }

    private sealed record Division(Box All, Box Kept, int Far, int Detached, int First);
}
