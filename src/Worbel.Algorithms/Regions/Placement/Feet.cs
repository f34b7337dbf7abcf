namespace Worbel.Algorithms.Regions;

/// <summary>
/// Where a leader may end in a lobe. Each foot is a point of the lobe's category, because no coast cuts those from their territory.
/// </summary>
internal static class Feet
{
    private const int Most = 8;

    /// <summary>A few feet that lie apart, the most central first. There is none if the lobe has no point of its category.</summary>
    public static Vertex[] Of(Sheet sheet, Lobe lobe)
    {
        var raster = sheet.Raster;
        List<Vertex> spots = [];
        var middle = default(Vertex);
        int[] dry = Array.FindAll(lobe.Cells, cell => sheet.Ground[cell] >= 0);
        foreach (int cell in dry)
        {
            var centre = raster.CentreOf(cell);
            middle = new Vertex(middle.X + (centre.X / dry.Length), middle.Y + (centre.Y / dry.Length));
            if (sheet.Survey.Points.WeightIn(cell, lobe.Category) > 0)
            {
                spots.Add(NearestIn(sheet, cell, lobe.Category));
            }
        }

        // A border may pass anywhere between the centres of the cells on its two sides.
        var inland = spots.FindAll(spot => IsInland(sheet, lobe, spot));
        if (inland.Count == 0)
        {
            return [.. spots.OrderBy(spot => Distance(spot, raster.CentreOf(raster.CellNear(spot.X, spot.Y)))).Take(1)];
        }

        // Each further foot is the farthest from those so far.
        List<Vertex> feet = [inland.MinBy(spot => Distance(spot, middle))];
        while (feet.Count < Most)
        {
            var next = inland.MaxBy(spot => feet.Min(foot => Distance(spot, foot)));
            if (feet.Exists(foot => Distance(next, foot) < sheet.Sizes.Least))
            {
                break;
            }

            feet.Add(next);
        }

        return [.. feet];
    }

    /// <summary>
    /// A word on a leader from each foot outside it, the best first: the shortest, unless a more central one is nearly so.
    /// </summary>
    public static IEnumerable<Label> Tied(Label word, Vertex[] feet) => feet
        .Where(foot => word.Rectangle.DistanceTo(foot.X, foot.Y) > Parameters.LeaderGap * word.FontSize)
        .OrderBy(foot => word.Rectangle.DistanceTo(foot.X, foot.Y) + (Distance(foot, feet[0]) / 3))
        .Select(foot => word with { IsCallout = true, Leader = LeaderTo(word, foot) });

    /// <summary>
    /// The words with each leader ending in its territory as drawn. A coast or a real border may have cut a foot off, and it then moves to
    /// the nearest point that is left. A callout loses its leader if there is none, or if the new one would cross something.
    /// </summary>
    public static Label[] Landed(Sheet sheet, List<PlacedLabel> words, Territory[] territories)
    {
        Label[] labels = [.. words.Select(word => word.Label)];
        PointLocator? locator = null;
        for (int i = 0; i < labels.Length; i++)
        {
            if (labels[i] is not { Leader.Foot: var foot, IsDeleted: false })
            {
                continue;
            }

            locator ??= new PointLocator(territories, labels.Length);
            if (locator.Holding(foot.X, foot.Y) != i)
            {
                var spots = SpotsOf(sheet, words[i].Lobe!).Where(spot => locator.Holding(spot.X, spot.Y) == i);
                var nearest = spots.OrderBy(spot => Distance(spot, foot)).ThenBy(spot => spot.X).ThenBy(spot => spot.Y).Take(Most);
                var others = labels.Where((other, number) => number != i && !other.IsDeleted).ToList();
                labels[i] = Tied(labels[i], [.. nearest]).FirstOrDefault(moved => !others.Exists(other => Clearance.Crosses(moved, other)))
                    ?? labels[i] with { Leader = null };
            }
        }

        return labels;
    }

    public static double Distance(Vertex one, Vertex other) => double.Hypot(one.X - other.X, one.Y - other.Y);

    // The rectangle of a curved word is mostly empty, so its leader goes to the nearest box of its chain.
    private static Leader LeaderTo(Label word, Vertex foot) =>
        Leader.To(word.Band.Boxes().MinBy(box => box.DistanceTo(foot.X, foot.Y)), foot);

    private static IEnumerable<Vertex> SpotsOf(Sheet sheet, Lobe lobe)
    {
        var points = sheet.Problem.Points;
        return lobe.Cells.SelectMany(cell => sheet.Survey.Points.PointsIn(cell).ToArray())
            .Where(i => points.Categories[i] == lobe.Category)
            .Select(i => new Vertex(points.X[i], points.Y[i]));
    }

    private static bool IsInland(Sheet sheet, Lobe lobe, Vertex spot)
    {
        double reach = 0.75 * sheet.Raster.CellSize;
        return IsOwn(-reach, -reach) && IsOwn(reach, -reach) && IsOwn(-reach, reach) && IsOwn(reach, reach);

        bool IsOwn(double x, double y) => sheet.Subdivision.Cells[sheet.Raster.CellNear(spot.X + x, spot.Y + y)] == lobe.Number;
    }

    /// <summary>The point of a category that is nearest to the centre of a cell. Ties do not go by the order of the rows.</summary>
    private static Vertex NearestIn(Sheet sheet, int cell, int category)
    {
        var points = sheet.Problem.Points;
        var centre = sheet.Raster.CentreOf(cell);
        var nearest = centre;
        double least = double.MaxValue;
        foreach (int i in sheet.Survey.Points.PointsIn(cell))
        {
            var spot = new Vertex(points.X[i], points.Y[i]);
            double distance = Distance(spot, centre);
            bool winsTie = distance == least && (spot.X < nearest.X || (spot.X == nearest.X && spot.Y < nearest.Y));
            if (points.Categories[i] == category && (distance < least || winsTie))
            {
                nearest = spot;
                least = distance;
            }
        }

        return nearest;
    }
}
