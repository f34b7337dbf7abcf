using Worbel.Algorithms.Pairs;
using Worbel.Algorithms.Selection;

namespace Worbel.Algorithms.Tests;

[Parallelizable(ParallelScope.All)]
public class PairTests
{
    [Test]
    public void The_sweep_lists_the_boxes_of_the_plain_method([Range(0, 59)] int seed)
    {
        var random = new Random(seed);
        var rules = Rules.Free with
        {
            MaxWrong = Cases.Pick(random, 0, 1, 3, double.PositiveInfinity),
            MaxWrongShare = Cases.Pick(random, 0.3, 0.5, 0.7),
        };
        var problem = Cases.Weighted(
            rules, Cases.Frame, Cases.Points(random, 22, Cases.Pick(random, 0, 25, 50), isWeighted: seed % 3 == 0));
        Assert.That(Sweep(problem).All(int.MaxValue - 2), Is.EqualTo(PlainPairs.Of(problem).Order()).And.Not.Empty);
    }

    [Test]
    public void Stretching_keeps_a_box_of_the_plain_method_and_takes_in_no_point([Range(0, 19)] int seed)
    {
        var random = new Random(seed);
        var points = Cases.Points(random, 16, Cases.Pick(random, 0, 10));
        var problem = Cases.Weighted(Rules.Paper, Cases.Frame, points);
        var plain = PlainPairs.Of(problem).ToDictionary(candidate => candidate.Box);
        var candidates = Sweep(problem).All(int.MaxValue - 2)!;
        Assert.That(candidates.Select(candidate => candidate.Box), Is.Unique.And.Not.Empty);
        foreach (var (box, category, content) in candidates)
        {
            var tight = BruteForce.Inside(problem.Points, box)
                .Select(i => Box.At(points[i].X, points[i].Y))
                .Aggregate((a, b) => a.Union(b));
            Assert.That(new Candidate(tight, category, content), Is.EqualTo(plain[tight]));
            Assert.That(Checking.Verifier.Judge(problem, [Label.In(problem, box, category)], default)[0].Fault, Is.Null);
        }
    }

    [Test]
    public void A_lone_point_has_nine_boxes_for_each_orientation() =>
        Assert.That(Sweep(Cases.Of(Rules.Paper, Cases.Frame, (100, 75, "oak"))).All(100), Has.Count.EqualTo(18));

    [Test]
    public void A_flat_box_is_stretched_up_and_down_and_as_far_as_a_neighbour_allows()
    {
        // 40 by 0 must become 40 by 10. The elm leaves 3 above, so the centred box is the same as the highest.
        var rules = Rules.Paper with { MaxWrong = 0, MinSide = 0 };
        var spans = Sweep(Cases.Of(rules, Cases.Frame, (50, 50, "oak"), (90, 50, "oak"), (70, 53, "elm"))).All(1000)!
            .Where(candidate => candidate.Worth == 2)
            .Select(candidate => (Math.Round(candidate.Box.Bottom, 4), Math.Round(candidate.Box.Top, 4)));
        Assert.That(spans, Is.EquivalentTo([(40.0, 50.0), (43.0, 53.0)]));
    }

    [Test]
    public void Greedy_in_passes_equals_greedy_over_all([Range(0, 19)] int seed)
    {
        var random = new Random(seed);
        var problem = Cases.Weighted(
            seed % 2 == 0 ? Rules.Paper : Rules.Free, Cases.Frame, Cases.Points(random, 70, Cases.Pick(random, 0, 10), seed % 3 == 0));
        var all = Sweep(problem).All(int.MaxValue - 2)!;
        List<Candidate> expected = [];
        foreach (var candidate in all.Where(candidate => !expected.Exists(taken => BruteForce.Meet(taken.Box, candidate.Box))))
        {
            expected.Add(candidate);
        }

        var (chosen, count) = Sweep(problem, shortlist: 20).Select(new GreedySelection(problem, []));
        Assert.That(count, Is.EqualTo(all.Count));
        Assert.That(chosen, Is.EqualTo(expected));
        Assert.That(Sweep(problem, shortlist: 20).Select(new GreedySelection(problem, []), isCounting: false).Chosen, Is.EqualTo(expected));
    }

    [Test]
    public void Cliques_are_the_maximal_sets_of_boxes_on_one_spot([Range(0, 19)] int seed)
    {
        var random = new Random(seed);
        Box[] boxes = [.. Enumerable.Range(0, 25)
            .Select(_ => Box.Around(random.Next(12), random.Next(12), 2 * random.Next(4), 2 * random.Next(4)))];
        var sets = boxes
            .SelectMany(a => boxes.Select(b => Enumerable.Range(0, 25).Where(i => boxes[i].Contains(a.Left, b.Bottom)).ToHashSet()))
            .ToList();
        var expected = sets.Where(set => set.Count > 1 && !sets.Exists(set.IsProperSubsetOf))
            .Select(set => string.Join(' ', set.Order())).Distinct();
        Assert.That(
            Selection.Exact.Cliques.Of(boxes, long.MaxValue, new SearchRun(new(), null, default))!.Select(set =>
                string.Join(' ', set.Order())),
            Is.EquivalentTo(expected));
    }

    private static PairCandidates Sweep(LayoutProblem problem, int shortlist = 1000) =>
        new(problem, new SearchRun(new(), null, default), shortlist);
}
