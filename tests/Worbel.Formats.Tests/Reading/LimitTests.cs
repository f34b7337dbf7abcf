using System.IO.Compression;

namespace Worbel.Formats.Tests.Reading;

internal sealed class LimitTests : FileTests
{
    [Test]
    public void A_name_may_have_a_thousand_characters()
    {
        Assert.That(Read($"x,y,kind\n1,2,{new string('a', 1000)}").Layer.Categories[0], Has.Length.EqualTo(1000));
        Assert.That(Refusal(() => Read($"x,y,kind\n1,2,{new string('a', 1001)}")), Does.Contain("limit of 1,000").And.Length.LessThan(300));
    }

    [Test]
    public void There_may_be_a_hundred_thousand_categories()
    {
        string text = "x,y,kind\n" + string.Concat(Enumerable.Range(0, 100_000).Select(i => $"1,2,{i}\n"));
        Assert.That(Read(text).Layer.Categories, Has.Count.EqualTo(100_000));
        Assert.That(Refusal(() => Read(text + "1,2,more\n")), Does.Contain("limit of 100,000 categories"));
    }

    [Test]
    public void Too_many_fields_are_refused() =>
        Assert.That(Refusal(() => Read($"x,y,kind\n1,2,a{new string(',', 20_000)}\n")), Does.Contain("limit of 20,000 fields"));

    [Test]
    public void Deep_nesting_is_refused_in_every_grammar()
    {
        string Nest(string open, string close) => string.Concat(Enumerable.Repeat(open, 50_000).Concat(Enumerable.Repeat(close, 50_000)));
        Assert.That(Refusal(() => Read(GeoJsonTests.Feature("[1,2]", Nest("[", "]")))), Does.Contain("nested more than 64"));
        Assert.That(Refusal(() => CoordinateSystem.Parse(Nest("COMPD_CS[", "]"))), Does.Contain("WKT is broken"));
        Assert.That(Warnings(Read($"wkt,kind\nPOINT(1 2),a\n{Nest("GEOMETRYCOLLECTION(", ")")},a\n")), Does.Contain("is not WKT"));
    }

    [TestCase("x,y,kind\n1,2,\"")]
    [TestCase("{\"features\":[{\"id\":\"")]
    public void An_endless_row_or_feature_is_refused(string start)
    {
        byte[] letters = Fixtures.Gzip(Fixtures.Utf8(new string('a', 1 << 20)));
        byte[] gzip = [.. Fixtures.Gzip(Fixtures.Utf8(start)), .. Enumerable.Repeat(letters, 130).SelectMany(member => member)];
        Assert.That(Refusal(() => Read(gzip)), Does.Contain("larger than the limit of 128 MB"));
    }

    [Test]
    public void A_file_that_unpacks_without_bound_is_refused()
    {
        byte[] rows = Fixtures.Gzip(Fixtures.Utf8(new string(' ', 1 << 20) + "\n"));
        byte[] gzip = [.. Fixtures.Gzip(Fixtures.Utf8("x,y,kind\n")), .. Enumerable.Repeat(rows, 300).SelectMany(member => member)];
        Assert.That(Refusal(() => Read(gzip)), Does.Contain("unpacks to more than 256 MB"));

        using (var archive = ZipFile.Open(Files["a.zip"], ZipArchiveMode.Create))
        {
            using var entry = archive.CreateEntry("a.shp").Open();
            Array.ForEach([.. Enumerable.Repeat(new byte[1 << 20], 300)], zeros => entry.Write(zeros));
        }

        Assert.That(Refusal(() => PointReader.Read(Files["a.zip"], Kind)), Does.Contain("unpacks to more than 256 MB"));
    }

    [Test]
    public void XML_keeps_the_limits()
    {
        Assert.That(Refusal(() => Read("<kml>" + string.Concat(Enumerable.Repeat("<a>", 100)))), Does.Contain("nested more than 64"));
        Assert.That(Refusal(() => Read($"<gpx><wpt lat='{new string('1', 17_000_000)}'/></gpx>")), Does.Contain("limit of 16,000,000"));
    }

    [Test]
    public void A_workbook_with_a_huge_cell_is_refused_before_the_cell_is_held()
    {
        string path = Put("a.xlsx", Fixtures.Workbook(("s", [["lon", "lat", "kind"], [1, 2, new string('a', 30_000_000)]])));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.That(Refusal(() => PointReader.Read(path, Kind)), Does.Contain("past the limit for a workbook"));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(5_000_000));
    }

    [TestCase("x,y,kind,note\n", "1,2,a,NOTE\n")]
    [TestCase("", """{"geometry":{"type":"Point","coordinates":[1,2]},"properties":{"kind":"a","note":"NOTE"}}""")]
    public void Memory_follows_the_points_and_not_the_size_of_the_file(string header, string row)
    {
        string path = Files.Write("wide", header + string.Concat(Enumerable.Repeat(row.Replace("NOTE", new string('n', 4000)), 5000)));
        long before = GC.GetAllocatedBytesForCurrentThread();
        var source = PointReader.Read(path, Kind);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(new FileInfo(path).Length / 5));
        Assert.That(source.Layer.Points.Count, Is.EqualTo(5000));
    }
}
