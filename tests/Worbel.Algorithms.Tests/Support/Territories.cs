using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using Worbel.Algorithms;

namespace Worbel.Testing;

/// <summary>Checks territories with NetTopologySuite, which has no part in making them.</summary>
internal static class Territories
{
    public static MultiPolygon Figure(this Territory territory) => new([.. territory.Pieces.Select(piece =>
    {
        LinearRing[] rings =
            [.. piece.Rings.Select(ring => new LinearRing([.. ring.Select(vertex => new Coordinate(vertex.X, vertex.Y))]))];
        Assert.That(rings.Select(ring => ring.IsCCW), Is.EqualTo(rings.Select((_, i) => i == 0)), "Only a shell runs anticlockwise.");
        return new Polygon(rings[0], rings[1..]);
    })]);

    /// <summary>Each is valid and not empty, none overlaps another, and where they touch they have the same vertices.</summary>
    public static void AreSound(IEnumerable<Territory> territories, bool shareVertices = true)
    {
        Geometry[] figures = [.. territories.Select(Figure)];
        Assert.That(figures.Where(figure => !figure.IsValid || figure.IsEmpty), Is.Empty);
        if (figures.Length > 0)
        {
            Assert.That(OverlayNGRobust.Union(figures).Area, Is.EqualTo(figures.Sum(figure => figure.Area)).Within(1e-7).Percent);
            Assert.That(!shareVertices || NetTopologySuite.Coverage.CoverageValidator.IsValid(figures), "A border is not shared.");
        }
    }
}
