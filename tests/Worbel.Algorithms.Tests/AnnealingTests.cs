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
    public void Sums_of_points_agree_with_a_recount([Values(0, 1, 31, 32, 33, 500, 5000)] int count, [Values] bool isWeighted)
    {
        var (random, grid) = (new Random(count), new CellGrid(new Box(0, 0, 150, 90), 1));
        Cell[] cells = [.. Enumerable.Range(0, count).Select(_ => new Cell((short)random.Next(grid.Columns), (short)random.Next(20, 60)))];
        int[] weights = [.. cells.Select(_ => isWeighted ? random.Next(1, 1000) : 1)];
        var sums = new PointSums(grid, cells, isWeighted ? weights : []);
        foreach (var box in Enumerable.Range(0, 300).Select(_ => AnyBox(random, grid.Bounds, 150)).Append(grid.Bounds))
        {
            Assert.That(sums.Sum(box),
                Is.EqualTo(weights.Where((_, i) => box.Contains(CellBox.At(cells[i].Column, cells[i].Row, 1, 1))).Sum()), $"{box}");
        }
    }

    [Test]
    public void Labels_sort_by_falling_score_and_equals_keep_their_order()
    {
        var random = new Random(1);
        float[] scores = [.. Enumerable.Range(0, 300).Select(_ => MathF.Exp((40 * random.NextSingle()) - 20))];
        CellLabel[] labels = [.. random.GetItems(scores, 1000).Select((score, i) => new CellLabel(default, i, score))];
        Assert.That(CellLabel.BestFirst(labels), Is.EqualTo(labels.OrderByDescending(label => label.Score)));
    }

    [Test]
    public void Fusion_finds_the_best_choice_among_the_labels_of_two_layouts([Range(0, 39)] int seed)
    {
        var random = new Random(seed);
        var (first, second) = (Layout(), Layout());
        CellLabel[] labels = [.. first, .. second];

        // Whichever of the first layout's labels stay, all of the second's that fit beside them do too.
        double best = Enumerable.Range(0, 1 << first.Count).Select(bits => first.Where((_, i) => ((bits >> i) & 1) == 1).ToList())
            .Max(kept => Total(kept) + Total(second.FindAll(label => IsClear(label, kept))));
        var fused = Fusion.Of(labels, first.Count, [.. labels.Select(label => label.Score)]);
        Assert.That(fused.Where((label, i) => !IsClear(label, fused[..i])), Is.Empty);
        Assert.That(Total(fused), Is.EqualTo(best));

        static bool IsClear(CellLabel label, List<CellLabel> others) => !others.Exists(other => other.Box.Overlaps(label.Box));

        List<CellLabel> Layout()
        {
            List<CellLabel> layout = [];
            for (int i = 0; i < 100 && layout.Count < 10; i++)
            {
                var label = new CellLabel(AnyBox(random, new CellBox(0, 0, 20, 20), 10), 0, random.Next(20));
                layout.AddRange(IsClear(label, layout) ? [label] : []);
            }

            return layout;
        }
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

    private static CellBox AnyBox(Random random, CellBox bounds, int longest) =>
        CellBox.At(random.Next(bounds.Width), random.Next(bounds.Height), 1 + random.Next(longest), 1 + random.Next(longest))
            .ClippedTo(bounds);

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
