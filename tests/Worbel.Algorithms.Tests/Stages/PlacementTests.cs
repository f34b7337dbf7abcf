using Worbel.Algorithms.Regions;

namespace Worbel.Algorithms.Tests;

[Parallelizable(ParallelScope.All)]
public class PlacementTests
{
    /// <summary>Twelve narrow strips, whose long names crowd each other.</summary>
    private static Tree[] Strips =>
        Fields.Scatter(1, 5000, (x, _, _) => $"{(char)('a' + ((x - 70) / 5))}-long-name", new Box(70, 68, 130, 82));

    [Test]
    public void The_range_counter_weighs_what_a_rectangle_holds([Range(0, 9)] int seed)
    {
        var random = new Random(seed);
        var points = Fields.Chance(seed, 3000);
        var box = Box.Around(random.Next(60, 140), random.Next(50, 100), random.Next(1, 70), random.Next(1, 30));
        var rectangle = new TurnedBox(box, random.Next(-80, 80));
        var weights = new RangeCounter(new Staged(points).Survey).Weigh(rectangle);
        var inside = points.Where(point => rectangle.Contains(point.X, point.Y)).ToList();
        Assert.That((weights.Total, weights[0]), Is.EqualTo((inside.Count, inside.Count(point => point.Name == points[0].Name))));
    }

    [Test]
    public void Every_candidate_keeps_the_rules_on_its_own_and_earns_its_size()
    {
        var staged = new Staged(Fields.Planted(1, radius: 25, share: 0.7));
        var problem = staged.Survey.Problem.WithWrongShare(RegionMethod.Commonest);
        Assert.That(staged.Candidates.Select(own => own.Length), Has.Exactly(staged.Subdivision.Lobes.Count).GreaterThan(1));
        foreach (var (label, lobe, _) in staged.Candidates.SelectMany(own => own))
        {
            Assert.That(Checking.Verifier.Judge(problem, [label], default)[0].Fault, Is.Null);
            Assert.That(label.FontSize, Is.AtMost(1.001 * staged.Sheet.MostSize(lobe)));
        }
    }

    [Test]
    public void The_selection_takes_one_word_at_most_for_each_lobe_and_none_that_clash([Values(Solver.Greedy, Solver.Auto)] Solver solver)
    {
        var staged = new Staged(Strips);
        var chosen = new WordSelection(staged.Sheet, staged.Candidates, [], default).Solve(solver, default, staged.Run).Chosen;
        Assert.That(chosen.Select(word => word.Lobe.Number), Is.Unique.And.Not.Empty);
        Assert.That(chosen.Where((one, i) => chosen.Take(i).Any(other => Clearance.Clash(one.Label, other.Label))), Is.Empty);
    }

    [Test]
    public void The_model_for_MaxSAT_forbids_exactly_the_pairs_that_clash()
    {
        var staged = new Staged(Strips);
        Proposal[] all = [.. staged.Candidates.SelectMany(own => own)];
        int clashes = all.Index().Sum(one =>
            all.Take(one.Index).Count(other => one.Item.Lobe == other.Lobe || Clearance.Clash(one.Item.Label, other.Label)));
        int withinLobes = staged.Candidates.Sum(own => own.Length * (own.Length - 1) / 2);
        var model = new WordSelection(staged.Sheet, staged.Candidates, [], default).Model();
        var pairs = from limit in model.Limits
                    from one in limit.Candidates
                    from other in limit.Candidates
                    where one < other
                    select (one, other);
        Assert.That(pairs.Distinct().Count(), Is.EqualTo(clashes).And.GreaterThan(withinLobes));
    }

    [Test]
    public void A_lobe_without_a_word_is_allotted_to_nobody()
    {
        var staged = new Staged(Fields.Scatter(1, 3000, (x, _, _) => x < 100 ? "oak" : "elm"));
        var (label, lobe, _) = staged.Candidates[0][0];
        int[] cells = Allotment.Of(staged.Sheet, [new PlacedLabel(label, lobe)], default);
        Assert.That(Enumerable.Range(0, cells.Length).Where(cell => cells[cell] == 0), Is.EqualTo(lobe.Cells));
    }

    [Test]
    public void The_area_of_a_large_letter_grows_in_step_with_the_weight()
    {
        var sizes = new SizeScale(Least: 7, UnitWeight: 10);
        Assert.That((sizes.SizeOf(0), sizes.SizeOf(1000), sizes.SizeOf(4000)), Is.EqualTo((7.0, 70.0, 140.0)).Within(0.01));
        Assert.That(sizes.WeightOf(sizes.SizeOf(3)), Is.EqualTo(3).Within(1e-9));
    }
}
