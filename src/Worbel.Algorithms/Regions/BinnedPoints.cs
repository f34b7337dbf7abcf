using System.Runtime.InteropServices;

namespace Worbel.Algorithms.Regions;

/// <summary>The points of one category in one cell.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Heap(int Category, int Count, long Weight);

/// <summary>
/// The points by cell. Weights are whole units and the heaps of a cell are in the order of their names, so nothing that is computed from
/// them depends on the order of the rows. Points outside the frame or without weight are left out.
/// </summary>
internal sealed class BinnedPoints
{
    private const int UnitBits = 60;

    private readonly LayoutProblem _problem;
    private readonly Raster _raster;
    private readonly int[] _ranks;
    private readonly int[] _firstPoint;
    private readonly int[] _points;
    private readonly int[] _firstHeap;
    private readonly double _unitsPerWeight;
    private Heap[] _heaps = [];

    public BinnedPoints(LayoutProblem problem, Raster raster, CancellationToken cancellation)
    {
        (_problem, _raster) = (problem, raster);
        _unitsPerWeight = problem.Points.UnitsPerWeight(UnitBits);
        (_firstPoint, _firstHeap) = (new int[raster.Count + 1], new int[raster.Count + 1]);
        (_ranks, Totals, SitesOf) = (new int[problem.Words.Count], new long[problem.Words.Count], new List<int>[problem.Words.Count]);
        for (int rank = 0; rank < _ranks.Length; rank++)
        {
            _ranks[problem.CategoriesByName[rank]] = rank;
            SitesOf[rank] = [];
        }

        _points = Sort(cancellation);
        Sites = HeapUp(cancellation);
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
        for (int i = _firstHeap[cell], end = _firstHeap[cell + 1]; i < end; i++)
        {
            weights.Add(_heaps[i].Category, _heaps[i].Count, _heaps[i].Weight);
        }

        return weights.Total - before;
    }

    public int CountIn(int cell) => _firstPoint[cell + 1] - _firstPoint[cell];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long WeightIn(int cell, int category)
    {
        for (int i = _firstHeap[cell], end = _firstHeap[cell + 1]; i < end; i++)
        {
            if (_heaps[i].Category == category)
            {
                return _heaps[i].Weight;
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

    /// <summary>Adds up exactly what a rectangle holds. Only in the cells along its edges are single points looked at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(TurnedBox rectangle, CategoryWeights weights)
    {
        var (box, points) = (rectangle.Box, _problem.Points);
        double diagonal = 1.5 * _raster.CellSize;
        bool hasCore = Math.Min(box.Width, box.Height) > diagonal;
        var core = hasCore
            ? new TurnedBox(Box.Around(box.CentreX, box.CentreY, box.Width - diagonal, box.Height - diagonal), rectangle.Slant)
            : default;
        weights.Clear();
        for (var rows = new RowsUnder(_raster, rectangle); rows.MoveNext();)
        {
            var span = rows.Current;
            for (int column = span.Left, cell = (span.Bottom * _raster.Columns) + column; column < span.Right; column++, cell++)
            {
                if (_firstPoint[cell] == _firstPoint[cell + 1])
                {
                    continue;
                }

                if (hasCore && _raster.At(column + 0.5, span.Bottom + 0.5) is var centre && core.Contains(centre.X, centre.Y))
                {
                    AddCell(cell, weights);
                    continue;
                }

                foreach (int i in PointsIn(cell))
                {
                    if (rectangle.Contains(points.X[i], points.Y[i]))
                    {
                        weights.Add(points.Categories[i], 1, UnitsOf(i));
                    }
                }
            }
        }
    }

    /// <summary>Whether the rules allow a label of this category to hold these weights.</summary>
    public bool Allows(Rules rules, CategoryWeights weights, int category) => weights[category] is > 0 and var own
        && rules.Tolerates((weights.Total - own) / _unitsPerWeight, weights.Total / _unitsPerWeight)
        && weights.RivalOf(category) <= own;

    private ReadOnlySpan<int> PointsIn(int cell) => _points.AsSpan(_firstPoint[cell].._firstPoint[cell + 1]);

    private long UnitsOf(int point) => (long)Math.Ceiling(_problem.Points.WeightOf(point) * _unitsPerWeight);

    // A counting sort. It finds each point's cell twice, which costs less than storing ten million of them.
    private int[] Sort(CancellationToken cancellation)
    {
        var (points, frame, grid) = (_problem.Points, _problem.Frame, _raster.Grid);
        ReadOnlySpan<double> x = points.X, y = points.Y;
        int[] sorted = [];
        for (int pass = 0; pass < 2; pass++)
        {
            for (int i = 0; i < x.Length; i++)
            {
                if ((i & 0xFFFF) == 0)
                {
                    cancellation.ThrowIfCancellationRequested();
                }

                if (frame.Contains(x[i], y[i]) && points.WeightOf(i) > 0)
                {
                    ref int slot = ref _firstPoint[(grid.RowOf(y[i]) * grid.Columns) + grid.ColumnOf(x[i])];
                    _ = pass == 0 ? slot++ : sorted[--slot] = i;
                }
            }

            for (int cell = 1; pass == 0 && cell < _firstPoint.Length; cell++)
            {
                _firstPoint[cell] += _firstPoint[cell - 1];
            }

            sorted = pass == 0 ? new int[_firstPoint[^1]] : sorted;
        }

        return sorted;
    }

    private int[] HeapUp(CancellationToken cancellation)
    {
        var categories = _problem.Points.Categories;
        var weights = new CategoryWeights(_ranks.Length);
        List<int> sites = [];
        int count = 0;

        // Memory that is never written costs nothing, so there is room for the most heaps that there could be.
        _heaps = GC.AllocateUninitializedArray<Heap>((int)Math.Min(_points.Length, (long)_ranks.Length * _raster.Count));
        for (int cell = 0; cell < _raster.Count; cell++)
        {
            if (_firstPoint[cell] < _firstPoint[cell + 1])
            {
                cancellation.ThrowIfCancellationRequested();
                sites.Add(cell);
                weights.Clear();
                foreach (int point in PointsIn(cell))
                {
                    weights.Add(_ranks[categories[point]], 1, UnitsOf(point));
                }

                weights.Present.Sort();
                foreach (int rank in weights.Present)
                {
                    var heap = new Heap(_problem.CategoriesByName[rank], weights.CountOf(rank), weights[rank]);
                    _heaps[count++] = heap;
                    Totals[heap.Category] += heap.Weight;
                    SitesOf[heap.Category].Add(cell);
                }
            }

            _firstHeap[cell + 1] = count;
        }

        return [.. sites];
    }
}
