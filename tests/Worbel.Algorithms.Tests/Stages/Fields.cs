global using Tree = (double X, double Y, string Name);

namespace Worbel.Algorithms.Tests;

/// <summary>Seeded points whose true geography is known, in <see cref="Cases.Frame"/>.</summary>
internal static class Fields
{
    private static readonly string[] Mixture = ["oak", "oak", "oak", "oak", "elm", "elm", "elm", "ash", "ash", "fir", "yew"];

    public static Rules Usual { get; } = new() { MinFont = 2, AllowSlant = true };

    public static RegionOptions Regions { get; } = new() { MayRaiseShare = true };

    /// <summary>Points at random in a box, named by their place.</summary>
    public static Tree[] Scatter(int seed, int count, Func<double, double, Random, string> name, Box? area = null)
    {
        var random = new Random(seed);
        var box = area ?? new Box(10, 10, 190, 140);
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            double x = box.Left + (box.Width * random.NextDouble());
            double y = box.Bottom + (box.Height * random.NextDouble());
            return (x, y, name(x, y, random));
        })];
    }

    public static Tree[] Pure(string name, int count, Box area) => Scatter(count, count, (_, _, _) => name, area);

    /// <summary>One of five trees, of which oak is the commonest, whatever the place.</summary>
    public static string Mixed(Random random) => Mixture[random.Next(Mixture.Length)];

    public static Tree[] Chance(int seed, int count) => Scatter(seed, count, (_, _, random) => Mixed(random));

    /// <summary>The mixture, with a disc round (60, 75) in which willows have this share.</summary>
    public static Tree[] Planted(int seed, double radius, double share) => Scatter(seed, 6000, (x, y, random) =>
        double.Hypot(x - 60, y - 75) < radius && random.NextDouble() < share ? "willow" : Mixed(random));

    public static LayoutProblem Problem(IEnumerable<Tree> points) => Cases.Of(Usual, Cases.Frame, [.. points]);

    /// <summary>The same problem, for distinctive words.</summary>
    public static LayoutProblem Distinctive(this LayoutProblem problem)
    {
        var points = problem.Points;
        var weights = Enumerable.Range(0, points.Count).ToLookup(i => points.Categories[i], points.WeightOf);
        double all = weights.Sum(own => own.Sum());
        double[] shares = [.. problem.Words.Select((_, category) => weights[category].Sum() / all)];
        return new LayoutProblem(points, problem.Words, problem.Frame, problem.Rules) { UsualShares = shares };
    }

    public static Layout Solve(IEnumerable<Tree> points, int detail = 3) => Solve(Problem(points), detail);

    public static Layout Solve(LayoutProblem problem, int detail = 3) =>
        LayoutEngine.Solve(problem, new SearchOptions { Regions = Regions with { Detail = detail } }).Checked();

    public static string[] Names(this Layout layout) => [.. layout.Labels.Select(label => layout.Problem.Words[label.Category].Name)];

    public static Label Word(this Layout layout, string name) => layout.Labels[Array.IndexOf(layout.Names(), name)];

    /// <summary>The name of the territory at a spot; null where the map is blank.</summary>
    public static string? NameAt(this Layout layout, double x, double y) => layout.Names()
        .Where((_, i) => layout.Territories[i].Figure().Intersects(new NetTopologySuite.Geometries.Point(x, y)))
        .SingleOrDefault();
}
