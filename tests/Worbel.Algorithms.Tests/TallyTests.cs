using Vote = (double X, double Y, string Name, double Weight);

namespace Worbel.Algorithms.Tests;

/// <summary>The evidence in counts that share their places, as the votes at polling places do.</summary>
[Parallelizable(ParallelScope.All)]
public class TallyTests
{
    [Test]
    public void Places_that_differ_by_chance_are_no_pattern([Range(0, 5)] int seed) =>
        Assert.That(Solve(Election(seed, swing: 1)).HasPattern, Is.False);

    [Test]
    public void A_district_that_another_party_leads_is_found([Range(0, 2)] int seed)
    {
        var layout = Solve(Election(seed, swing: 2.5));
        Assert.That((layout.HasPattern, layout.NameAt(60, 75), layout.NameAt(150, 75)), Is.EqualTo((true, "blue", "red")));
    }

    [Test]
    public void Neither_the_unit_of_the_counts_nor_the_order_of_the_rows_matters()
    {
        var votes = Election(1, swing: 2.5);
        var other = Enumerable.Reverse(votes).Select(vote => vote with { Weight = 1024 * vote.Weight });
        Assert.That(Solve(other).Labels.Select(label => label.Box), Is.EqualTo(Solve(votes).Labels.Select(label => label.Box)));
    }

    private static Layout Solve(IEnumerable<Vote> votes) => Fields.Solve(Cases.Weighted(Fields.Usual, Cases.Frame, [.. votes]));

    // Places are of uneven size and vary far more than independent votes would. One in thirty is the home of a local candidate.
    private static List<Vote> Election(int seed, double swing)
    {
        var random = new Random(seed);
        List<Vote> votes = [];
        foreach (var (x, y, _) in Fields.Chance(seed + 100, 600))
        {
            double size = 100 * Math.Exp(3 * random.NextDouble());
            double Count(double share) => Math.Ceiling(size * share * (0.6 + (0.8 * random.NextDouble())));
            votes.Add((x, y, "red", Count(0.5)));
            votes.Add((x, y, "blue", Count(double.Hypot(x - 60, y - 75) < 30 ? 0.35 * swing : 0.35)));
            votes.Add((x, y, "local", Count(random.Next(30) == 0 ? 1.5 : 0.03)));
        }

        return votes;
    }
}
