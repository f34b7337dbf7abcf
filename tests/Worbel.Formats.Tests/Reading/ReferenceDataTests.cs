namespace Worbel.Formats.Tests.Reading;

/// <summary>Files that other programs wrote.</summary>
internal sealed class ReferenceDataTests : FileTests
{
    [Test]
    public void Every_layer_of_the_format_samples_gives_what_GDAL_found()
    {
        string[][] lines = [.. File.ReadLines(Needs.Shared("data/formats/expected.tsv")).Select(line => line.Split('\t'))];
        Assert.That(lines, Has.Length.GreaterThan(10));
        using var all = Assert.EnterMultipleScope();
        foreach (var row in lines[1..].Select(cells => lines[0].Zip(cells).ToDictionary()))
        {
            string file = row["file"];
            bool hasLayers = lines.Count(cells => cells[0] == file) > 1;
            var options = new ReadOptions { Field = row["field"], Layer = hasLayers ? row["layer"] : null };
            var source = PointReader.Read(Needs.Shared($"data/formats/{file}"), options);
            var (points, names) = (source.Layer.Points, source.Layer.Categories);
            double Number(string column) => double.Parse(row[column], CultureInfo.InvariantCulture);

            // GDAL also counts the points that have no category, each of which is one feature in these files.
            Assert.That(points.Count + source.Skipped - Number("features_without_point"), Is.EqualTo(Number("points")), file);
            Assert.That(names, Has.Count.EqualTo(Number("distinct_values")), file);
            Assert.That(string.Join('|', names.Take(5)), Is.EqualTo(row["first_values"]), file);

            // The first point of this file has no value in the listed field.
            var placed = file != "pt_utf8.shp" ? points
                : PointReader.Read(Needs.Shared($"data/formats/{file}"), options with { Field = "Id" }).Layer.Points;
            Assert.That(placed.X[0], Is.EqualTo(Number("first_x")).Within(1e-7), file);
            Assert.That(placed.Y[0], Is.EqualTo(Number("first_y")).Within(1e-7), file);

            var statedSystem = Warnings(source).Contains("names no coordinate system", StringComparison.Ordinal) ? null : source.System;
            Assert.That(statedSystem is null, Is.EqualTo(row["crs"] == "none"), file);
            if (row["crs"].StartsWith("EPSG:", StringComparison.Ordinal))
            {
                Assert.That(statedSystem!.Definition.Matches(CoordinateSystem.Parse(row["crs"].Split(' ')[0]).Definition), file);
            }

            Assert.That(ProjectedLayer.From(source, null, null).Layer.Points.Count, Is.EqualTo(points.Count), file);
        }
    }

    [TestCase("vancouver-trees.csv.gz", "genus", 123_840, 94, false)]
    [TestCase("us-zipcodes.csv", "state", 42_049, 59, true)]
    [TestCase("us-power-plants.csv", "fuel", 9_846, 14, true)]
    [TestCase("russia-cities.csv", "region", 1_117, 85, false)]
    [TestCase("pacific-towns.csv", "country", 250, 13, false)]
    [TestCase("austin-assaults.xlsx", "location_type", 8_696 - 3_352, 23, false)]
    [TestCase("tokyo-neighbourhoods.csv", "市区町村", 5_393, 61, true)]
    [TestCase("helsinki-amenities.gpkg", "amenity", 1_006, 58, false)]
    public void Real_data_needs_only_the_field(string file, string field, int points, int categories, bool hasOutliers)
    {
        var map = ProjectedLayer.From(PointReader.Read(Needs.Shared($"data/real/{file}"), new ReadOptions { Field = field }), null, null);
        Assert.That((map.Layer.Points.Count, map.Layer.Categories.Count), Is.EqualTo((points, categories)));
        Assert.That(map.MapSystem, Has.Property("IsGeographic").False);
        Assert.That(map.Warnings, hasOutliers ? Has.One.Contains("\"extent\"") : Is.Empty);
    }

    [TestCase("crops_all.txt")]
    [TestCase("gaussian-1600-16.txt")]
    public void A_benchmark_instance_keeps_its_coordinates(string file)
    {
        string path = Needs.Shared($"bench/{file}");
        var map = ProjectedLayer.From(PointReader.Read(path, new ReadOptions()), null, null);
        var xs = File.ReadLines(path).Where(line => line is [>= '0' and <= '9', ..])
            .Select(line => double.Parse(line.Split(' ')[0], CultureInfo.InvariantCulture));
        Assert.That(map.Layer.Points.X.ToArray(), Is.EqualTo(xs).And.Not.Empty);
        Assert.That(map.Source.Warnings, Is.Empty);
    }

    [TestCase("a.gpkg", "-dim", "XYZM")]
    [TestCase("a.gpkg", "-nlt", "MULTIPOINT")]
    [TestCase("a.shp", "-dim", "XYZ")]
    [TestCase("a.shp.zip", "-nlt", "MULTIPOINT")]
    [TestCase("a.geojsons", "-lco", "RS=YES")]
    [TestCase("a.csv", "-lco", "GEOMETRY=AS_WKT")]
    [TestCase("a.xlsx", "-dim", "XY")]
    public void What_GDAL_writes_gives_the_same_points(string name, string option, string value)
    {
        string table = Files.Write("source.csv", "lon,lat,kind\n8.5,47.25,Föhre\n-73.75,-40.5,007\n");
        Gis.Convert(Files[name], table, "-oo", "X_POSSIBLE_NAMES=lon", "-oo", "Y_POSSIBLE_NAMES=lat", "-a_srs", "EPSG:4326", option, value);
        var source = PointReader.Read(Files[name], Kind);
        Assert.That((Show(source), source.System?.IsGeographic), Is.EqualTo(("8.5 47.25 Föhre|-73.75 -40.5 007", (bool?)true)));
    }
}
