namespace Worbel.Formats.Coordinates;

/// <summary>Carries the selected points of a layer onto the map, in their order, and numbers their categories by name.</summary>
/// <param name="source">The layer.</param>
/// <param name="selection">Its points that are mapped.</param>
/// <param name="transformation">The way onto the map.</param>
/// <param name="body">The main body, if its bounds on the map are wanted.</param>
internal sealed class PointProjector(SourceLayer source, SourceExtent selection, Transformation transformation, SourceExtent? body)
{
    // Fewer would not repay compiling the code for vectors.
    private const int ManyPoints = 200_000;

    private readonly Lock _lock = new();
    private Bounds _bodyBounds = new();
    private (int Point, Position Position)? _firstBeyond;

    /// <summary>The bounds on the map of the shown points of the main body.</summary>
    public Box BodyBounds => _bodyBounds.Box;

    /// <param name="sizes">The number of selected points in each of the source's categories.</param>
    /// <param name="hidden">The categories that have no say in the main body.</param>
    /// <param name="cancellation">Stops the work.</param>
    public PointLayer Project(int[] sizes, IReadOnlyList<string> hidden, CancellationToken cancellation)
    {
        var (names, numbers, count) = Renumber(sizes);
        bool isWhole = count == source.Layer.Points.Count;
        var periods = isWhole ? source.Layer.Periods : source.Layer.Periods?.Where(IsSelected);
        var points = isWhole ? source.Layer.Points.Renumbered(numbers) : Selected(numbers, count, cancellation);

        // A layer whose categories are all hidden is framed whole.
        var unseen = names.TrueForAll(hidden.Contains) ? [] : hidden.ToHashSet();
        bool[] isShown = [.. names.Select(name => !unseen.Contains(name))];
        if (transformation.IsIdentity)
        {
            if (body is not null)
            {
                PointBlocks.Visit(points, (x, y, first) => AddToBody(x, y, x, y, points.Categories[first..], isShown), cancellation);
            }

            return new PointLayer(points, names) { Periods = periods };
        }

        var projected = points.Moved(
            (x, y, first) => Move(x, y, first, points.Categories[first..], isShown),
            spends: source.IsExpendable || !isWhole,
            source.MostThreads,
            cancellation);
        return _firstBeyond is var (point, position)
            ? throw BeyondMap(isWhole ? point : Enumerable.Range(0, int.MaxValue).Where(IsSelected).ElementAt(point), position)
            : new PointLayer(projected, names) { Periods = periods };
    }

    private bool IsSelected(int point) => selection.Contains(source.Layer.Points.X[point], source.Layer.Points.Y[point]);

    private (List<string> Names, int[] Numbers, int Count) Renumber(int[] sizes)
    {
        List<string> names = [];
        int count = 0;
        for (int category = 0; category < sizes.Length; category++)
        {
            count += sizes[category];
            if (sizes[category] > 0)
            {
                names.Add(source.Layer.Categories[category]);
            }
        }

        names.Sort(StringComparer.Ordinal);
        int[] numbers = new int[sizes.Length];
        for (int category = 0; category < sizes.Length; category++)
        {
            numbers[category] = names.BinarySearch(source.Layer.Categories[category], StringComparer.Ordinal);
        }

        return (names, numbers, count);
    }

    private PointSet Selected(int[] numbers, int count, CancellationToken cancellation)
    {
        var points = source.Layer.Points;
        var selected = new PointSetBuilder(count);
        PointBlocks.Visit(points, (x, y, first) =>
        {
            var categories = points.Categories[first..];
            for (int i = 0; i < x.Length; i++)
            {
                if (selection.Contains(x[i], y[i]))
                {
                    selected.Add(x[i], y[i], numbers[categories[i]], points.WeightOf(first + i));
                }
            }
        }, cancellation);

        return selected.Build();
    }

    private void Move(Span<double> x, Span<double> y, int first, ReadOnlySpan<int> categories, bool[] isShown)
    {
        Span<double> sourceX = stackalloc double[x.Length];
        Span<double> sourceY = stackalloc double[y.Length];
        x.CopyTo(sourceX);
        y.CopyTo(sourceY);
        Transform(x, y);
        for (int i = 0; i < x.Length; i++)
        {
            if (!new Position(x[i], y[i]).IsFinite)
            {
                NoteBeyond(first + i, new Position(sourceX[i], sourceY[i]));
                x.Clear();
                y.Clear();
                return;
            }
        }

        if (body is not null)
        {
            AddToBody(sourceX, sourceY, x, y, categories, isShown);
        }
    }

    private void Transform(Span<double> x, Span<double> y)
    {
        if (source.Layer.Points.Count >= ManyPoints)
        {
            transformation.ApplyToMany(x, y);
            return;
        }

        for (int i = 0; i < x.Length; i++)
        {
            (x[i], y[i]) = transformation.Apply(new Position(x[i], y[i]));
        }
    }

    private void AddToBody(
        ReadOnlySpan<double> sourceX, ReadOnlySpan<double> sourceY, ReadOnlySpan<double> x, ReadOnlySpan<double> y,
        ReadOnlySpan<int> categories, bool[] isShown)
    {
        var within = body!.Value;
        var bounds = new Bounds();
        for (int i = 0; i < x.Length; i++)
        {
            if (isShown[categories[i]] && within.Contains(sourceX[i], sourceY[i]))
            {
                bounds.Add(x[i], y[i]);
            }
        }

        if (!bounds.IsEmpty)
        {
            lock (_lock)
            {
                _bodyBounds.Add(bounds.Box.Left, bounds.Box.Bottom);
                _bodyBounds.Add(bounds.Box.Right, bounds.Box.Top);
            }
        }
    }

    // The refusal names the first such point, whichever thread comes to one first.
    private void NoteBeyond(int point, Position position)
    {
        lock (_lock)
        {
            _firstBeyond = _firstBeyond?.Point < point ? _firstBeyond : (point, position);
        }
    }

    private InputException BeyondMap(int point, Position position) => new("point-beyond-map", $"The point {position.X}, "
        + $"{position.Y}{source.Place(point)} lies beyond what the map's projection can show. Check [crs], choose "
        + $"another [map-crs], or leave the point out with [extent].");
}
