using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using Worbel.Algorithms;

namespace Worbel.Cartography.Tests;

[Parallelizable(ParallelScope.All)]
public class RegionMapTests
{
    private static readonly MapSettings Usual = MapSettings.Usual with { Page = PageSize.Parse("A6") };

    [Test]
    public void The_librarys_own_settings_give_tiles_and_the_usual_ones_regions()
    {
        var input = Maps.Input(Maps.Regions());
        Assert.That(Maps.Make(input).Words().Select(word => (word.Territory, word.Angle % 90)), Has.All.EqualTo(((MapTerritory?)null, 0)));
        var map = Maps.Make(input, Usual);
        Assert.That(map.Words().Select(word => word.Category), Is.EquivalentTo(input.Layer.Categories));
        Assert.That(map.Sheets[0].InTerritory, Is.GreaterThan(0.93 * input.Layer.Points.Count));
    }

    [Test]
    public void A_territory_reports_the_points_that_its_polygons_hold()
    {
        var points = Maps.Regions(1500);
        foreach (var word in Maps.Make(Maps.Input(points), Usual).Words())
        {
            var figure = word.Territory!.Shape.Figure();
            string[] inside = [.. points.Where(point => figure.Intersects(new Point(point.X, point.Y))).Select(point => point.Name)];
            Assert.That(word.Territory.MakeUp, Is.EquivalentTo(inside.CountBy(name => name).Select(count => (count.Key, count.Value))));
            Assert.That(word.Territory.Share, Is.EqualTo(inside.Average(name => name == word.Category ? 1 : 0)).Within(1e-12));
        }
    }

    [Test]
    public void Points_that_are_counted_in_shares_add_up()
    {
        var points = Maps.Regions(200_003);
        var words = Maps.Make(Maps.Input(points), Usual with { Effort = 1, Threads = 3 }).Words();
        var index = new TerritoryIndex([.. words.Select(word => word.Territory!.Shape)], points: 0);
        var held = points.ToLookup(point => index.Holding(point.X, point.Y), point => point.Name);
        foreach (var (number, word) in words.Index())
        {
            Assert.That(word.Territory!.MakeUp,
                Is.EquivalentTo(held[number].CountBy(name => name).Select(count => (count.Key, count.Value))));
            Assert.That(word.Territory.Share, Is.EqualTo(held[number].Average(name => name == word.Category ? 1 : 0)).Within(1e-12));
        }
    }

    [Test]
    public void Words_and_territories_stay_within_and_words_keep_off_what_they_avoid()
    {
        var within = new WKTReader()
            .Read("POLYGON ((200 100, 3900 400, 3500 2900, 300 2500, 200 100), (900 900, 1300 900, 900 1300, 900 900))");
        var river = new WKTReader().Read("LINESTRING (0 0, 4000 3000)");
        var words = Maps.Make(Maps.Input(Maps.Regions()) with { Within = [within], Avoid = [river] }, Usual).Words();
        var rectangles = words.Select(word => new MultiPoint([.. word.Rectangle.Corners().Select(c => new Point(c.X, c.Y))]).ConvexHull());
        Assert.That(rectangles.Select(rectangle =>
            within.Covers(rectangle) && !river.Intersects(rectangle)), Has.Exactly(9).True.And.None.False);
        Territories.AreSound(words.Select(word => word.Territory!.Shape), shareVertices: false);
        Assert.That(words.Sum(word => word.Territory!.Shape.Figure().Area), Is.EqualTo(within.Area).Within(0.1).Percent);
        Assert.That(words.Sum(word => word.Territory!.Shape.Figure().Difference(within).Area), Is.LessThan(1e-3));
    }

    [Test]
    public void Every_word_has_its_contrast_on_every_tint([Values(null, 0.1, 1.0)] double? tint)
    {
        CategoryStyle grey = new("R7", Colour: new Colour(0x70, 0x70, 0x70));
        var input = Maps.Input(Maps.Regions(6000, side: 6)) with { Styles = [grey] };
        var words = Maps.Make(input, Usual with { Tint = tint, Page = null }).Words();
        var given = words.Single(word => word.Category == "R7");
        Assert.That((given.Colour.ToString(), Contrast(given.Colour, given.Territory!.Colour) >= 4.5), Is.EqualTo(("#707070", true)));
        Assert.That(words.Except([given]).SelectMany(word =>
            words.Select(under => Contrast(word.Colour, under.Territory!.Colour))), Has.All.AtLeast(4.5));
    }

    [Test]
    public void Neighbours_have_tints_that_are_clearly_apart([Values(2, 3, 4, 7)] int side)
    {
        var words = Maps.Make(Maps.Input(Maps.Regions(8000, side)), Usual with { Page = null }).Words();
        var pairs = from a in words
                    from b in words
                    where a.Category != b.Category
                        && a.Territory!.Shape.Rings.First().Intersect(b.Territory!.Shape.Rings.First()).Count() > 8
                    select Oklab.Of(a.Territory!.Colour).DistanceTo(Oklab.Of(b.Territory!.Colour));
        Assert.That(pairs, Is.Not.Empty.And.All.GreaterThan(0.045));
    }

    [Test]
    public void A_more_mixed_territory_is_paler() => Assert.That(
        Ink.Automatic.Select(ink => Contrast(ink.Tint(0.5, 0.3), default) - Contrast(ink.Tint(0.5, 1), default)), Has.All.GreaterThan(0.5));

    [Test]
    public void Each_scale_has_its_own_territories_within_the_limits()
    {
        var map = Maps.Make(Maps.Input(Maps.Regions()), MapSettings.Usual with { Scale = [20_000, 60_000], MaxLabels = 5, MaxFont = 20 });
        Assert.That(map.Sheets.Select(sheet => sheet.Labels.Words.DistinctBy(word => word.Category).Count()), Is.EqualTo(new[] { 5, 5 }));
        Assert.That(map.Sheets.SelectMany(sheet => sheet.Labels.Words).Max(word => word.FontSize), Is.EqualTo(20).Within(1e-6));
        Array.ForEach([.. map.Sheets], sheet => Territories.AreSound(sheet.Labels.Words.Select(word => word.Territory!.Shape)));
    }

    [Test]
    public void A_locked_word_stays_at_its_slant_and_its_region_gets_no_second()
    {
        var locked = new EarlierLabel("R4", Box.Around(2000, 1500, 500, 300), IsLocked: true) { Slant = 30, Layout = LayoutStyle.Regions };
        var word = Maps.Make(Maps.Input(Maps.Regions()) with { Keep = [locked] }, Usual).Words().Single(word => word.Category == "R4");
        Assert.That((word.Box, word.Angle, word.IsLocked), Is.EqualTo((locked.Box, 30, true)));
        Assert.That(word.Territory!.PointsOf("R4"), Is.GreaterThan(280));
    }

    [Test]
    public void A_map_without_any_word_is_refused_with_the_cure()
    {
        var input = Maps.Input(Maps.Regions(300));
        Assert.That(
            () => Maps.Make(input, Usual with { MinFont = 900 }),
                Throws.TypeOf<InputException>().With.Message.Contains("a smaller \"min-font\""));
        Assert.That(Maps.Make(input, Maps.Quick with { MinFont = 900 }).Warnings, Has.One.Contains("a smaller \"min-font\""));
    }

    private static double Contrast(Colour first, Colour second)
    {
        double[] lights = [.. new[] { first, second }.Select(colour => 0.05 + new[] { colour.Red, colour.Green, colour.Blue }
            .Select(part => part / 255.0).Select(part => part <= 0.04045 ? part / 12.92 : Math.Pow((part + 0.055) / 1.055, 2.4))
            .Zip([0.2126, 0.7152, 0.0722], (part, weight) => part * weight).Sum())];
        return lights.Max() / lights.Min();
    }

    [Test]
    public void A_locked_word_keeps_its_size_under_a_lower_limit()
    {
        var input = Maps.Input(Maps.Regions());
        var word = Maps.Make(input, Usual).Words().MaxBy(word => word.FontSize)!;
        EarlierLabel locked = new(word.Category, word.Box, IsLocked: true) { Slant = word.Angle % 90, Layout = LayoutStyle.Regions };
        var again = Maps.Make(input with { Keep = [locked] }, Usual with { MaxFont = word.FontSize / 2 }).Words().ToLookup(
            other => other.IsLocked);
        Assert.That(again[true].Single().FontSize, Is.EqualTo(word.FontSize).Within(0.01));
        Assert.That(again[false].Select(other => other.FontSize), Is.Not.Empty.And.All.AtMost(word.FontSize / 2));
    }
}
