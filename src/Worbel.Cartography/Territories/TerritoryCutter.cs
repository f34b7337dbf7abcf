using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;

namespace Worbel.Cartography;

/// <summary>Cuts territories to an outline.</summary>
internal static class TerritoryCutter
{
    public static Territory Cut(Territory territory, IPreparedGeometry outline, CancellationToken cancellation) => new([..
        territory.Pieces.SelectMany(piece =>
        {
            cancellation.ThrowIfCancellationRequested();
            var polygon = Polygons.Of(piece);
            return outline.Covers(polygon)
                ? [piece]
                : PiecesOf(OverlayNGRobust.Overlay(polygon, outline.Geometry, SpatialFunction.Intersection));
        })]);

    public static TerritoryPiece[] PiecesOf(Geometry shape) =>
        [.. PolygonExtracter.GetPolygons(shape).Cast<Polygon>().Where(part => !part.IsEmpty).Select(PieceOf)];

    private static TerritoryPiece PieceOf(Polygon polygon) =>
        new([VerticesOf(polygon.Shell, isAnticlockwise: true), .. polygon.Holes.Select(hole => VerticesOf(hole, isAnticlockwise: false))]);

    private static Vertex[] VerticesOf(LinearRing ring, bool isAnticlockwise)
    {
        var vertices = Array.ConvertAll(ring.Coordinates, coordinate => new Vertex(coordinate.X, coordinate.Y));
        if (ring.IsCCW != isAnticlockwise)
        {
            Array.Reverse(vertices);
        }

        return vertices;
    }
}
