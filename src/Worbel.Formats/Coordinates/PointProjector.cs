namespace Worbel.Formats.Coordinates;

/// <summary>Carries the selected points of a layer onto the map, in their order, and numbers their categories by name.</summary>
internal sealed class PointProjector(SourceLayer source, SourceExtent selection, Transformation transformation)
{
    // A round's positions stay in the cache, and its slices are long enough to be worth a thread.
    private const int Round = 1 << 16;
    private const int Slice = 1 << 12;

    /// <param name="sizes">The number of selected points in each of the source's categories.</param>
    /// <param name="cancellation">Stops the work.</param>
    public PointLayer Project(int[] sizes, CancellationToken cancellation)
    {
        var (names, numbers, count) = Renumber(sizes);
        var points = source.Layer.Points;
        if (transformation.IsIdentity && count == points.Count)
        {
            return new PointLayer(points.Renumbered(numbers), names) { Periods = source.Layer.Periods };
        }

        var projected = new PointSetBuilder(count);
        var positions = new Position[Math.Min(Round, points.Count)];
        for (int first = 0; first < points.Count; first += Round)
        {
            cancellation.ThrowIfCancellationRequested();
            int length = Math.Min(Round, points.Count - first);
            if (length == Round && !transformation.IsIdentity)
            {
                TransformInParallel(first, positions);
            }
            else
            {
                Transform(first, positions.AsSpan(0, length));
            }

            Collect(first, positions.AsSpan(0, length), numbers, projected);
        }

        return new PointLayer(projected.Build(), names) { Periods = source.Layer.Periods?.Where(IsSelected) };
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

    private void TransformInParallel(int first, Position[] positions) =>
        Parallel.For(0, Round / Slice, new ParallelOptions { MaxDegreeOfParallelism = source.MostThreads },
            slice => Transform(first + (slice * Slice), positions.AsSpan(slice * Slice, Slice)));

    private void Transform(int first, Span<Position> positions)
    {
        ReadOnlySpan<double> x = source.Layer.Points.X[first..], y = source.Layer.Points.Y[first..];
        for (int i = 0; i < positions.Length; i++)
        {
            positions[i] = selection.Contains(x[i], y[i]) ? transformation.Apply(new Position(x[i], y[i])) : default;
        }
    }

    private void Collect(int first, ReadOnlySpan<Position> positions, int[] numbers, PointSetBuilder projected)
    {
        var points = source.Layer.Points;
        ReadOnlySpan<double> x = points.X[first..], y = points.Y[first..];
        var categories = points.Categories[first..];
        for (int i = 0; i < positions.Length; i++)
        {
            if (selection.Contains(x[i], y[i]))
            {
                var position = positions[i].IsFinite ? positions[i] : throw BeyondMap(first + i);
                projected.Add(position.X, position.Y, numbers[categories[i]], points.WeightOf(first + i));
            }
        }
    }

    private InputException BeyondMap(int point) => new("point-beyond-map", $"The point {source.Layer.Points.X[point]}, "
        + $"{source.Layer.Points.Y[point]}{source.Place(point)} lies beyond what the map's projection can show. Check [crs], choose "
        + $"another [map-crs], or leave the point out with [extent].");
}
