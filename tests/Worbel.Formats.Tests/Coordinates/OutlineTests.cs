using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using Worbel.Formats.Tests.Reading;

namespace Worbel.Formats.Tests.Coordinates;

internal sealed class OutlineTests : FileTests
{
    private static readonly string Park =
        GeoJsonTests.Feature(
            "[[[8,47],[9,47],[9,48],[8,48],[8,47]],[[8.4,47.4],[8.6,47.4],[8.6,47.6],[8.4,47.6],[8.4,47.4]]]", "1", "Polygon");

    [TestCase(null, null)]
    [TestCase("park.shp", "EPSG:2056")]
    [TestCase("park.gpkg", "EPSG:3857")]
    public void A_polygon_lands_on_the_map_with_its_hole(string? converted, string? crs)
    {
        string path = Files.Write("park.geojson", Park);
        if (converted is not null)
        {
            Gis.Convert(Files[converted], path, "-t_srs", crs!);
            path = Files[converted];
        }

        var map = Map("8.01,47.01,inside\n8.5,47.5,hole\n9.01,47.5,outside\n8.99,47.99,inside\n", "4326");
        Assert.That(Covered(GeometryReader.Read(path, map), map), Is.EqualTo(new[] { true, false, false, true }));
    }

    [Test]
    public void The_halves_of_an_island_meet_at_the_antimeridian()
    {
        const string Halves =
            "[[[[179,-17],[180,-17],[180,-16],[179,-16],[179,-17]]],[[[-180,-17],[-179,-17],[-179,-16],[-180,-16],[-180,-17]]]]";
        var map = Map("179.5,-16.5,a\n-179.5,-16.5,a\n-178,-16.5,a\n", "4326");
        var island = GeometryReader.Read(Files.Write("a.geojson", GeoJsonTests.Feature(Halves, "1", "MultiPolygon")), map);
        Assert.That(island.Single(), Is.TypeOf<Polygon>());
        Assert.That(Covered(island, map), Is.EqualTo(new[] { true, true, false }));
    }

    [TestCase("russia-cities.csv", "region", 0.9)]
    [TestCase("us-zipcodes.csv", "state", 0.9)]
    public void The_countries_of_the_world_lie_under_their_towns(string file, string field, double share)
    {
        var map = ProjectedLayer.From(PointReader.Read(Needs.Shared($"data/real/{file}"), new ReadOptions { Field = field }), null, null);
        var countries = GeometryReader.Read(Needs.Shared("data/outlines/world-countries.geojson"), map);
        Assert.That(countries.All(country => country.IsValid));
        Assert.That(countries.Sum(country => country.Area), Is.LessThan(150e12), "more than all the land on Earth");
        Assert.That(Covered(countries, map).Take(1000).Average(isCovered => isCovered ? 1 : 0), Is.GreaterThan(share));
    }

    [Test]
    public void A_broken_or_empty_layer_is_refused()
    {
        var map = Map("8,47,a\n", "4326");
        string Attempt(string text) => Refusal(() => GeometryReader.Read(Files.Write("a.geojson", text), map));
        Assert.That(Attempt(GeoJsonTests.Collection(Park, GeoJsonTests.Feature("[1,2]", "1", "Polygon"))), Does.Contain("feature 2"));
        Assert.That(Attempt(GeoJsonTests.Collection()), Does.Contain("holds no points, lines or polygons"));
    }

    private static IEnumerable<bool> Covered(IReadOnlyList<Geometry> geometries, ProjectedLayer map) =>
        Covered([.. geometries.Select(PreparedGeometryFactory.Prepare)], map.Layer.Points);

    private static IEnumerable<bool> Covered(IPreparedGeometry[] geometries, PointSet points) => Enumerable.Range(0, points.Count)
        .Select(i => geometries.Any(geometry => geometry.Intersects(new Point(points.X[i], points.Y[i]))));
}
