using System.Text;
using Worbel.Formats.GeoPackages;
using Worbel.Formats.Reading;
using static Worbel.Formats.Tests.Support.Fixtures;

namespace Worbel.Formats.Tests.Reading;

/// <summary>Damages sound files at random. Each must then be read or refused; any other exception fails, and names its seed.</summary>
[Parallelizable(ParallelScope.All)]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class FuzzTests : FileTests
{
    // A longer hunt: dotnet test -- 'TestRunParameters.Parameter(name="rounds", value="50000")'
    private static readonly int Rounds = TestContext.Parameters.Get("rounds", 400);

    private static readonly byte[][] Splinters =
    [
        .. "\"|,|;|\n|\r|\0|[|]|{|}|(|)|-|.|°|1e308|-1e37|1e-320|NaN|null|0|90|360|\\ud800|\uFFFE|99999999999999999999"
            .Split('|').Select(Utf8),
        Pack(-1), Pack(int.MaxValue), Pack(0), Pack(double.NaN), Pack(1e37), Pack(double.Epsilon),
    ];

    private static readonly byte[] Ring = Pack(8.0, 47.0, 8.0, 48.0, 9.0, 48.0, 8.0, 47.0);

    [TestCase("Trees\nlon,lat,kind,w\n8.5,47.25,\"a \"\"b\"\"\",1\n8°30'E,47 15 N,Föhre,\"2,5\"\n-73.1,40,c,1e3\n")]
    [TestCase("x;y;kind;w\r\n2.600.000,5;1 200 000;a;1,234\r\n2600100;1200100,25;b;2\r\n")]
    [TestCase("wkt,kind,w\nSRID=4326;POINT Z (8 47 1),a,1\n\"MULTIPOINT((8 47),(9 48))\",b,2\n\"POLYGON((8 47,9 47,9 48,8 47))\",c,3\n")]
    [TestCase("c trees\nl a,b\np 100 100 2 2 0\n1.5 2 0 0\n30 40 1 0\n")]
    [TestCase("""
        {"crs":{"properties":{"name":"EPSG:4326"}},"features":[
        {"geometry":{"type":"MultiPoint","coordinates":[[8.5,47],[9,48,1]]},"properties":{"kind":"\u00e4","w":1.5}},
        {"geometry":{"geometries":[{"type":"Point","coordinates":[1,2]}]},"properties":{"kind":[1,{}],"w":2}}]}
        """)]
    public void Points_in_text(string text) => Fuzz(Utf8(text), bytes =>
    {
        var options = text.StartsWith('c') ? new ReadOptions() : Kind with { Weight = "w" };
        ProjectedLayer.From(Read(bytes, options), null, null);
    });

    [TestCase(OtherFormatTests.Kml)]
    [TestCase(OtherFormatTests.Esri)]
    [TestCase(OtherFormatTests.Overpass)]
    [TestCase("<gpx><trk><kind>a</kind><trkseg><trkpt lat='1' lon='2'/><trkpt lat='2' lon='2'/></trkseg></trk></gpx>")]
    [TestCase("""{"data":{"rows":[{"kind":["a","b"],"at":{"lat":1.5,"lon":NaN}},{"kind":"a","at":{"lat":1.5,"lon":2}}]}}""")]
    [TestCase("kind\tat\na\t\"(48.85, 2.35)\nb\t48°51'N 2°21'E\nc\t0,0\n")]
    [TestCase("wkt,kind\n\"POLYGON((8 47,9 47,9 48,8 47))\",a\n\"LINESTRING(8 47,9 48)\",b\n")]
    public void Other_text(string text) => Fuzz(Utf8(text), bytes =>
        ProjectedLayer.Framing(Read(bytes, Kind with { FarPoints = FarPoints.Auto }), null, null, FarPoints.Auto, default),
            rounds: Rounds / 3);

    [Test]
    public void Outlines_and_labels_in_GeoJSON()
    {
        var map = Map("8,47,a\n9,48,b\n", "4326");
        const string Text = """
            {"geometry":{"type":"MultiPolygon","coordinates":[[[[8,47],[9,47],[9,48],[8,48],[8,47]],[[8.2,47.2],[8.4,47.2],[8.4,47.4]]]]},
            "properties":{"category":"a","locked":true,"scale":5000.0,"map_box":"1,2,3,4"}}
            """;
        Fuzz(Utf8(Text), bytes => GeometryReader.Read(Put("a.geojson", bytes), map));
        Fuzz(Utf8(Text), bytes => LabelReader.Read(Put("a.geojson", bytes), map));
    }

    [Test]
    public void Category_tables() =>
        Fuzz(Utf8("category,text,colour,hide\na,A,#ff0000,no\nb,\"B,b\",navy,1\n"), bytes => CategoryTableReader.Read(Put("a.csv", bytes)));

    [Test]
    public void Shapefiles([Values("a.shp", "a.shx", "a.dbf", "a.cpg")] string part)
    {
        var (shapes, index) = Shapes(1, Pack(1, 8.0, 47.0), Pack(8, new byte[32], 4, Ring), Pack(5, new byte[32], 1, 4, 0, Ring));
        Put("a.shp", shapes);
        Put("a.shx", index);
        Put("a.dbf", Dbase('N', 0x57, Encoding.UTF8, "1", "2.50", "3e2"));
        Put("a.cpg", Utf8("ISO-8859-1"));
        Fuzz(File.ReadAllBytes(Files[part]), bytes =>
        {
            Put(part, bytes);
            ProjectedLayer.From(PointReader.Read(Files["a.shp"], Kind), null, null);
        });
    }

    [Test]
    public void Containers([Values("gzip", "zip", "zipped table", "xlsx", "gpkg")] string format) => Fuzz(
        format switch
        {
            "gzip" => Gzip(Utf8("lon,lat,kind\n1,2,a\n3,4,b\n")),
            "zip" => Zip(("a.shp", Shapes(1, Pack(1, 8.0, 47.0)).Shapes), ("a.dbf", Dbase('C', 0, Encoding.UTF8, "a"))),
            "zipped table" => Zip(("a.csv", Utf8("lon,lat,kind\n1,2,a\n")), ("b.txt", Utf8("notes"))),
            "xlsx" => Workbook(("a", [["lon", "lat", "kind"], [1, 2, "a"]])),
            _ => SmallGeoPackage(),
        },
        bytes => Read(bytes));

    [Test]
    public void Geometry_blobs() => Fuzz(Blob(7, 2, (byte)1, 1001, 1.0, 2.0, 3.0, (byte)1, 3, 1, 4, Ring), bytes =>
    {
        var shape = new Shape();
        GeometryBlobs.Read(bytes, shape);
        Assert.That(shape.Points.Concat(shape.Vertices).All(position => position.IsFinite));
    });

    [TestCase(2056, "8,47")]
    [TestCase(27700, "-1,52")]
    [TestCase(2263, "-74,41")]
    [TestCase(5514, "15,50")]
    [TestCase(3857, "8,47")]
    [TestCase(4807, "1,52")]
    public void Coordinate_systems(int code, string place)
    {
        var source = Read($"lon,lat,kind\n{place},a\n");
        Fuzz(Utf8(CoordinateSystem.Parse($"{code}").Wkt), bytes =>
        {
            string wkt = Encoding.UTF8.GetString(bytes);
            var map = code == 4807 ? Map($"{place},a\n", wkt) : ProjectedLayer.From(source, wkt, null);
            LabelWriter.Check("a.geojson", map);
        });
    }

    private static void Fuzz(byte[] sound, Action<byte[]> read, int? rounds = null)
    {
        read(sound);
        for (int seed = 0; seed < (rounds ?? Rounds); seed++)
        {
            byte[] damaged = Damage(sound, new Random(seed));
            try
            {
                // The wait only tells a hang from an answer.
                Assert.That(Task.Run(() => read(damaged)).Wait(TimeSpan.FromMinutes(1)), $"Seed {seed} hangs.");
            }
            catch (AggregateException error)
            {
                string text = Algorithms.Messages.Wording.Quote(Encoding.UTF8.GetString(damaged));
                Assert.That(error.InnerException is InputException, () => $"Seed {seed}, {text}: {error.InnerException}");
            }
        }
    }

    private static byte[] Damage(byte[] bytes, Random random)
    {
        for (int blows = random.Next(1, 4); blows > 0 && bytes.Length > 0; blows--)
        {
            int at = random.Next(bytes.Length), end = Math.Min(bytes.Length, at + random.Next(1, 12));
            byte[] splinter = Splinters[random.Next(Splinters.Length)];
            bytes = random.Next(10) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[end..]],
                2 => [.. bytes[..end], .. bytes[at..]],
                3 or 4 => [.. bytes[..at], .. splinter, .. bytes[at..]],
                5 or 6 or 7 => [.. bytes[..at], .. splinter, .. bytes.Skip(at + splinter.Length)],
                _ => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            };
        }

        return bytes;
    }

    // Small pages, so that most blows hit something.
    private byte[] SmallGeoPackage()
    {
        Sql(AddLayer(Files["a.gpkg"], "trees", "POINT", (Blob(1, 1.0, 2.0), "a")), "PRAGMA page_size = 512; VACUUM");
        return File.ReadAllBytes(Files["a.gpkg"]);
    }
}
