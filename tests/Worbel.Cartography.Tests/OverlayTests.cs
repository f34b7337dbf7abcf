using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using Worbel.Algorithms;

namespace Worbel.Cartography.Tests;

/// <summary>The overlay that cuts territories, against that of NetTopologySuite.</summary>
internal sealed class OverlayTests
{
    // On a coarse grid many edges overlap and touch. A jitter of about a step of the lattice makes them cross at grazing angles.
    [Test]
    public void Faces_dissolve_into_the_valid_polygons_of_a_general_overlay(
        [Values(0, 1, 10)] double grid, [Values(0, 3e-7)] double jitter, [Range(0, 7)] int seed)
    {
        var random = new Random(seed);
        var shapes = Enumerable.Range(0, 12).Select(_ => Star(random, grid, jitter)).Where(shape => shape.IsValid).ToList();
        var nodes = new Lattice(new Box(-100, -100, 200, 200));
        var segments = new Segments(nodes);
        foreach (var (from, to) in shapes.SelectMany(shape => shape.Coordinates.Zip(shape.Coordinates.Skip(1))))
        {
            segments.Add(nodes.NodeNear(from.X, from.Y), nodes.NodeNear(to.X, to.Y));
        }

        var graph = new PlanarGraph(nodes, Noder.Node(nodes, segments, default)!);
        graph.Faces.ForEach(face => face.Owner = shapes.FindIndex(shape => shape.Contains(new Point(face.Inside.X, face.Inside.Y))));
        var territories = Dissolver.Territories(graph, shapes.Count);
        Territories.AreSound(territories.Where(territory => territory.Pieces.Count > 0));
        for (int i = 0; i < shapes.Count; i++)
        {
            var left =
                shapes[..i].Aggregate((Geometry)shapes[i], (rest, over) => OverlayNGRobust.Overlay(rest, over, SpatialFunction.Difference)
                .Buffer(0));
            Assert.That(territories[i].Figure().Area, Is.EqualTo(left.Area).Within(0.01));
            Assert.That(graph.Faces.Where(face => face.Owner == i).Sum(face => face.Area), Is.EqualTo(left.Area).Within(0.01));
        }
    }

    private static Polygon Star(Random random, double grid, double jitter)
    {
        double x = 100 * random.NextDouble(), y = 100 * random.NextDouble(), size = random.Next(2) == 0 ? 12 : 70;
        int count = random.Next(3, 12);
        var corners = Enumerable.Range(0, count).Select(i =>
        {
            double radius = size * (0.3 + (0.7 * random.NextDouble()));
            return new Coordinate(Snap(x + (radius * double.CosPi(2.0 * i / count))), Snap(y + (radius * double.SinPi(2.0 * i / count))));
        }).ToList();
        return new Polygon(new LinearRing([.. corners, corners[0]]));

        double Snap(double value) => (grid > 0 ? grid * Math.Round(value / grid) : value) + (jitter * random.Next(-4, 5));
    }
}
