namespace Worbel.Cartography;

/// <summary>A category that has a place of its own, too small for its word at the map's scale.</summary>
/// <param name="Category">Its number.</param>
/// <param name="Core">The box that leaves out a quarter of its points on each side.</param>
/// <param name="UnitsPerPoint">The scale, as the length of a point, from which its word would have room.</param>
internal sealed record HiddenName(int Category, Box Core, double UnitsPerPoint);

/// <summary>Finds the names that a map's scale hides, and the spots where they crowd together.</summary>
internal static class HiddenNames
{
    /// <summary>Fewer names are no reason for an enlargement.</summary>
    public const int Fewest = 3;

    // Fewer points could lie together by chance, unless they were sampled from polygons.
    private const int FewestPoints = 5;
    private const int MostSampled = 200_000;
    private const int MostConsidered = 500;

    // In heights of the smallest word: the longest core of a hidden name, and the widest gap between two of one spot.
    private const double LongestCore = 2.5;
    private const double WidestGap = 0.6;

    // A name's category has at least this share of the points in its core. A rare one among others would get no word at any scale.
    private const double LeastShare = 0.4;

    // A word needs a core of this many times its own area, as its territory is some four times the core.
    private const double CorePerWord = 0.9;

    /// <summary>The crowded spots, the one with most names first.</summary>
    public static List<List<HiddenName>> Spots(MapSheet sheet, MapPlan plan, bool isOfPolygons)
    {
        var (layout, page) = (sheet.Layout, sheet.Page);
        var named = layout.Labels.Concat(layout.Deleted).Select(label => label.Category).ToHashSet();
        int fewest = isOfPolygons ? 1 : FewestPoints;
        int[] unnamed = [.. plan.Categories.LargestFirst
            .Where(category => !named.Contains(category) && plan.Categories.Counts[category] >= fewest).Take(MostConsidered)];
        if (unnamed.Length < Fewest)
        {
            return [];
        }

        var points = plan.Categories.Points;
        var sample = Sample(points, page);
        var own = sample.ToLookup(i => points.Categories[i]);
        double word = layout.Sizes!.Least;
        List<HiddenName> hidden = [];
        foreach (int category in unnamed.Where(category => own[category].Count() >= fewest))
        {
            var core = CoreOf([.. own[category]], points);
            var shape = plan.Words[category].Word.Shapes[0];
            double wordArea = shape.Width * shape.Height * Math.Pow(word / page.UnitsPerPoint, 2);
            double side = Math.Max(Math.Sqrt(core.Width * core.Height), Math.Max(core.Width, core.Height) / 3);
            if (Math.Max(core.Width, core.Height) <= LongestCore * word && Leads(category, core, sample, points))
            {
                hidden.Add(new HiddenName(category, core, side / Math.Sqrt(CorePerWord * wordArea)));
            }
        }

        return [.. Gathered(hidden, (isOfPolygons ? 2 : 1) * WidestGap * word)
            .Where(spot => spot.Count >= Fewest).OrderByDescending(spot => spot.Count)];
    }

    /// <summary>The numbers of the points on the map, from west to east. Of very many, their positions pick a part.</summary>
    private static int[] Sample(PointSet points, Page page)
    {
        ulong oneIn = (ulong)((points.Count / MostSampled) + 1);
        List<int> sample = [];
        ReadOnlySpan<double> x = points.X, y = points.Y;
        for (int i = 0; i < x.Length; i++)
        {
            ulong lot = (BitConverter.DoubleToUInt64Bits(x[i] + (Math.PI * y[i])) * 0x9E3779B97F4A7C15) >> 32;
            if (lot % oneIn == 0 && page.View.Contains(x[i], y[i]) && !page.IsFar(x[i], y[i]))
            {
                sample.Add(i);
            }
        }

        int[] numbers = [.. sample];
        Array.Sort(Array.ConvertAll(numbers, i => points.X[i]), numbers);
        return numbers;
    }

    private static Box CoreOf(int[] fromWest, PointSet points)
    {
        double[] heights = Array.ConvertAll(fromWest, i => points.Y[i]);
        Array.Sort(heights);
        int quarter = fromWest.Length / 4;
        return new Box(points.X[fromWest[quarter]], heights[quarter], points.X[fromWest[^(quarter + 1)]], heights[^(quarter + 1)]);
    }

    private static bool Leads(int category, Box core, int[] fromWest, PointSet points)
    {
        int first = 0;
        for (int step = fromWest.Length; step > 0; step /= 2)
        {
            while (first + step <= fromWest.Length && points.X[fromWest[first + step - 1]] < core.Left)
            {
                first += step;
            }
        }

        int all = 0;
        int own = 0;
        for (int next = first; next < fromWest.Length && points.X[fromWest[next]] <= core.Right; next++)
        {
            int i = fromWest[next];
            bool isInside = core.Contains(points.X[i], points.Y[i]);
            all += isInside ? 1 : 0;
            own += isInside && points.Categories[i] == category ? 1 : 0;
        }

        return own > 0 && own >= LeastShare * all;
    }

    private static List<List<HiddenName>> Gathered(List<HiddenName> names, double gap)
    {
        List<List<HiddenName>> spots = [];
        foreach (var name in names)
        {
            var reach = name.Core.Grown(gap);
            var near = spots.FindAll(spot => spot.Exists(other => reach.Meets(other.Core)));
            spots.RemoveAll(near.Contains);
            spots.Add([.. near.SelectMany(spot => spot), name]);
        }

        return spots;
    }
}
