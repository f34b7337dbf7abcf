using Worbel.Algorithms.Checking;

namespace Worbel.Algorithms.Tests;

public class VerifierTests
{
    private static readonly LayoutProblem Problem = Cases.Of(
        new Rules { MaxWrong = 2, MaxWrongShare = 0.7, MinSide = 10 },
        Cases.Frame,
        [
            (10, 10, "oak"), (50, 10, "elm"), (51, 10, "elm"), (45, 10, "oak"), (100, 100, "oak"),
            .. Enumerable.Repeat((130.0, 100.0, "elm"), 3),
        ]);

    [TestCase(0, 0, 30, 10, null)]
    [TestCase(-1, 0, 29, 10, "leaves the frame")]
    [TestCase(0, 1, 27, 10, "is too small or of the wrong shape for its word")]
    [TestCase(0, 0, 41, 10, "is too small or of the wrong shape for its word")]
    [TestCase(0, 0, 14, 10, "is too small or of the wrong shape for its word")]
    [TestCase(0, 50, 30, 60, "holds no point of its category")]
    [TestCase(30, 0, 60, 10, "holds more points of another category")]
    [TestCase(100, 100, 130, 110, "misrepresents too many points")]
    public void Each_broken_rule_is_named(double left, double bottom, double right, double top, string? fault) =>
        Assert.That(Verifier.Judge(Problem, [In(new Box(left, bottom, right, top))], default)[0].Fault, Is.EqualTo(fault));

    [Test]
    public void Labels_that_only_touch_meet() => Assert.That(
        Verifier.Judge(Problem, [In(new Box(0, 0, 30, 10)), In(new Box(30, 0, 60, 10), 1)], default)[1].Fault,
        Is.EqualTo(Verifier.Overlaps));

    [Test]
    public void A_word_that_is_set_larger_than_fits_or_the_wrong_way_round_is_refused()
    {
        var sound = In(new Box(0, 0, 30, 10));
        Label[] labels = [sound, sound with { FontSize = 10.01 }, sound with { IsUpright = true }];
        Assert.That(
            labels.Select(label => Verifier.Judge(Problem, [label], default)[0].Fault),
            Is.EqualTo([null, "has its word at the wrong size", "is too small or of the wrong shape for its word"]));
    }

    private static Label In(Box box, int category = 0) => Label.In(Problem, box, category);
}
