namespace Worbel.Algorithms.Regions;

/// <summary>
/// The poses for a lobe that is too small or too mixed for the search: words of the least size round its own points, in every form and at
/// several slants. They overhang other land as far as the rules on their points allow.
/// </summary>
internal sealed class AnchoredPoses(Sheet sheet, Lobe lobe, PoseScore score, Func<Pose, double> slackOf)
{
    private const int MostAnchors = 4;
    private const int MostFound = 16;

    // So many of the poses that break a rule are nudged, if they come this near to keeping it.
    private const int MostNudged = 6;
    private const double NearMiss = -0.4;

    private static readonly int[] Slants = [25, -25, 50, -50, 70, -70];

    // Where the anchor lies in the rectangle, in its lengths and heights from the middle. A name on a coast needs the very corner.
    private static readonly double[] Alongs = [0, -0.22, 0.22, -0.44, 0.44];
    private static readonly double[] Acrosses = [0, -0.36, 0.36];

    private readonly CategoryWeights _around = sheet.Survey.Points.NewWeights();

    /// <summary>The best few that keep the rules. Turned ones are tried only where level ones are scarce.</summary>
    public List<Fit> Find()
    {
        var anchors = Anchors();
        List<Fit> found = [];
        List<Miss> misses = [];
        Sift(Lattice(anchors, isTurned: false), found, misses);
        if (found.Count < MostFound / 2)
        {
            Sift(Lattice(anchors, isTurned: true), found, misses);
        }

        if (found.Count < MostFound / 2)
        {
            found.AddRange(misses.OrderByDescending(miss => miss.Slack).Take(MostNudged).SelectMany(miss => Nudged(miss.Pose, miss.Slack)));
        }

        return [.. found.OrderByDescending(fit => fit.Score)];
    }

    private void Sift(List<Fit> fits, List<Fit> found, List<Miss> misses)
    {
        var allowed = fits.Where(fit => fit.Score > PoseScore.Forbidden).OrderByDescending(fit => fit.Score);
        foreach (var fit in allowed.TakeWhile(_ => found.Count < MostFound))
        {
            double slack = slackOf(fit.Pose);
            if (slack >= 0)
            {
                found.Add(fit);
            }
            else if (slack > NearMiss)
            {
                misses.Add(new Miss(fit.Pose, slack));
            }
        }
    }

    private List<Fit> Lattice(List<Vertex> anchors, bool isTurned)
    {
        List<Fit> fits = [];
        foreach (var form in sheet.Problem.Forms[lobe.Category])
        {
            int[] slants = form.IsUpright == isTurned ? [0] : isTurned && form.MaySlant ? Slants : [];
            foreach (int slant in slants)
            {
                anchors.ForEach(anchor => AddRound(new Pose(form, anchor.X, anchor.Y, sheet.Sizes.Least, slant), fits));
            }
        }

        return fits;
    }

    private void AddRound(Pose centred, List<Fit> fits)
    {
        foreach (double along in Alongs)
        {
            foreach (double across in Acrosses)
            {
                var middle = centred.Form.IsUpright ? centred.Rectangle.At(across, along) : centred.Rectangle.At(along, across);
                fits.Add(score.FitOf(centred with { X = middle.X, Y = middle.Y }));
            }
        }
    }

    /// <summary>Points of the category in the open cells where it leads by most, and not all in one place.</summary>
    private List<Vertex> Anchors()
    {
        var points = sheet.Survey.Points;
        double apart = sheet.Raster.WordCells * sheet.Raster.CellSize;
        List<Vertex> anchors = [];
        var open = lobe.Cells.Where(cell => sheet.Pieces[cell] >= 0 && points.WeightIn(cell, lobe.Category) > 0);
        foreach (int cell in open.OrderByDescending(LeadIn))
        {
            var spot = sheet.Raster.CentreOf(cell);
            if (anchors.TrueForAll(anchor => double.Hypot(anchor.X - spot.X, anchor.Y - spot.Y) > apart))
            {
                anchors.Add(points.PointIn(cell, lobe.Category));
            }

            if (anchors.Count == MostAnchors)
            {
                break;
            }
        }

        return anchors;
    }

    /// <summary>By how much the category outweighs its strongest rival in the cells round one.</summary>
    private long LeadIn(int cell)
    {
        _around.Clear();
        sheet.Raster.ForDisc(cell, 1.5, near => sheet.Survey.Points.AddCell(near, _around));
        return _around[lobe.Category] - _around.RivalOf(lobe.Category);
    }

    /// <summary>Climbs from a pose towards keeping the rules. It gives one fit, or none.</summary>
    private IEnumerable<Fit> Nudged(Pose pose, double slack)
    {
        for (double step = 0.4 * pose.Size; step > 0.04 * pose.Size && slack < 0; step *= 0.7)
        {
            int turn = pose.Slant == 0 ? 0 : (int)Math.Ceiling(25 * step / pose.Size);
            Pose[] moves =
            [
                pose.Moved(step, 0), pose.Moved(-step, 0), pose.Moved(0, step), pose.Moved(0, -step),
                Turned(pose, turn), Turned(pose, -turn),
            ];
            foreach (var next in moves)
            {
                double gained = score.Of(next) > PoseScore.Forbidden ? slackOf(next) : slack;
                if (gained > slack)
                {
                    pose = next;
                    slack = gained;
                }
            }
        }

        return slack >= 0 ? [score.FitOf(pose)] : [];
    }

    private static Pose Turned(Pose pose, int turn) =>
        Math.Abs(pose.Slant + turn) is >= Parameters.LeastSlant and <= Parameters.MostSlant
            ? pose with { Slant = pose.Slant + turn }
            : pose;

    /// <summary>A pose that nearly keeps the rules.</summary>
    private sealed record Miss(Pose Pose, double Slack);
}
