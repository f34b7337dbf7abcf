using Worbel.Algorithms.Regions;

namespace Worbel.Algorithms.Tests;

[Parallelizable(ParallelScope.All)]
public class ShareSurfaceTests
{
    [Test]
    public void Chance_is_no_evidence_and_the_commonest_owns_nearly_all([Range(0, 5)] int seed)
    {
        var staged = new Staged(Fields.Chance(seed, 4000));
        int[] owners = Array.FindAll(staged.Surface.Owners, owner => owner >= 0);
        Assert.That(staged.Surface.Evidence, Is.LessThan(Parameters.PatternEvidence));
        Assert.That(owners.Count(owner => staged.NameOf(owner) == "oak"), Is.GreaterThan(0.85 * owners.Length));
    }

    [Test]
    public void A_pure_border_stays_sharp_beside_a_mixture()
    {
        var staged = new Staged(Fields.Scatter(1, 8000, (x, y, random) => x > 100 ? Fields.Mixed(random) : y > 75 ? "birch" : "pine"));
        for (int x = 20; x < 90; x += 5)
        {
            Assert.That((OwnerAt(x, 78), OwnerAt(x, 72)), Is.EqualTo(("birch", "pine")));
        }

        string OwnerAt(double x, double y) => staged.NameOf(staged.Surface.Owners[staged.CellAt(x, y)]);
    }

    [Test]
    public void A_planted_disc_is_evidence_and_has_its_own_owner([Range(0, 3)] int seed)
    {
        var staged = new Staged(Fields.Planted(seed, radius: 12, share: 0.6));
        Assert.That(staged.Surface.Evidence, Is.GreaterThan(Parameters.PatternEvidence));
        Assert.That(staged.NameOf(staged.Surface.Owners[staged.CellAt(60, 75)]), Is.EqualTo("willow"));
    }
}
