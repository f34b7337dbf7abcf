namespace Worbel.Formats.Tests.Reading;

/// <summary>Tables as R, Python, microscopes, phones and databases write them.</summary>
internal sealed class ExportedTableTests : FileTests
{
    private const string Trees = "7.25 46.5 oak|7.75 46.125 elm";

    [TestCase("lon\tlat\tkind\n1\t7.25\t46.5\toak\n2\t7.75\t46.125\telm\n")]
    [TestCase("lon\tlat\tkind\tnote\n1\t7.25\t46.5\toak\t\n2\t7.75\t46.125\telm\t\n")]
    [TestCase("\"lon\" \"lat\" \"kind\"\n\"1\" 7.25 46.5 \"oak\"\n\"2\" 7.75 46.125 \"elm\"\n")]
    [TestCase("\"kind\" \"lon\" \"lat\"\n\"plot a\" \"oak\" 7.25 46.5\n\"plot b\" \"elm\" 7.75 46.125\n")]
    [TestCase("\"lon\";\"lat\";\"kind\"\n\"1\";7,25;46,5;\"oak\"\n\"2\";7,75;46,125;\"elm\"\n")]
    [TestCase("   lon    lat kind\n1 7.25 46.500  oak \n2 7.75 46.125  elm \n")]
    [TestCase("# lon lat kind\n7.25 46.5 oak\n7.75 46.125 elm\n")]
    public void Row_names_and_spaces_shift_no_column(string table) => Assert.That(Show(Read(table)), Is.EqualTo(Trees));

    [TestCase("lon,lat,kind\n7.25,46.5,oak,\n7.75,46.125,elm,\n")]
    [TestCase("id,lon,lat,kind\n1,7.25,46.5,oak,\n2,7.75,46.125,elm,\n")]
    public void A_delimiter_at_the_end_of_each_row_makes_no_row_names(string table) => Assert.That(Show(Read(table)), Is.EqualTo(Trees));

    [TestCase("kind,geometry\noak,\"c(7.25, 46.5)\"\nelm,\"c(7.75, 46.125)\"\n")]
    [TestCase("\"\",\"kind\",\"geometry\"\n\"1\",\"oak\",c(7.25, 46.5)\n\"2\",\"elm\",c(7.75, 46.125)\n")]
    [TestCase("place,kind\n\"c(X = 7.25, Y = 46.5, Z = 810)\",oak\n\"c(X = 7.75, Y = 46.125, Z = 790)\",elm\n")]
    public void A_point_of_R_has_x_first(string table) => Assert.That(Show(Read(table)), Is.EqualTo(Trees));

    [TestCase(",UMAP_1,UMAP_2,kind")]
    [TestCase("cell,tSNE1,tSNE2,kind")]
    [TestCase("cell,X_umap_0,X_umap_1,kind")]
    [TestCase("cell,PC1,PC2,kind")]
    [TestCase("cell,umap_x,umap_y,kind")]
    public void The_axes_of_an_embedding_are_a_plane(string header)
    {
        var read = Read($"{header}\nc1,7.25,46.5,oak\nc2,7.75,46.125,elm\n");
        Assert.That(Show(read), Is.EqualTo(Trees));
        Assert.That(read.System, Is.Null);
        Assert.That(Warnings(read), Is.Empty);
    }

    [Test]
    public void An_embedding_comes_before_the_components_that_it_was_made_from() =>
        Assert.That(Show(Read("PC1,PC2,UMAP1,UMAP2,kind\n1,2,7.25,46.5,oak\n3,4,7.75,46.125,elm\n")), Is.EqualTo(Trees));

    [Test]
    public void A_refusal_quotes_a_header_whose_first_cell_is_empty() =>
        Assert.That(Refusal(() => Read(",across,along,kind\nc1,7.25,46.5,oak\nc2,7.75,46.125,elm\n")), Does.Contain("'across', 'along'"));

    [TestCase(null, "10 200 oak|30 400 elm", true)]
    [TestCase("y_px", "10 200 oak|30 400 elm", true)]
    [TestCase("+y_px", "10 200 oak|30 400 elm", false)]
    [TestCase("-y_px", "10 -200 oak|30 -400 elm", false)]
    public void The_rows_of_an_image_get_a_warning_until_they_have_a_sign(string? y, string points, bool warns)
    {
        var read = Read("x_px,y_px,kind\n10,200,oak\n30,400,elm\n", Kind with { X = y is null ? null : "x_px", Y = y });
        Assert.That(Show(read), Is.EqualTo(points));
        Assert.That(Warnings(read), warns ? Does.Contain("downwards").And.Contain("--y '-y_px'") : Is.Empty);
    }

    [TestCase("latitudeE7,longitudeE7,kind\n465000000,72500000,oak\n461250000,77500000,elm\n")]
    [TestCase("lat_e6,lng_e6,kind\n46500000,7250000,oak\n46125000,7750000,elm\n")]
    [TestCase("latE7,lngE7,kind\n46.5,7.25,oak\n46.125,7.75,elm\n")]
    [TestCase("""[{"latE7":465000000,"lngE7":72500000,"kind":"oak"},{"latE7":461250000,"lngE7":77500000,"kind":"elm"}]""")]
    public void A_name_gives_the_power_of_ten_of_its_degrees(string table) => Assert.That(Show(Read(table)), Is.EqualTo(Trees));

    [Test]
    public void Hexadecimal_WKB_is_read_with_its_system([Values("", "\\x", "0x")] string prefix)
    {
        string point = Convert.ToHexString(Fixtures.Pack((byte)1, 0x2000_0001, 25832, 400_000.0, 5_200_000.0));
        var read = Read($"kind,the_geom\noak,{prefix}{point}\nelm,{prefix}{point[..^2]}\n");
        Assert.That(Show(read), Is.EqualTo("400000 5200000 oak"));
        Assert.That(read.System!.EpsgCode, Is.EqualTo(25832));
        Assert.That(Warnings(read), Does.Contain("row 3"));
    }

    [Test]
    public void Hexadecimal_WKB_may_have_its_high_bytes_first() =>
        Assert.That(Show(Read("kind,place\noak,000000000140000000000000004010000000000000\n")), Is.EqualTo("2 4 oak"));

    [Test]
    public void A_quoted_cell_between_tabs_may_hold_a_tab_and_a_line_break()
    {
        var read = Read("note\tlon\tlat\tkind\n\"tall\tand\nold\"\t7.25\t46.5\toak\nyoung\t7.75\t46.125\telm\n");
        Assert.That(Show(read), Is.EqualTo(Trees));
        Assert.That(Warnings(read), Is.Empty);
    }

    [TestCase(",", "\"a,\nb\"")]
    [TestCase("\t", "\"a\tb\"")]
    [TestCase("\t", "\"a\t\nb\"")]
    public void A_row_may_have_many_quoted_cells(string delimiter, string cell)
    {
        string Row(string note, params string[] cells) => string.Join(delimiter, [.. Enumerable.Repeat(note, 50), .. cells]) + "\n";
        string table = Row("note", "lon", "lat", "kind") + Row(cell, "7.25", "46.5", "oak") + Row(cell, "7.75", "46.125", "elm");
        Assert.That(Show(Read(table)), Is.EqualTo(Trees));
    }

    [Test]
    public void A_header_may_be_very_long()
    {
        string names = string.Concat(Enumerable.Range(0, 9000).Select(number => $"measure_{number},"));
        string cells = string.Concat(Enumerable.Repeat("0,", 9000));
        Assert.That(Show(Read($"{names}lon,lat,kind\n{cells}7.25,46.5,oak\n{cells}7.75,46.125,elm\n")), Is.EqualTo(Trees));
    }

    [Test]
    public void A_first_row_may_be_very_long()
    {
        string gap = new(' ', 200_000);
        string table = $"place,kind\n\"POINT (7.25{gap}46.5)\",oak\nPOINT (7.75 46.125),elm\n";
        Assert.That(Show(Read(table, Kind with { X = "place" })), Is.EqualTo(Trees));
    }

    [TestCase("\u200B")]
    [TestCase("\u2060 \u200D")]
    [TestCase("\u3164")]
    public void A_name_that_cannot_be_seen_is_no_category(string name)
    {
        var read = Read($"lon,lat,kind\n7.25,46.5,oak\n7.5,46.25,{name}\n7.75,46.125,elm\n");
        Assert.That(Show(read), Is.EqualTo(Trees));
        Assert.That(Warnings(read), Does.Contain("without a category: row 3"));
    }

    [Test]
    public void A_weight_that_is_too_large_is_called_so() => Assert.That(
        Warnings(Read("lon,lat,kind,w\n7,46,oak,1\n8,46,elm,3e150\n", Kind with { Weight = "w" })), Does.Contain("must be below 1e100"));
}
