using System.Runtime.InteropServices;

namespace Worbel.Cartography;

/// <summary>Counts the points in each territory, as its polygons are finally drawn.</summary>
internal static class Census
{
    // Weights are added as whole units, so that a share does not depend on the order of the rows.
    private const int UnitBits = 60;

    public static MapTerritory[] Of(Layout layout, IReadOnlyList<Territory> shapes, CancellationToken cancellation)
    {
        var (points, words) = (layout.Problem.Points, layout.Problem.Words);
        var index = new TerritoryIndex(shapes, points.Count);
        int[] categories = [.. layout.Labels.Select(label => label.Category)], own = new int[shapes.Count];
        var others = Array.ConvertAll(categories, _ => new Dictionary<int, int>());
        long[] ownWeights = new long[shapes.Count], weights = new long[shapes.Count];
        double units = points.UnitsPerWeight(UnitBits);
        ReadOnlySpan<double> x = points.X, y = points.Y;
        var categoryOf = points.Categories;
        for (int i = 0; i < x.Length; i++)
        {
            if ((i & 0xFFFF) == 0)
            {
                cancellation.ThrowIfCancellationRequested();
            }

            if (index.Holding(x[i], y[i]) is >= 0 and var number)
            {
                long weight = (long)Math.Ceiling(points.WeightOf(i) * units);
                weights[number] += weight;
                if (categoryOf[i] == categories[number])
                {
                    own[number]++;
                    ownWeights[number] += weight;
                }
                else
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(others[number], categoryOf[i], out _)++;
                }
            }
        }

        return [.. shapes.Select((shape, number) =>
        {
            others[number][categories[number]] = own[number];
            List<(string Category, int Points)> makeUp = [];
            foreach (var (category, count) in others[number])
            {
                if (count > 0)
                {
                    makeUp.Add((words[category].Name, count));
                }
            }

            makeUp.Sort((a, b) => a.Points != b.Points ? b.Points - a.Points : string.CompareOrdinal(a.Category, b.Category));
            return new MapTerritory
            {
                Shape = shape,
                MakeUp = makeUp,
                Share = weights[number] > 0 ? (double)ownWeights[number] / weights[number] : 0,
            };
        })];
    }
}
