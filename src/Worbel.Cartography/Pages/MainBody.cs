namespace Worbel.Cartography;

/// <summary>
/// The part of a layer that should fill the page, where other points lie so far off that they would shrink it. The middle half of the
/// points grows by whatever lies near it; each time that nothing does, there is a gap. The layer is cut at a gap if the scale gains
/// enough for the share of the points beyond. The order of the points makes no difference.
/// </summary>
/// <param name="Bounds">The bounds of its points.</param>
/// <param name="Far">How many points lie outside them.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record MainBody(Box Bounds, int Far)
{
    // A gap is at least this share of the body's longer side. A smaller one would cut a country at its deserts.
    private const double LeastGap = 0.15;

    // A cut must enlarge the map by a quarter, and by 6% more for each hundredth of the points that it leaves off.
    private const double LeastGain = 1.25;
    private const double GainPerShare = 6;
    private const double MostFar = 0.25;

    // The thin tail of one cloud has no gap. A hundredth of the points may be cut off there, for this gain.
    private const double MostInTail = 0.01;
    private const double GainInTail = 2.25;

    // Once this share is off the page, the reader has to look elsewhere anyway, and a further cut needs only the root of its gain.
    private const double ManyFar = 0.003;

    // Among few spots, wide gaps come by chance. With this many, a cut must gain twice as much.
    private const double FewSpots = 30;

    /// <summary>The main body; null where the layer is best shown whole.</summary>
    /// <param name="points">The points.</param>
    /// <param name="west">For longitudes and latitudes, the longitude from which they are counted eastwards.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static MainBody? Of(PointSet points, double? west = null, CancellationToken cancellation = default) =>
        Find(points, west, 1, cancellation);

    /// <summary>The same as <see cref="Of"/>, on at most so many threads; 0 for all.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static MainBody? Find(PointSet points, double? west, int threads, CancellationToken cancellation)
    {
        var all = west is { } start && !(points.Bounds.Left >= start && points.Bounds.Right < start + 360)
            ? new Box(start, -90, start + 360, 90) : points.Bounds;
        MainBody? body = null;

        // One very far point puts all the others into a few cells, so each body is looked at again more closely.
        for (int round = 0; round < 8 && Math.Max(all.Width, all.Height) is > 0 and < 1e150; round++)
        {
            var cells = new PointCells(points, all, west, threads, cancellation);
            if (cells.Bounds.Width < all.Width / 2 && cells.Bounds.Height < all.Height / 2)
            {
                all = cells.Bounds;
            }
            else if (Cut(cells, points) is { } smaller)
            {
                (body, all) = (smaller, smaller.Bounds);
            }
            else
            {
                break;
            }
        }

        return body;
    }

    // Plain loops: a query over numbers or boxes is compiled at each start, which takes longer than all of this.
    private static MainBody? Cut(PointCells cells, PointSet points)
    {
        var steps = Grow(cells, points.Count, Math.Max(LeastGap, 2 / Math.Sqrt(points.Spots)));
        MainBody whole = steps[^1].Body, chosen = whole;
        var chosenOnMap = steps[^1].OnMap;
        for (int i = steps.Count - 2; i >= 0; i--)
        {
            var (body, onMap, isDetached) = steps[i];
            double price = Math.Pow(isDetached ? LeastGain : GainInTail, chosen.Far > ManyFar * points.Count ? 0.5 : 1)
                * (1 + (FewSpots / points.Spots)) * Math.Exp(GainPerShare * (body.Far - chosen.Far) / points.Count);
            bool isWorthIt = Size(body.Bounds, cells.Squeeze) > 0
                && (Size(chosen.Bounds, cells.Squeeze) >= price * Size(body.Bounds, cells.Squeeze)
                    || (isDetached && Size(chosenOnMap, 1) >= price * Size(onMap, 1)));
            if (isWorthIt && body.Far <= (isDetached ? MostFar : MostInTail) * points.Count)
            {
                chosen = body;
                chosenOnMap = onMap;
            }
        }

        return chosen == whole ? null : chosen;

        // The short side of the least sheet of paper that holds it.
        static double Size(Box box, double squeeze) =>
            Math.Max(Math.Max(box.Width * squeeze, box.Height) / Math.Sqrt(2), Math.Min(box.Width * squeeze, box.Height));
    }

    private static List<Step> Grow(PointCells cells, int far, double gap)
    {
        List<Step> steps = [];
        List<PointCells.Cell> members = [], rest = cells.All;
        var reach = cells.MiddleHalf;
        Box onMap = default;
        while (rest.Count > 0)
        {
            // Whatever lies within the bounds costs no room, however remote it is.
            double near = gap * Math.Max(reach.Width * cells.Squeeze, reach.Height), nearest = double.MaxValue;
            var joining = rest.FindAll(cell =>
                reach.Meets(cell.Bounds) || (cells.Between(cell.Bounds, reach) <= near && cells.IsAnyWithin(near, cell.Bounds, members)));
            if (members.Count > 0)
            {
                steps.Add(new Step(new MainBody(reach, far), onMap, IsDetached: joining.Count == 0));
            }

            if (joining.Count == 0)
            {
                rest.ForEach(cell => nearest = Math.Min(nearest, cells.Between(cell.Bounds, reach)));
                joining = rest.FindAll(cell => cells.Between(cell.Bounds, reach) <= nearest + (near / 4));
            }

            foreach (var cell in joining)
            {
                (reach, far) = (members.Count == 0 ? cell.Bounds : reach.Union(cell.Bounds), far - cell.Count);
                onMap = members.Count == 0 ? cells.OnMap(cell) : onMap.Union(cells.OnMap(cell));
                members.Add(cell);
            }

            rest = rest.Except(joining).ToList();
        }

        steps.Add(new Step(new MainBody(reach, far), onMap, IsDetached: false));
        return steps;
    }

    private sealed record Step(MainBody Body, Box OnMap, bool IsDetached);
}
