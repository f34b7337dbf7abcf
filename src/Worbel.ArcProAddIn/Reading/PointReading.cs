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
        var categories = new CategoryField(layer, cursor, settings.Field!);
        int weightField = settings.Weight is null ? -1 : cursor.Require(settings.Weight, layer.Name);
        List<(Outline Shape, string[] Names, double Weight, long Id)> outlines = [];
        foreach (var row in cursor.Each(cancellation))
        {
            string[] names = [.. categories.Of(row).Split(
                settings.Split ?? "", StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Distinct()];
            double weight = weightField < 0 ? 1 : row.Number(weightField) ?? double.NaN;
            var shape = projector.ShapeOf(row);
            MapPoint[] points = shape switch { Multipoint many => [.. many.Points], MapPoint one => [one], _ => [] };
            bool hasPosition = shape is Multipart || (points.Length > 0 && points.All(point => double.IsFinite(point.X + point.Y)));
            long id = row.GetObjectID();
            if (!_skipped.Admits(id, hasPosition, weight, hasCategory: names.Length > 0))
            {
                continue;
            }

            _points.AddRange(points.SelectMany(point => names.Select(name => new Spot(new Vertex(point.X, point.Y), name, weight, id))));
            if (shape is Multipart)
            {
                outlines.Add((SideLayers.OutlineOf(shape), names, weight, id));
            }
        }

        // A layer has one kind of shape, so there are no points beside any outlines.
        var sampler = new ShapeSampler(isInDegrees: !system.IsProjected);
        outlines.ForEach(outline => sampler.Measure(outline.Shape));
        foreach (var (shape, names, weight, id) in outlines)
        {
            cancellation.ThrowIfCancellationRequested();
            var (spots, each) = sampler.Sample(shape, weightField < 0 ? null : weight);
            _points.AddRange(names.SelectMany(name => spots.Select(spot => new Spot(spot, name, each, id))));
        }

        OnPlaceholders = inOwnSystem?.OnPlaceholders ?? (settings.FarPoints == FarPoints.Fit ? new([], []) : Find(system, cancellation));
        _points.RemoveAll(point => OnPlaceholders.Ids.Contains(point.Id));

        // A feature that reaches into the extent may have points outside it.
        if (view.EdgesIn(system) is { } edges)
        {
            _points.RemoveAll(point => !edges.Contains(point.Position.X, point.Position.Y));
        }

        if (_points.Count == 0)
        {
            throw _skipped.Total > 0 ? _skipped.NoneLeft(layer.Name) : new InputException("no-usable-point",
                $"{layer.Name} has no usable point. Check its selection, its definition query and the area.");
        }

        Layer = Numbered();
        var present = Layer.Categories.ToHashSet();
        NamesByValue = categories.Names.Where(entry => present.Contains(entry.Name)).ToLookup(entry => entry.Value, entry => entry.Name);
        Notes =
        [
            new("points-read", $"Points read: {_points.Count:N0}{(layer.SelectionCount > 0 ? ", from the selection only" : "")}."),
            .. outlines.Count == 0 ? [] : new[] { sampler.Note },
            .. _skipped.Describe(),
            .. OnPlaceholders.Ids.Count == 0 ? [] : new[] { Placeholders.Describe(OnPlaceholders.Spots, OnPlaceholders.Ids.Count, Noun) },
        ];
    }

    /// <summary>The points. Their categories are numbered in the order of the names, as on the command line.</summary>
    public PointLayer Layer { get; }

    /// <summary>The names that each stored value has among these points.</summary>
    public ILookup<string, string> NamesByValue { get; }

    /// <summary>How many were read, and how many skipped and why.</summary>
    public IReadOnlyList<Message> Notes { get; }

    private Misplaced OnPlaceholders { get; }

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

    private readonly record struct Spot(Vertex Position, string Name, double Weight, long Id);

    private sealed record Misplaced(IReadOnlyList<Vertex> Spots, HashSet<long> Ids);
}
