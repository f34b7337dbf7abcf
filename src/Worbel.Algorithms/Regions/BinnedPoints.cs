using System.Numerics;
using System.Runtime.InteropServices;

namespace Worbel.Algorithms.Regions;

/// <summary>The points of one category in one cell.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Heap(int Category, int Count, long Weight);

/// <summary>
/// The points by cell, and within a cell by heap. Weights are whole units and the heaps of a cell are in the order of their names, so
/// nothing that is computed from them depends on the order of the rows. Points outside the frame or without weight are left out.
/// </summary>
internal sealed class BinnedPoints
{
    private const int UnitBits = 60;

    // Enough bands of cells to keep the threads equally busy.
    private const int Bands = 32;

    private readonly LayoutProblem _problem;
    private readonly int[] _ranks;
    private readonly int[] _firstPoint;
    private readonly int[] _points;
    private readonly (int First, int End)[] _heapsOf;
    private readonly Heap[] _heaps;
    private readonly double _unitsPerWeight;

    public BinnedPoints(LayoutProblem problem, Raster raster, SearchRun run)
    {
        (_problem, _unitsPerWeight) = (problem, problem.Points.UnitsPerWeight(UnitBits));
        (_ranks, Totals, SitesOf) = (new int[problem.Words.Count], new long[problem.Words.Count], new List<int>[problem.Words.Count]);
        for (int rank = 0; rank < _ranks.Length; rank++)
        {
            _ranks[problem.CategoriesByName[rank]] = rank;
        }

        (_points, _firstPoint) = CellSort.Of(problem.Points, raster, run);

        // Memory that is never written costs nothing, so each band has room for the most heaps that there could be.
        int StartOf(int band) => band * raster.Count / Bands;
        int[] room = new int[Bands + 1];
        for (int band = 0; band < Bands; band++)
        {
            var (first, end) = (StartOf(band), StartOf(band + 1));
            room[band + 1] = room[band] + (int)Math.Min(_firstPoint[end] - _firstPoint[first], (long)_ranks.Length * (end - first));
        }

        (_heapsOf, _heaps) = (new (int, int)[raster.Count], GC.AllocateUninitializedArray<Heap>(room[Bands]));
        run.ForEach(Bands, band => HeapUp(StartOf(band), StartOf(band + 1), room[band], run.Cancellation));
        Sites = ListSites();
        (Total, Count) = (Totals.Sum(), _points.Length);
    }

    /// <summary>The cells that hold points, in order.</summary>
    public int[] Sites { get; }

    /// <summary>The category numbers in an order that does not depend on the order of the rows.</summary>
    public int[] CategoriesByName => _problem.CategoriesByName;

    /// <summary>The weight of each category.</summary>
    public long[] Totals { get; }

    /// <summary>For each category, the cells that hold its points, in order.</summary>
    public List<int>[] SitesOf { get; }

    public long Total { get; }

    public int Count { get; }

    /// <summary>An empty sum, for one thread.</summary>
    public CategoryWeights NewWeights() => new(_ranks.Length);

    /// <summary>Adds what a cell holds to a sum, and returns its weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long AddCell(int cell, CategoryWeights weights)
    {
        long before = weights.Total;
        foreach (var heap in HeapsIn(cell))
        {
            weights.Add(heap.Category, heap.Count, heap.Weight);
        }

        return weights.Total - before;
    }

    public int CountIn(int cell) => _firstPoint[cell + 1] - _firstPoint[cell];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Heap> HeapsIn(int cell) => _heaps.AsSpan(_heapsOf[cell].First, _heapsOf[cell].End - _heapsOf[cell].First);

    /// <summary>The numbers of a cell's points, heap after heap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> PointsIn(int cell) => _points.AsSpan(_firstPoint[cell], CountIn(cell));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long UnitsOf(int point) =>
        _problem.Points.IsWeighted ? (long)Math.Ceiling(_problem.Points.WeightOf(point) * _unitsPerWeight) : 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long WeightIn(int cell, int category)
    {
        foreach (var heap in HeapsIn(cell))
        {
            if (heap.Category == category)
            {
                return heap.Weight;
            }
        }

        return 0;
    }

    /// <summary>The lowest, then leftmost, of a category's points in a cell that has some.</summary>
    public Vertex PointIn(int cell, int category)
    {
        var (points, found) = (_problem.Points, new Vertex(double.MaxValue, double.MaxValue));
        foreach (int i in PointsIn(cell))
        {
            if (points.Categories[i] == category && (points.Y[i] < found.Y || (points.Y[i] == found.Y && points.X[i] < found.X)))
            {
                found = new Vertex(points.X[i], points.Y[i]);
            }
        }

        return found;
    }

    /// <summary>Whether the rules allow a label of this category to hold these weights.</summary>
    public bool Allows(Rules rules, CategoryWeights weights, int category) => weights[category] is > 0 and var own
        && rules.Tolerates((weights.Total - own) / _unitsPerWeight, weights.Total / _unitsPerWeight)
        && weights.RivalOf(category) <= own;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HeapUp(int firstCell, int endCell, int nextHeap, CancellationToken cancellation)
    {
        var categories = _problem.Points.Categories;
        var weights = NewWeights();
        int[] slots = new int[_ranks.Length];
        var fetched = new (int Point, int Category)[64];
        for (int cell = firstCell; cell < endCell; cell++)
        {
            cancellation.ThrowIfCancellationRequested();
            var points = PointsIn(cell);
            fetched = points.Length <= fetched.Length ? fetched : new (int, int)[BitOperations.RoundUpToPowerOf2((uint)points.Length)];

            // The points lie all over the memory. A loop that does nothing but fetch them waits for many at once.
            for (int i = 0; i < points.Length; i++)
            {
                fetched[i] = (points[i], categories[points[i]]);
            }

            weights.Clear();
            foreach (var (point, category) in fetched.AsSpan(0, points.Length))
            {
                weights.Add(_ranks[category], 1, UnitsOf(point));
            }

            weights.Present.Sort();
            _heapsOf[cell] = (nextHeap, nextHeap + weights.Present.Count);
            int slot = 0;
            foreach (int rank in weights.Present)
            {
                var heap = _heaps[nextHeap++] = new Heap(CategoriesByName[rank], weights.CountOf(rank), weights[rank]);
                (slots[heap.Category], slot) = (slot, slot + heap.Count);
            }

            foreach (var (point, category) in fetched.AsSpan(0, points.Length))
            {
                points[slots[category]++] = point;
            }
        }
    }

    private int[] ListSites()
    {
        // Lists that grew as they went would leave more behind than they hold.
        int[] counts = new int[SitesOf.Length];
        for (int cell = 0; cell < _heapsOf.Length; cell++)
        {
            foreach (var heap in HeapsIn(cell))
            {
                counts[heap.Category]++;
            }
        }

        for (int category = 0; category < counts.Length; category++)
        {
            SitesOf[category] = new List<int>(counts[category]);
        }

        List<int> sites = [];
        for (int cell = 0; cell < _heapsOf.Length; cell++)
        {
            if (CountIn(cell) > 0)
            {
                sites.Add(cell);
                foreach (var heap in HeapsIn(cell))
                {
                    Totals[heap.Category] += heap.Weight;
                    SitesOf[heap.Category].Add(cell);
                }
            }
        }

        return [.. sites];
    }
}
