using System.Numerics;
using System.Runtime.InteropServices;

namespace Worbel.Algorithms.Regions;

/// <summary>The points of one category in one cell.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Bin(int Category, int Count, long Weight);

/// <summary>
/// The points by cell, and within a cell by category. Weights are whole units and the bins of a cell are in the order of their names, so
/// nothing that is computed from them depends on the order of the rows. Points without weight are left out, as are those outside the frame
/// or the outline.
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
    private readonly (int First, int End)[] _binsOf;
    private readonly Bin[] _bins;

    // For each bin, the sum of its squared weights; null where every point weighs 1.
    private readonly double[]? _squares;

    // For each bin, as how many points it counts; null unless the points are tallies.
    private readonly double[]? _counts;

    public BinnedPoints(LayoutProblem problem, Raster raster, PointLocator? outline, SearchRun run)
    {
        _problem = problem;
        UnitsPerWeight = problem.Points.UnitsPerWeight(UnitBits);
        _ranks = new int[problem.Words.Count];
        for (int rank = 0; rank < _ranks.Length; rank++)
        {
            _ranks[problem.CategoriesByName[rank]] = rank;
        }

        (_points, _firstPoint) = CellSort.Of(problem.Points, raster, outline, run);

        // Memory that is never written costs nothing, so each band has room for the most bins that there could be.
        int[] room = new int[Bands + 1];
        for (int band = 0; band < Bands; band++)
        {
            long cells = StartOf(band + 1) - StartOf(band);
            int points = _firstPoint[StartOf(band + 1)] - _firstPoint[StartOf(band)];
            room[band + 1] = room[band] + (int)Math.Min(points, _ranks.Length * cells);
        }

        _binsOf = new (int, int)[raster.Count];
        _bins = GC.AllocateUninitializedArray<Bin>(room[Bands]);
        _squares = problem.Points.IsWeighted ? GC.AllocateUninitializedArray<double>(room[Bands]) : null;
        run.ForEach(Bands, band => Fill(StartOf(band), StartOf(band + 1), room[band], run.Cancellation));
        Sites = [.. Enumerable.Range(0, raster.Count).Where(cell => CountIn(cell) > 0)];
        All = CompositionOf(Sites);
        if (_squares is not null && new Tallies(this, problem.Points, raster, run.Cancellation).Amounts() is { } tallied)
        {
            _counts = new double[_bins.Length];
            Recount(tallied, _counts, _squares);
            All = CompositionOf(Sites);
        }

        int StartOf(int band) => band * raster.Count / Bands;
    }

    /// <summary>The cells that hold points, in order.</summary>
    public int[] Sites { get; }

    /// <summary>The number of points in all the cells, whatever they count as.</summary>
    public int Count => _firstPoint[^1];

    /// <summary>The make-up of all the points. It must not be changed.</summary>
    public Composition All { get; }

    /// <summary>How many units make a weight of 1.</summary>
    public double UnitsPerWeight { get; }

    /// <summary>An empty sum, for one thread.</summary>
    public CategoryWeights NewWeights() => new(_ranks.Length);

    public Composition NewComposition() => new(_ranks);

    public Composition CompositionOf(ReadOnlySpan<int> cells)
    {
        var composition = NewComposition();
        foreach (int cell in cells)
        {
            var bins = BinsIn(cell);
            for (int i = 0; i < bins.Length; i++)
            {
                composition.Add(bins[i].Category, AmountIn(cell, i));
            }
        }

        return composition;
    }

    /// <summary>Adds what a cell holds to a sum.</summary>
    public void AddCell(int cell, CategoryWeights weights)
    {
        foreach (var bin in BinsIn(cell))
        {
            weights.Add(bin.Category, bin.Count, bin.Weight);
        }
    }

    public int CountIn(int cell) => _firstPoint[cell + 1] - _firstPoint[cell];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Bin> BinsIn(int cell) => _bins.AsSpan(_binsOf[cell].First, _binsOf[cell].End - _binsOf[cell].First);

    /// <summary>What one of a cell's bins holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Amount AmountIn(int cell, int bin)
    {
        int number = _binsOf[cell].First + bin;
        int count = _bins[number].Count;
        return new Amount(_counts?[number] ?? count, _bins[number].Weight, _squares?[number] ?? count);
    }

    /// <summary>The numbers of a cell's points, bin after bin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> PointsIn(int cell) => _points.AsSpan(_firstPoint[cell], CountIn(cell));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long UnitsOf(int point) => _problem.Points.IsWeighted ? (long)Math.Ceiling(_problem.Points.WeightOf(point) * UnitsPerWeight) : 1;

    public long WeightIn(int cell, int category)
    {
        foreach (var bin in BinsIn(cell))
        {
            if (bin.Category == category)
            {
                return bin.Weight;
            }
        }

        return 0;
    }

    /// <summary>The lowest, then leftmost, of a category's points in a cell that has some.</summary>
    public Vertex PointIn(int cell, int category)
    {
        var points = _problem.Points;
        var found = new Vertex(double.MaxValue, double.MaxValue);
        foreach (int i in PointsIn(cell))
        {
            if (points.Categories[i] == category && (points.Y[i] < found.Y || (points.Y[i] == found.Y && points.X[i] < found.X)))
            {
                found = new Vertex(points.X[i], points.Y[i]);
            }
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int firstCell, int endCell, int nextBin, CancellationToken cancellation)
    {
        var categories = _problem.Points.Categories;
        int bits = CellSort.CategoryBits(_problem.Points);
        var weights = NewWeights();
        int[] slots = new int[_ranks.Length];
        var fetched = new (int Point, int Category)[64];
        for (int cell = firstCell; cell < endCell; cell++)
        {
            cancellation.ThrowIfCancellationRequested();
            var points = _points.AsSpan(_firstPoint[cell], CountIn(cell));
            fetched = points.Length <= fetched.Length ? fetched : new (int, int)[BitOperations.RoundUpToPowerOf2((uint)points.Length)];

            // A loop that does nothing but fetch the categories waits for many places in memory at once.
            for (int i = 0; i < points.Length; i++)
            {
                int point = points[i] >>> bits;
                fetched[i] = (point, bits > 0 ? points[i] & ((1 << bits) - 1) : categories[point]);
            }

            weights.Clear();
            foreach (var (point, category) in fetched.AsSpan(0, points.Length))
            {
                weights.Add(_ranks[category], 1, UnitsOf(point));
            }

            weights.Present.Sort();
            _binsOf[cell] = (nextBin, nextBin + weights.Present.Count);
            int slot = 0;
            foreach (int rank in weights.Present)
            {
                var bin = new Bin(_problem.CategoriesByName[rank], weights.CountOf(rank), weights[rank]);
                _bins[nextBin++] = bin;
                slots[bin.Category] = slot;
                slot += bin.Count;
            }

            foreach (var (point, category) in fetched.AsSpan(0, points.Length))
            {
                points[slots[category]++] = point;
            }

            if (_squares is not null)
            {
                AddSquares(cell, _squares);
            }
        }
    }

    private void Recount(List<Amount> amounts, double[] counts, double[] squares)
    {
        int next = 0;
        foreach (int cell in Sites)
        {
            for (int number = _binsOf[cell].First; number < _binsOf[cell].End; number++, next++)
            {
                counts[number] = amounts[next].Count;
                squares[number] = amounts[next].Squares;
            }
        }
    }

    // Each weight is taken as a share of its bin in fixed point, so that the sum does not depend on the order of the points.
    private void AddSquares(int cell, double[] squares)
    {
        const double One = 1L << 61;
        var points = PointsIn(cell);
        for (int number = _binsOf[cell].First; number < _binsOf[cell].End; number++)
        {
            double weight = _bins[number].Weight;
            long sum = 0;
            foreach (int point in points[.._bins[number].Count])
            {
                double share = UnitsOf(point) / weight;
                sum += (long)(share * share * One);
            }

            squares[number] = sum / One * weight * weight;
            points = points[_bins[number].Count..];
        }
    }
}
