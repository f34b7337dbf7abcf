using Worbel.Algorithms.Checking;
using Worbel.Algorithms.Tiles;

namespace Worbel.Algorithms.Tests;

/// <summary>Weights of so wide a range that the grid cannot tell the lightest apart.</summary>
public class RoundingTests
{
    private static readonly Rules Small = new() { MinFont = 6 };

    [Test]
    public void A_label_that_only_rounding_allowed_is_shrunk_and_its_category_keeps_a_word()
    {
        var problem = Cases.Weighted(
            Small, Cases.Frame, (20, 20, "fir", 1e15), (100, 100, "oak", 1), (112, 100, "oak", 1), (150, 100, "oak", 1),
                (130, 100, "elm", 9));
        var run = new SearchRun(Cases.Quick, null, default);
        var wide = Label.In(problem, new Box(95, 90, 155, 110), 1);
        var mended = RoundingRepair.Mend(problem, [wide], problem.Points.UnitsPerWeight(29), run).Single();
        Assert.That(Verifier.Judge(problem, [mended], default)[0], Has.Property("Fault").Null);
        Assert.That(wide.Box.Contains(mended.Box) && run.Warnings.Count == 0);
        Assert.That(LayoutEngine.Solve(problem, Cases.Quick).Checked().Labels.Select(label => label.Category), Does.Contain(1));
    }

    [Test]
    public void One_that_cannot_be_mended_is_left_out_with_a_warning()
    {
        var problem =
            Cases.Weighted(Small, Cases.Frame, (20, 20, "fir", 1e15), (100, 100, "oak", 1), (100, 100, "oak", 1), (100, 100, "elm", 9));
        Assert.That(LayoutEngine.Solve(problem, Cases.Quick).Checked().Warnings, Has.One.Contains("'oak' was left out"));
    }

    [Test]
    public void A_real_fault_is_not_hidden()
    {
        var problem = Cases.Weighted(Small, Cases.Frame, (100, 100, "oak", 1.5), (130, 100, "elm", 9.5));
        Label[] wrong = [Label.In(problem, new Box(95, 90, 155, 110), 0)];
        var run = new SearchRun(Cases.Quick, null, default);
        Assert.That(RoundingRepair.Mend(problem, wrong, problem.Points.UnitsPerWeight(29), run), Is.EqualTo(wrong));
    }
}
