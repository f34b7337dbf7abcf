namespace Worbel.Formats.Tests.Writing;

internal sealed class OutputBatchTests : FileTests
{
    private static readonly LabelSet Oak = Words.Set(Words.At("oak", 0, 0));

    [Test]
    public void Outputs_appear_only_on_commit([Values] bool isCommitted)
    {
        var map = Map("0,0,a\n", "3857");
        Files.Write("a.geojson", "old");
        using (var batch = new OutputBatch())
        {
            LabelWriter.Extensions.ToList().ForEach(extension => LabelWriter.Write(batch, Files["a" + extension], [Oak], map));
            Assert.That(FileNames().Where(name => name[0] != '.'), Is.EqualTo(new[] { "a.geojson", "points" }));
            if (isCommitted)
            {
                batch.Commit();
            }
        }

        string expected = isCommitted ? "a.cpg a.dbf a.dxf a.geojson a.gpkg a.prj a.shp a.shp.worbel a.shx points" : "a.geojson points";
        Assert.That(FileNames(), Is.EqualTo(expected.Split(' ')));
        Assert.That(File.ReadAllText(Files["a.geojson"]), isCommitted ? Does.Contain("oak") : Is.EqualTo("old"));
    }

    [Test]
    public void If_one_output_cannot_be_moved_in_all_are_taken_back()
    {
        var map = Map("0,0,a\n", "3857");
        Files.Write("old.txt", "old");
        byte[] package = File.ReadAllBytes(WriteLabels("old.gpkg", map, Words.Set()));
        using var batch = new OutputBatch();
        LabelWriter.Write(batch, Files["old.gpkg"], [Oak], map);
        Array.ForEach(["old.txt", "new.txt", "blocked"], name => batch.Create(Files[name]).Write("new"u8));
        Directory.CreateDirectory(Files["blocked"]);

        Assert.That(Refusal(batch.Commit), Does.Contain("Cannot write").And.Contain("blocked"));
        Assert.That(FileNames(), Is.EqualTo(new[] { "blocked", "old.gpkg", "old.txt", "points" }));
        Assert.That(File.ReadAllText(Files["old.txt"]), Is.EqualTo("old"));
        Assert.That(File.ReadAllBytes(Files["old.gpkg"]), Is.EqualTo(package));
    }

    [Test]
    public void No_input_is_overwritten_under_any_name()
    {
        Files.Write("in.prj", "");
        using var batch = new OutputBatch(Files.Write("in.csv", ""), Files.Write("park.gpkg", "") + "|layername=a");
        List<string> names = ["in.csv", "./sub/../in.csv", "in.shp", "park.gpkg"];
        if (!OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(Files["link.csv"], "in.csv");
            Directory.CreateSymbolicLink(Files["here"], Files.Folder);
            names.AddRange(["link.csv", "here/in.csv"]);
        }

        Assert.That(names.Select(name => Refusal(() => batch.Reserve(Files[name]))), Has.All.Contains("would overwrite the input"));
    }

    [Test]
    public void An_impossible_output_is_refused_before_any_work()
    {
        var map = Map("0,0,a\n", "3857");
        using var batch = new OutputBatch();
        batch.Reserve(Files["a.svg"]);
        Assert.That(Refusal(() => batch.Reserve(Files["a.svg"])), Does.Contain("twice"));
        Assert.That(Refusal(() => batch.Reserve(Files["none/a.svg"])), Does.Contain("folder does not exist"));
        Assert.That(Refusal(() => batch.Reserve(Files.Folder)), Does.Contain("is a folder"));
        Assert.That(Refusal(() => LabelWriter.Check(Files["a.kml"], map)), Does.Contain(".geojson, .gpkg, .shp, .dxf"));
        Assert.That(Refusal(() => LabelWriter.Check(Files.Write("a.gpkg", "notes"), map)), Does.Contain("is not a GeoPackage"));
        Assert.That(Refusal(() => AssignmentWriter.CheckPath("a.xlsx")), Does.Contain(".csv"));
    }

    [Test]
    public void A_GeoPackage_that_a_GIS_has_open_keeps_its_other_layers()
    {
        var map = Map("0,0,a\n", "3857");
        string path = Fixtures.AddLayer(Files["a.gpkg"], "trees", "POINT", (Fixtures.Blob(1, 1.0, 2.0), "a"));
        using var gis = Fixtures.Connect(path);
        gis.Sql("PRAGMA journal_mode = WAL");
        gis.Sql("UPDATE trees SET kind = 'edited'");
        WriteLabels("a.gpkg", map, Oak);

        Assert.That(gis.Sql("SELECT text FROM worbel_labels"), Is.EqualTo("oak"));
        Assert.That(Show(PointReader.Read(path, Kind)), Is.EqualTo("1 2 edited"));
        gis.Sql("BEGIN EXCLUSIVE");
        Assert.That(Refusal(() => WriteLabels("a.gpkg", map, Oak)), Does.Contain("locked").And.Contain("close any program"));
    }

    [Test]
    public void A_table_has_a_prj_file_of_its_own_but_does_not_take_that_of_an_output()
    {
        string table = Files.Write("a.csv", "lon,lat,kind\n8,47,a\n");
        for (int run = 0; run < 2; run++)
        {
            var source = PointReader.Read(table, Kind);
            Assert.That(source.System!.EpsgCode, Is.EqualTo(4326));
            using var batch = new OutputBatch(table);
            LabelWriter.Write(batch, Files["a.shp"], [Oak], ProjectedLayer.From(source, "3857", null));
            batch.Commit();
        }

        Files.Write("b.prj", CoordinateSystem.Parse("2056").Wkt);
        Assert.That(PointReader.Read(Files.Write("b.csv", "x,y,kind\n1,2,a\n"), Kind).System!.EpsgCode, Is.EqualTo(2056));
    }

    [Test]
    public void A_Shapefile_does_not_inherit_the_system_or_index_of_the_one_that_it_replaces()
    {
        WriteLabels("a.shp", Map("0,0,a\n", "3857"), Oak);
        Files.Write("a.qix", "stale");
        WriteLabels("a.shp", Map("0,0,a\n", "none"), Oak);
        Assert.That(FileNames(), Is.EqualTo(new[] { "a.cpg", "a.dbf", "a.shp", "a.shp.worbel", "a.shx", "points" }));
    }
}
