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
    public PointLayer Layer { get; }

    /// <summary>The map's coordinate system, which is never geographic; null for a plain plane.</summary>
    public CoordinateSystem? MapSystem { get; private init; }

    /// <summary>The length of a map unit; 1 for a plain plane.</summary>
    public double MetresPerUnit => MapSystem?.MetresPerUnit ?? 1;

    /// <summary>The frame of a benchmark instance; null for every other format.</summary>
    public Box? Frame => Source.Frame;

    /// <summary>The bounds of the extent in map units, if one was given.</summary>
    public Box? Extent { get; private init; }

    /// <summary>How many points lie outside the extent.</summary>
    public int Outside => Source.Layer.Points.Count - Layer.Points.Count;

    /// <summary>What the user should know about the map. It does not repeat the source's warnings.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    internal SourceExtent Selection { get; private init; }

    /// <summary>The middle of the bulk of the points in map units, which is where datum shifts are chosen for.</summary>
    internal Position Centre { get; private init; }

    /// <summary>Projects a layer. The same points in any order get the same map coordinates, bit for bit.</summary>
    /// <param name="source">The layer.</param>
    /// <param name="mapCrs">The map's system. Null keeps a projected layer in its own, and picks an equal-area one for degrees.</param>
    /// <param name="extent">The part to keep, in the source's coordinates. A right edge past 180° crosses the antimeridian.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The transformation is not offered, or no point lies within the extent.</exception>
    public static ProjectedLayer From(SourceLayer source, string? mapCrs, Box? extent, CancellationToken cancellation = default)
    {
        var points = source.Layer.Points;
        var selection = new SourceExtent(extent, source.System is { IsGeographic: true });
        int[] sizes = selection.CountByCategory(source.Layer, cancellation);
        if (points.Count > 0 && !sizes.AsSpan().ContainsAnyExcept(0))
        {
            throw new InputException("nothing-in-extent", $"No point lies within [extent] {extent}. It is left,bottom,right,top in the "
                + $"input's own coordinates, in which the points span {points.Bounds}.");
        }

        var spread = source.Frame is null ? Spread.Of(points, selection, cancellation) : null;
        var system = ChooseSystem(source.System, mapCrs, spread);
        var transformation = Transformation.Between(source.System, system, spread?.Centre ?? default);
        var outliers = extent is null && spread is not null ? new Outliers(source, spread, cancellation).Describe() : null;
        return new ProjectedLayer(source, new PointProjector(source, selection, transformation).Project(sizes, cancellation))
        {
            MapSystem = system,
            Selection = selection,
            Centre = transformation.Apply(spread?.Centre ?? default),
            Extent = selection.Project(transformation),
            Warnings = outliers is null ? [] : new[] { outliers }.AsWarnings(),
        };
    }

    /// <summary>The way onto the map for another layer. Its datum is shifted as suits the map's place, not the layer's middle.</summary>
    internal Transformation TransformationFrom(CoordinateSystem? system) => Transformation.Between(MapSystem, system, Centre).Reverse();

    private static CoordinateSystem? ChooseSystem(CoordinateSystem? own, string? mapCrs, Spread? spread)
    {
        if (mapCrs is null)
        {
            return own is { IsGeographic: true } ? EqualAreaChoice.For(own, spread) : own;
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
