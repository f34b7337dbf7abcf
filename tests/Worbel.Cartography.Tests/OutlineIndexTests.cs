using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using Worbel.Algorithms;

namespace Worbel.Cartography.Tests;

/// <summary>Compares the permitted area with NetTopologySuite.</summary>
public class OutlineIndexTests
{
    // Whole coordinates make many edges and corners touch.
    [Test]
    public void Rectangles_are_inside_or_outside_as_the_union_of_the_polygons_says([Range(0, 5)] int seed)
    {
        var random = new Random(seed);
        Coordinate Near(int x, int y) => new(x + random.Next(12), y + random.Next(12));
        List<Geometry> polygons = [.. Enumerable.Range(0, 4 << seed)
            .Select(_ => (X: random.Next(50), Y: random.Next(50)))
            .Select(at => new MultiPoint([.. Enumerable.Range(0, 6).Select(_ => new Point(Near(at.X, at.Y)))]).ConvexHull())
            .Where(hull => hull is Polygon)];
        var area = new PermittedArea(polygons, []);
        var union = OverlayNGRobust.Union(polygons);
        int inside = 0;
        for (int i = 0; i < 600; i++)
        {
            var (x, y) = (random.Next(-3, 62), random.Next(-3, 62));
            var rectangle = new TurnedBox(new Box(x, y, x + random.Next(1, 4), y + random.Next(1, 3)), i % 2 * random.Next(-80, 80));
            var shape = Polygons.Of(rectangle);

            // Where a corner lies on a slanting edge, rounding decides.
            bool isInside = union.Covers(shape);
            if (isInside == union.Covers(shape.Buffer(-1e-9)))
            {
                Assert.That(area.Permits(rectangle), Is.EqualTo(isInside), rectangle.ToString());
            }

            if (rectangle.Slant == 0 && union.Distance(shape) is not (> 0 and < 1e-9))
            {
                Assert.That(area.Excludes(rectangle.Box) && union.Intersection(shape).Area > 0, Is.False, rectangle.ToString());
                Assert.That(area.Excludes(rectangle.Box) || union.Intersects(shape), Is.True, rectangle.ToString());
            }

            inside += isInside ? 1 : 0;
        }

        Assert.That(inside, Is.InRange(1, 599));
    }
}
