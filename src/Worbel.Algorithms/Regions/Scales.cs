namespace Worbel.Algorithms.Regions;

/// <summary>Weighs exactly what a rectangle holds. Only in the cells along its edges are single points looked at. For one thread.</summary>
internal sealed class Scales(PointSet points, Raster raster, BinnedPoints bins)
{
    private const int Others = -1;
    private const int Batch = 32;

    private readonly CategoryWeights _weights = bins.NewWeights();
    private readonly List<int> _edge = [];
    private readonly Vertex[] _fetched = new Vertex[Batch];

    /// <summary>What the rectangle holds, until the next is weighed.</summary>
    public CategoryWeights Weigh(TurnedBox rectangle)
    {
        AddCore(rectangle);
        AddEdge(rectangle, Others);
        return _weights;
    }

    /// <summary>The weight of the category in the rectangle, or 0 where the rules forbid what it holds.</summary>
    public long Represented(Rules rules, int category, TurnedBox rectangle)
    {
        // Most rectangles fail because the category that leads in their core outweighs their own, so those two are weighed first.
        AddCore(rectangle);
        int rival = _weights.StrongestBut(category);
        if (rival >= 0 && _weights[rival] > _weights[category] + MostOnEdge(category))
        {
            return 0;
        }

        AddEdge(rectangle, category);
        if (_weights[category] == 0 || _weights.RivalOf(category) > _weights[category])
        {
            return 0;
        }

        if (rival >= 0)
        {
            AddEdge(rectangle, rival);
            if (_weights[rival] > _weights[category])
            {
                return 0;
            }
        }

        AddEdge(rectangle, Others, category, rival);
        return bins.Allows(rules, _weights, category) ? _weights[category] : 0;
    }

    private long MostOnEdge(int category)
    {
        long weight = 0;
        foreach (int cell in _edge)
        {
            weight += bins.WeightIn(cell, category);
        }

        return weight;
    }

    // Starts again with the cells that lie wholly inside, and lists the others that have points.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCore(in TurnedBox rectangle)
    {
        var box = rectangle.Box;
        double diagonal = 1.5 * raster.CellSize;
        bool hasCore = Math.Min(box.Width, box.Height) > diagonal;
        var core = hasCore
            ? new TurnedBox(Box.Around(box.CentreX, box.CentreY, box.Width - diagonal, box.Height - diagonal), rectangle.Slant)
            : default;
        _weights.Clear();
        _edge.Clear();
        for (var rows = new RowsUnder(raster, rectangle); rows.MoveNext();)
        {
            var span = rows.Current;
            for (int column = span.Left, cell = (span.Bottom * raster.Columns) + column; column < span.Right; column++, cell++)
            {
                if (bins.CountIn(cell) == 0)
                {
                    continue;
                }

                if (hasCore && raster.At(column + 0.5, span.Bottom + 0.5) is var centre && core.Contains(centre.X, centre.Y))
                {
                    bins.AddCell(cell, _weights);
                }
                else
                {
                    _edge.Add(cell);
                }
            }
        }
    }

    // Adds one category, or all but those that are done.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEdge(in TurnedBox rectangle, int category, int done = Others, int alsoDone = Others)
    {
        foreach (int cell in _edge)
        {
            int first = 0;
            foreach (var heap in bins.HeapsIn(cell))
            {
                if (category == Others ? heap.Category != done && heap.Category != alsoDone : heap.Category == category)
                {
                    AddPoints(rectangle, heap.Category, bins.PointsIn(cell).Slice(first, heap.Count));
                }

                first += heap.Count;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPoints(in TurnedBox rectangle, int category, ReadOnlySpan<int> numbers)
    {
        ReadOnlySpan<double> x = points.X, y = points.Y;
        for (int first = 0; first < numbers.Length; first += Batch)
        {
            // The points lie all over the memory. A loop that does nothing but fetch them waits for many at once.
            var batch = numbers.Slice(first, Math.Min(Batch, numbers.Length - first));
            for (int i = 0; i < batch.Length; i++)
            {
                _fetched[i] = new Vertex(x[batch[i]], y[batch[i]]);
            }

            for (int i = 0; i < batch.Length; i++)
            {
                if (rectangle.Contains(_fetched[i].X, _fetched[i].Y))
                {
                    _weights.Add(category, 1, bins.UnitsOf(batch[i]));
                }
            }
        }
    }
}
