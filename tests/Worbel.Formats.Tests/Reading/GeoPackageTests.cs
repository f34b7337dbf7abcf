using static Worbel.Formats.Tests.Support.Fixtures;

namespace Worbel.Formats.Tests.Reading;

internal sealed class GeoPackageTests : FileTests
{
    private static readonly byte[] Point = Blob(1, 1.5, 2.0);

    [Test]
    public void Every_form_of_point_is_read_and_numbers_become_text()
    {
        byte[] bigEndian = Pack("GP", (byte)0, (byte)2, 0, new byte[32], (byte)0, 1 << 24, Pack(8.0, 7.0).Reverse().ToArray());
        string path = AddLayer(
            Files["a.gpkg"], "trees", "GEOMETRY", (Point, "松"), (Blob(3001, 3.0, 4.0, 9.0, 9.0), 11.0), (null, "a"),
            (Blob(1, double.NaN, double.NaN), "a"), (Blob(4, 1, (byte)1, 1, 5.0, 6.0), 7), (bigEndian, "007"),
            (Point, null), (Point[..20], "a"));
        var source = PointReader.Read(path, Kind);
        Assert.That((Show(source), source.Skipped, source.System?.EpsgCode), Is.EqualTo(("1.5 2 松|3 4 11|5 6 7|7 8 007", 4, (int?)4326)));
    }

    [Test]
    public void Several_point_layers_need_a_choice()
    {
        const string Awkward = "o\"; DROP TABLE trees; --";
        string path = AddLayer(AddLayer(Files["a.gpkg"], "trees", "POINT", (Point, "a")), "parks", "POLYGON");
        Assert.That(Show(PointReader.Read(path, Kind)), Is.EqualTo("1.5 2 a"));

        AddLayer(path, Awkward, "POINT", (Point, "b"));
        Assert.That(Refusal(() => PointReader.Read(path, Kind)), Does.Contain("--layer").And.Contain("'trees'"));
        Assert.That(PointReader.Describe(path, new ReadOptions()).Layers, Is.EquivalentTo(new[] { Awkward, "parks", "trees" }));
        Assert.That(Show(PointReader.Read(path, Kind with { Layer = Awkward })), Is.EqualTo("1.5 2 b"));
        Assert.That(Refusal(() => PointReader.Read(path, Kind with { Layer = "wells" })), Does.Contain("no layer 'wells'"));
    }

    [Test]
    public void Reading_leaves_no_journal_and_sees_what_an_open_GIS_has_saved()
    {
        string path = AddLayer(Files["my trees #1%.gpkg"], "trees", "POINT", (Point, "a"));
        Sql(path, "PRAGMA journal_mode = WAL");
        Assert.That(Show(PointReader.Read(path, Kind)), Is.EqualTo("1.5 2 a"));
        Assert.That(FileNames(), Has.Length.EqualTo(1));

        using var gis = Connect(path);
        gis.Sql("UPDATE trees SET kind = 'b'");
        Assert.That(Show(PointReader.Read(path, Kind)), Is.EqualTo("1.5 2 b"));
    }

    [Test]
    public void Another_database_and_a_damaged_one_are_refused()
    {
        Sql(Files["plain.db"], "CREATE TABLE t (a)");
        Assert.That(Refusal(() => PointReader.Read(Files["plain.db"], Kind)),
            Does.Contain("not a GeoPackage").Or.Contain("no columns of coordinates"));
        byte[] whole = File.ReadAllBytes(AddLayer(Files["a.gpkg"], "trees", "POINT", (Point, "a")));
        Assert.That(Refusal(() => Read(whole[..5000])), Does.Contain("export it again"));
    }
}
