using System.Collections;

namespace Worbel.Algorithms.Regions;

/// <summary>
/// The last resort for a name: words of the least size round its category's own points, in every form and at many slants. They may
/// overhang other land as far as the rules allow. What a pose holds never changes, so one that holds the wrong points is tried only once.
/// </summary>
internal sealed class Footholds
{
    // More of each names a few more rare categories, and takes longer.
    private const int MostAnchors = 12;
    private const int MostCompared = 24;

    // After the first, an anchor needs its category to have this share of the owner's density.
    private const double LeastStrength = 0.4;

    // Level first, so that a word turns only where it must.
    private static readonly int[] Angles = [0, 15, -15, 30, -30, 45, -45, 60, -60, 90, 75, -75];

    // Where the anchor lies in the rectangle, in its lengths and heights from the middle. A name on a coast needs the very corner.
    private static readonly (double[] Along, double[] Across) Coarse = ([0, -0.22, 0.22, -0.44, 0.44], [0, -0.36, 0.36]);
    private static readonly (double[] Along, double[] Across) Fine =
        ([0, -0.1, 0.1, -0.2, 0.2, -0.3, 0.3, -0.4, 0.4, -0.45, 0.45, -0.49, 0.49], [0, -0.22, 0.22, -0.44, 0.44]);

    private readonly Board _board;
    private readonly int _category;
    private readonly List<Vertex> _anchors = [];
    private readonly BitArray _isUntrue = new(256);

    /// <summary>Takes points where the category comes nearest to leading, and not all in one place.</summary>
    public Footholds(Board board, int category, IReadOnlyList<int> cells)
    {
        (_board, _category) = (board, category);
        var (raster, ownership, points) = (board.Landscape.Raster, board.Landscape.Ownership, board.Landscape.Points);
        double apart = raster.WordCells * raster.CellSize / 2;
        foreach (int cell in StrongestFirst(cells))
        {
            var spot = raster.CentreOf(cell);
            if (_anchors.Count == MostAnchors || (_anchors.Count > 0 && ownership.Strength(cell, category) < LeastStrength))
            {
                break;
            }

            if (_anchors.TrueForAll(anchor => double.Hypot(anchor.X - spot.X, anchor.Y - spot.Y) > apart))
            {
                _anchors.Add(points.PointIn(cell, category));
            }
        }
    }

    /// <summary>
    /// Of the first few poses that have room and keep the rules, the one that is read best. Each must hold more than the given weight,
    /// which is the same each time.
    /// </summary>
    public Pose? Best(Room room, double leastWeight)
    {
        Fit? best = null;
        foreach (var pose in TruePoses(room, leastWeight).Take(MostCompared))
        {
            best = WordFit.Better(best, new Fit(pose, _board.Gain(_category, pose.Rectangle)));
        }

        return best?.Pose;
    }

    /// <summary>Whether <see cref="Best"/> would find a pose. It may run beside others of its kind.</summary>
    public bool HasAny(Room room, double leastWeight) => TruePoses(room, leastWeight).Any();

    /// <summary>The poses that have room and keep the rules, at the first angle that has any.</summary>
    private IEnumerable<Pose> TruePoses(Room room, double leastWeight)
    {
        var (alongs, acrosses) = _anchors.Count <= 3 && !_board.Landscape.Texture.IsMixed ? Fine : Coarse;
        var (forms, size, number, isFound) = (_board.Problem.Forms[_category], _board.LeastSize, 0, false);
        double longest = forms.Max(form => form.SizeAt(size).Width + form.SizeAt(size).Height);
        var rooms = _anchors.ConvertAll(anchor => room.Within(Box.At(anchor.X, anchor.Y).Grown(longest), size));
        foreach (int angle in Angles.TakeWhile(_ => !isFound))
        {
            var fitting = Array.FindAll(forms, form => angle % 90 == 0 ? form.IsUpright == (angle == 90) : form.MaySlant);
            for (int anchor = 0; anchor < _anchors.Count; anchor++)
            {
                foreach (var form in fitting)
                {
                    var centred = new Pose(form, _anchors[anchor].X, _anchors[anchor].Y, size, angle % 90);
                    for (int i = 0; i < alongs.Length * acrosses.Length; i++, number++)
                    {
                        if (number == _isUntrue.Length)
                        {
                            _isUntrue.Length *= 2;
                        }

                        if (!_isUntrue[number] && Shifted(centred, alongs[i / acrosses.Length], acrosses[i % acrosses.Length]) is var pose
                            && rooms[anchor].IsFree(pose.Rectangle, size)
                            && !(_isUntrue[number] = _board.Represented(_category, pose.Rectangle) <= leastWeight))
                        {
                            isFound = true;
                            yield return pose;
                        }
                    }
                }
            }
        }
    }

    /// <summary>The cells that hold the category and may be strong enough, or else the strongest alone. Most cells are neither.</summary>
    private List<int> StrongestFirst(IReadOnlyList<int> cells)
    {
        var (ownership, points) = (_board.Landscape.Ownership, _board.Landscape.Points);
        List<Site> strong = [];
        Site? strongest = null;
        for (int i = 0; i < cells.Count; i++)
        {
            int cell = cells[i];
            double rank = ownership.Strength(cell, _category);
            rank *= rank == 0 ? 1 : 1 + (1e-3 * Math.Log(1 + ownership.Density(cell, _category)));
            if ((rank >= LeastStrength || !(rank <= strongest?.Rank)) && points.WeightIn(cell, _category) > 0)
            {
                strongest = new Site(cell, rank, i);
                if (rank >= LeastStrength)
                {
                    strong.Add(strongest);
                }
            }
        }

        strong.Sort((one, other) => one.Rank != other.Rank ? other.Rank.CompareTo(one.Rank) : one.Order - other.Order);
        return strong.Count == 0 && strongest is not null ? [strongest.Cell] : strong.ConvertAll(site => site.Cell);
    }

    private static Pose Shifted(Pose pose, double along, double across)
    {
        var (x, y) = pose.Form.IsUpright ? pose.Rectangle.At(across, along) : pose.Rectangle.At(along, across);
        return pose with { X = x, Y = y };
    }

    private sealed record Site(int Cell, double Rank, int Order);
}
