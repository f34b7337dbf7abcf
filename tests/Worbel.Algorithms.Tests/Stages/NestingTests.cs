using static Worbel.Algorithms.Tests.Fields;

namespace Worbel.Algorithms.Tests;

/// <summary>A closer scale divides the territories of a wider one.</summary>
internal sealed class NestingTests
{
    private static readonly string[] Kinds = ["oak", "elm", "ash", "fir", "yew"];

    [Test]
    public void Closer_territories_keep_within_the_wider_ones([Values(1, 2, 3)] int seed)
    {
        var points = Patchy(seed);
        var wider = Wide(points);
        var closer = Close(points, wider);
        Assert.That(closer.Labels, Has.Count.GreaterThan(wider.Labels.Count));
        Assert.That(ShareNested(closer, wider), Is.GreaterThan(0.95).And.GreaterThan(ShareNested(Close(points, null), wider)));
    }

    [Test]
    public void A_wider_map_lends_no_evidence_to_chance([Values(1, 2, 3)] int seed)
    {
        var points = Chance(seed, 6000);
        Assert.That(Close(points, Wide(points)).Names(), Is.EqualTo(["oak"]));
    }

    [Test]
    public void A_small_patch_appears_only_at_the_closer_scale()
    {
        var points = Scatter(1, 40_000, (x, y, random) => double.Hypot(x - 60, y - 75) < 4 && random.NextDouble() < 0.7 ? "elm"
            : x < 100 ? "oak" : random.NextDouble() < 0.1 ? "oak" : "elm");
        var wider = Wide(points);
        var closer = Close(points, wider);
        Assert.That((wider.NameAt(60, 75), closer.NameAt(60, 75), closer.NameAt(30, 30)), Is.EqualTo(("oak", "elm", "oak")));
    }

    /// <summary>Half of the points take the name of the nearest of 150 centres.</summary>
    private static Tree[] Patchy(int seed)
    {
        var centres = Scatter(seed, 150, (_, _, random) => Kinds[random.Next(Kinds.Length)]);
        return Scatter(seed + 10, 20_000, (x, y, random) => random.NextDouble() < 0.5
            ? Kinds[random.Next(Kinds.Length)]
            : centres.MinBy(centre => double.Hypot(centre.X - x, centre.Y - y)).Name);
    }

    private static Layout Wide(Tree[] points) => Solve(Cases.Of(Usual with { MinFont = 7 }, Cases.Frame, points));

    private static Layout Close(Tree[] points, Layout? wider) =>
        LayoutEngine.Solve(Problem(points), new SearchOptions { Regions = Fields.Regions, Wider = wider }).Checked();

    /// <summary>The share of the closer territories' area that lies in the wider territory with which each shares most.</summary>
    private static double ShareNested(Layout closer, Layout wider)
    {
        var parents = wider.Territories.Select(territory => territory.Figure()).ToList();
        var parts = closer.Territories
            .Select(territory => territory.Figure())
            .Select(figure => parents.ConvertAll(parent => parent.Intersection(figure).Area))
            .ToList();
        return parts.Sum(areas => areas.Max()) / parts.Sum(areas => areas.Sum());
    }
}
