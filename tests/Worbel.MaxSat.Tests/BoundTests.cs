using Worbel.Algorithms;
using Worbel.Algorithms.Selection.Exact;

namespace Worbel.MaxSat.Tests;

/// <summary>Each way to a bound or a choice for large models, on ones small enough to try every choice.</summary>
[Parallelizable(ParallelScope.All)]
public class BoundTests
{
    private static readonly SearchOptions Exact = new() { Solver = Solver.MaxSat, MaxSat = new CpSatSolver() };
    private static readonly Deadline Never = new(TimeSpan.FromHours(1), default);

    [Test]
    public void A_cut_closes_the_gap_of_a_ring_of_candidates([Values(5, 7, 11)] int count)
    {
        var ring = new Incidence(new MaxSatModel(
            [.. Enumerable.Repeat(100L, count)], [.. Enumerable.Range(0, count).Select(i => new AtMost(1, [i, (i + 1) % count]))], []));
        Assert.That(new PrimalDual(ring, []).Solve(0, 50, Never).Bound, Is.EqualTo(50 * count).Within(0.5));
        var search = new CutAndDive(ring, []);
        search.Tighten(Never);
        Assert.That(((long)search.Proof.Bound, ring.WeightOf(search.Best)), Is.EqualTo((count / 2 * 100, count / 2 * 100)));
    }

    [Test]
    public void No_cut_forbids_a_valid_choice([Range(0, 7)] int seed)
    {
        var random = new Random(seed);
        AtMost[] limits =
            [.. Enumerable.Range(0, 22).Select(_ => Enumerable.Range(0, 14).OrderBy(_ => random.Next()).Take(random.Next(2, 4)))
            .Select(members => new AtMost(1, [.. members])).Append(new AtMost(5, [.. Enumerable.Range(0, 14)]))];
        var model = new MaxSatModel([.. Enumerable.Range(0, 14).Select(_ => (long)random.Next(90, 110))], limits, []);
        var valid = Enumerable.Range(0, 1 << 14).Select(bits => Enumerable.Range(0, 14).Where(i => (bits >> i & 1) == 1).ToHashSet())
            .Where(model.Allows).ToList();
        var program = new PrimalDual(new Incidence(model), []);
        for (int round = 0; round < 4; round++)
        {
            Assert.That(program.Solve(0, 50, Never).Bound, Is.AtLeast(valid.Max(model.WeightOf)));
            var cuts = new OddSetCuts(program.Model, program.Values, round).Find(Never);
            Assert.That(cuts.Where(cut => valid.Exists(choice => cut.Candidates.Count(choice.Contains) > cut.Count)), Is.Empty);
            program.Cut(cuts);
        }
    }

    [Test]
    public void The_prices_of_spots_bound_the_optimum_closely_and_windows_reach_it([Range(0, 3)] int seed, [Values(6, 1000)] int most)
    {
        var random = new Random(seed);
        Box[] boxes = [.. Enumerable.Range(0, 400)
            .Select(_ => Box.Around(random.Next(20, 180), random.Next(20, 130), random.Next(10, 40) + 0.5, random.Next(10, 40) + 0.5))];
        long[] weights = [.. boxes.Select(box => (long)(box.Width * box.Height * (1 + random.NextDouble())))];
        var run = new SearchRun(Exact, null, default);
        var model = new MaxSatModel(weights, ExactSelection.Limits(boxes, most, run)!, []);
        var optimum = ExactSelection.Ask(model, Never.Left, run);
        Assert.That(optimum.Bound, Is.EqualTo(model.WeightOf(optimum.Chosen)));

        var prices = new SpotPrices(Cases.Frame, boxes, weights, most);
        prices.Improve(Never.Left, run);
        Assert.That(prices.Bound / optimum.Bound, Is.InRange(1, 1.1));
        var chosen = new WindowSearch(Cases.Frame, boxes, weights, prices.Ratios, most, run)
            .Improve([], optimum.Bound!.Value, Never.Left, isPatient: false);
        Assert.That((model.Allows(chosen), model.WeightOf(chosen)), Is.EqualTo((true, optimum.Bound)));
    }

    [Test]
    public void Under_the_usual_rules_a_wrong_point_is_a_cost_and_under_the_papers_a_gain(
        [Values(Solver.Greedy, Solver.MaxSat)] Solver solver, [Values] bool isUsual)
    {
        var oaks = Enumerable.Range(0, 6).Select(i => (20.0 + (i % 3 * 10), 50.0 + (i / 3 * 9), "oak"));
        var rules = new Rules { AspectMin = 0, AspectMax = double.PositiveInfinity, FavourLegibility = isUsual };
        var problem = Cases.Of(rules, Cases.Frame, [.. oaks, (60, 52, "elm"), (70, 57, "elm")]);
        var layout = LayoutEngine.Solve(problem, Exact with { Solver = solver }).Checked();
        Assert.That((layout.Labels.Count, layout.Misrepresented, layout.Uncovered), Is.EqualTo(isUsual ? (2, 0, 0) : (1, 2, 0)));
    }

    [Test]
    public void Both_solvers_select_the_words_of_regions_and_MaxSAT_proves_its_choice([Range(0, 5)] int seed)
    {
        var rules = new Rules { MinFont = 5, AllowSlant = true, MaxLabels = seed % 3 == 0 ? 2 : int.MaxValue };
        var problem = Cases.Weighted(rules, Cases.Frame, Cases.Points(new Random(seed + 20), 400, isWeighted: seed % 2 == 0));
        var options = Exact with { Regions = new() { MayRaiseShare = true } };
        var greedy = LayoutEngine.Solve(problem, options with { Solver = Solver.Greedy }).Checked();
        var exact = LayoutEngine.Solve(problem, options).Checked();
        Assert.That((greedy.Solver, greedy.Territories.Count, greedy.Candidates),
            Is.EqualTo((Solver.Greedy, greedy.Labels.Count, exact.Candidates)));
        Assert.That((exact.IsOptimal, exact.Territories.Count), Is.EqualTo((true, exact.Labels.Count)));
        Assert.That(exact.Candidates, Is.GreaterThan(5 * exact.Labels.Count));

        var model = LayoutEngine.ModelOf(problem, options);
        Assert.That(new CpSatSolver(0).Solve(model, Never.Left, default).Bound,
            Is.EqualTo(exact.Proof!.Weight).And.AtLeast(model.WeightOf(model.Hint)));
    }
}
