using NetTopologySuite.Geometries;
using Worbel.Algorithms;

namespace Worbel.Cartography.Tests;

/// <summary>What tells a reader how far to trust a map of regions: its key, tints, colours, borders and summary.</summary>
[Parallelizable(ParallelScope.All)]
public class RegionReadingTests
{
    private static readonly MapSettings Usual = MapSettings.Usual with { Page = PageSize.Parse("A5") };

    [Test]
    public void A_territory_tells_its_weight_and_its_runner_up()
    {
        var points = Maps.Regions(1500);
        foreach (var word in Maps.Make(Weighted(points), Usual).Words())
        {
            var territory = word.Territory!;
            var figure = territory.Shape.Figure();
            var weights = points.Where(point => figure.Intersects(new Point(point.X, point.Y)))
                .GroupBy(point => point.Name)
                .ToDictionary(group => group.Key, group => group.Sum(WeightOf));
            double second = weights.Where(entry => entry.Key != word.Category).Max(entry => entry.Value);
            Assert.That(territory.Weight, Is.EqualTo(weights[word.Category]).Within(1e-6));
            Assert.That(weights[territory.RunnerUp!], Is.EqualTo(second));
            Assert.That(territory.RunnerUpShare, Is.EqualTo(second / weights.Values.Sum()).Within(1e-9));
        }
    }

    [Test]
    public void The_key_is_true_of_every_word_and_the_legend_lists_only_what_is_named([Values] bool isWeighted)
    {
        (double X, double Y, string Name)[] points = [.. Maps.Regions(), (2000, 1500, "rare"), (500, 400, "rare")];
        var map = Maps.Make(isWeighted ? Weighted(points) : Maps.Input(points), Usual with { Legend = true });
        var margin = map.Sheets[0].Page.Marginalia;
        Assert.That(
            margin.Legend.Select(entry => entry.Caption.Text), Is.EquivalentTo(map.Words().Select(word => word.Category).Distinct()));
        Assert.That(margin.Key[0].Caption.Text, Does.Contain(isWeighted ? "this much weight" : "this many points"));

        var samples = margin.Key.Zip(margin.Key.Skip(1)).Where(pair => pair.First.Caption.Text == "Aa").ToList();
        Assert.That(samples, Has.Count.GreaterThan(1));
        foreach (var (sample, figure) in samples)
        {
            double weight = double.Parse(figure.Caption.Text, System.Globalization.CultureInfo.InvariantCulture);
            var asLarge = map.Words().Where(word => word.FontSize >= sample.Caption.Size);
            Assert.That(asLarge.Select(word => word.Territory!.Weight), Has.All.AtLeast(weight));
        }
    }

    [Test]
    public void Chance_is_told_with_the_make_up_of_the_whole()
    {
        var points = Maps.Regions(2000).Select((point, i) => point with { Name = i % 10 < 6 ? "oak" : i % 10 < 9 ? "elm" : "ash" });
        var map = Maps.Make(Maps.Input(points), Usual);
        Assert.That(map.Words().Select(word => word.Category), Is.EqualTo(["oak"]));
        Assert.That(map.Warnings, Has.One.Contains("by chance").And.One.Contains("60% oak, 30% elm, 10% ash"));
    }

    [Test]
    public void The_make_up_of_chance_leaves_out_what_lies_outside_the_outline()
    {
        var points = Maps.Regions(4000).Select((point, i) => point with { Name = point.X > 2000 ? "fir" : i % 4 > 0 ? "oak" : "elm" });
        var west = GeometryFactory.Default.ToGeometry(new Envelope(0, 1900, 0, 3000));
        var map = Maps.Make(Maps.Input(points) with { Within = [west] }, Usual);
        Assert.That(map.Warnings, Has.One.Match(@"by number: 7[\d.]+% oak, 2[\d.]+% elm\.$"));
    }

    [Test]
    public void A_category_keeps_its_colour_under_another_page_detail_or_size()
    {
        var input = Maps.Input(Maps.Regions(6000, side: 5));
        string[] colours = Colours(Maps.Make(input, Usual));
        MapSettings[] others = [Usual with { Page = PageSize.Parse("A3") }, Usual with { Detail = 1 }, Usual with { MinFont = 12 }];
        foreach (var settings in others)
        {
            Assert.That(Colours(Maps.Make(input, settings)), Is.EqualTo(colours));
        }
    }

    [Test]
    public void Nearly_every_category_keeps_its_colour_without_a_hundredth_of_the_rows()
    {
        var points = Maps.Regions(20_000, side: 4);
        string[] colours = Colours(Maps.Make(Maps.Input(points), Usual));
        var changed = Enumerable.Range(0, 6).Select(left =>
            Colours(Maps.Make(Maps.Input(points.Where((_, i) => i % 100 != left)), Usual)).Except(colours).Count());
        Assert.That(changed.Average(), Is.AtMost(0.05 * colours.Length));
    }

    [Test]
    public void The_parts_of_a_sprawling_territory_have_one_tint_and_no_border()
    {
        var points = Maps.Regions(9000)
            .Select(point => point with { Name = Math.Abs(point.X - 2000) < 450 && point.Y > 200 ? "elm" : "oak" });
        var sheet = Maps.Make(Maps.Input(points), Usual).Sheets[0];
        int[] oaks = [.. Enumerable.Range(0, sheet.Labels.Words.Count).Where(i => sheet.Labels.Words[i].Category == "oak")];
        var parts = Array.ConvertAll(oaks, i => sheet.Labels.Words[i].Territory!);
        Assert.That((parts.Length, parts.DistinctBy(part => part.Colour).Count()), Is.EqualTo((2, 1)));

        double drawn = oaks.SelectMany(i => sheet.Borders()[i].Lines)
            .Sum(line => new LineString([.. line.Select(vertex => new Coordinate(vertex.X, vertex.Y))]).Length);
        Assert.That(drawn, Is.EqualTo(parts[0].Shape.Figure().Union(parts[1].Shape.Figure()).Length).Within(0.01).Percent);
    }

    [Test]
    public void A_word_leads_in_what_is_left_of_its_territory_within_an_outline()
    {
        // Oaks lead on the whole, but the few elms outweigh them in the corner that the outline leaves.
        var builder = new PointLayerBuilder();
        foreach (var (i, (x, y, _)) in Maps.Regions(2000).Index())
        {
            bool isElm = x < 1000 && y < 1000 && i % 4 == 0;
            builder.Add(x, y, isElm ? "elm" : "oak", isElm ? 6 : 1);
        }

        var corner = GeometryFactory.Default.ToGeometry(new Envelope(0, 1100, 0, 1100));
        var words = Maps.Make(new MapInput(builder.Build()) { Within = [corner] }, Usual).Words();
        Assert.That(words.Select(word => word.Category), Has.Some.EqualTo("elm"));
        Assert.That(words.Select(word => word.Territory!.Weights[0].Category), Is.EqualTo(words.Select(word => word.Category)));
    }

    [Test]
    public void An_earlier_word_that_lies_on_a_neighbour_stays_only_if_it_is_locked([Values] bool isLocked)
    {
        // Oaks outnumber the elms under the word, but a third of it lies on their land.
        var points = Maps.Regions(4000).Select(point => point with { Name = point.X < 2000 ? "oak" : "elm" });
        var earlier = new EarlierLabel("oak", Box.Around(1850, 1500, 900, 450), isLocked) { Layout = LayoutStyle.Regions };
        var word = Maps.Make(Maps.Input(points) with { Keep = [earlier] }, Usual).Words().Single(word => word.Category == "oak");
        Assert.That(word.Box == earlier.Box, Is.EqualTo(isLocked));
    }

    private static double WeightOf((double X, double Y, string Name) point) => 1 + (point.X % 9);

    private static MapInput Weighted(IEnumerable<(double X, double Y, string Name)> points)
    {
        var builder = new PointLayerBuilder();
        foreach (var point in points)
        {
            builder.Add(point.X, point.Y, point.Name, WeightOf(point));
        }

        return new MapInput(builder.Build());
    }

    private static string[] Colours(WordMap map) => [.. map.Categories.Select(category => $"{category.Name} {category.Colour}").Order()];
}
