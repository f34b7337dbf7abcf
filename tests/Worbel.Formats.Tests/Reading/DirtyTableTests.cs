namespace Worbel.Formats.Tests.Reading;

/// <summary>Tables as people have them. Each guess must be right, and must say how to overrule it.</summary>
internal sealed class DirtyTableTests : FileTests
{
    private static readonly ReadOptions Auto = Kind with { FarPoints = FarPoints.Auto };

    [TestCase("\t", "\"Old Mill", "6\"")]
    [TestCase("\t", "\"Old Mill", "pond")]
    [TestCase(",", "\"Old Mill", "6\"")]
    [TestCase(";", "\"Old Mill", "pond")]
    public void A_stray_quote_swallows_no_row(string delimiter, string second, string fourth)
    {
        var source = Read($"lon,lat,note,kind\n1,2,x,a\n3,4,{second},b\n5,6,x,c\n7,8,{fourth},d\n".Replace(",", delimiter));
        Assert.That(Show(source), Is.EqualTo("1 2 a|3 4 b|5 6 c|7 8 d"));
        Assert.That(Warnings(source), Does.Contain("first in row 3"));
    }

    [Test]
    public void A_quoted_cell_may_still_have_several_lines([Values(",", "\t")] string delimiter)
    {
        var source = Read("lon|lat|kind|note\n1|2|a|\"one\ntwo, three, four, five\"\n3|4|b|x\n".Replace("|", delimiter));
        Assert.That((Show(source), Warnings(source)), Is.EqualTo(("1 2 a|3 4 b", "")));
    }

    [TestCase("where", "48.85, 2.35")]
    [TestCase("where", "(48.85,2.35)")]
    [TestCase("where", "12 Rue Haute\nParis, 75001\n(48.85, 2.35)")]
    [TestCase("where", "Rue Haute: 48.85 2.35")]
    [TestCase("where", "48,85; 2,35")]
    [TestCase("where", "48,85 2,35")]
    [TestCase("where", "48.85 2.35 31.0 4.5")]
    [TestCase("where", "48° 51' 0'' N 2° 21' 0'' E")]
    [TestCase("where", "2.35E, 48.85N")]
    [TestCase("LngLat", "[2.35, 48.85]")]
    public void Both_coordinates_may_be_in_one_column(string name, string cell) =>
        Assert.That(Show(Read($"kind,{name}\na,\"{cell}\"\n")), Is.EqualTo("2.35 48.85 a"));

    [Test]
    public void Their_order_follows_from_their_range_or_is_a_guess_that_can_be_overruled()
    {
        var evident = Read("kind;at\na;-122.41, 37.77\n");
        Assert.That((Show(evident), Warnings(evident)), Is.EqualTo(("-122.41 37.77 a", "")));
        Assert.That(Warnings(Read("kind;at\na;2.35, 48.85\n")), Does.Contain("--x 'at.1' --y 'at.2'"));
        var overruled = Read("kind;at\na;2.35, 48.85\n", Kind with { X = "at.1", Y = "at.2" });
        Assert.That((Show(overruled), Warnings(overruled)), Is.EqualTo(("2.35 48.85 a", "")));
    }

    [TestCase("a\t47.5\t8.5\nb\t48\t9\n", "1")]
    [TestCase("c\t\t\na\t47.5\t8.5\nb\t48\t9\n", "1")]
    [TestCase("Wells\nwhat,up,along\na,47.5,8.5\nb,48,9\n", "1")]
    public void Columns_have_numbers_from_one_with_or_without_a_header(string text, string field) =>
        Assert.That(Show(Read(text, new ReadOptions { X = "3", Y = "2", Field = field })), Is.EqualTo("8.5 47.5 a|9 48 b"));

    [Test]
    public void A_header_of_numbers_names_its_columns() =>
        Assert.That(Show(Read("0,1,2\na,8.5,47.5\n", new ReadOptions { X = "1", Y = "2", Field = "0" })), Is.EqualTo("8.5 47.5 a"));

    [TestCase("latitud;longitud", "40°30'N;3°45'O", "-3.75 40.5")]
    [TestCase("latitude;longitude", "48°30'N;4°30'O", "-4.5 48.5")]
    [TestCase("Breite;Länge", "47°30'N;8°30'O", "8.5 47.5")]
    [TestCase("lat;lon", "23,5 Sul;46,5 Oeste", "-46.5 -23.5")]
    [TestCase("широта;долгота", "55°45' с.ш.;37°30' в.д.", "37.5 55.75")]
    [TestCase("緯度;経度", "北緯35度30分;東経139度45分", "139.75 35.5")]
    [TestCase("lat;lon", "403036N;0034500W", "-3.75 40.51")]
    [TestCase("lat;lon", "4030.6N;00345.0W", "-3.75 40.51")]
    public void Degrees_are_read_in_the_language_of_the_header_and_packed(string header, string row, string expected) =>
        Assert.That(Show(Read($"{header};kind\n{row};a\n")), Is.EqualTo(expected + " a"));

    [Test]
    public void O_is_refused_where_nothing_says_which_it_is() =>
        Assert.That(Refusal(() => Read("lat;lon;kind\n40N;3O;a\n")), Does.Contain("could be west"));

    [Test]
    public void Packed_degrees_without_letters_are_told_from_metres()
    {
        string Rows(int step) => "lat,lon,kind\n" + string.Concat(Enumerable.Range(0, 20).Select(i => $"{403000 + (step * i)},-34500,a\n"));
        Assert.That(Show(Read(Rows(step: 2))), Does.StartWith("-3.75 40.5 a|"));
        Assert.That(Warnings(Read(Rows(step: 2))), Does.Contain("--crs"));
        Assert.That(Refusal(() => Read(Rows(step: 37))), Does.Contain("not longitude and latitude"));
    }

    [Test]
    public void Empty_columns_give_way_to_those_that_hold_positions([Values("", "0")] string nothing)
    {
        var source = Read($"X,Y,LATITUDE,LONGITUDE,kind\n-77.5,38.5,{nothing},{nothing},a\n");
        Assert.That((Show(source), source.System!.IsGeographic), Is.EqualTo(("-77.5 38.5 a", true)));
        Assert.That(Warnings(source), Does.Contain("'LONGITUDE' is mostly empty"));
    }

    [TestCase("X,Y", "5540000,3480000", "3480000 5540000", "read as the northing")]
    [TestCase("X,Y", "3480000,5540000", "3480000 5540000", "read as the easting")]
    [TestCase("Rechtswert,Hochwert", "3480000,5540000", "3480000 5540000", null)]
    public void Where_northing_comes_first_the_area_of_use_decides(string header, string row, string expected, string? warning)
    {
        var source = Read($"{header},kind\n{row},a\n", Kind with { Crs = "EPSG:31467" });
        Assert.That(Show(source), Is.EqualTo(expected + " a"));
        Assert.That(Warnings(source), warning is null ? Is.Empty : Does.Contain(warning).And.Contain("--x '"));
    }

    [TestCase("0,0", 1)]
    [TestCase("0,0", 70)]
    [TestCase("-1,-1", 2)]
    [TestCase("-98,38", 5)]
    public void Rows_on_a_placeholder_are_skipped_unless_every_point_is_to_fit(string position, int count)
    {
        string text = "x,y,kind\n" + string.Concat(Enumerable.Repeat($"{position},lost\n", count)) + Around(24.9, 60.2);
        var source = Read(text, Auto);
        Assert.That((source.Layer.Points.Count, source.Skipped, source.RowOf(0)), Is.EqualTo((25, count, count + 2L)));
        Assert.That((source.Layer.Categories.Single(), source.System!.IsGeographic), Is.EqualTo(("a", true)));
        Assert.That(Warnings(source), Does.Contain($"Skipped {count} row").And.Contain("--far-points fit"));
        Assert.That(Read(text).Skipped, Is.Zero);
    }

    [Test]
    public void A_real_point_at_the_origin_stays_among_its_neighbours() =>
        Assert.That(Read("lon,lat,kind\n0,0,b\n0,0,b\n0,0,b\n" + Around(0.01, 0.01), Auto).Skipped, Is.Zero);

    [Test]
    public void A_stack_at_the_origin_is_skipped_in_a_world_wide_layer() => Assert.That(
        Read("lon,lat,kind\n0,0,b\n0,0,b\n" + Around(-70.5, 40.5) + Around(3.5, 6.5) + Around(140.5, -35.5), Auto).Skipped, Is.EqualTo(2));

    [Test]
    public void A_split_value_counts_once_for_each_part() =>
        Assert.That(Show(Read("x,y,kind\n1,2,a; b;;a\n3,4,;\n", Kind with { Split = ";" })), Is.EqualTo("1 2 a|1 2 b"));

    [TestCase("CA.")]
    [TestCase("ＣＡ")]
    public void Names_that_differ_in_a_stop_or_in_width_are_pointed_out(string other) =>
        Assert.That(Warnings(Read($"lon,lat,kind\n1,2,CA\n1,2,{other}\n")), Does.Contain($"'CA' and '{other}'"));

    [TestCase(1252, "Götterbaum Lärche")]
    [TestCase(1252, "Chêne Érable Mélèze")]
    [TestCase(1252, "Rødgran Bøg Lærk Piña Açaí")]
    [TestCase(1250, "Dąb Świerk Jodła")]
    [TestCase(1250, "Bříza Lípa Modřín")]
    [TestCase(1254, "Meşe Kayın Çınar Söğüt")]
    [TestCase(1257, "Ąžuolas Beržas Eglė")]
    [TestCase(850, "Götterbaum Lärche")]
    [TestCase(10000, "Chêne Érable Mélèze")]
    [TestCase(1251, "Дуб Липа Берёза Клён")]
    [TestCase(1251, "ДУБ ЛИПА СОСНА ТОПОЛЬ")]
    [TestCase(866, "Дуб Липа Берёза Клён")]
    [TestCase(20866, "Дуб Липа Береза Клен")]
    [TestCase(1253, "Δρυς Φλαμουριά Σημύδα Πεύκο")]
    [TestCase(1255, "אלון אורן זית ברוש")]
    [TestCase(1256, "بلوط صنوبر زيتون نخيل")]
    [TestCase(874, "มะม่วง สัก ไผ่ มะพร้าว")]
    [TestCase(932, "ケヤキ イチョウ サクラ")]
    [TestCase(932, "桜 松 梅 杉")]
    [TestCase(51932, "ケヤキ イチョウ 桜 松")]
    [TestCase(936, "银杏 梧桐 柳树 松树")]
    [TestCase(950, "榕樹 樟樹 茄苳 楓香")]
    [TestCase(949, "은행나무 소나무 벚나무")]
    public void An_old_encoding_is_told_from_a_handful_of_names_even_late_in_the_file(int page, string names)
    {
        foreach (int plainRows in new[] { 0, 20_000 })
        {
            var rows = Enumerable.Repeat("x", plainRows).Concat(names.Split(' ')).Select(name => $"1,2,{name}\n");
            var source = Read(CodePage(page).GetBytes("lon,lat,kind\n" + string.Concat(rows)));
            Assert.That(source.Layer.Categories.Except(["x"]), Is.EqualTo(names.Split(' ')));
            Assert.That(Warnings(source), Does.Contain("--encoding"));
        }
    }

    private static string Around(double x, double y) =>
        string.Concat(Enumerable.Range(0, 25).Select(i => Invariant($"{x + (i % 5 * 0.011)},{y + (i / 5 * 0.011)},a\n")));
}
