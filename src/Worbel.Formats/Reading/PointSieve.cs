namespace Worbel.Formats.Reading;

/// <summary>Drops the points that can be judged only when all are read: placeholders, small words, and a person's repeats.</summary>
internal sealed class PointSieve(
    FeatureSource source, ReadOptions options, PointOrigins origins, SkippedRows skipped, CancellationToken cancellation)
{
    public List<Message> Notes { get; } = [];

    /// <summary>How many rows lay on placeholders.</summary>
    public long OnPlaceholders { get; private set; }

    public PointLayer Sift(PointSetBuilder points, List<string> names, Placeholders placeholders)
    {
        var layer = Named(points, names);
        if (options.FarPoints != FarPoints.Fit && source.Frame is null && placeholders.HasAny
            && placeholders.Among(layer.Points, source.System?.IsGeographic, cancellation) is [_, ..] spots)
        {
            layer = Without(layer, spots);
        }

        return options.FreeText && layer.Points.Count > 0 ? WithoutSmallWords(layer) : layer;
    }

    public PointLayer OncePerPerson(PointLayer layer, PersonField persons, CoordinateSystem? system, List<Message> warnings)
    {
        double? metresPerUnit = system is { IsGeographic: true } ? null : system?.MetresPerUnit ?? 1;
        var (stays, note) = persons.Sift(layer, origins.Persons!, metresPerUnit, cancellation);
        warnings.Add(note);
        return Keep(layer, point => stays[point]);
    }

    private PointLayer Without(PointLayer layer, IReadOnlyList<Vertex> spots)
    {
        bool IsOnSpot(int point) => spots.Contains(new Vertex(layer.Points.X[point], layer.Points.Y[point]));
        OnPlaceholders = origins.RowsWith(layer.Points.Count, IsOnSpot, needsAll: false).Count;
        Notes.Add(Placeholders.Describe(spots, OnPlaceholders, source.RowNoun));
        return Keep(layer, point => !IsOnSpot(point));
    }

    private PointLayer WithoutSmallWords(PointLayer layer)
    {
        var (stays, notes) = FreeText.Sift(layer);
        bool Stays(int point) => stays[layer.Points.Categories[point]];
        Notes.AddRange(notes);
        foreach (long row in origins.RowsWith(layer.Points.Count, point => !Stays(point), needsAll: true))
        {
            skipped.Add(SkipReason.NoCategory, row);
        }

        var words = Keep(layer, Stays);
        return words.Points.Count == 0 ? throw skipped.NoneLeft(source.Path)
            : words.Categories.Count <= Limits.Categories ? words
            : throw new InputException("too-many-categories",
                $"{source.Path} has more than the limit of {Limits.Categories:N0} words, and none repeats. Check [field].");
    }

    // A category that loses all its points goes too.
    private PointLayer Keep(PointLayer layer, Func<int, bool> stays)
    {
        var (points, names) = origins.Keep(layer, stays);
        return Named(points, names);
    }

    private PointLayer Named(PointSetBuilder points, List<string> names)
    {
        List<string> sorted = [.. names];
        if (options.SortsCategories)
        {
            sorted.Sort(StringComparer.Ordinal);
            points.Renumber([.. names.Select(name => sorted.BinarySearch(name, StringComparer.Ordinal))]);
        }

        return new PointLayer(points.Build(), sorted);
    }
}
