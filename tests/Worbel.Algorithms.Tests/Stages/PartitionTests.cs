using Worbel.Algorithms.Regions;

namespace Worbel.Algorithms.Tests;

[Parallelizable(ParallelScope.All)]
public class PartitionTests
{
    [TestCase(60, 20, 2000, true, TestName = "A_clear_lead_with_room_scores_at_least_1")]
    [TestCase(41, 39, 2000, false, TestName = "A_narrow_lead_scores_less_than_1")]
    [TestCase(3, 1, 2000, false, TestName = "A_few_points_score_less_than_1")]
    [TestCase(20, 60, 2000, false, TestName = "An_outnumbered_category_scores_less_than_1")]
    public void The_score_of_elms_among_oaks(int elms, int oaks, int cells, bool stays)
    {
        var staged = new Staged(Fields.Chance(1, 4000));
        var score = new TerritoryScore(staged.Survey, patternEvidence: 100, coarseness: 1);
        int oak = Enumerable.Range(0, 5).Single(category => staged.NameOf(category) == "oak");
        int elm = Enumerable.Range(0, 5).Single(category => staged.NameOf(category) == "elm");
        var region = new Region(0, Points(elms, oaks), cells) { Category = elm };
        var ground = new Region(1, Points(800, 2400), 50_000) { Category = oak };
        region.Links[1] = new Link(Border: 40, Gap: 0);
        Assert.That(score.Of(region, [ground]) >= 1, Is.EqualTo(stays));

        Composition Points(int ofElm, int ofOak)
        {
            var points = staged.Survey.Points.NewComposition();
            points.Add(elm, new Amount(ofElm, ofElm, ofElm));
            points.Add(oak, new Amount(ofOak, ofOak, ofOak));
            return points;
        }
    }

    [Test]
    public void The_patches_cover_the_land_and_each_category_leads_in_its_own([Range(0, 7)] int seed)
    {
        var staged = new Staged(Cases.Weighted(Fields.Usual, Cases.Frame, Cases.Points(new Random(seed), 1500, isWeighted: seed % 2 == 0)));
        Assert.That(staged.Segmentation.Cells.Select(patch => patch >= 0), Is.EqualTo(staged.Survey.Land));
        Assert.That(staged.Segmentation.Patches.Sum(patch => patch.Points.Total.Count), Is.EqualTo(staged.Survey.Points.All.Total.Count));
        Assert.That(staged.Segmentation.Patches.Select(patch => patch.Points.Lead(patch.Category)), Has.All.AtLeast(0));
    }

    [Test]
    public void A_small_pure_country_stays_and_as_many_strays_of_a_large_one_do_not([Values("Andorra", "France")] string name)
    {
        var countries = Fields.Scatter(1, 5000, (x, _, _) => x < 100 ? "Spain" : "France")
            .Where(point => double.Hypot(point.X - 40, point.Y - 75) > 2);
        var staged = new Staged([.. countries, .. Fields.Pure(name, 3, Box.Around(40, 75, 1, 1))]);
        string[] named = [.. staged.Segmentation.Patches.Where(patch => patch.DeservesWord).Select(patch => staged.NameOf(patch.Category))];
        Assert.That(named, Is.EquivalentTo(new[] { "Spain", "France", name }.Distinct()));
    }

    [TestCase(8, 2)]
    [TestCase(70, 1)]
    public void A_neck_parts_a_patch_into_lobes(int neck, int lobes)
    {
        var points = Fields.Scatter(1, 12_000, (_, _, _) => "oak", new Box(10, 40, 190, 110))
            .Where(point => Math.Abs(point.X - 100) > 20 || Math.Abs(point.Y - 75) < neck / 2.0);
        var staged = new Staged(points);
        Assert.That((staged.Segmentation.Patches.Count, staged.Subdivision.Lobes.Count), Is.EqualTo((1, lobes)));
        Assert.That(staged.Subdivision.Lobes.Sum(lobe => lobe.Cells.Length), Is.EqualTo(staged.Survey.Land.Count(isLand => isLand)));
    }

    [Test]
    public void Outlines_keep_the_area_of_their_cells_and_share_their_borders()
    {
        var staged = new Staged(Fields.Scatter(1, 4000, (x, y, _) => double.Hypot(x - 100, y - 75) < 30 ? "elm" : "oak"));
        var (raster, cells) = (staged.Survey.Raster, staged.Segmentation.Cells);
        var outlines = Outlines.Of(raster, cells, staged.Segmentation.Patches.Count, default);
        Territories.AreSound(outlines);
        double[] areas = [.. outlines.Select((_, i) => cells.Count(patch => patch == i) * raster.Grid.CellWidth * raster.Grid.CellHeight)];
        Assert.That(outlines.Select(outline => outline.Figure().Area), Is.EqualTo(areas).Within(2).Percent);
        Assert.That(areas.Min(), Is.EqualTo(Math.PI * 30 * 30).Within(5).Percent);
    }
}
