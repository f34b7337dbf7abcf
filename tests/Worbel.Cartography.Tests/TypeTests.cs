using Worbel.Algorithms;

namespace Worbel.Cartography.Tests;

[Parallelizable(ParallelScope.All)]
public class TypeTests
{
    [TestCase(7, null, 0, 0)]
    [TestCase(9, 14, 2, 0)]
    [TestCase(5, 30, 0.5, 1)]
    public void Ink_lies_inside_the_padding_at_a_size_within_the_limits(double least, double? most, double padding, double halo)
    {
        var points = Maps.Regions().Select(point => point with { Name = point.Name == "R4" ? "Great Middle Region" : point.Name });
        var map = Maps.Make(Maps.Input(points), Maps.Quick with { MinFont = least, MaxFont = most, Padding = padding, Halo = halo });
        double unit = map.Sheets[0].Page.UnitsPerPoint, edges = 2 * (padding + halo - 1e-4) * unit;
        Assert.That(map.Words().Select(word => word.FontSize), Is.Not.Empty.And.All.InRange(least, most ?? 1000));
        foreach (var word in map.Words())
        {
            var room = Box.Around(word.Box.CentreX, word.Box.CentreY, word.Box.Width - edges, word.Box.Height - edges);
            Assert.That(word.Lines.All(line => room.Contains(Maps.Ink(line, word, unit))), Is.True, word.ToString());
        }
    }

    [Test]
    public void A_long_name_breaks_to_fill_a_square_region()
    {
        var input = Maps.Input(Maps.Regions(side: 1).Select(point => point with { Name = "Kensington-Cedar Cottage" }));
        Assert.That(Maps.Make(input).Words()[0].Lines, Has.Count.GreaterThan(1));
        Assert.That(
            Maps.Make(input, Maps.Quick with { MaxLines = 1 }).Words().Select(word => word.Text),
            Is.All.EqualTo("Kensington-Cedar Cottage"));
    }

    [TestCase("West Point Grey", "West|Point Grey", "West Point|Grey")]
    [TestCase("Dunbar-Southlands", "Dunbar-|Southlands")]
    [TestCase("西多摩郡檜原村", "西多摩郡|檜原村")]
    [TestCase("Саха /Якутия/")]
    [TestCase("Shaughnessy")]
    public void Names_break_between_their_parts(string name, params string[] expected) =>
        Assert.That(LineBreaks.Splits(name, 2).Select(lines => string.Join('|', lines)), Is.EqualTo(expected));

    [Test]
    public void A_tall_region_takes_an_upright_word_unless_that_is_forbidden()
    {
        var input = Maps.Input(Maps.Regions(side: 1).Select(point => (point.X / 8, point.Y, "Valley")));
        Assert.That(Maps.Make(input).Words()[0].Angle, Is.EqualTo(90));
        Assert.That(
            Maps.Make(input, Maps.Quick with { Orientation = WordOrientation.Horizontal }).Words().Select(word => word.Angle),
            Is.All.Zero);
    }

    [Test]
    public void A_table_renames_colours_and_hides_categories()
    {
        var red = new Colour(200, 0, 0);
        var input = Maps.Input(Maps.Regions()) with { Styles = [new("R0", "Straße", red), new("R1", IsHidden: true), new("absent", "x")] };
        var map = Maps.Make(input, Maps.Quick with { UpperCase = true });
        Assert.That(
            map.Words().Where(word => word.Category == "R0").Select(word => (word.Text, word.Colour)),
            Is.Not.Empty.And.All.EqualTo(("STRASSE", red)));
        Assert.That(map.Words().Select(word => word.Category), Has.None.EqualTo("R1"));
        Assert.That(map.Hidden, Is.EqualTo(Maps.Regions().Count(point => point.Name == "R1")));
        Assert.That(map.Warnings, Has.Some.Contains("absent"));
    }

    [Test]
    public void Every_colour_reads_on_white_and_the_first_stay_apart_for_colour_blind_readers()
    {
        static double Linear(byte part) => part <= 10 ? part / 255.0 / 12.92 : Math.Pow(((part / 255.0) + 0.055) / 1.055, 2.4);
        Assert.That(
            Palette.Colours.Select(c => 1.05 / (0.05 + (0.2126 * Linear(c.Red)) + (0.7152 * Linear(c.Green)) + (0.0722 * Linear(c.Blue)))),
            Is.All.AtLeast(3));
        var safe = Palette.Colours.Take(Palette.SafeCount).ToList();
        Assert.That(safe.SelectMany((first, i) => safe.Take(i).Select(second => Palette.Difference(first, second))), Is.All.AtLeast(0.07));
    }

    [Test]
    public void With_more_categories_than_colours_neighbours_differ()
    {
        var colours = Maps.Make(Maps.Input(Maps.Regions(8000, side: 7))).Categories
            .ToDictionary(category => category.Name, category => category.Colour);
        var neighbours = Enumerable.Range(0, 49)
            .SelectMany(i => new[] { (i, i % 7 == 6 ? 49 : i + 1), (i, i + 7) })
            .Where(pair => pair.Item2 < 49);
        Assert.That(neighbours.Where(pair => colours[$"R{pair.Item1}"] == colours[$"R{pair.Item2}"]), Is.Empty);
    }
}
