namespace Worbel.Cartography;

/// <summary>Shares a map out between the main body's frame and a frame for each real group of points off the page.</summary>
internal sealed class FarGroups
{
    /// <summary>The room round a group for its words, in points.</summary>
    public const double Room = 40;

    // Fewer spots are strays, such as failed geocodings, unless they are the home of a category that the body lacks.
    private const int LeastSpots = 3;
    private const int MostGroups = 50;
    private const double Farthest = 1e8;

    public FarGroups(CategoryList categories, Box body, Page page, Box frame, IEnumerable<KeptLabel> kept)
    {
        double room = Room * page.UnitsPerPoint;
        Box Padded(Box box) => box.Grown(room);

        // A mistyped coordinate may be too large to have digits left for a layout.
        var all = Gather(categories.Points, body, 2 * room)
            .Where(group =>
            double.Hypot(group.Bounds.CentreX - body.CentreX, group.Bounds.CentreY - body.CentreY) < Farthest * page.UnitsPerPoint)
            .OrderByDescending(group => group.Points.Count)
            .ThenBy(group => group.Bounds.Left).ThenBy(group => group.Bounds.Bottom).ToList();
        Lacking = [.. Tally(all.SelectMany(group => group.Points), categories)
            .Where(entry => entry.Count == categories.Counts[entry.Category]).Take(MostGroups).Select(entry => entry.Category)];
        var homes = Lacking.Select(category => all.MaxBy(group => group.CountOf(category))).ToHashSet();
        var groups = all.Where(group => !frame.Contains(group.Bounds) && (group.Spots >= LeastSpots || homes.Contains(group)))
            .Take(MostGroups).Select(group => Padded(group.Bounds)).ToList();

        // A word that the user has moved needs its place too.
        groups.AddRange(kept.Where(label => label.IsLocked).Select(label => new TurnedBox(label.Box, label.Slant).Bounds)
            .Where(box => !frame.Meets(box) && !groups.Exists(group => group.Contains(box))).Select(Padded).ToList());
        (Body, All) = (body, all);
        Frame = groups.Aggregate(frame, (rest, group) => Without(rest, group, Padded(body)));
        Outposts = [.. Merged(groups).SelectMany(group => Around(Frame, group, page.UnitsPerPoint))];
    }

    /// <summary>The bounds of the main body's points.</summary>
    public Box Body { get; }

    /// <summary>The categories of which the main body has no point, the largest first.</summary>
    public int[] Lacking { get; }

    public Box Frame { get; }

    public Box[] Outposts { get; }

    /// <summary>The groups outside the body, strays too, the largest first.</summary>
    public List<FarGroup> All { get; }

    /// <summary>How many of these points each category has, for those that have any, most first.</summary>
    public static (int Category, int Count)[] Tally(IEnumerable<int> points, CategoryList categories)
    {
        int[] counts = new int[categories.Names.Count];
        foreach (int point in points)
        {
            counts[categories.Points.Categories[point]]++;
        }

        return [.. categories.LargestFirst.Select(category => (category, counts[category])).Where(entry => entry.Item2 > 0)
            .OrderByDescending(entry => entry.Item2)];
    }

    // The points outside the body, joined where their cells touch.
    private static IEnumerable<FarGroup> Gather(PointSet points, Box body, double side)
    {
        Dictionary<(double Column, double Row), List<int>> cells = [];
        for (int i = 0; i < points.Count; i++)
        {
            if (!body.Contains(points.X[i], points.Y[i]))
            {
                var cell = (Math.Floor(points.X[i] / side), Math.Floor(points.Y[i] / side));
                (cells.TryGetValue(cell, out var members) ? members : cells[cell] = []).Add(i);
            }
        }

        foreach (var start in cells.Keys.ToArray().Where(cells.ContainsKey))
        {
            FarGroup group = new();
            for (Stack<(double Column, double Row)> open = new([start]); open.TryPop(out var cell);)
            {
                if (cells.Remove(cell, out var members))
                {
                    members.ForEach(i => group.Add(points, i));
                    Array.ForEach([0, 1, 2, 3, 5, 6, 7, 8], step => open.Push((cell.Column + (step % 3) - 1, cell.Row + (step / 3) - 1)));
                }
            }

            yield return group;
        }
    }

    private static List<Box> Merged(List<Box> boxes)
    {
        List<Box> apart = [];
        foreach (var box in boxes)
        {
            var (joined, place) = (box, apart.Count);
            while (apart.FindIndex(joined.Meets) is >= 0 and int met)
            {
                (joined, place) = (joined.Union(apart[met]), Math.Min(place, met));
                apart.RemoveAt(met);
            }

            apart.Insert(Math.Min(place, apart.Count), joined);
        }

        return apart;
    }

    // The frame gives way to a group that reaches onto the page, if the body can spare that side.
    private static Box Without(Box frame, Box group, Box body) => !frame.Meets(group) || body.Meets(group) ? frame
        : Around(group, frame, frame.Width / 1e4, mayOverlap: true).Where(rest => rest.Contains(body.CentreX, body.CentreY))
            .Where(rest => (rest.Left <= body.Left || rest.Left == frame.Left) && (rest.Right >= body.Right || rest.Right == frame.Right)
                && (rest.Bottom <= body.Bottom || rest.Bottom == frame.Bottom) && (rest.Top >= body.Top || rest.Top == frame.Top))
            .OrderByDescending(rest => rest.Width * rest.Height).FirstOrDefault(frame);

    // The parts of a box to the left and right of an obstacle, and below and above it, each clear of it by a hair.
    private static IEnumerable<Box> Around(Box obstacle, Box box, double hair, bool mayOverlap = false)
    {
        double left = mayOverlap ? box.Left : Math.Max(box.Left, obstacle.Left);
        double right = mayOverlap ? box.Right : Math.Min(box.Right, obstacle.Right);
        (double Left, double Bottom, double Right, double Top)[] parts = !box.Meets(obstacle)
            ? [(box.Left, box.Bottom, box.Right, box.Top)] :
        [
            (box.Left, box.Bottom, obstacle.Left - hair, box.Top), (obstacle.Right + hair, box.Bottom, box.Right, box.Top),
            (left, box.Bottom, right, obstacle.Bottom - hair), (left, obstacle.Top + hair, right, box.Top),
        ];
        return parts.Where(part => part.Right - part.Left > hair && part.Top - part.Bottom > hair)
            .Select(part => new Box(part.Left, part.Bottom, part.Right, part.Top));
    }
}
