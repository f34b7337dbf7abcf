namespace Worbel.Cartography;

/// <summary>The groups of points outside the main body. They are found once for a map, whatever its scales.</summary>
internal sealed class FarGroups
{
    /// <summary>The room round a group for its words, in points.</summary>
    public const double Room = 40;

    public const int MostGroups = 50;

    // In points. A mistyped coordinate may be too large to have digits left for a layout.
    private const double Farthest = 1e8;

    public FarGroups(CategoryList categories, Box body, double unitsPerPoint)
    {
        Body = body;
        All = [.. Gather(categories.Points, body, 2 * Room * unitsPerPoint)
            .Where(group => DistanceOf(group.Bounds) < Farthest * unitsPerPoint)
            .OrderByDescending(group => group.Points.Count)
            .ThenBy(group => group.Bounds.Left)
            .ThenBy(group => group.Bounds.Bottom)];
        Lacking = [.. Tally(All.SelectMany(group => group.Points), categories)
            .Where(entry => entry.Count == categories.Counts[entry.Category]).Take(MostGroups).Select(entry => entry.Category)];

        double DistanceOf(Box box) => double.Hypot(box.CentreX - body.CentreX, box.CentreY - body.CentreY);
    }

    /// <summary>The bounds of the main body's points.</summary>
    public Box Body { get; }

    /// <summary>The categories of which the main body has no point, the largest first.</summary>
    public int[] Lacking { get; }

    /// <summary>The groups outside the body, strays too, the largest first.</summary>
    public IReadOnlyList<FarGroup> All { get; }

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
}
