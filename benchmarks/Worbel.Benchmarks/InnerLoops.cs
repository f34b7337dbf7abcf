using BenchmarkDotNet.Attributes;
using Worbel.Algorithms.Checking;
using Worbel.Algorithms.Pairs;
using Worbel.Algorithms.Tiles;
using Worbel.Algorithms.Tiles.Annealing;

namespace Worbel.Benchmarks;

/// <summary>The loops in which a job spends its time, on one thread.</summary>
[MemoryDiagnoser]
public class InnerLoops
{
    private const int MoveCount = 100_000, Boxes = 4096;

    private readonly SearchRun _run = new(new SearchOptions { Threads = 1 }, null, default);
    private readonly LayoutProblem _small = PaperExperiments.Problem(PointModel.Gaussian, 300, 8, 1, Rules.Paper);
    private readonly LayoutProblem _large = PaperExperiments.Problem(PointModel.Gaussian, 100_000, 16, 1, new Rules { MinFont = 7 });
    private readonly GridModel _model;
    private readonly CellLabel[] _labels;
    private readonly Moves _moves;
    private readonly Neighbourhoods _places;
    private readonly Label[] _layout;

    public InnerLoops()
    {
        _model = new GridModel(_large, [], _run);
        var candidates = new GridCandidates(_model, _run);
        _labels = new Random(1).GetItems(candidates.Labels, Boxes);
        _moves = new Moves(_model, new Sector(_model, _model.Grid.Bounds), new SeededRandom(1));
        _places = new Neighbourhoods(_model, candidates);
        _layout = [.. LayoutEngine.Solve(_large).Labels];
    }

    [Benchmark(OperationsPerInvoke = Boxes)]
    public float ScoreOneBox()
    {
        float total = 0;
        foreach (var label in _labels)
        {
            total += _model.Score(label.Box, label.Form);
        }

        return total;
    }

    [Benchmark(OperationsPerInvoke = MoveCount)]
    public void AnnealOneMove() =>
        _moves.Run(_places, _places.All, new MapPart(_model.Grid.Bounds, 0, _places.All.Length), MoveCount, 0.1f);

    [Benchmark]
    public object TablesFor100000Points() => new GridModel(_large, [], _run);

    [Benchmark]
    public object Verify100000Points() => Verifier.Judge(_large, _layout, default);

    [Benchmark]
    public object? PairsOf300Points() => new PairCandidates(_small, _run).All(10_000_000);
}
