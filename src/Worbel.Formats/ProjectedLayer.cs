namespace Worbel.Formats;

/// <summary>The points of a layer in the flat coordinates of the map.</summary>
public sealed class ProjectedLayer
{
    private ProjectedLayer(SourceLayer source, PointLayer layer)
    {
        (Source, Layer) = (source, layer);
    }

    /// <summary>The layer that was projected.</summary>
    public SourceLayer Source { get; }

    /// <summary>
    /// The points within the extent, in the source's order. Their categories are numbered in the ordinal order of the names.
    /// </summary>
    public PointLayer Layer { get; private set; }

    /// <summary>The map's coordinate system, which is never geographic; null for a plain plane.</summary>
    public CoordinateSystem? MapSystem { get; private init; }

    /// <inheritdoc cref="MapInput.Projection"/>
    public IMapProjection? Projection => MapSystem is { Definition.Projection: not null } ? new MapProjection(MapSystem) : null;

    /// <summary>The length of a map unit; 1 for a plain plane.</summary>
    public double MetresPerUnit => MapSystem?.MetresPerUnit ?? 1;

    /// <inheritdoc cref="MapInput.GroundScale"/>
    public double GroundScale { get; private init; }

    /// <summary>The bounds of the main body in map units, where far points are on the map but are not to set its scale.</summary>
    public Box? MainBody { get; private init; }

    /// <summary>The frame of a benchmark instance; null for every other format.</summary>
    public Box? Frame => Source.Frame;

    /// <summary>The bounds of the extent in map units, if one was given.</summary>
    public Box? Extent { get; private init; }

    /// <summary>How many points lie outside the extent, or were dropped as far.</summary>
    public int Outside => Source.Layer.Points.Count - Layer.Points.Count;

    /// <summary>What the user should know about the map. It does not repeat the source's warnings.</summary>
    public IReadOnlyList<Message> Messages { get; private set; } = [];

    /// <summary>The text of the <see cref="Messages"/>.</summary>
    public IReadOnlyList<string> Warnings => Messages.AsWarnings();

    internal SourceExtent Selection { get; private init; }

    /// <summary>The middle of the bulk of the points in map units, which is where datum shifts are chosen for.</summary>
    internal Position Centre { get; private init; }

    /// <summary>Projects a layer. The same points in any order get the same map coordinates, bit for bit.</summary>
    /// <param name="source">The layer.</param>
    /// <param name="mapCrs">The map's system. Null keeps a projected layer in its own, and picks an equal-area one for degrees.</param>
    /// <param name="extent">The part to keep, in the source's coordinates. A right edge past 180° crosses the antimeridian.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The transformation is not offered, or no point lies within the extent.</exception>
    public static ProjectedLayer From(SourceLayer source, string? mapCrs, Box? extent, CancellationToken cancellation = default) =>
        Framing(source, mapCrs, extent, FarPoints.Fit, cancellation);

    /// <summary>The same as <see cref="From"/>. Unless far points are to fit, the system is chosen for the main body alone.</summary>
    /// <exception cref="InputException">The transformation is not offered, or no point lies within the extent.</exception>
    public static ProjectedLayer Framing(
        SourceLayer source, string? mapCrs, Box? extent, FarPoints farPoints, CancellationToken cancellation) =>
        Framing(source, mapCrs, extent, farPoints, [], cancellation);

    /// <summary>The same. The points of the hidden categories are projected too, but have no say in the system or the main body.</summary>
    /// <exception cref="InputException">The transformation is not offered, or no point lies within the extent.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static ProjectedLayer Framing(
        SourceLayer source, string? mapCrs, Box? extent, FarPoints farPoints, IReadOnlyList<string> hidden, CancellationToken cancellation)
    {
        var points = source.Layer.Points;
        var selection = new SourceExtent(extent, source.System is { IsGeographic: true });
        int[] sizes = selection.CountByCategory(source.Layer, cancellation);
        if (points.Count > 0 && !sizes.AsSpan().ContainsAnyExcept(0))
        {
            throw new InputException("nothing-in-extent", $"No point lies within [extent] {extent}. It is left,bottom,right,top in the "
                + $"input's own coordinates, in which the points span {points.Bounds}.");
        }

        var (spread, far) = Survey(source.Without(hidden), selection, farPoints, cancellation);
        if (far is not null && farPoints == FarPoints.Drop)
        {
            sizes = (selection = far.Selection).CountByCategory(source.Layer, cancellation);
        }

        var system = ChooseSystem(source.System, mapCrs, spread);
        var transformation = Transformation.Between(source.System, system, spread?.Centre ?? default);
        var centre = transformation.Apply(spread?.Centre ?? default);
        bool isChosenHere = mapCrs is null && system != source.System;
        double groundScale = spread is null ? 1 : GroundScaleOf(system, centre);
        Message[] ofFarPoints = far is null ? [] : [far.Describe(farPoints)];
        var body = farPoints == FarPoints.Auto ? far?.Selection : null;
        var projector = new PointProjector(source, selection, transformation, body);
        var layer = projector.Project(sizes, hidden, cancellation);
        var projected = new ProjectedLayer(source, layer)
        {
            MapSystem = system,
            Selection = selection,
            Centre = centre,
            Extent = extent is null ? null : selection.Project(transformation),
            GroundScale = groundScale,
            MainBody = body is null ? null : projector.BodyBounds,
            Messages = ofFarPoints
                .Concat(isChosenHere || system is null ? [] : SystemDoubts.OfScale(system, groundScale))
                .Concat(spread is null ? [] : DoubtsOf(source.System, spread.Centre).Concat(mapCrs is null ? [] : DoubtsOf(system, centre)))
                .EachOnce(),
        };
        if (source.Layer.Areas.Count > 0)
        {
            projected.AddAreas(cancellation);
        }

        return projected;
    }

    /// <summary>The warnings that projecting the layer in the usual way would give.</summary>
    internal static IEnumerable<Message> Preview(SourceLayer source, FarPoints farPoints, CancellationToken cancellation)
    {
        var points = source.Layer.Points;
        if (source.Frame is not null || points.Count == 0)
        {
            return [];
        }

        double? west = source.System is { IsGeographic: true } ? Spread.WestEnd(points, default, cancellation) : null;
        var far = FarPointPlan.Of(source, west, cancellation);
        var bounds = far?.Selection.Box ?? points.Bounds;
        var middle = new Position(bounds.CentreX, bounds.CentreY);
        return (far is null ? [] : new[] { far.Describe(farPoints) }).Concat(source.System is not { } system ? []
            : SystemDoubts.OfScale(system, GroundScaleOf(system, middle)).Concat(DoubtsOf(system, middle)));
    }

    /// <summary>The way onto the map for another layer. Its datum is shifted as suits the map's place, not the layer's middle.</summary>
    internal Transformation TransformationFrom(CoordinateSystem? system) => Transformation.Between(MapSystem, system, Centre).Reverse();

    private void AddAreas(CancellationToken cancellation)
    {
        var projector = new Outlines.OutlineProjector(Source.System, this, cancellation);
        var areas = Source.Layer.Areas.SelectMany(area => projector.Project(area.Shape).Select(shape => area with { Shape = shape }));
        try
        {
            Layer = new PointLayer(Layer.Points, Layer.Categories) { Areas = [.. areas], Periods = Layer.Periods };
        }
        catch (InputException refusal) when (refusal.Refusal.Code == ShapeRepair.Tangled)
        {
            Messages = [.. Messages, new("outlines-not-followed", $"The tints do not follow the polygons. {refusal.Refusal}")];
        }
    }

    private static (Spread? Spread, FarPointPlan? Far) Survey(
        SourceLayer source, SourceExtent selection, FarPoints farPoints, CancellationToken cancellation)
    {
        var spread = source.Frame is null ? Spread.Of(source, selection, cancellation) : null;
        var far = spread is null || selection.Box is not null ? null : FarPointPlan.Of(source, spread.West, cancellation);
        return (far is null || farPoints == FarPoints.Fit ? spread : Spread.Of(source, far.Selection, cancellation), far);
    }

    private static double GroundScaleOf(CoordinateSystem? system, Position place) =>
        system?.Definition.GroundScaleAt(place) is { } scale && Math.Abs(scale - 1) > SystemDoubts.TrueEnough ? scale : 1;

    private static IEnumerable<Message> DoubtsOf(CoordinateSystem? system, Position place) =>
        system?.Definition is { IsGeographic: true } or { Projection: not null }
            ? SystemDoubts.OfPlace(system, system.Definition.ToDegrees(place)) : [];

    private static CoordinateSystem? ChooseSystem(CoordinateSystem? own, string? mapCrs, Spread? spread)
    {
        if (mapCrs is null)
        {
            // A map in a system that counts west and south would stand on its head.
            var core = spread?.Core ?? default;
            return own is { IsGeographic: true } ? EqualAreaChoice.For(own, core)
                : own is { Definition.IsTurned: true }
                ? EqualAreaChoice.For(own, Bounds.Of(Bounds.Grid(core).Select(own.Definition.ToDegrees)).Box)
                : own;
        }

        var system = CoordinateSystem.Parse(mapCrs);
        if (system.IsGeographic)
        {
            throw new InputException("map-crs-in-degrees", $"[map-crs] names {system}, which is in degrees and would distort the words. "
                + $"Name a projected system, or leave it out for an equal-area one.");
        }

        return own is not null ? system
            : throw new InputException("no-crs",
                $"[map-crs] needs to know where the points are, and the input names no coordinate system. Add [crs].");
    }
}
