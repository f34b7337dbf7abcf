namespace Worbel.Formats.Tests.Coordinates;

internal sealed class MapSystemTests : FileTests
{
    [TestCase("1e-320", "false_northing", "0")]
    [TestCase("6378137", "false_northing", "-1e308")]
    [TestCase("6378137", "central_meridian", "1e308")]
    [TestCase("6378137", "scale_factor", "1e200")]
    public void A_system_of_impossible_size_is_refused(string radius, string parameter, string value) => Assert.That(
        Refusal(() => CoordinateSystem.Parse($"""
            PROJCS["a",GEOGCS["b",DATUM["c",SPHEROID["d",{radius},298.25]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],
            PROJECTION["Transverse_Mercator"],PARAMETER["{parameter}",{value}],UNIT["metre",1]]
            """)),
        Does.Contain("impossible"));

    [Test]
    public void A_name_of_any_length_is_cut_short_in_messages()
    {
        var system = CoordinateSystem.Parse($"LOCAL_CS[\"{new string('a', 9000)}\",UNIT[\"metre\",1]]");
        Assert.That((system.Name.Length, system.ToString().Length), Is.EqualTo((9000, 203)));
    }

    [Test]
    public void Projected_points_keep_their_system_and_units()
    {
        var map = Map("980000.5,200000,b\n990000,210000,a\n", "EPSG:2263");
        Assert.That((Show(map.Layer), map.MapSystem!.EpsgCode), Is.EqualTo(("980000.5 200000 b|990000 210000 a", (int?)2263)));
        Assert.That(map.MetresPerUnit, Is.EqualTo(1200.0 / 3937).Within(1e-12));
        Assert.That(map.Layer.Categories, Is.EqualTo(new[] { "a", "b" }));
    }

    [Test]
    public void A_system_is_named_by_code_WKT_or_file()
    {
        string wkt = CoordinateSystem.Parse("EPSG:3857").Wkt;
        string[] forms = ["3857", "epsg:3857", "urn:ogc:def:crs:EPSG::3857", wkt, Files.Write("a.prj", "\uFEFF" + wkt + "\r\n")];
        Assert.That(forms.Select(form => Map("0,51,a\n", "4326", form).Layer.Points.Y[0]), Is.All.EqualTo(6621293.7227).Within(1e-3));
    }

    [TestCase(8, 47, 9, 48, "Lambert azimuthal equal-area at 8.5, ")]
    [TestCase(170, -25, 190, -10, "Lambert azimuthal equal-area at 180, ")]
    [TestCase(-180, 60, 179, 80, "Lambert azimuthal equal-area at 0, 90")]
    [TestCase(-170, -50, 175, 70, "Equal Earth at 0")]
    public void Degrees_get_an_equal_area_system_that_GDAL_reads_alike(double west, double south, double east, double north, string name)
    {
        var map = Map(Grid(west, south, east, north), "4326");
        Assert.That(map.MapSystem!.Name.Replace("-180", "180"), Does.StartWith(name));

        var (points, source) = (map.Layer.Points, map.Source.Layer.Points);
        int[] corners = [1, 19, 210, 381, 399];
        var words = Words.Set(corners.Select(i => Words.At("H", points.X[i], points.Y[i], em: 0.01)));
        var features = Gis.Layers(WriteLabels("a.gpkg", map, words), "EPSG:4326")["worbel_labels"]!["features"]!.AsArray();
        foreach (var (i, found) in corners.Zip(features.Select(feature => feature!["bounds"].Numbers())))
        {
            Assert.That(new[] { Math.IEEERemainder(found[0] - source.X[i], 360), found[1] - source.Y[i] }, Is.All.EqualTo(0).Within(1e-5));
        }
    }

    [Test]
    public void Points_astride_the_antimeridian_stay_together()
    {
        const string Rows = "179.5,-17,a\n-179.5,-17,a\n-170,-17,a\n";
        var map = Map(Rows, "4326", extent: new Box(179, -18, 181, -16));
        Assert.That((map.Layer.Points.Count, map.Outside), Is.EqualTo((2, 1)));
        Assert.That(map.Layer.Points.X[1] - map.Layer.Points.X[0], Is.EqualTo(106_500).Within(500));
    }

    [Test]
    public void The_order_of_the_rows_changes_no_coordinate()
    {
        var random = new Random(3);
        string[] rows = [.. Enumerable.Range(0, 70_000)
            .Select(i => Invariant($"{random.NextDouble() * 9},{40 + random.NextDouble()},{i % 5}\n"))];
        PointSet forth = Map(string.Concat(rows), "4326").Layer.Points, back = Map(string.Concat(rows.Reverse()), "4326").Layer.Points;
        Assert.That(back.X.ToArray().Reverse().SequenceEqual(forth.X.ToArray()));
        Assert.That(back.Categories.ToArray().Reverse().SequenceEqual(forth.Categories.ToArray()));
    }

    [TestCase("0,0,far\n")]
    [TestCase("144.8,13.4,far\n144.7,13.5,far\n")]
    public void Far_points_get_a_warning_whose_extent_leaves_out_just_them(string far)
    {
        string near = string.Concat(Enumerable.Repeat(Grid(-110, 30, -80, 45), 10));
        Assert.That(Map(near, "4326").Warnings, Is.Empty);

        string warning = Map(near + far, "4326").Warnings.Single();
        double[] edges = [.. warning.Split("\"extent\" ")[1].Split(',').Select(edge => double.Parse(edge, CultureInfo.InvariantCulture))];
        var map = Map(near + far, "4326", extent: new Box(edges[0], edges[1], edges[2], edges[3]));
        Assert.That(warning, Does.Contain("(row 4002)"));
        Assert.That((map.Layer.Points.Count, map.Layer.Categories.Single(), map.Warnings.Count), Is.EqualTo((4000, "a", 0)));
    }

    [Test]
    public void A_failed_geocoding_stands_out_among_a_handful_of_points() =>
        Assert.That(Map("8.5,47.3,a\n8.6,47.4,a\n0,0,a\n8.7,47.3,a\n", "4326").Warnings, Has.One.Contains("0, 0 (row 4)"));

    [TestCase("4326", "ESRI:54029", "'VanDerGrinten'")]
    [TestCase("4326", "EPSG:27700", "whose shift (TOWGS84) is not known here")]
    [TestCase("4326", "EPSG:4258", "in degrees")]
    [TestCase("none", "EPSG:3857", "Add --crs")]
    [TestCase("4326", "mercator", "EPSG code")]
    public void A_transformation_that_is_not_offered_is_refused_by_name(string crs, string mapCrs, string cause) =>
        Assert.That(Refusal(() => Map("13,52,a\n", crs, mapCrs)), Does.Contain(cause));

    [Test]
    public void A_system_that_cannot_be_transformed_is_still_carried_to_the_output()
    {
        var map = Map("20000,20000,a\n", "EPSG:3993");
        Assert.That(Refusal(() => LabelWriter.Check(Files["a.geojson"], map)), Does.Contain("Guam").And.Contain(".gpkg"));
        Assert.That((string?)Gis.Layers(WriteLabels("a.gpkg", map, Words.Set()))["worbel_labels"]!["code"], Is.EqualTo("3993"));
    }

    [Test]
    public void An_extent_without_points_is_refused_with_the_one_that_they_span() =>
        Assert.That(Refusal(() => Map("8,47,a\n9,48,a\n", "4326", extent: new Box(47, 8, 48, 9))), Does.Contain("span 8,47,9,48"));

    // The values are those of PROJ 9.8. GDAL 3.6 is kilometres off.
    [TestCase("9311", 1999968, -200044.66, -75.9260, 40.5411)]
    [TestCase("2163", 1999968, -200044.66, -75.9264, 40.5411)]
    public void The_US_National_Atlas_is_on_a_sphere(string code, double x, double y, double longitude, double latitude)
    {
        var place = new Formats.Reading.Position(x, y);
        var degrees = Formats.Coordinates.Transformation.Between(CoordinateSystem.Parse(code), CoordinateSystem.Wgs84, place).Apply(place);
        Assert.That(new[] { degrees.X, degrees.Y }, Is.EqualTo([longitude, latitude]).Within(1e-4));
    }

    [Test]
    public void A_system_that_counts_west_and_south_is_mapped_with_north_up()
    {
        var points = Map("90000,2900000,a\n91000,2902000,a\n", "EPSG:2053").Layer.Points;
        Assert.That(new[] { points.X[1] - points.X[0], points.Y[1] - points.Y[0] }, Is.EqualTo([-1000, -2000]).Within(30));
    }

    [Test]
    public void Mercator_is_known_to_be_untrue_on_the_ground_and_a_grid_is_not()
    {
        var map = Map("1114000,8400000,a\n1115000,8401000,a\n", "EPSG:3857");
        Assert.That((Math.Round(map.GroundScale, 2), map.Warnings.Single().Contains("on the ground")), Is.EqualTo((0.5, true)));
        Assert.That(Map("300000,6600000,a\n", "EPSG:32633").GroundScale, Is.EqualTo(1));
    }

    [Test]
    public void A_label_over_a_pole_is_a_valid_polygon_in_degrees_that_reaches_it([Values(1, -1)] int north)
    {
        var map = Map($"0,{89 * north},a\n90,{80 * north},a\n", "4326", north > 0 ? "EPSG:6931" : "EPSG:6932");
        string path = WriteLabels("a.geojson", map, Words.Set([Words.At("HH", -200_000, -100_000, em: 400_000)]));
        var feature = Gis.Layers(path).AsObject().Single().Value!["features"]![0]!;
        double[] bounds = feature["bounds"].Numbers();
        Assert.That(
            ((bool)feature["valid"]!, bounds[0], bounds[2], bounds[north > 0 ? 3 : 1]), Is.EqualTo((true, -180.0, 180.0, 90.0 * north)));
        Assert.That(LabelReader.Read(path, map).Single().Box, Is.EqualTo(Words.At("HH", -200_000, -100_000, em: 400_000).Box));
    }

    private static string Grid(double west, double south, double east, double north) => string.Concat(Enumerable.Range(0, 400).Select(i =>
        Invariant($"{Math.IEEERemainder(west + ((east - west) * (i % 20) / 19), 360)},{south + ((north - south) * (i / 20) / 19)},a\n")));
}
