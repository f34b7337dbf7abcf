using static Worbel.Formats.Tests.Support.Fixtures;

namespace Worbel.Formats.Tests.Reading;

/// <summary>KML, GPX, the other kinds of JSON, archives, and what goes through GDAL.</summary>
internal sealed class OtherFormatTests : FileTests
{
    public const string Kml = """
        <?xml version="1.0"?><!-- <gpx> --><k:kml xmlns:k="http://earth.google.com/kml/2.0"><k:Folder><k:name>Park</k:name>
        <k:Placemark><k:ExtendedData><k:Data name="kind"><k:displayName>Kind</k:displayName><k:value>a &amp; b</k:value></k:Data>
        </k:ExtendedData><k:Point><k:coordinates> 8.5, 47.25,400 </k:coordinates></k:Point></k:Placemark>
        <k:Placemark/>
        <k:Placemark><k:ExtendedData><k:SchemaData><k:SimpleData name="kind"><![CDATA[<c>]]></k:SimpleData></k:SchemaData></k:ExtendedData>
        <k:Polygon><k:outerBoundaryIs><k:LinearRing><k:coordinates>8,47 10,47 10,49 8,49 8,47</k:coordinates></k:LinearRing>
        </k:outerBoundaryIs></k:Polygon></k:Placemark></k:Folder></k:kml>
        """;

    public const string Esri = """
        {"spatialReference":{"wkid":102100,"latestWkid":3857},"fields":[{"name":"kind","domain":{"codedValues":[{"code":1,"name":"Oak"}]}}],
        "features":[{"attributes":{"kind":1},"geometry":{"x":10,"y":20}},{"attributes":{"kind":2},"geometry":{"points":[[1,2],[3,4]]}},
        {"attributes":{"kind":2},"geometry":{"rings":[[[0,0],[0,4],[4,4],[4,0],[0,0]]]}},{"attributes":{"kind":2},"geometry":{"x":"NaN"}}],
        "exceededTransferLimit":true}
        """;

    public const string Overpass = """
        {"version":0.6,"osm3s":{"copyright":"x"},"elements":[{"type":"node","id":1,"lat":48.5,"lon":16.5,"tags":{"kind":"a"}},
        {"type":"way","id":2,"center":{"lat":48,"lon":16},"nodes":[1,2],"tags":{"kind":"b"}},
        {"type":"way","id":3,"geometry":[{"lat":1,"lon":1},{"lat":1,"lon":3},{"lat":3,"lon":3},{"lat":3,"lon":1},{"lat":1,"lon":1}],
        "tags":{"kind":"c"}}]}
        """;

    private const string Table = "lon,lat,kind\n8.5,47.25,a\n9,48,b\n";

    [Test]
    public void KML_gives_its_data_and_its_folders_also_zipped()
    {
        Assert.That(Show(Read(Kml)), Is.EqualTo("8.5 47.25 a & b|9 48 <c>"));
        Assert.That(Show(Read(Zip(("files/a.png", [1]), ("doc.kml", Utf8(Kml))), new() { Field = "folder" })),
            Is.EqualTo("8.5 47.25 Park|9 48 Park"));
    }

    [Test]
    public void XML_expands_no_entity()
    {
        string secret = new Uri(Files.Write("secret", "hidden")).AbsoluteUri;
        string text = $"<!DOCTYPE gpx [<!ENTITY e SYSTEM '{secret}'>]><gpx><wpt lat='1' lon='2'><kind>&e;</kind></wpt></gpx>";
        Assert.That(Refusal(() => Read(text)), Does.Contain("XML is broken").And.Not.Contain("hidden"));
    }

    [Test]
    public void GPX_of_either_version_gives_its_waypoints_and_skips_a_bad_one([Values("1/0", "1/1")] string version)
    {
        var source = Read(CodePage(1252).GetBytes($"""
            <?xml version="1.0" encoding="ISO-8859-1"?><gpx xmlns="http://www.topografix.com/GPX/{version}">
            <metadata><name>x</name></metadata>
            <wpt lat="47" lon="8"><sym>Café</sym></wpt><wpt lat="" lon="8"><sym>b</sym></wpt>
            <wpt lat="48" lon="9"><extensions><e><sym>c</sym></e></extensions></wpt></gpx>
            """), new ReadOptions());
        Assert.That((Show(source), source.Skipped), Is.EqualTo(("8 47 Café|9 48 c", 1)));
    }

    [Test]
    public void Esri_JSON_gives_its_system_and_its_codes_and_says_that_it_is_incomplete()
    {
        var source = Read(Esri);
        Assert.That((Show(source), source.System!.EpsgCode, source.Skipped), Is.EqualTo(("10 20 1|1 2 2|3 4 2|2 2 2", (int?)3857, 1)));
        Assert.That(source.Styles, Is.EqualTo(new[] { new CategoryStyle("1", "Oak") }));
        Assert.That(Warnings(source), Does.Contain("left features out"));
    }

    [Test]
    public void Overpass_JSON_gives_nodes_and_ways() => Assert.That(Show(Read(Overpass)), Is.EqualTo("16.5 48.5 a|16 48 b|2 2 c"));

    [TestCase("""[{"lat":47.25,"lng":8.5,"kind":"a"}]""")]
    [TestCase("""{"lat":"47.25","lon":"8.5","kind":"a","photos":[{"id":1}]}{"lat":null,"lon":null,"kind":"b"}""")]
    [TestCase("""{"count":1,"results":[{"decimalLatitude":47.25,"decimalLongitude":8.5,"kind":"a"}],"facets":[]}""")]
    [TestCase("""{"result":{"fields":[{"id":"kind","type":"text"}],"records":[{"y":47.25,"x":8.5,"kind":"a"}],"total":1},"ok":true}""")]
    [TestCase("""[{"kind":"a","geometry":{"location":{"lat":47.25,"lng":8.5}}}]""")]
    [TestCase("""[{"kind":"a","location":{"type":"Point","coordinates":[8.5,47.25]}}]""")]
    [TestCase("""[{"fields":{"kind":"a"},"geometry":{"type":"Point","coordinates":[8.5,47.25]}}]""")]
    [TestCase("""[{"kind":"a","geom":"POINT (8.5 47.25)"}]""")]
    [TestCase("""{"features":[{"geometry":null,"properties":{"kind":"a","lon":8.5,"lat":47.25}}]}""")]
    [TestCase("""{"features":[{"geometry":{"type":"Point","coordinates":[8.5,47.25]},"properties":{"n":NaN,"kind":"a","m":-Infinity}}]}""")]
    public void Records_are_read_wherever_they_keep_their_position(string json) => Assert.That(Show(Read(json)), Is.EqualTo("8.5 47.25 a"));

    [Test]
    public void NaN_is_no_value_wherever_the_buffer_ends_but_stays_in_text()
    {
        string[] values = ["NaN", "\"NaN \\\" Infinity\"", "-Infinity"];
        var source = Read(
            $"[{string.Join(',', Enumerable.Range(0, 30_000).Select(i => $"{{\"x\":{i},\"y\":1,\"kind\":{values[i % 3]}}}"))}]");
        Assert.That((source.Layer.Points.Count, source.Layer.Categories.Single()), Is.EqualTo((10_000, "NaN \" Infinity")));
    }

    [Test]
    public void An_inner_field_is_named_by_its_path_and_an_array_gives_each_value()
    {
        const string Json = """{"geometry":{"type":"Point","coordinates":[1,2]},"properties":{"tags":{"shop":["a",7,"a",null,{}]}}}""";
        Assert.That(Show(Read(Json, new() { Field = "tags.shop" })), Is.EqualTo("1 2 a|1 2 7"));
        Assert.That(Refusal(() => Read(Json, new() { Field = "tags" })), Does.Contain("'tags.shop'"));
    }

    [Test]
    public void The_main_table_of_an_archive_is_read_with_a_warning_that_names_the_others()
    {
        byte[] zip = Zip(
            ("README.txt", Utf8(new string('a', 500))), ("data/trees.csv", Utf8(Table + "1,2,c\n3,4,d\n")),
                ("old.csv", Utf8("x,y,kind\n5,6,e")));
        Assert.That(Show(Read(zip)), Does.StartWith("8.5 47.25 a|"));
        Assert.That(Warnings(Read(zip)), Does.Contain("'data/trees.csv' was read").And.Contain("--layer: 'README.txt', 'old.csv'"));
        Assert.That(Show(Read(zip, Kind with { Layer = "old" })), Is.EqualTo("5 6 e"));
        Assert.That(Refusal(() => Read(Zip(("a.csv", Utf8(Table)), ("b.csv", Utf8(Table))))), Does.Contain("--layer: 'a.csv', 'b.csv'"));
    }

    [Test]
    public void A_zipped_workbook_or_GeoPackage_is_read()
    {
        Assert.That(Show(Read(Zip(("a.xlsx", Workbook(("s", [["lon", "lat", "kind"], [1, 2, "a"]])))))), Is.EqualTo("1 2 a"));
        byte[] package = File.ReadAllBytes(AddLayer(Files["a.gpkg"], "trees", "POINT", (Blob(1, 1.0, 2.0), "a")));
        Assert.That(Show(Read(Zip(("a.gpkg", package)), Kind with { Layer = "trees" })), Is.EqualTo("1 2 a"));
    }

    [Test]
    public void A_GeoPackage_says_what_its_codes_stand_for()
    {
        Sql(AddLayer(Files["a.gpkg"], "fields", "POINT", (Blob(1, 1.0, 2.0), 7), (Blob(1, 1.0, 3.0), 8)), """
            CREATE TABLE gpkg_data_columns (table_name, column_name, description, constraint_name);
            CREATE TABLE gpkg_data_column_constraints (constraint_name, constraint_type, value, description);
            INSERT INTO gpkg_data_columns VALUES ('fields', 'kind', 'x', 'crops');
            INSERT INTO gpkg_data_column_constraints VALUES ('crops', 'enum', '7', 'Rye'), ('crops', 'enum', '9', 'Oats'),
                ('b', 'enum', '8', 'No');
            """);
        Assert.That(PointReader.Read(Files["a.gpkg"], Kind).Styles, Is.EqualTo(new[] { new CategoryStyle("7", "Rye") }));
    }

    [TestCase("a.fgb", "FlatGeobuf")]
    [TestCase("a.gdb", "OpenFileGDB")]
    [TestCase("a.ods", "ODS")]
    [TestCase("a.gml", "GML")]
    [TestCase("a.sqlite", "SQLite")]
    [TestCase("a.kml", "KML")]
    public void What_GDAL_can_convert_is_read_and_nothing_is_left_beside_it(string name, string driver)
    {
        string table = Files.Write("source.csv", Table);
        Gis.Convert("-f", driver, Files[name], table, "-oo", "X_POSSIBLE_NAMES=lon", "-oo", "Y_POSSIBLE_NAMES=lat", "-a_srs", "EPSG:4326");
        string[] before = FileNames();
        Assert.That(Show(PointReader.Read(Files[name], Kind)).Split('|'), Is.EquivalentTo(["8.5 47.25 a", "9 48 b"]));
        Assert.That(FileNames(), Is.EqualTo(before));
    }

    [Test]
    public void A_file_that_only_points_GDAL_at_another_is_not_followed()
    {
        Needs.Program("ogr2ogr");
        string text = $"""
            <OGRVRTDataSource><OGRVRTLayer name="source"><SrcDataSource>{Files.Write("source.csv", Table)}</SrcDataSource>
            <GeometryField encoding="PointFromColumns" x="lon" y="lat"/></OGRVRTLayer></OGRVRTDataSource>
            """;
        Assert.That(Refusal(() => Read(text)), Does.Contain("GDAL cannot convert it"));
    }
}
