using NetTopologySuite.Geometries;

namespace Worbel.Cartography;

/// <summary>A map's shapes as the polygons of NetTopologySuite.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Polygons
{
    /// <summary>A piece of a territory, with its holes.</summary>
    public static Polygon Of(TerritoryPiece piece) => new(RingOf(piece.Rings[0]), [.. piece.Rings.Skip(1).Select(RingOf)]);

    /// <summary>A word's rectangle.</summary>
    public static Polygon Of(TurnedBox rectangle) => new(RingOf([.. rectangle.Corners(), rectangle.Corners()[0]]));

    private static LinearRing RingOf(IEnumerable<Vertex> ring) => new([.. ring.Select(vertex => new Coordinate(vertex.X, vertex.Y))]);
}
