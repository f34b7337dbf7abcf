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
        Assert.That(Verifier.Judge(Problem, [new Placement(new Box(left, bottom, right, top), 0)], default)[0].Fault, Is.EqualTo(fault));

    [Test]
    public void Labels_that_only_touch_meet() => Assert.That(
        Verifier.Judge(Problem, [new(new Box(0, 0, 30, 10), 0), new(new Box(30, 0, 60, 10), 1)], default)[1].Fault,
        Is.EqualTo(Verifier.Overlaps));
}
