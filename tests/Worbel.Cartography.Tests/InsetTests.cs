using NetTopologySuite.Geometries;
using Worbel.Algorithms;
using Worbel.Algorithms.Messages;

namespace Worbel.Cartography.Tests;

internal sealed class InsetTests
{
    private static readonly MapSettings Usual = MapSettings.Usual with { Effort = 1 };

    [Test]
    public void Far_groups_get_frames_that_are_clear_of_the_map_the_margins_and_each_other([Range(0, 7)] int seed)
    {
        var random = new Random(seed);
        double height = 1500 + (3500 * random.NextDouble());
        var body = Maps.Regions(seed: seed).Select(point => (point.X, point.Y * height / 3000, point.Name));
        var groups = Enumerable.Range(0, 1 + (seed % 3)).Select(i =>
            Island($"Isle {i}", 60_000 * Math.Cos(seed + (2 * i)), 60_000 * Math.Sin(seed + (2 * i)), 100 + random.Next(2000), random))
                .ToList();
        var settings = Usual with { Title = "Isles", Legend = seed % 2 == 0, Credit = "Survey" };
        var sheet = Maps.Make(Maps.Input(groups.SelectMany(group => group).Concat(body)), settings).Sheets[0];

        Assert.That(
            sheet.Insets.Select(inset => inset.Sheet.Labels.Words.Single().Category), Is.EquivalentTo(
                groups.Select(group => group[0].Name)));
        var view = OnPage(sheet.Page, sheet.Page.View, 1e-6);
        var drawn = sheet.Labels.Words.Where(sheet.Page.Shows)
            .SelectMany(word => word.Territory!.Shape.Rings.SelectMany(ring => ring).Concat(word.Rectangle.Corners()))
            .Select(vertex => OnPage(sheet.Page, Box.At(vertex.X, vertex.Y))).ToList();
        Box[] frames = [.. sheet.Insets.Select(inset => OnPage(inset.Sheet.Page, inset.Sheet.Page.View))];
        Assert.That(drawn.Concat(frames).Where(box => !view.Contains(box)), Is.Empty);
        Assert.That(frames.Where((frame, i) => drawn.Concat(frames[..i]).Any(frame.Meets)), Is.Empty);
        Assert.That(sheet.Page.Marginalia.FarNote!.Text, Is.EqualTo($"Main map 1:{Wording.Number(sheet.Page.Scale)}."));
        foreach (var inset in sheet.Insets)
        {
            var (page, word) = (inset.Sheet.Page, inset.Sheet.Labels.Words[0]);
            Assert.That(inset.Caption.Text, Is.EqualTo($"1:{Wording.Number(Math.Round(page.UnitsPerPoint / Page.MetresPerPoint))}"));
            Assert.That(page.View.Contains(word.Rectangle.Bounds) && page.View.Contains(inset.Sheet.Layout.Problem.Points.Bounds));
            Assert.That(word.FontSize, Is.AtLeast(7));
        }
    }

    [Test]
    public void A_body_that_would_fill_the_page_to_its_corners_leaves_a_strip()
    {
        var body = Maps.Regions().Select(point => (point.X * 1.14, point.Y, point.Name)).ToList();
        var sheet = Maps.Make(Maps.Input(body.Concat(Island("Isle", 50_000, 0, 300, new Random(1)))), Usual).Sheets[0];
        var withStray = Maps.Make(Maps.Input(body.Append((50_000, 0, "R1"))), Usual).Sheets[0];
        Assert.That(sheet.Insets, Has.Count.EqualTo(1));
        Assert.That(sheet.Page.Scale / withStray.Page.Scale, Is.InRange(1.05, 1.25));
        Assert.That(withStray.Insets, Is.Empty);
        Assert.That(withStray.Page.Marginalia.FarNote!.Text, Is.EqualTo("Not shown: 1 point far from the rest, of R1."));
    }

    [Test]
    public void A_group_that_reaches_onto_the_page_is_shown_once_and_whole()
    {
        // The page is upright and the body is wide, so the view reaches far to the north.
        var chain = Enumerable.Range(0, 100).Select(i => (2000.0 + (i % 5 * 50), 2300.0 + (i * 90), "Isle"));
        var input = Maps.Input(Maps.Regions().Select(point => (point.X, point.Y / 4, point.Name)).Concat(chain));
        var sheet = Maps.Make(input, Usual with { Page = PageSize.Parse("A4-portrait") }).Sheets[0];
        Assert.That(sheet.Page.Frame.Top, Is.GreaterThan(2500));
        Assert.That(sheet.Insets.Single().Sheet.Layout.Problem.Points.Count, Is.EqualTo(100));
        Assert.That(sheet.Labels.Words.Where(sheet.Page.Shows).Select(word => word.Category), Has.None.EqualTo("Isle"));
    }

    [Test]
    public void Small_islands_far_apart_get_a_frame_each_and_a_lone_row_gets_none()
    {
        var random = new Random(1);
        var far = Island("North", 90_000, 6000, 300, random).Concat(Island("South", 90_000, -6000, 300, random)).Append(
            (-70_000, 0, "Typo"));
        var sheet = Maps.Make(
            Maps.Input(Maps.Regions().Concat(far)), Usual with { Scale = [22_500], Page = PageSize.Parse("A4") }).Sheets[0];
        Assert.That(sheet.Insets.Select(inset => inset.Sheet.Labels.Words.Single().Category), Is.EquivalentTo(["North", "South"]));
        Assert.That(sheet.Insets.Select(inset => inset.Caption.Text), Is.All.EqualTo("1:22,500"));
        Assert.That(sheet.Page.Marginalia.FarNote!.Text, Does.EndWith("of Typo."));
    }

    [Test]
    public void The_main_scale_is_stated_as_it_is_on_the_ground() => Assert.That(
        Maps.Make(WithIsland() with { GroundScale = 0.685 },
            Usual with { Scale = [22_000], Page = PageSize.Parse("A4") }).Sheets[0].Page.Marginalia.FarNote!.Text,
        Is.EqualTo("Main map 1:15,100."));

    [Test]
    public void Insets_change_nothing_in_the_layers()
    {
        var input = WithIsland();
        var (with, without) = (Maps.Make(input, Usual), Maps.Make(input with { WantsInsets = false }, Usual));
        Assert.That((with.Sheets[0].Insets.Count, without.Sheets[0].Insets.Count), Is.EqualTo((1, 0)));
        Assert.That(
            with.Words().Select(word => (word.Category, word.Box, word.Colour)),
            Is.EqualTo(without.Words().Select(word => (word.Category, word.Box, word.Colour))));
        Assert.That(
            with.Sheets[0].Insets[0].Sheet.Labels.Words[0].Colour, Is.EqualTo(with.Words().Single(word => word.Category == "Isle").Colour));
    }

    [Test]
    public void An_inset_keeps_the_limit_on_labels_and_the_permitted_area()
    {
        Assert.That(Maps.Make(WithIsland(), Usual with { MaxLabels = 9 }).Sheets[0].Insets, Is.Empty);
        var factory = GeometryFactory.Default;
        var (body, half) = (factory.ToGeometry(new(0, 4000, 0, 3000)), factory.ToGeometry(new(50_000, 50_800, -900, 900)));
        Assert.That(Maps.Make(WithIsland() with { Within = [body] }, Usual).Sheets[0].Insets, Is.Empty);
        var word = Maps.Make(WithIsland() with { Within = [body, half] }, Usual).Sheets[0].Insets.Single().Sheet.Labels.Words.Single();
        Assert.That(word.Territory!.Shape.Rings.SelectMany(ring => ring).Concat(word.Rectangle.Corners()).Min(vertex => vertex.X),
            Is.AtLeast(50_000));
    }

    private static MapInput WithIsland() => Maps.Input(Maps.Regions().Concat(Island("Isle", 50_000, 0, 1200, new Random(1))));

    private static (double X, double Y, string Name)[] Island(string name, double x, double y, double size, Random random) =>
        [.. Enumerable.Range(0, 60).Select(
            _ => (x + (size * (random.NextDouble() - 0.5)), y + (size * (random.NextDouble() - 0.5)), name))];

    private static Box OnPage(Page page, Box box, double spare = 0) =>
        (page.ToPage(box.Left, box.Top), page.ToPage(box.Right, box.Bottom)) is var ((left, top), (right, foot))
            ? new Box(left - spare, top - spare, right + spare, foot + spare) : default;
}
