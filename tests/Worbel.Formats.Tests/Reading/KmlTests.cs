using static Worbel.Formats.Tests.Support.Fixtures;

namespace Worbel.Formats.Tests.Reading;

/// <summary>KML and KMZ as programs write them, and the shapes of those and of GPX.</summary>
internal sealed class KmlTests : FileTests
{
    private const string Pin = "<Point><coordinates>8,47</coordinates></Point>";

    private static readonly ReadOptions Name = new() { Field = "name" };

    [TestCase("8 ,47,0")]
    [TestCase("8,\n  47 , 0")]
    [TestCase(" 8,47, ")]
    [TestCase("8,4<![CDATA[7]]>")]
    public void Space_round_a_comma_makes_no_difference(string text) =>
        Assert.That(Show(Read(Document(Mark("a", $"<Point><coordinates>{text}</coordinates></Point>")), Name)), Is.EqualTo("8 47 a"));

    [TestCase("8,5,47,25,0")]
    [TestCase("8,5,47,25")]
    [TestCase(",47,0")]
    [TestCase("8 47")]
    public void A_position_with_numbers_too_many_or_too_few_is_skipped(string text) => Assert.That(
        Read(Document(Mark("a", Pin), Mark("b", $"<Point><coordinates>{text}</coordinates></Point>")), Name).Skipped, Is.EqualTo(1));

    [TestCase("1,1,0, 2,1,0, 2,3,0")]
    [TestCase("1,1,0,2,1,0,2,3,0")]
    [TestCase("1,1, 2,1, 2,3")]
    [TestCase("1, 1, 9 2, 1, 9 2, 3, 9")]
    [TestCase("1,1, 9 2,1, 9 2,3, 9")]
    public void Commas_may_part_the_positions_of_a_line(string text) => Assert.That(
        Read(Document(Mark("a", Line(text))), Name).Layer.Points.Bounds.Edges(), Is.EqualTo([1, 1, 2, 3]).Within(0.001));

    [TestCase("Salt <![CDATA[&]]> pepper")]
    [TestCase("<![CDATA[Salt &]]> <![CDATA[pepper]]>")]
    [TestCase("Salt &amp;<!-- x --> <b>pepper</b>")]
    public void A_text_in_several_nodes_is_read_whole(string text)
    {
        string kml = Document(Mark(text, $"<ExtendedData><Data name='kind'><value>{text}</value></Data></ExtendedData>{Pin}"));
        Assert.That(new[] { Show(Read(kml)), Show(Read(kml, Name)) }, Is.All.EqualTo("8 47 Salt & pepper"));
    }

    [TestCase("<Document xsi:schemaLocation='a b'><Placemark><gx:x/><kind>a</kind>PIN</Placemark></Document>")]
    [TestCase("<Placemark><ExtendedData xmlns:t='urn:t'><t:tree><t:kind>a</t:kind></t:tree></ExtendedData>PIN</Placemark>")]
    [TestCase("<Document><Schema name='Tree' parent='Placemark'/><Tree><kind>a</kind>PIN</Tree></Document>")]
    [TestCase("<Document><Schema><name>Tree</name><parent>Placemark</parent></Schema><Tree><kind>a</kind>PIN</Tree></Document>")]
    [TestCase("<Placemark><description><table><tr><th>Kind:</th><td><b>a</b></td></tr></table></description>PIN</Placemark>")]
    public void Fields_are_found_wherever_a_program_puts_them(string body) =>
        Assert.That(Show(Read($"<kml>{body.Replace("PIN", Pin)}</kml>")), Is.EqualTo("8 47 a"));

    [Test]
    public void The_table_in_a_description_gives_fields_also_past_the_first_features()
    {
        static string Described(string value) => Mark("x", $"""
            <description><![CDATA[<table><tr style="a"><td>Title</td></tr><tr><td><table><TR bgcolor="#D4E4F3"><TD>FID<TD>1
            <tr><td>kind</td><td>{value}</td></tr></table></td></tr></table>]]></description>{Pin}
            """);
        var source = Read(Document([.. Enumerable.Repeat(Described("a"), 1000), Described("b &amp; c"), Described("&lt;Null&gt;")]));
        Assert.That((string.Join('|', source.Layer.Categories), source.Skipped), Is.EqualTo(("a|b & c", 1)));
    }

    [Test]
    public void The_folder_is_the_nearest_folder_or_document()
    {
        string kml = Document("<name>All</name>", Mark("x", Pin), $"<Folder><name>F</name><Document><name>D</name>{Mark("x", Pin)}",
            $"</Document>{Mark("x", Pin)}</Folder>");
        Assert.That(Show(Read(kml, new() { Field = "folder" })), Is.EqualTo("8 47 All|8 47 D|8 47 F"));
    }

    [Test]
    public void A_KMZ_is_read_with_the_files_that_it_links_to_inside_itself([Values("doc.kml", "index.kml")] string main)
    {
        static string Link(string name, string address) =>
            $"<NetworkLink><name>{name}</name><Link><href>{address}</href></Link></NetworkLink>";
        Files.Write("outside.kml", Document(Mark("outside", Pin)));
        byte[] kmz = Zip(
            (main, Utf8(Document(Link("First", "parts/a%20a.kml"), Link("Out", "../outside.kml")))),
            ("parts/a a.kml", Utf8(Document(Mark("a", Pin), Link("Second", "b.kml"), Link("Back", "../" + main)))),
            ("parts/b.kml", Utf8(Document(Mark("b", Pin), Link("Again", "./a a.kml")))),
            ("parts/c.kml", Utf8(Document(Mark("c", Pin)))));
        var source = Read(kmz, Name);
        Assert.That(Show(source), Is.EqualTo("8 47 a|8 47 b"));
        Assert.That(Warnings(source), Does.Contain("links to other files").And.Contain("--layer: 'parts/c.kml'."));
        Assert.That(Show(Read(kmz, new() { Field = "folder" })), Is.EqualTo("8 47 First|8 47 Second"));
    }

    [Test]
    public void Overlapping_parts_count_once() =>
        Assert.That(Ratio(Mark("a", $"<MultiGeometry>{Strip(0, 2)}{Strip(1, 3)}</MultiGeometry>"), Mark("b", Strip(4, 7))), IsAbout(1));

    [Test]
    public void A_polygon_with_a_pin_counts_by_area_and_among_points_as_its_pin()
    {
        string pinned = Mark("a", $"<MultiGeometry>{Pin}{Strip(0, 4)}</MultiGeometry>");
        Assert.That(Ratio(pinned, Mark("b", Strip(5, 6))), IsAbout(4));
        var amongPoints = Read(Document(pinned, Mark("b", Pin)), Name);
        Assert.That((Show(amongPoints), Warnings(amongPoints)[..27]), Is.EqualTo(("8 47 a|8 47 b", "Each line or polygon counts")));
    }

    [Test]
    public void Shapes_take_the_short_way_across_the_antimeridian()
    {
        Assert.That(Ratio(Mark("a", Line("179,0 -179,0 179,0")), Mark("b", Line("170,0 172,0"))), IsAbout(2));
        Assert.That(Ratio(Mark("a", Line("359,0 1,0")), Mark("b", Line("3,0 5,0"))), IsAbout(1));
        Assert.That(Ratio(Mark("a", Strip(179, -179)), Mark("b", Strip(170, 172))), IsAbout(1));
        Assert.That(Ratio(Mark("a", Strip(-180, 180)), Mark("b", Strip(0, 90))), IsAbout(4));

        var track = Read(
            "<gpx><trk><name>a</name><trkseg><trkpt lat='1' lon='-179.5'/><trkpt lat='2' lon='179'/></trkseg></trk></gpx>", Name);
        Assert.That(track.Layer.Points.X.ToArray().Select(Math.Abs), Is.All.InRange(179, 180));
    }

    private static NUnit.Framework.Constraints.EqualNumericWithoutUsingConstraint<double> IsAbout(double ratio) =>
        Is.EqualTo(ratio).Within(2).Percent;

    private static string Document(params string[] parts) => $"<kml><Document>{string.Concat(parts)}</Document></kml>";

    private static string Mark(string name, string body) => $"<Placemark><name>{name}</name>{body}</Placemark>";

    private static string Line(string positions) => $"<LineString><coordinates>{positions}</coordinates></LineString>";

    private static string Strip(int west, int east) => "<Polygon><outerBoundaryIs><LinearRing><coordinates>"
        + Invariant($"{west},0 {east},0 {east},1 {west},1 {west},0</coordinates></LinearRing></outerBoundaryIs></Polygon>");

    // How many times as many points the first of two placemarks gets.
    private double Ratio(string first, string second)
    {
        int[] counts = Read(Document(first, second), Name).Layer.Points.CountByCategory(2);
        return (double)counts[0] / counts[1];
    }
}
