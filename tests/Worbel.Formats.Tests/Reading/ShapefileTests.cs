using System.Text;
using static Worbel.Formats.Tests.Support.Fixtures;

namespace Worbel.Formats.Tests.Reading;

internal sealed class ShapefileTests : FileTests
{
    private static readonly byte[] Point = Pack(1, 1.5, 2.0);

    [Test]
    public void Heights_measures_multipoints_null_shapes_and_deleted_records_are_handled()
    {
        byte[][] records =
            [Pack(11, 1.0, 2.0, 9.0, 9.0), Pack(0), Pack(21, 3.0, 4.0, 9.0), Point, Pack(8, new byte[32], 2, 5.0, 6.0, 7.0, 8.0)];
        var source = PointReader.Read(Save(Dbase('C', 0, Encoding.UTF8, "z", "none", "m", "deleted", "many"), records), Kind);
        Assert.That((Show(source), source.Skipped), Is.EqualTo(("1 2 z|3 4 m|5 6 many|7 8 many", 1)));
    }

    [TestCase(65001, 0, "UTF-8", null, "Сосна")]
    [TestCase(65001, 0, null, null, "Сосна")]
    [TestCase(65001, 0x57, null, null, "Сосна")]
    [TestCase(1252, 0x57, null, null, "México")]
    [TestCase(1251, 0xC9, null, null, "Сосна")]
    [TestCase(1251, 0x57, "ANSI 1251\r\n", null, "Сосна")]
    [TestCase(950, 0, "Big-5", null, "國語")]
    [TestCase(1250, 0x57, "UTF-8", "cp1250", "Łódź")]
    public void The_option_then_the_cpg_file_then_the_header_name_the_code_page(
        int page, byte driver, string? cpg, string? option, string name)
    {
        string path = Save(Dbase('C', driver, page == 65001 ? Encoding.UTF8 : CodePage(page), name), Point);
        Files.Write("a.cpg", cpg ?? "");
        Assert.That(PointReader.Read(path, Kind with { Encoding = option }).Layer.Categories, Is.EqualTo(new[] { name }));
    }

    [Test]
    public void An_uncertain_code_page_is_never_passed_over()
    {
        foreach (var (driver, page, name) in new[] { (0, 1252, "México"), (0x57, 1251, "Сосна") })
        {
            var source = PointReader.Read(Save(Dbase('C', (byte)driver, CodePage(page), name), Point), Kind);
            Assert.That((source.Layer.Categories.Single(), Warnings(source).Contains("--encoding")), Is.EqualTo((name, true)));
        }
    }

    [TestCase('N', "   11.000000000", "11")]
    [TestCase('F', "2.50000e+000", "2.5")]
    [TestCase('C', "007", "007")]
    [TestCase('L', "T", "true")]
    [TestCase('D', "20240102", "2024-01-02")]
    public void Values_become_text(char type, string stored, string name) =>
        Assert.That(
            PointReader.Read(Save(Dbase(type, 0, Encoding.UTF8, stored), Point), Kind).Layer.Categories, Is.EqualTo(new[] { name }));

    [Test]
    public void The_prj_file_names_the_system_unless_the_option_does()
    {
        string path = Save(Dbase('C', 0, Encoding.UTF8, "a"), Point);
        Files.Write("a.PRJ", CoordinateSystem.Parse("2263").Wkt);
        Assert.That(PointReader.Read(path, Kind).System!.MetresPerUnit, Is.EqualTo(1200.0 / 3937).Within(1e-12));
        Assert.That(PointReader.Read(path, Kind with { Crs = "3857" }).System!.EpsgCode, Is.EqualTo(3857));
        Files.Write("a.PRJ", "PROJCS[\"cut");
        Assert.That(Refusal(() => PointReader.Read(path, Kind)), Does.Contain("cannot be used").And.Contain("--crs"));
    }

    [Test]
    public void A_zip_gives_its_one_point_layer_or_asks_for_a_choice()
    {
        byte[] points = Shapes(1, Point).Shapes, lines = Shapes(3).Shapes, table = Dbase('C', 0, Encoding.UTF8, "a");
        (string, byte[])[] entries =
            [("x/trees.shp", points), ("x/trees.DBF", table), ("x/roads.shp", lines), ("__MACOSX/._trees.shp", [0])];
        byte[] two = Zip([.. entries, ("x/wells.shp", points), ("x/wells.dbf", Dbase('C', 0, Encoding.UTF8, "b"))]);

        Assert.That(Show(Read(Zip(entries))), Is.EqualTo("1.5 2 a"));
        Assert.That(Refusal(() => Read(two)), Does.Contain("--layer: 'trees', 'wells'"));
        Assert.That(Show(Read(two, Kind with { Layer = "wells" })), Is.EqualTo("1.5 2 b"));
        Assert.That(Refusal(() => Read(Zip(("a.png", [1])))), Does.Contain("holds no Shapefile"));
    }

    [Test]
    public void Parts_that_are_missing_cut_or_do_not_match_are_refused()
    {
        string Attempt(string name = "a.shp") => Refusal(() => PointReader.Read(Files[name], Kind));
        Save(Dbase('C', 0, Encoding.UTF8, "a"), Point, Point);
        Assert.That(Attempt(), Does.Contain("cannot be paired"));
        Assert.That(Attempt("a.dbf"), Does.Contain("Name the .shp file"));
        Save(Dbase('C', 0, Encoding.UTF8, "a", "b")[..^9], Point, Point);
        Assert.That(Attempt(), Does.Contain("ends too early"));
        File.Delete(Files["a.dbf"]);
        Assert.That(Attempt(), Does.Contain(".dbf file is missing"));
    }

    private string Save(byte[] table, params byte[][] records)
    {
        var (shapes, index) = Shapes(1, records);
        Put("a.dbf", table);
        Put("a.shx", index);
        return Put("a.shp", shapes);
    }
}
