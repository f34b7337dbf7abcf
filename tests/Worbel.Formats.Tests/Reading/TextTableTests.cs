using System.Text;

namespace Worbel.Formats.Tests.Reading;

internal sealed class TextTableTests : FileTests
{
    private const string Clean = "lon,lat,kind\n8.5,47.25,Föhre\n-73.75,-40.5,Oak\n";
    private const string Points = "8.5 47.25 Föhre|-73.75 -40.5 Oak";

    [TestCase(Clean)]
    [TestCase("lon,lat,kind\r\n8.5,47.25,Föhre\r\n-73.75,-40.5,Oak")]
    [TestCase("lon,lat,kind\r8.5,47.25,Föhre\r-73.75,-40.5,Oak\r")]
    [TestCase("lon\tlat\tkind\n8.5\t47.25\tFöhre\n-73.75\t-40.5\tOak\n")]
    [TestCase("lon|lat|kind\n8.5|47.25|Föhre\n-73.75|-40.5|Oak\n")]
    [TestCase("lon;lat;kind\n8,5;47,25;Föhre\n-73,75;-40,5;Oak\n")]
    [TestCase("sep=;\nlon;lat;kind\n8,5;47,25;Föhre\n-73,75;-40,5;Oak\n")]
    [TestCase("\"lon\",\"lat\",\"kind\"\n\"8,5\",\"47,25\",\"Föhre\"\n\"-73,75\",\"-40,5\",\"Oak\"\n")]
    [TestCase("Trees, as of May\n\nlon,lat,kind\n\n8.5,47.25,Föhre\n,,\n-73.75,-40.5,Oak\n\n\u001a")]
    [TestCase(" LAT , Lon , KIND \n 47.25 , 8.5 , Föhre \n-40.5, -73.75, \"Oak\"\n")]
    [TestCase(",lon,lat,kind,\n1,8.5,47.25,Föhre,\n2,-73.75,-40.5,Oak,,\n")]
    [TestCase("lon,lat,kind,note\n8.5,47.25,Fo\u0308hre,12\" pot\n-73.75,-40.5,Oak,\"two\nlines, \"\"quoted\"\"\"\n")]
    [TestCase("lon,lat,kind\n+8.5,4.725e1,Föhre\n\u221273.75,－４０．５,Oak\n")]
    [TestCase("lon,lat,kind\n8.5,47.25,Föhre\n(73.75),40.5-,Oak\n")]
    [TestCase("lon,lat,kind\n8.5 E,N47.25,Föhre\n73.75°W,40.5s,Oak\n")]
    [TestCase("lon,lat,kind\n8°30'E,47°15'00\"N,Föhre\n73 45 W,-40:30:00,Oak\n")]
    [TestCase("x,y,kind\n8°30′E,47°15′N,Föhre\n73d45m0sW,40°30′S,Oak\n")]
    [TestCase("kind,wkt\nFöhre,SRID=4326;POINT(8.5 47.25)\nOak,point z (-73.75 -40.5 12)\n")]
    [TestCase("kind,where\nFöhre,\"SRID=4326;MULTIPOINT((8.5 47.25))\"\nOak,POINT ZM (-73.75 -40.5 1 2)\n")]
    public void A_table_as_people_save_it_gives_the_same_points(string text)
    {
        var source = Read(text);
        Assert.That((Show(source), source.System?.EpsgCode, source.Skipped, Warnings(source)), Is.EqualTo((Points, (int?)4326, 0, "")));
    }

    [TestCase("Longitude (°E)", "Latitude (°N)")]
    [TestCase("Längengrad", "Breitengrad")]
    [TestCase("долгота", "широта")]
    [TestCase("経度", "緯度")]
    [TestCase("decimalLongitude", "decimalLatitude")]
    [TestCase("pickup_lng", "pickup_lat")]
    public void Coordinate_columns_are_found_by_name(string x, string y) =>
        Assert.That(Show(Read($"{y},kind,{x}\n47.25,Föhre,8.5\n-40.5,Oak,-73.75\n")), Is.EqualTo(Points));

    [Test]
    public void Unicode_is_recognised_with_or_without_a_mark([Values("utf-8", "utf-16", "utf-16BE")] string name, [Values] bool isMarked)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.That(Show(Read([.. isMarked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)])), Is.EqualTo(Points));
    }

    [TestCase(1252, "latin1", "Föhre €")]
    [TestCase(1251, "windows-1251", "Сосна")]
    [TestCase(932, "shift_jis", "赤松")]
    [TestCase(28592, "ISO-8859-2", "Łódź")]
    public void A_code_page_is_a_guess_unless_the_option_or_a_cpg_file_names_it(int page, string name, string kind)
    {
        byte[] bytes = CodePage(page).GetBytes($"lon,lat,kind\n1,2,Oak\n3,4,{kind}\n");
        Assert.That(Warnings(Read(bytes)), Does.Contain("--encoding"));
        Assert.That(Show(Read(bytes, Kind with { Encoding = name })), Is.EqualTo($"1 2 Oak|3 4 {kind}"));
        Files.Write("points.cpg", name);
        Assert.That(Show(Read(bytes)), Is.EqualTo($"1 2 Oak|3 4 {kind}"));
    }

    [Test]
    public void Gzipped_text_is_read_and_a_cut_one_is_refused()
    {
        byte[] packed = Fixtures.Gzip(Fixtures.Utf8(Clean));
        Assert.That(Show(Read(packed)), Is.EqualTo(Points));
        Assert.That(Refusal(() => Read(packed[..^12])), Does.Contain("cut short"));
    }

    [TestCase("2600000.5", "1200000")]
    [TestCase("2.600.000,5", "1.200.000")]
    [TestCase("2,600,000.5", "1,200,000")]
    [TestCase("2'600'000.5", "1'200'000")]
    [TestCase("2 600 000,5", "1\u00A0200\u00A0000")]
    public void Thousands_may_be_separated(string x, string y) =>
        Assert.That(Show(Read($"x;y;kind\n{x};{y};a\n")), Is.EqualTo("2600000.5 1200000 a"));

    [TestCase("1,5", 1.234)]
    [TestCase("1.5", 1234)]
    public void The_other_values_of_a_column_say_what_a_lone_comma_means(string other, double expected) =>
        Assert.That(Read($"x\ty\tkind\n1,234\t0\ta\n{other}\t0\ta\n").Layer.Points.X[0], Is.EqualTo(expected));

    [TestCase("x\ty\tkind\n1,234\t5\ta\n", "row 2", "decimals or thousands")]
    [TestCase("a,b,kind\n1,2,c\n", "--x and --y", "'a', 'b', 'kind'")]
    [TestCase("from_lon,from_lat,to_lon,to_lat,kind\n1,2,3,4,a\n", "several sets", "--x 'to_lon' --y 'to_lat'")]
    [TestCase("lon,lat,kind\n49.2,-123.1,a\n49.3,-123.2,a\n", "swapped", "--x 'lat' --y 'lon'")]
    [TestCase("lon,lat,kind\n47.2N,8.5E,a\n", "swapped", "row 2")]
    [TestCase("lon,lat,kind\n2600000,1200000,a\n", "not longitude and latitude", "--crs")]
    [TestCase("lon,lat,type\n1,2,a\n", "no field 'kind'", "'lon', 'lat', 'type'")]
    [TestCase("lon,lat,Kind,KIND\n1,2,a,b\n", "several fields", "--field")]
    [TestCase("lon,lat,kind\n1,2,\"a\nb\n3,4,b\n", "Row 2", "quote")]
    [TestCase("lon,lat,kind\n1,2,\n", "no usable point", "without a category: row 2")]
    [TestCase("<html/>", "not in a format", "GDAL")]
    [TestCase(" \n", "points", "is empty")]
    public void What_is_ambiguous_or_unusable_is_refused_with_cause_and_cure(string text, string first, string second) =>
        Assert.That(Refusal(() => Read(text)), Does.Contain(first).And.Contain(second));

    [Test]
    public void Options_name_the_columns() =>
        Assert.That(Show(Read("a,b,kind\n1,2,c\n", Kind with { X = "B", Y = "a" })), Is.EqualTo("2 1 c"));

    [Test]
    public void Numbers_without_a_system_get_a_warning_that_names_the_option()
    {
        SourceLayer plane = Read("x,y,kind\n2600000,1200000,a\n"), degrees = Read("x,y,kind\n8.5,47.2,a\n8.6,47.3,a\n");
        Assert.That((plane.System, degrees.System?.EpsgCode), Is.EqualTo(((CoordinateSystem?)null, (int?)4326)));
        Assert.That(Warnings(plane), Does.Contain("plain plane").And.Contain("--crs"));
        Assert.That(Warnings(degrees), Does.Contain("taken as longitude and latitude").And.Contain("--crs none"));
        Assert.That(Read("x,y,kind\n8.5,47.2,a\n", Kind with { Crs = "none" }), Has.Property("System").Null.And.Property("Warnings").Empty);
    }

    [Test]
    public void A_projected_system_picks_the_projected_columns() =>
        Assert.That(
            Show(Read("lon,lat,x,y,kind\n7.4,46.9,2600000,1200000,a\n", Kind with { Crs = "2056" })), Is.EqualTo("2600000 1200000 a"));

    [Test]
    public void Rows_that_straddle_the_buffer_are_read_like_any_other()
    {
        var random = new Random(5);
        string[] names = [.. Enumerable.Range(0, 20_000)
            .Select(_ => new string('n', random.Next(1, 30)) + (random.Next(3) == 0 ? "\",x" : ""))];
        var source = Read("x,y,kind\r\n" + string.Concat(names.Select((name, i) =>
            $"{i},{i % 7},{(name.Contains(',') ? $"\"{name.Replace("\"", "\"\"")}\"" : name)}\r\n")));
        Assert.That(Show(source), Is.EqualTo(string.Join('|', names.Select((name, i) => $"{i} {i % 7} {name}"))));
        Assert.That(source.RowOf(names.Length - 1), Is.EqualTo(names.Length + 1));
    }

    [Test]
    public void Numbers_are_rounded_as_the_framework_rounds_them()
    {
        var random = new Random(6);
        string[] texts = [.. Enumerable.Range(0, 50_000)
            .Select(_ => Invariant($"{random.NextInt64((long)Math.Pow(10, random.Next(1, 19)))}"))
            .Select(digits => digits.Insert(random.Next(1, digits.Length + 1), "."))];
        var source = Read("x,y,kind\n" + string.Concat(texts.Select(text => $"{text},0,a\n")));
        Assert.That(source.Layer.Points.X.ToArray(), Is.EqualTo(texts.Select(text => double.Parse(text, CultureInfo.InvariantCulture))));
    }
}
