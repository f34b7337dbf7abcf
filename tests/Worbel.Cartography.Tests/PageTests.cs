using Worbel.Algorithms;

namespace Worbel.Cartography.Tests;

[Parallelizable(ParallelScope.All)]
public class PageTests
{
    [TestCase(1, 3.52778)]
    [TestCase(0.3048, 11.57407)]
    public void A_point_on_the_page_has_its_length_in_map_units(double metresPerUnit, double expected)
    {
        var map = Maps.Make(Maps.Input((0, 0, "oak"), (90, 60, "elm")) with { MetresPerUnit = metresPerUnit }, new() { Scale = [10_000] });
        Assert.That(map.Sheets[0].Labels.UnitsPerPoint, Is.EqualTo(expected).Within(1e-5));
    }

    [TestCase("A4", 2, 1, 297, 210)]
    [TestCase("A4", 1, 2, 210, 297)]
    [TestCase("a4-portrait", 2, 1, 210, 297)]
    [TestCase("180x120", 1, 2, 180, 120)]
    public void A_named_page_turns_to_suit_the_data(string size, double x, double y, double width, double height)
    {
        var page = Maps.Make(Maps.Input((0, 0, "oak"), (x, y, "elm")), new() { Page = PageSize.Parse(size) }).Sheets[0].Page;
        Assert.That((page.Width * 25.4 / 72, page.Height * 25.4 / 72), Is.EqualTo((width, height)).Within(1e-9));
    }

    [Test]
    public void A_scale_that_does_not_fit_names_one_that_does() => Assert.That(
        () => Maps.Make(Maps.Input(Maps.Regions()), Maps.Quick with { Scale = [1000] }),
        Throws.TypeOf<InputException>().With.Message.Match(@"Use ""scale"" 3\d000 or more"));

    [Test]
    public void Each_scale_has_its_labels_and_the_ranges_meet()
    {
        var sets = Maps.Make(Maps.Input(Maps.Regions()), Maps.Quick with { Scale = [160_000, 40_000] })
            .Sheets.Select(sheet => sheet.Labels).ToList();
        Assert.That(
            sets.Select(set => (set.Scale, set.VisibleFrom, set.VisibleTo)),
            Is.EqualTo([(160_000.0, 80_000.0, 0.0), (40_000.0, 0.0, 80_000.0)]));
        Assert.That(sets[0].Words.Max(word => word.FontSize), Is.InRange(7, sets[1].Words.Max(word => word.FontSize) / 2));
    }

    [TestCase(0, 0, 0)]
    [TestCase(5e6, 0, 0)]
    [TestCase(0, 1, 0)]
    [TestCase(0, 0, 1)]
    [TestCase(0, 1e-40, 1e-40)]
    [TestCase(1e40, 1e38, 1e38)]
    [TestCase(1e15, 1, 1)]
    public void Points_on_a_spot_or_a_line_and_of_any_magnitude_get_a_word(double origin, double stepX, double stepY)
    {
        var map = Maps.Make(Maps.Input(Enumerable.Range(0, 10).Select(i => (origin + (i * stepX), origin + (i * stepY), "oak"))));
        Assert.That(map.Sheets[0].Layout.Represented, Is.EqualTo(10));
    }

    [Test]
    public void No_points_give_an_empty_page() => Assert.That(Maps.Make(Maps.Input()).Words(), Is.Empty);

    [Test]
    public void The_summary_names_what_is_left_out_and_the_option_that_would_help()
    {
        var map = Maps.Make(Maps.Input((0, 0, "oak"), (1, 1, new string('w', 200))));
        Assert.That(MapSummary.Lines(map).TakeLast(2), Has.One.StartWith("No label for 1 category: www").And.One.Contains("\"min-font\""));
    }
}
