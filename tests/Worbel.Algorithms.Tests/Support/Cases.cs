using Worbel.Algorithms;

namespace Worbel.Testing;

/// <summary>Problems for tests: short ones written out, and seeded random ones.</summary>
internal static class Cases
{
    public static Box Frame { get; } = new(0, 0, 200, 150);

    public static SearchOptions Quick { get; } = new() { Effort = 1 };

    public static LayoutProblem Of(Rules rules, Box frame, params (double X, double Y, string Name)[] points) =>
        Weighted(rules, frame, [.. points.Select(point => (point.X, point.Y, point.Name, 1.0))]);

    public static LayoutProblem Weighted(Rules rules, Box frame, params (double X, double Y, string Name, double Weight)[] points)
    {
        List<string> names = [.. points.Select(point => point.Name).Distinct()];
        var builder = new PointSetBuilder();
        Array.ForEach(points, point => builder.Add(point.X, point.Y, names.IndexOf(point.Name), point.Weight));
        return new LayoutProblem(builder.Build(), names.Select(Word.Monospace), frame, rules);
    }

    /// <summary>Clusters with strays among them. On a lattice, many points share a row, a column or a spot.</summary>
    public static (double X, double Y, string Name, double Weight)[] Points(
        Random random, int count, double lattice = 0, bool isWeighted = false)
    {
        string[] names = ["oak", "I", "spruce", "elm", "fi"];
        var clusters = names.Take(random.Next(1, 6)).Select(name => (Name: name, X: random.Next(200), Y: random.Next(150))).ToArray();
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            double x = 200 * random.NextDouble(), y = 150 * random.NextDouble();
            var owner = random.Next(5) == 0 ? clusters[random.Next(clusters.Length)] : clusters.MinBy(c => double.Hypot(c.X - x, c.Y - y));
            return (Snap(x), Snap(y), owner.Name, isWeighted ? random.Next(5) * 0.75 : 1);
        })];

        double Snap(double value) => lattice > 0 ? lattice * Math.Round(value / lattice) : value;
    }

    public static Rules AnyRules(Random random) => new()
    {
        AspectMin = Pick(random, 0, 0.5, 0.75),
        AspectMax = Pick(random, 1.2, 2, double.PositiveInfinity),
        MaxWrong = Pick(random, 0, 2, double.PositiveInfinity),
        MaxWrongShare = Pick(random, 0, 0.2, 0.5, 0.5, 0.8),
        MinSide = Pick(random, 0, 5, 9),
        MinFont = Pick(random, 0, 4, 7),
        MaxFont = Pick(random, 12, double.PositiveInfinity, double.PositiveInfinity),
        Padding = Pick(random, 0, 1),
        AllowUpright = random.Next(4) > 0,
        FavourLegibility = random.Next(2) > 0,
        MaxLabels = (int)Pick(random, 3, int.MaxValue, int.MaxValue),
    };

    public static double Pick(Random random, params double[] values) => values[random.Next(values.Length)];

    /// <summary>The labels by name and place, for comparing layouts whose categories are numbered differently.</summary>
    public static (string, Box)[] Outline(this Layout layout) =>
        [.. layout.Labels.Select(label => (layout.Problem.Words[label.Category].Name, label.Box))];
}
