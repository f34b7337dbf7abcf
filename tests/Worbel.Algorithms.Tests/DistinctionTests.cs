using NetTopologySuite.Geometries;

namespace Worbel.Algorithms.Tests;

/// <summary>Whether distinctive naming finds what is over-represented, and nothing else.</summary>
[Parallelizable(ParallelScope.All)]
public class DistinctionTests
{
    [Test]
    public void Chance_gives_no_word([Values(300, 8000)] int points, [Values(3, 5)] int detail, [Range(0, 1)] int seed)
    {
        var layout = Fields.Solve(Fields.Problem(Fields.Chance(seed, points)).Distinctive(), detail);
        Assert.That((layout.HasPattern, layout.Labels.Count), Is.EqualTo((false, 0)));
    }

    [Test]
    public void A_category_that_leads_nowhere_names_its_disc_and_the_rest_stays_blank([Values(12, 25)] int radius, [Range(0, 1)] int seed)
    {
        var problem = Fields.Problem(Fields.Planted(seed, radius, share: 0.2));
        Assert.That(Fields.Solve(problem).Names(), Has.None.EqualTo("willow"));
        var layout = Fields.Solve(problem.Distinctive());
        Assert.That(layout.Names(), Is.EqualTo(["willow"]));
        Assert.That((layout.NameAt(60, 75), layout.NameAt(60 + (2.2 * radius), 75)), Is.EqualTo(("willow", (string?)null)));
    }

    [Test]
    public void Landmarks_among_thousands_of_tags_are_named_in_their_places()
    {
        var tags = Fields.Scatter(1, 12_000, (_, _, random) =>
            random.Next(2) == 0 ? "city" : $"tag{(int)Math.Pow(2000, random.NextDouble())}");
        (string Name, int Photos, Box Place)[] landmarks =
            [("tower", 600, Box.Around(50, 40, 2, 2)), ("bridge", 60, Box.Around(120, 100, 1, 1)), ("well", 15, Box.Around(160, 30, 0, 0))];
        var photos = tags.Concat(landmarks.SelectMany(mark => Fields.Pure(mark.Name, mark.Photos, mark.Place)));
        var layout = Fields.Solve(Fields.Problem(photos).Distinctive());
        Assert.That(landmarks.Select(mark => layout.NameAt(mark.Place.CentreX, mark.Place.CentreY)),
            Is.EqualTo(["tower", "bridge", "well"]));
        Assert.That(layout.Labels, Has.Count.EqualTo(3));
        Assert.That(layout.Territories.Sum(territory => territory.Figure().Area), Is.LessThan(0.05 * 180 * 130));
    }

    [Test]
    public void Every_word_has_the_least_lift_in_its_outline([Range(0, 7)] int seed)
    {
        var points = Cases.Points(new Random(seed), 400 << (seed % 3), lattice: seed % 3 * 3, isWeighted: seed % 2 == 0);
        var layout = Fields.Solve(Cases.Weighted(Fields.Usual, Cases.Frame, points).Distinctive(), detail: 3 + (seed % 3));
        Assert.That(layout.Labels, Is.Not.Empty);
        Territories.AreSound(layout.Territories);
        foreach (var (name, territory) in layout.Names().Zip(layout.Territories))
        {
            var figure = territory.Figure();
            var inside = points.Where(point => figure.Intersects(new Point(point.X, point.Y))).ToArray();
            Assert.That(ShareOf(name, inside), Is.AtLeast(1.2 * ShareOf(name, points)));
        }

        static double ShareOf(string name, (double X, double Y, string Name, double Weight)[] some) =>
            some.Where(point => point.Name == name).Sum(point => point.Weight) / some.Sum(point => point.Weight);
    }

    [Test]
    public void Tiles_cannot_be_distinctive() => Assert.That(
        () => LayoutEngine.Solve(Fields.Problem(Fields.Chance(1, 20)).Distinctive()),
        Throws.TypeOf<InputException>().With.Message.Contains("commonest"));
}
