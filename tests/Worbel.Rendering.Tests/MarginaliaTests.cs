using Worbel.Algorithms;
using Worbel.Cartography;

namespace Worbel.Rendering.Tests;

internal sealed class MarginaliaTests
{
    private static readonly string LongText = string.Join(' ', Enumerable.Repeat("Street trees of the old town, by genus", 6));

    [TestCase(null, null, 3)]
    [TestCase(null, null, 300)]
    [TestCase("A0", null, 40)]
    [TestCase("60x90", null, 40)]
    [TestCase(null, 250_000, 300)]
    public void Nothing_overlaps_or_leaves_the_page(string? page, double? scale, int categories)
    {
        var settings = Drawn.Everything with
        {
            Page = page is null ? null : PageSize.Parse(page),
            Scale = scale is { } given ? [given] : [],
            Title = LongText,
            Credit = LongText,
            MinFont = 40,
        };
        string[] names = [.. Enumerable.Range(0, categories).Select(i => $"Kind {new string('g', i % 9)}{i}")];
        using var drawn = Drawn.Bands(names, 1500, settings);
        var view = drawn.Page.View;
        List<Box> boxes = [.. MarksOf(drawn).Select(BoundsOf)];
        boxes.Add(Around([drawn.Page.SpotOf(view.Left, view.Top), drawn.Page.SpotOf(view.Right, view.Bottom)]));
        Assert.That(boxes, Has.Count.GreaterThan(8).And.All.Matches<Box>(new Box(0, 0, drawn.Page.Width, drawn.Page.Height).Contains));
        Assert.That(boxes.Where((box, i) => boxes.Take(i).Any(other => other.Meets(box))), Is.Empty);
    }

    [Test]
    public void A_long_credit_wraps_and_keeps_its_size()
    {
        using var drawn = Drawn.Bands(["Oak"], 10, new MapSettings { Credit = LongText + " " + LongText });
        var lines = CaptionsOf(drawn);
        Assert.That(lines.Select(line => line.Size), Is.EqualTo([8, 8, 8]));
        Assert.That(string.Join(' ', lines.Select(line => line.Text)), Is.EqualTo(drawn.Map.Settings.Credit));
    }

    [Test]
    public void A_legend_without_room_for_all_keeps_the_largest_and_counts_the_rest()
    {
        using var drawn = Drawn.Bands([.. Enumerable.Range(0, 900).Select(i => $"Kind {i}")], 3000, new MapSettings { Legend = true });
        var legend = CaptionsOf(drawn).Select(entry => entry.Text).ToList();
        var isListed = drawn.Map.Categories.ToLookup(category => legend.Contains(category.Text), category => category.Points);
        Assert.That(legend, Has.One.EqualTo($"and {isListed[false].Count()} more"));
        Assert.That(isListed[true].Min(), Is.GreaterThanOrEqualTo(isListed[false].Max()));
    }

    [TestCase("A4-landscape", "Kind")]
    [TestCase("A4-portrait", "Common broad-leaved kind")]
    public void A_hundred_categories_are_all_listed_in_order_with_a_swatch_for_those_on_the_map(string page, string stem)
    {
        string[] names = [.. Enumerable.Range(1, 100).Select(i => $"{stem} {i}")];
        using var drawn = Drawn.Bands(names, 3000, new MapSettings { Legend = true, Page = PageSize.Parse(page), MaxLabels = 5 });
        var legend = CaptionsOf(drawn);
        Assert.That(legend.Select(entry => entry.Text), Is.EqualTo(names.Append("No swatch: no word")));
        Assert.That(legend.Min(entry => entry.Size), Is.GreaterThanOrEqualTo(6));
        Assert.That(MarksOf(drawn).OfType<Shape>().Count(), Is.EqualTo(drawn.Words.DistinctBy(word => word.Category).Count()).And.Not.Zero);
    }

    [TestCase(500_000, "10 km", 20)]
    [TestCase(1_000_000, "20 km", 20)]
    [TestCase(2_000_000, "50 km", 25)]
    public void The_scale_bar_is_as_long_as_it_says(double scale, string text, double millimetres)
    {
        using var drawn = Drawn.Bands(["Oak"], 10, new MapSettings { ScaleBar = true, Scale = [scale] });
        var marks = MarksOf(drawn);
        Assert.That(marks.OfType<Lettering>().Single().Text, Is.EqualTo(text));
        Assert.That(BoundsOf(marks.OfType<Shape>().Single()).Width * 25.4 / 72, Is.EqualTo(millimetres).Within(1e-6));
    }

    private static IEnumerable<Mark> MarksOf(Drawn drawn) =>
        new MarginMarks(drawn.Map, new ThemeColours(Theme.Paper), drawn.Typesetter).Of(drawn.Map.Sheets, []).Marks;

    private static List<Lettering> CaptionsOf(Drawn drawn) => [.. MarksOf(drawn).OfType<Lettering>()];

    private static Box BoundsOf(Mark mark) => Around([.. (mark is Lettering text ? text.ToOutline() : ((Shape)mark).Outline).Steps
        .Where(step => step.Verb != Verb.Close).Select(step => step.End)]);

    private static Box Around(Spot[] spots) =>
        new(spots.Min(spot => spot.X), spots.Min(spot => spot.Y), spots.Max(spot => spot.X), spots.Max(spot => spot.Y));
}
