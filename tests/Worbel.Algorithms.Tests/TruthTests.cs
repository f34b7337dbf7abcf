using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;

namespace Worbel.Algorithms.Tests;

/// <summary>Whether the regions layout finds what was planted, and nothing else.</summary>
[Parallelizable(ParallelScope.All)]
public class TruthTests
{
    [Test]
    public void Chance_gives_a_plain_map([Values(300, 3000, 20_000)] int points, [Values(3, 5)] int detail, [Range(0, 2)] int seed)
    {
        var chance = Fields.Chance(seed, points);
        var layout = Fields.Solve(chance, detail);
        Assert.That(layout.HasPattern, Is.False);
        Assert.That(layout.Names(), Is.EqualTo(new[] { chance.CountBy(point => point.Name).MaxBy(count => count.Value).Key }));
    }

    [Test]
    public void Chance_settles_no_tie_between_equal_shares(
        [Values(2, 8)] int names, [Values(1000, 20_000)] int points, [Range(0, 2)] int seed)
    {
        var layout = Fields.Solve(Fields.Scatter(seed, points, (_, _, random) => $"kind{random.Next(names)}"));
        Assert.That((layout.HasPattern, layout.Labels.Count), Is.EqualTo((false, 1)));
    }

    [Test]
    public void Separate_towns_with_one_mixture_are_no_pattern([Values(0, 6)] int width, [Range(0, 2)] int seed)
    {
        var towns = Enumerable.Range(0, 6).SelectMany(town => Fields.Scatter(
            (10 * seed) + town,
            250,
            (_, _, random) => $"kind{random.Next(4)}",
            Box.Around(30 + (70 * (town % 3)), 30 + (90 * (town / 3)), width, width)));
        var layout = Fields.Solve(towns);
        Assert.That((layout.HasPattern, layout.Names().Distinct().Count()), Is.EqualTo((false, 1)));
    }

    [Test]
    public void Places_that_each_have_their_own_name_need_no_evidence()
    {
        var places = Enumerable.Range(0, 180).Select(i => (15.0 + (12 * (i % 15)), 15.0 + (11 * (i / 15)), $"p{i}"));
        Assert.That(Fields.Solve(places).Labels, Has.Count.EqualTo(180));
    }

    [Test]
    public void Uneven_weights_make_no_pattern_of_chance([Range(0, 5)] int seed)
    {
        var random = new Random(seed);
        var points = Fields.Chance(seed, 4000).Select(point => (point.X, point.Y, point.Name, Math.Exp(6 * random.NextDouble())));
        Assert.That(Fields.Solve(Cases.Weighted(Fields.Usual, Cases.Frame, [.. points])).HasPattern, Is.False);
    }

    [Test]
    public void A_planted_disc_is_found_and_nothing_else([Values(8, 15, 30)] int radius, [Range(0, 2)] int seed)
    {
        var layout = Fields.Solve(Fields.Planted(seed, radius, share: 0.6));
        Assert.That(layout.HasPattern, Is.True);
        Assert.That(layout.Names().Distinct(), Is.EquivalentTo(["oak", "willow"]));
        Assert.That((layout.NameAt(60, 75), layout.NameAt(60 + (2 * radius), 75)), Is.EqualTo(("willow", "oak")));
    }

    [Test]
    public void Every_word_leads_in_its_outline_and_earns_its_size([Range(0, 29)] int seed)
    {
        var points = Cases.Points(new Random(seed), 100 << (seed % 5), lattice: seed % 3 * 3, isWeighted: seed % 2 == 0);
        var layout = Fields.Solve(Cases.Weighted(Fields.Usual, Cases.Frame, points), detail: 3 + (seed % 3));
        Assert.That(layout.Labels, Is.Not.Empty);
        foreach (var (name, label, territory) in layout.Names().Zip(layout.Labels, layout.Territories))
        {
            var figure = PreparedGeometryFactory.Prepare(territory.Figure());
            var weights = points.Where(point => figure.Intersects(new Point(point.X, point.Y)))
                .GroupBy(point => point.Name)
                .ToDictionary(group => group.Key, group => group.Sum(point => point.Weight));
            Assert.That(weights[name], Is.EqualTo(weights.Values.Max()));
            Assert.That(label.FontSize, Is.AtMost(1.001 * layout.Sizes!.SizeOf(weights[name])));
        }
    }

    [Test]
    public void Mixing_the_east_moves_no_word_in_the_west([Values(170, 130, 100)] int from)
    {
        var pure = Fields.Scatter(1, 9000, (x, y, _) => $"land{(int)((x - 10) / 36)}{(int)(y / 75)}");
        string[] eastern = [.. pure.Where(point => point.X > from).Select(point => point.Name)];
        new Random(1).Shuffle(eastern);
        var mixed = pure.Where(point => point.X <= from)
            .Concat(pure.Where(point => point.X > from).Zip(eastern, (point, name) => point with { Name = name }));
        var (before, after) = (Fields.Solve(pure), Fields.Solve(mixed));
        foreach (string name in new[] { "land00", "land01" })
        {
            Assert.That(after.Word(name).FontSize, Is.EqualTo(before.Word(name).FontSize).Within(3).Percent);
            Assert.That(after.Word(name).Box.CentreY, Is.EqualTo(before.Word(name).Box.CentreY).Within(2));
            Assert.That(after.Word(name).IsUpright, Is.EqualTo(before.Word(name).IsUpright));
        }
    }

    [Test]
    public void A_heavier_territory_has_a_larger_word_in_less_room()
    {
        var layout = Fields.Solve(
            [.. Fields.Pure("oak", 3000, new Box(10, 40, 80, 110)), .. Fields.Pure("elm", 150, new Box(80, 10, 190, 140))]);
        Assert.That(layout.Word("oak").FontSize, Is.GreaterThan(1.5 * layout.Word("elm").FontSize));
    }

    [Test]
    public void A_region_without_a_word_stays_blank()
    {
        var points = Fields.Scatter(1, 4000, (x, _, _) => x < 80 ? "oak" : x < 120 ? "elm" : "ash");
        var layout = Fields.Solve(Cases.Of(Fields.Usual with { MaxLabels = 2 }, Cases.Frame, points));
        Assert.That(new[] { 70, 90, 110, 130 }.Select(x => layout.NameAt(x, 75)), Is.EqualTo(new[] { "oak", null, null, "ash" }));
        Assert.That(layout.Unlettered.Select(category => layout.Problem.Words[category].Name), Is.EqualTo(["elm"]));
    }

    [Test]
    public void A_stray_never_has_the_only_word_of_its_category()
    {
        // The city's districts are too small for their names, and one of them has a point on a far island.
        var city = Fields.Scatter(1, 3000, (x, y, _) => $"district-{(int)(x / 2)}-{(int)(y / 2)}", new Box(40, 60, 60, 80));
        var layout = Fields.Solve([.. city, (170, 75, "district-25-35")]);
        Assert.That(layout.Labels.Select(label => label.Box.CentreX), Has.None.GreaterThan(100));
    }

    [Test]
    public void A_sprawling_territory_repeats_its_word()
    {
        var layout = Fields.Solve(Fields.Scatter(1, 9000, (x, y, _) => Math.Abs(x - 100) < 20 && y > 18 ? "elm" : "oak"));
        Assert.That(layout.Names(), Is.EquivalentTo(["oak", "oak", "elm"]));
    }
}
