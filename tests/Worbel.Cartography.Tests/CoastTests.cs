using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;

namespace Worbel.Cartography.Tests;

/// <summary>Territories on the user's own land, and enlargements.</summary>
internal sealed class CoastTests
{
    private static readonly MapSettings Usual = MapSettings.Usual with { Effort = 1, Page = PageSize.Parse("A5") };

    private static readonly Geometry Spain = Rectangle(0, 1000, 2000, 3000);
    private static readonly Geometry France = Rectangle(2000, 1000, 4000, 3000);
    private static readonly Geometry Morocco = Rectangle(0, -1500, 4000, 900);

    [Test]
    public void Tints_follow_the_borders_of_the_land_and_leave_a_neighbour_alone([Values] bool isWithin)
    {
        // Two of Spain's towns lie across the strait.
        var input = Maps.Input([.. On(Spain, "Spain"), .. On(France, "France"), (700, 895, "Spain"), (1300, 895, "Spain")]);
        Geometry[] land = [Spain, France, Morocco];
        var words = Maps.Make(isWithin ? input with { Within = land } : input with { Ground = land }, Usual).Words();
        Territories.AreSound(words.Select(word => word.Territory!.Shape), shareVertices: !isWithin);
        Assert.That(TintOf(words, "France").SymmetricDifference(France).Area, Is.LessThan(0.01 * France.Area));
        Assert.That(TintOf(words, "Spain").Intersection(Spain).Area, Is.EqualTo(Spain.Area).Within(1).Percent);
        Assert.That(TintOf(words, "Spain").Difference(Spain).Area, Is.LessThan(0.002 * Spain.Area));
    }

    [Test]
    public void A_point_just_off_the_coast_keeps_its_territory()
    {
        var input = Maps.Input([.. On(Spain, "Spain"), .. On(France, "France"), (1000, 3004, "Spain")]) with { Ground = [Spain, France] };
        Assert.That(TintOf(Maps.Make(input, Usual).Words(), "Spain").Intersects(new Point(1000, 3004)));
    }

    [Test]
    public void Ships_stay_at_sea_while_towns_stop_at_the_coast()
    {
        var sea = Rectangle(0, 0, 2000, 1000);
        var input = Maps.Input([.. On(Spain, "towns"), .. On(sea, "ships").Take(300)]) with { Ground = [Spain] };
        var words = Maps.Make(input, Usual).Words();
        Assert.That(TintOf(words, "ships").Intersection(sea).Area, Is.GreaterThan(0.8 * sea.Area));
        Assert.That(TintOf(words, "towns").Difference(Spain).Area, Is.LessThan(0.001 * Spain.Area));
    }

    [Test]
    public void An_island_too_small_for_its_word_keeps_its_inset()
    {
        Geometry[] isles = [Rectangle(50_000, 0, 50_030, 30), Rectangle(50_600, 300, 50_630, 330)];
        var far = isles.SelectMany(isle => On(isle, "Hawaiian Islands").Take(20));
        var sheet = Maps.Make(Maps.Input([.. On(Spain, "Spain"), .. far]) with { Within = [Spain, .. isles] }, Usual).Sheets[0];
        var words = sheet.Insets.SelectMany(inset => inset.Sheet.Labels.Words).ToList();
        Assert.That(TintOf(words, "Hawaiian Islands").Area, Is.InRange(1, 1801));
    }

    [Test]
    public void A_crowded_spot_is_enlarged_unless_the_description_says_not()
    {
        var city = from column in Enumerable.Range(0, 4)
                   from row in Enumerable.Range(0, 3)
                   let ward = Rectangle(1000 + (20 * column), 2000 + (20 * row), 1020 + (20 * column), 2020 + (20 * row))
                   from point in On(ward, $"Ward {column}{row}").Take(30)
                   select point;
        var input = Maps.Input([.. On(Spain, "Spain").Take(300), .. city]);
        var map = Maps.Make(input, Usual);
        var inset = map.Sheets[0].Insets.Single();
        Assert.That(map.Words().Count(word => word.Category != "Spain"), Is.LessThan(6));
        Assert.That(map.Words().Concat(inset.Sheet.Labels.Words).Select(word => word.Category).Distinct().Count(), Is.EqualTo(13));
        Assert.That((inset.Letter, inset.Place!.Value.Contains(1040, 2030)), Is.EqualTo(("A", true)));
        Assert.That(MapSummary.Lines(map), Has.Some.Contains("in 1 enlargement").And.None.Contains("No label"));
        Assert.That(Maps.Make(input, Usual with { PageDescription = new() { Enlargements = false } }).Sheets[0].Insets, Is.Empty);
    }

    private static Geometry Rectangle(double left, double bottom, double right, double top) =>
        GeometryFactory.Default.ToGeometry(new Envelope(left, right, bottom, top));

    private static IEnumerable<(double X, double Y, string Name)> On(Geometry land, string name)
    {
        var (random, box) = (new Random(name.Sum(letter => letter)), land.EnvelopeInternal);
        return Enumerable.Range(0, 900)
            .Select(_ => (box.MinX + (box.Width * random.NextDouble()), box.MinY + (box.Height * random.NextDouble()), name));
    }

    private static Geometry TintOf(IEnumerable<PlacedWord> words, string category) =>
        OverlayNGRobust.Union([.. words.Where(word => word.Category == category)
            .Select(Geometry (word) => word.Territory!.Shape.Figure())]);
}
