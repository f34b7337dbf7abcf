using static Worbel.Formats.Tests.Support.Fixtures;

namespace Worbel.Formats.Tests.Reading;

internal sealed class WhereTests : FileTests
{
    private const string Trees = """
        x,y,kind,height,planted,Tree name,code,size (m)
        1.5,2,a,9,2021-12-31,Oak,007,1
        1.5,2,b,10,2022-01-01 08:30,elm,7,2
        1.5,2,c,10.5,2022-03-15,Bird's cherry,x,3
        1.5,2,d,,,Föhre and fir,,4
        """;

    [TestCase("height=10.0", "b")]
    [TestCase("height > 9", "bc")]
    [TestCase("height <= 10", "ab")]
    [TestCase("height != 10", "acd")]
    [TestCase("height between 9 and 10 or kind = d", "abd")]
    [TestCase("height is empty", "d")]
    [TestCase("height IS NOT NULL", "abc")]
    [TestCase("planted>=2022-01-01", "bc")]
    [TestCase("planted <= 2022-01-01", "ab")]
    [TestCase("planted > 2022-01-01 08:00", "bc")]
    [TestCase("planted <= 9999-12-31", "abc")]
    [TestCase("planted = 2022", "bc")]
    [TestCase("planted = 2022-03", "c")]
    [TestCase("planted < date '2022-01-01'", "a")]
    [TestCase("Tree name = oak", "a")]
    [TestCase("\"Tree name\" = 'Bird''s cherry'", "c")]
    [TestCase("tree_name = Bird's cherry", "c")]
    [TestCase("[Tree name] = “Fo\u0308hre and fir”", "d")]
    [TestCase("Tree name in (OAK, 'elm')", "ab")]
    [TestCase("Tree name not in (oak, elm)", "cd")]
    [TestCase("Tree name like 'b%y'", "c")]
    [TestCase("Tree name contains IR", "cd")]
    [TestCase("code = 7", "ab")]
    [TestCase("code = '007'", "a")]
    [TestCase("size (m) > 3", "d")]
    [TestCase("kind = a or kind = b and height > 9", "ab")]
    [TestCase("(kind = a or kind = b) and height > 9", "b")]
    [TestCase("not (kind = a || kind = b)", "cd")]
    public void An_expression_selects(string where, string expected)
    {
        var source = Read(Trees, Kind with { Where = where });
        Assert.That(string.Concat(source.Layer.Categories), Is.EqualTo(expected));
        Assert.That((source.Unselected, source.Skipped), Is.EqualTo((4L - expected.Length, 0)));
    }

    [TestCase("height >", "at its end. A value should come here")]
    [TestCase("kind = a and", "at its end. The name of a field")]
    [TestCase("kind = a and hight > 3", "at character 14, 'hight > 3'.*no field 'hight'.*height")]
    [TestCase("kind = a or b", "at character 13.*kind in")]
    [TestCase("(kind = a", "at character 1.*not closed")]
    [TestCase("kind = a)", "at character 9.*not opened")]
    [TestCase("kind = 'a", "at character 8.*not closed")]
    [TestCase("kind in a, b", "at character 9.*list in brackets")]
    [TestCase("height > 1,5", "at character 10.*neither a number")]
    [TestCase("planted > 2022-02-30", "at character 11.*nor a date")]
    [TestCase("planted > 03/04/2022", "either way round")]
    [TestCase("height > code", "not with another field")]
    public void A_mistake_names_its_place(string where, string pattern) =>
        Assert.That(Refusal(() => Read(Trees, Kind with { Where = where })), Does.Match("^--where has a mistake .*" + pattern));

    [Test]
    public void Cells_that_differ_in_any_one_character_are_told_apart()
    {
        for (int length = 1; length <= 14; length++)
        {
            string wanted = new('a', length);
            string[] cells = [wanted, wanted + "a", .. Enumerable.Range(0, length).Select(at => wanted.Remove(at, 1).Insert(at, "b"))];
            string text = "x,y,kind\n" + string.Concat(cells.Select(cell => $"1.5,2,{cell}\n"));
            Assert.That(Read(text, Kind with { Where = "kind = " + wanted }).Layer.Categories, Is.EqualTo([wanted]));
        }
    }

    [Test]
    public void A_cell_that_cannot_be_compared_is_told_of()
    {
        Assert.That(Warnings(Read(Trees, Kind with { Where = "code > 1" })), Does.Contain("such as 'x', cannot be compared with 1"));
        Assert.That(Warnings(Read(Trees, Kind with { Where = "height > 1 and code = 7" })), Does.Not.Contain("compared"));
    }

    [Test]
    public void Deep_nesting_is_refused() => Assert.That(
        Refusal(() => Read(Trees, Kind with { Where = new string('(', 100_000) })), Does.Contain("nested more than"));

    [Test]
    public void An_empty_selection_says_what_values_there_are()
    {
        Assert.That(Refusal(() => Read(Trees, Kind with { Where = "kind = z" })), Does.Match("none of the 4 rows.*a.*b.*c.*d"));
        string years = "x,y,kind,year\n" + string.Concat(Enumerable.Range(1950, 50).Select(year => Invariant($"1,2,a,{year}\n")));
        Assert.That(Refusal(() => Read(years, Kind with { Where = "year = 2024" })), Does.Contain("runs from 1950 to 1999"));
    }

    [Test]
    public void Cells_are_read_as_their_column_writes_them()
    {
        const string Text = "x;y;kind;height;day\n1,5;2,5;a;9,5;03/04/2022\n1,5;2,5;b;10,25;04/03/2022\n1,5;2,5;c;8;12/25/2021";
        Assert.That(Read(Text, Kind with { Where = "height > 9.6" }).Layer.Categories, Is.EqualTo(["b"]));
        Assert.That(Read(Text, Kind with { Where = "day = 2022-03" }).Layer.Categories, Is.EqualTo(["a"]));
    }

    [Test]
    public void Every_format_is_selected_from([Values("geojson", "kml", "gpx", "xlsx", "shp", "gpkg")] string format)
    {
        string[] kinds = ["9", "10", "11"];
        byte[] Each(string start, Func<string, string> row, string end) => Utf8(start + string.Concat(kinds.Select(row)) + end);
        var (shapes, index) = Shapes(1, [.. kinds.Select(_ => Pack(1, 1.5, 2.5))]);
        string path = format == "gpkg"
            ? AddLayer(Files["t.gpkg"], "t", "POINT", [.. kinds.Select(kind => ((byte[]?)Blob(1, 1.5, 2.5), (object?)kind))])
            : Put("points", format switch
            {
                "geojson" => Each("", kind =>
                    $$$"""{"geometry":{"type":"Point","coordinates":[1,2]},"properties":{"kind":{{{kind}}}}}""" + "\n", ""),
                "kml" => Each("<kml><Document>", kind => $"<Placemark><ExtendedData><Data name='kind'><value>{kind}</value></Data>"
                    + "</ExtendedData><Point><coordinates>1,2</coordinates></Point></Placemark>", "</Document></kml>"),
                "gpx" => Each("<gpx>", kind => $"<wpt lon='1' lat='2'><extensions><kind>{kind}</kind></extensions></wpt>", "</gpx>"),
                "xlsx" => Workbook(("t", [["x", "y", "kind"], [1.5, 2.5, 9], [1.5, 2.5, 10], [1.5, 2.5, 11]])),
                _ => Zip(("t.shp", shapes), ("t.shx", index), ("t.dbf", Dbase('N', 0, CodePage(1252), kinds))),
            });
        Assert.That(PointReader.Read(path, Kind with { Where = "kind > 9" }).Layer.Categories, Is.EqualTo(["10", "11"]));
    }

    [Test]
    public void A_database_never_sees_the_expression()
    {
        const string Odd = "a'); DROP TABLE t; --";
        string path = AddLayer(Files["t.gpkg"], "t", "POINT", (Blob(1, 1.5, 2.5), Odd), (Blob(1, 1.5, 2.5), "b"));
        Assert.That(PointReader.Read(path, Kind with { Where = $"kind = \"{Odd}\"" }).Layer.Categories, Is.EqualTo([Odd]));
        Assert.That(Refusal(() => PointReader.Read(path, Kind with { Where = "1=1" })), Does.Contain("no field '1'"));
    }

    [Test]
    public void A_long_table_is_selected_from_as_a_short_one([Values(1, 2)] int threads)
    {
        var random = new Random(1);
        string[] notes = ["old", "new", "\"new\"", " new ", "\"a, \"\"b\"\"\"", "\"two\nlines\"", ""];
        string text = "x,y,kind,year,note\n" + string.Concat(Enumerable.Range(0, 30_000).Select(row =>
            Invariant($"{row}.5,2,c{random.Next(row / 500)},{2000 + random.Next(9)},{notes[random.Next(row % 50 == 0 ? 7 : 3)]}\n")));
        var options = Kind with { Where = "year > 2003 and (note = new or note contains '\"b\"')", By = "year", Threads = threads };
        var slow = Read(text, options with { FewestRowsToScan = int.MaxValue });
        var fast = Read(text, options with { FewestRowsToScan = 1 });
        Assert.That((Show(fast), fast.Unselected), Is.EqualTo((Show(slow), slow.Unselected)));
        Assert.That(fast.Layer.Periods!.Numbers.SequenceEqual(slow.Layer.Periods!.Numbers));
    }
}
