using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Worbel.Cartography;

/// <summary>Counts the points in each territory, as its polygons are finally drawn.</summary>
internal static class Census
{
    // Weights are added as whole units, so that a share does not depend on the order of the rows.
    private const int UnitBits = 60;

    public static MapTerritory[] Of(Layout layout, IReadOnlyList<Territory> shapes, int threads, CancellationToken cancellation)
    {
        var (points, words) = (layout.Problem.Points, layout.Problem.Words);
        var index = new TerritoryIndex(shapes, points.Count);
        double units = points.UnitsPerWeight(UnitBits);
        var shares = PointShares.Tally<Residents[]>(points, threads, _ => [.. layout.Labels.Select(label => new Residents(label.Category))],
            (residents, first, end) => Count(points, first, end, index, units, residents), cancellation);
        return [.. shapes.Select((shape, number) =>
        {
            var all = shares[0][number];
            Array.ForEach(shares[1..], share => all.Add(share[number]));
            List<(string Category, int Points)> makeUp = [];
            foreach (var (category, count) in all.Counts)
            {
                makeUp.Add((words[category].Name, count));
            }

            makeUp.Sort((a, b) => a.Points != b.Points ? b.Points - a.Points : string.CompareOrdinal(a.Category, b.Category));
            return new MapTerritory { Shape = shape, MakeUp = makeUp, Share = all.OwnShare };
        })];
    }

    // Looking all the points up first lets the processor wait for many places in memory at once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(PointSet points, int first, int end, TerritoryIndex index, double units, Residents[] residents)
    {
        ReadOnlySpan<double> x = points.X[first..end], y = points.Y[first..end];
        var categories = points.Categories[first..end];
        Span<int> numbers = stackalloc int[x.Length];
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = index.Holding(x[i], y[i]);
        }

        for (int i = 0; i < numbers.Length; i++)
        {
            if (numbers[i] >= 0)
            {
                residents[numbers[i]].Add(categories[i], points.IsWeighted ? (long)Math.Ceiling(points.WeightOf(first + i) * units) : 1);
            }
        }
    }

    private sealed class Residents(int ownCategory)
    {
        private long _ownWeight;
        private long _weight;

        public Dictionary<int, int> Counts { get; } = [];

        public double OwnShare => _weight > 0 ? (double)_ownWeight / _weight : 0;

        public void Add(int category, long weight)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(Counts, category, out _)++;
            (_ownWeight, _weight) = (_ownWeight + (weight * (category == ownCategory ? 1 : 0)), _weight + weight);
        }

        public void Add(Residents more)
        {
            (_ownWeight, _weight) = (_ownWeight + more._ownWeight, _weight + more._weight);
            foreach (var (category, count) in more.Counts)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(Counts, category, out _) += count;
            }
        }
    }
}
