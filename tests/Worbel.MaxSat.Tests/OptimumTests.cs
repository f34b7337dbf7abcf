using Worbel.Algorithms;
using Worbel.Algorithms.Pairs;
using Worbel.Algorithms.Selection;
using Worbel.Algorithms.Selection.Exact;

namespace Worbel.MaxSat.Tests;

[Parallelizable(ParallelScope.All)]
public class OptimumTests
{
    private static readonly SearchOptions Exact = new() { Solver = Solver.MaxSat, MaxSat = new CpSatSolver() };

    [Test]
    public void The_optimum_equals_that_of_exhaustive_search([Range(0, 23)] int seed, [Values(0, 40)] int ownNodes)
    {
        var problem = Small(seed);
        var candidates = new PairCandidates(problem, new SearchRun(new(), null, default)).All(100_000)!;
        var layout = LayoutEngine.Solve(problem, Exact with { MaxSat = new CpSatSolver(ownNodes) }).Checked();
        Assert.That(layout.IsOptimal, Is.True);
        Assert.That(layout.Proof!.Weight, Is.EqualTo(Heaviest(problem.Points, candidates, 0, problem.Rules.MaxLabels)));
    }

    // These are large enough for the relaxation to be fractional, so that branching, and cuts with CP-SAT, each have to prove it.
    [Test]
    public void Branching_and_CP_SAT_prove_the_same_optimum([Range(0, 5)] int seed)
    {
        var (points, names) = SyntheticPoints.Generate(PointModel.Uniform, 90, 3, seed);
        var problem = new LayoutProblem(points, names.Select(Word.Monospace), SyntheticPoints.Frame, Rules.Free);
        var branched = LayoutEngine.Solve(problem, Exact).Checked();
        var solved = LayoutEngine.Solve(problem, Exact with { MaxSat = new CpSatSolver(0) }).Checked();
        Assert.That((branched.IsOptimal, branched.Proof), Is.EqualTo((true, solved.Proof)));
    }

    [Test]
    public void Clasp_finds_the_same_optimum_in_the_exported_model([Range(0, 5)] int seed)
    {
        var clasp = new ExternalSolver(Needs.Program("clasp"));
        var layout = LayoutEngine.Solve(Small(2 * seed), Exact with { MaxSat = clasp }).Checked();
        Assert.That((layout.IsOptimal, layout.Proof), Is.EqualTo((true, LayoutEngine.Solve(Small(2 * seed), Exact).Proof)));
    }

    [TestCase(0.1, 0)]
    [TestCase(1000, 90_000)]
    public void Weights_do_not_make_the_optimum_cut_labels_up(double least, int spread)
    {
        var random = new Random(1);
        var points = Cases.Points(random, 40);
        int fewest = LayoutEngine.Solve(Cases.Weighted(Rules.Free, Cases.Frame, points), Exact).Labels.Count;
        var weighted = Cases.Weighted(Rules.Free, Cases.Frame, [.. points.Select(p => p with { Weight = least + random.Next(spread) })]);
        var layout = LayoutEngine.Solve(weighted, Exact).Checked();
        Assert.That((layout.IsOptimal, layout.Labels.Count), Is.EqualTo((true, fewest)));
    }

    [Test]
    public void Adding_limits_as_they_are_broken_proves_the_same_optimum([Range(0, 7)] int seed)
    {
        var random = new Random(seed);
        var rules = seed % 2 == 0 ? Rules.Paper with { MinSide = 20, MaxWrong = 0 } : Rules.Free;
        var problem = Cases.Weighted(rules, Cases.Frame, Cases.Points(random, seed % 2 == 0 ? 10 : 40));
        var run = new SearchRun(Exact, null, default);
        Candidate[] candidates = [.. new PairCandidates(problem, run).All(100_000)!];
        Box[] boxes = [.. candidates.Select(candidate => candidate.Box)];
        var (weights, ceiling) = PointWeights.Of(problem, candidates, default);
        var answer = new LazySelection(problem, boxes, weights, int.MaxValue, run).Solve([], ceiling, TimeSpan.FromHours(1));
        long optimum = LayoutEngine.Solve(problem, Exact).Proof!.Weight;
        Assert.That((answer.Chosen.Sum(i => weights[i]), answer.Bound), Is.EqualTo((optimum, optimum)));
        Assert.That(answer.Chosen.Where(i => answer.Chosen.Any(j => j < i && BruteForce.Meet(boxes[i], boxes[j]))), Is.Empty);
    }

    [Test]
    public void At_high_effort_the_recombined_layout_keeps_every_rule_and_every_category()
    {
        var problem = Cases.Weighted(Rules.Paper with { MinSide = 14, MaxLabels = 8 }, Cases.Frame, Cases.Points(new Random(3), 100));
        var layout = LayoutEngine.Solve(problem, Exact with { Solver = Solver.Auto, Effort = 7 }).Checked();
        Assert.That(layout.Labels.Select(label => label.Category).Distinct().Count(), Is.EqualTo(problem.Words.Count));
        Assert.That(layout.Represented, Is.AtLeast(LayoutEngine.Solve(problem, new() { Effort = 0 }).Represented));
    }

    [Test]
    public void One_wide_box_loses_to_several_tall_ones()
    {
        // Four columns of three oaks, with elms between them except in the middle row.
        var oaks = Enumerable.Range(0, 12).Select(i => (20.0 + (i / 3 * 20), 20.0 + (i % 3 * 20), "oak"));
        var elms = Enumerable.Range(0, 6).Select(i => (30.0 + (i / 2 * 20), 20.0 + (i % 2 * 40), "elm"));
        var problem = Cases.Of(Rules.Free, Cases.Frame, [.. oaks, .. elms]);
        var greedy = LayoutEngine.Solve(problem, new() { Solver = Solver.Greedy }).Checked();
        Assert.That((greedy.Labels.Count, greedy.Labels[0].Box), Is.EqualTo((15, new Box(20, 40, 80, 40))));
        Assert.That(LayoutEngine.Solve(problem, Exact).Checked().Labels, Has.Count.EqualTo(7));
    }

    [Test]
    public void At_the_time_limit_the_layout_is_no_worse_than_greedy([Values] CandidateSource source, [Values(1e-6, 0.5)] double seconds)
    {
        var (points, names) = SyntheticPoints.Generate(PointModel.Uniform, 500, 4, 1);
        var rules = source == CandidateSource.Grid ? Rules.Paper : Rules.Free;
        var problem = new LayoutProblem(points, names.Select(Word.Monospace), SyntheticPoints.Frame, rules);
        var greedy = LayoutEngine.Solve(problem, new() { Solver = Solver.Greedy, Candidates = source });
        var layout = LayoutEngine.Solve(problem, Exact with { Candidates = source, TimeLimit = TimeSpan.FromSeconds(seconds) }).Checked();
        Assert.That(layout.Proof!.Weight, Is.InRange((1000L * (500 - greedy.Uncovered)) - greedy.Labels.Count, layout.Proof.Bound));
        Assert.That(layout.IsOptimal && seconds < 0.1, Is.False);
    }

    [Test]
    public void Every_rule_holds_with_either_kind_of_candidate([Range(0, 5)] int seed, [Values] CandidateSource source)
    {
        var random = new Random(seed);
        var problem = Cases.Weighted(Cases.AnyRules(random) with { MinSide = 12 }, Cases.Frame, Cases.Points(random, 9, 0, seed % 2 == 0));
        Assert.That(LayoutEngine.Solve(problem, Exact with { Candidates = source }).Checked().IsOptimal, Is.True);
    }

    [TestCase(30, Solver.MaxSat)]
    [TestCase(400, Solver.Greedy)]
    public void Without_a_least_size_auto_chooses_by_the_size_of_the_job(int count, Solver expected)
    {
        var problem = Cases.Of(
            Rules.Free,
            Cases.Frame,
            [.. Cases.Points(new Random(1), count).Select(p => (p.X, p.Y, (int)(p.X / 40) % 2 == 0 ? "a" : "b"))]);
        Assert.That(LayoutEngine.Solve(problem, Exact with { Solver = Solver.Auto }).Solver, Is.EqualTo(expected));
    }

    private static LayoutProblem Small(int seed)
    {
        var random = new Random(seed);
        var rules = seed % 4 == 3 ? Rules.Paper with { MinSide = 30, MaxWrong = 1 } : Rules.Free with { MaxWrong = seed % 4 };
        var points = Cases.Points(random, seed % 4 == 3 ? 4 : 9, Cases.Pick(random, 0, 50));
        return Cases.Of(
            rules with { MaxLabels = seed % 3 == 0 ? 2 : int.MaxValue },
            Cases.Frame,
            [.. points.Select(p => (p.X, p.Y, random.Next(2) == 0 ? "oak" : p.Name))]);
    }

    /// <summary>Point by point, tries each candidate that covers it, and none.</summary>
    private static long Heaviest(PointSet points, List<Candidate> candidates, int point, int room)
    {
        if (point == points.Count || room == 0 || candidates.Count == 0)
        {
            return 0;
        }

        var covering = candidates.ToLookup(candidate => candidate.Box.Contains(points.X[point], points.Y[point]));
        return covering[true]
            .Select(taken => (2L * points.Count * (long)taken.Worth) - 1
                + Heaviest(points, candidates.FindAll(other => !BruteForce.Meet(other.Box, taken.Box)), point + 1, room - 1))
            .Append(Heaviest(points, [.. covering[false]], point + 1, room)).Max();
    }
}
