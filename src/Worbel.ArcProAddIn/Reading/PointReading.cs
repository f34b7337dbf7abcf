using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Mapping;
using Outline = NetTopologySuite.Geometries.Geometry;

namespace Worbel.ArcProAddIn;

/// <summary>The points of a layer, copied out of Pro on its worker thread.</summary>
internal sealed class PointReading
{
    private const string Noun = "feature";

    private readonly List<Spot> _points = [];
    private readonly SkippedRows _skipped = new(Noun);
    private readonly RowGroups _groups;

    /// <param name="layer">The layer.</param>
    /// <param name="settings">The user's choices, resolved.</param>
    /// <param name="system">The system to read it in.</param>
    /// <param name="view">What the view leaves out.</param>
    /// <param name="inOwnSystem">An earlier reading in the layer's own system, in which alone its placeholders can be told.</param>
    /// <param name="cancellation">Stops the work.</param>
    public PointReading(
        FeatureLayer layer,
        MapSettings settings,
        SpatialReference system,
        ViewFilters view,
        PointReading? inOwnSystem,
        CancellationToken cancellation)
    {
        var projector = Projector.For(layer, system);
        using var cursor = Rows.Of(layer, projector.ReadIn, view);
        var categories = new RowCategories(layer, cursor, settings);
        _groups = new RowGroups(layer, cursor, settings);
        int weightField = settings.Weight is null ? -1 : cursor.Require(settings.Weight, layer.Name);
        List<(Outline Shape, Values Values)> outlines = [];
        foreach (var row in cursor.Each(cancellation))
        {
            double weight = weightField < 0 ? 1 : row.Number(weightField) ?? double.NaN;
            var values = new Values(categories.Of(row), weight, row.GetObjectID(), _groups.Of(row));
            var shape = projector.ShapeOf(row);
            MapPoint[] points = shape switch { Multipoint many => [.. many.Points], MapPoint one => [one], _ => [] };
            bool hasPosition = shape is Multipart || (points.Length > 0 && points.All(point => double.IsFinite(point.X + point.Y)));
            if (FaultOf(values, hasPosition, categories.AreCounts) is { } fault)
            {
                _skipped.Add(fault, values.Id);
            }
            else if (shape is Multipart)
            {
                outlines.Add((SideLayers.OutlineOf(shape), values));
            }
            else
            {
                // The parts of a multipoint share its counts.
                Add(points.Select(point => new Vertex(point.X, point.Y)), values, categories.AreCounts ? weight / points.Length : weight);
            }
        }

        // A layer has one kind of shape, so there are no points beside any outlines.
        var sampler = new ShapeSampler(isInDegrees: !system.IsProjected);
        outlines.ForEach(outline => sampler.Measure(outline.Shape));
        foreach (var (shape, values) in outlines)
        {
            cancellation.ThrowIfCancellationRequested();
            var (spots, each) = sampler.Sample(shape, weightField < 0 && !categories.AreCounts ? null : values.Weight);
            Add(spots, values, each);
        }

        OnPlaceholders = inOwnSystem?.OnPlaceholders ?? (settings.FarPoints == FarPoints.Fit ? new([], []) : Find(system, cancellation));
        _points.RemoveAll(point => OnPlaceholders.Ids.Contains(point.Id));

        // A feature that reaches into the extent may have points outside it.
        if (view.EdgesIn(system) is { } edges)
        {
            _points.RemoveAll(point => !edges.Contains(point.Position.X, point.Position.Y));
        }

        var ofWords = settings.FreeText && _points.Count > 0 ? DropSmallWords() : [];
        if (_points.Count == 0)
        {
            throw _skipped.Total > 0 ? _skipped.NoneLeft(layer.Name) : new InputException("no-usable-point",
                $"{layer.Name} has no usable point. Check its selection, its definition query and the area.");
        }

        bool hasSeveral = categories.AreCounts || settings.FreeText;
        int read = hasSeveral ? _points.DistinctBy(point => (point.Id, point.Position)).Count() : _points.Count;
        Message[] ofPersons = _groups.Persons is { } persons ? [DropRepeats(persons, system, cancellation)] : [];
        Layer = InPeriods();
        var present = Layer.Categories.ToHashSet();
        NamesByValue = categories.Names.Where(entry => present.Contains(entry.Name)).ToLookup(entry => entry.Value, entry => entry.Name);
        Notes =
        [
            new("points-read", $"Points read: {read:N0}{(layer.SelectionCount > 0 ? ", from the selection only" : "")}."),
            .. outlines.Count == 0 ? [] : new[] { sampler.Note },
            .. _skipped.Describe(),
            .. OnPlaceholders.Ids.Count == 0 ? [] : new[] { Placeholders.Describe(OnPlaceholders.Spots, OnPlaceholders.Ids.Count, Noun) },
            .. categories.AreCounts && outlines.Count == 0 ? new[] { CountedRows.Note(Noun) } : [],
            .. ofWords,
            .. ofPersons,
            .. _groups.Series?.Notes ?? [],
        ];
    }

    /// <summary>The points. Their categories are numbered in the order of the names, as on the command line.</summary>
    public PointLayer Layer { get; }

    /// <summary>The names that each stored value has among these points.</summary>
    public ILookup<string, string> NamesByValue { get; }

    /// <summary>How many were read, and how many skipped and why.</summary>
    public IReadOnlyList<Message> Notes { get; }

    private Misplaced OnPlaceholders { get; }

    private static SkipReason? FaultOf(Values values, bool hasPosition, bool areCounts) =>
        !hasPosition ? SkipReason.NoPosition
        : !SkippedRows.IsWeight(values.Weight) ? SkipReason.BadWeight
        : values.Group.SeriesValue < 0 ? SkipReason.NoPeriod
        : values.Categories.Length > 0 ? null
        : areCounts ? SkipReason.BadCounts : SkipReason.NoCategory;

    private void Add(IEnumerable<Vertex> positions, Values values, double weight) => _points.AddRange(values.Categories.SelectMany(
        category => positions.Select(position => new Spot(position, category.Name, weight * category.Count, values.Id, values.Group))));

    private IReadOnlyList<Message> DropSmallWords()
    {
        var words = Numbered();
        var (stays, notes) = FreeText.Sift(words);
        long[] ids = [.. _points.Select(point => point.Id).Distinct()];
        Keep(point => stays[words.Points.Categories[point]]);
        foreach (long id in ids.Except(_points.Select(point => point.Id)))
        {
            _skipped.Add(SkipReason.NoCategory, id);
        }

        return notes;
    }

    private Message DropRepeats(PersonField persons, SpatialReference system, CancellationToken cancellation)
    {
        double? metresPerUnit = system.IsProjected ? system.Unit.ConversionFactor : null;
        var (stays, note) = persons.Sift(InPeriods(), _points.ConvertAll(point => point.Group.Person), metresPerUnit, cancellation);
        Keep(point => stays[point]);
        return note;
    }

    private void Keep(Func<int, bool> stays)
    {
        Spot[] kept = [.. _points.Where((_, point) => stays(point))];
        _points.Clear();
        _points.AddRange(kept);
    }

    private PointLayer InPeriods()
    {
        var layer = Numbered();
        var periods = _groups.Series?.PeriodsOf([.. _points.Select(point => point.Group.SeriesValue)]);
        return new PointLayer(layer.Points, layer.Categories) { Periods = periods };
    }

    private Misplaced Find(SpatialReference system, CancellationToken cancellation)
    {
        var placeholders = new Placeholders();
        foreach (var point in _points.Where(point => double.IsInteger(point.Position.X) && double.IsInteger(point.Position.Y)))
        {
            placeholders.Note(point.Position, mayBeDegrees: !system.IsProjected);
        }

        var spots = placeholders.HasAny ? placeholders.Among(Numbered().Points, !system.IsProjected, cancellation) : [];
        return new Misplaced(spots, [.. _points.Where(point => spots.Contains(point.Position)).Select(point => point.Id)]);
    }

    private PointLayer Numbered()
    {
        string[] names = [.. _points.Select(point => point.Name).Distinct().Order(StringComparer.Ordinal)];
        var numbers = Enumerable.Range(0, names.Length).ToDictionary(number => names[number]);
        var set = new PointSetBuilder(_points.Count);
        _points.ForEach(point => set.Add(point.Position.X, point.Position.Y, numbers[point.Name], point.Weight));
        return new PointLayer(set.Build(), names);
    }

    private readonly record struct Spot(Vertex Position, string Name, double Weight, long Id, RowGroup Group);

    private readonly record struct Values(CategoryCount[] Categories, double Weight, long Id, RowGroup Group);

    private sealed record Misplaced(IReadOnlyList<Vertex> Spots, HashSet<long> Ids);
}
