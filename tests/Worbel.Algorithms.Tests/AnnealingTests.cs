using Worbel.Algorithms.Cells;
using Worbel.Algorithms.Checking;
using Worbel.Algorithms.Tiles;
using Worbel.Algorithms.Tiles.Annealing;

namespace Worbel.Algorithms.Tests;

/// <summary>The parts of the search for tiles, each against a plain recount.</summary>
[Parallelizable(ParallelScope.All)]
public class AnnealingTests
{
    [Test]
    public void A_box_of_cells_that_has_a_score_keeps_every_rule([Range(0, 5)] int seed)
    {
        var (problem, model, _, _) = Prepared(seed);
        var (random, bounds) = (new Random(seed), model.Grid.Bounds);
        var scored = Enumerable.Range(0, 4000).Select(_ =>
        {
            int form = random.Next(model.Forms.Length);
            var (width, height) = model.Forms[form].Size(random.Next(3 * model.LabelCells), 0.4f + random.NextSingle());
            return (Box: CellBox.At(random.Next(bounds.Width), random.Next(bounds.Height), width, height), Form: form);
        }).Where(label => bounds.Contains(label.Box)).ToLookup(label => model.Score(label.Box, label.Form) > 0);
        Assert.That(Math.Min(scored[true].Count(), scored[false].Count()), Is.GreaterThan(50));
        Assert.That(scored[true].Select(label => Label.In(problem, model.Grid.ToBox(label.Box), model.Forms[label.Form].Category))
            .Select(label => Verifier.Judge(problem, [label], default)[0].Fault), Has.All.Null);
    }

    [Test]
    public void A_sector_gains_just_what_it_promises_and_its_labels_stay_apart([Range(0, 5)] int seed)
    {
        var (_, model, candidates, _) = Prepared(seed);
        var (sector, random) = (new Sector(model, model.Grid.Bounds), new Random(seed));
        for (int i = 0; i < 300; i++)
        {
            var label = candidates.Labels[random.Next(candidates.Labels.Length)];
            double before = Total(Labels()), gain = sector.Gain(label, -1, float.MinValue);
            bool isPut = sector.TryPut(label, -1, float.MaxValue);
            Assert.That(Total(Labels()) - before, Is.EqualTo(isPut ? gain : 0).Within(1e-4 * (1 + before)));
            Assert.That(Labels().Sum(one => Labels().Count(other => one.Box.Overlaps(other.Box))), Is.EqualTo(sector.Labels.Count));
        }

        Assert.That(sector.Labels.Count, Is.GreaterThan(2));

        List<CellLabel> Labels() => [.. Enumerable.Range(0, sector.Labels.Count).Select(i => sector.Labels[i])];
    }

    [Test]
    public void Annealing_clearly_beats_its_greedy_start([Range(0, 3)] int seed)
    {
        var (_, model, candidates, run) = Prepared(seed);
        var start = new Selection.GreedySelection(Cases.Frame, 100)
            .Take(candidates.Labels.OrderByDescending(label => label.Score), label => model.Grid.ToBox(label.Box), default);
        double before = Total(start);
        var annealed = new Annealer(model, candidates, int.MaxValue, [], run).Run(start, new Schedule(2));
        Assert.That(annealed.Select(label => model.Score(label.Box, label.Form)), Is.EqualTo(annealed.Select(label => label.Score)));
        Assert.That(Total(annealed), Is.GreaterThan(1.05 * before));
    }

    [Test]
    public void Parallel_work_is_done_once_and_its_failure_reaches_the_caller([Values(1, 4)] int threads)
    {
        var run = new SearchRun(new() { Threads = threads }, null, default);
        int[] done = new int[1000];
        run.ForEach(done.Length, i => Interlocked.Increment(ref done[i]));
        Assert.That(done, Has.All.EqualTo(1));
        Assert.Throws<InputException>(() => run.ForEach(100, i => _ = i == 50 ? throw new InputException("No.") : 0));
    }

    private static double Total(List<CellLabel> labels) => labels.Sum(label => (double)label.Score);

    private static (LayoutProblem, GridModel, GridCandidates, SearchRun) Prepared(int seed)
    {
        var rules = new Rules { MinFont = 5, MaxWrong = seed % 2 == 0 ? 2 : double.PositiveInfinity };
        var problem = Cases.Weighted(rules, Cases.Frame, Cases.Points(new Random(seed + 20), 400));
        var run = new SearchRun(new(), null, default);
        var model = new GridModel(problem, [], run);
        return (problem, model, new GridCandidates(model, run), run);
    }
}
