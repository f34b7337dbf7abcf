using static Worbel.Formats.Tests.Support.Fixtures;

namespace Worbel.Formats.Tests.Reading;

/// <summary>What can go wrong in converting a file with GDAL.</summary>
internal sealed class GdalTests : FileTests
{
    private const string Points = "8.5 47.25 a|9 48 b";

    [Test]
    public void A_field_may_have_the_name_of_a_GeoPackages_own_column([Values("fid", "geom")] string name) =>
        Assert.That(Show(PointReader.Read(Export("a.fgb", name), Kind)).Split('|'), Is.EquivalentTo(Points.Split('|')));

    [Test]
    public void An_error_after_which_GDAL_goes_on_is_shown()
    {
        string whole = File.ReadAllText(Export("a.gml"));
        string cut = Files.Write("cut.gml", whole[..whole.LastIndexOf("<ogr:kind>", StringComparison.Ordinal)]);
        Assert.That(Refusal(() => PointReader.Read(cut, Kind)), Does.Contain("XML parsing"));
    }

    [Test]
    public void A_zipped_file_is_converted_where_it_lies([Values("a.tab", "a.fgb")] string name)
    {
        Export(name);
        string[] parts = Directory.GetFiles(Files.Folder, "a.*");
        byte[] zip = Zip([.. parts.Select(path => ("in/" + Path.GetFileName(path), File.ReadAllBytes(path)))]);
        Assert.That(Show(Read(zip)).Split('|'), Is.EquivalentTo(Points.Split('|')));
    }

    [TestCase("Definition Table\n  Fields 1\n    Table Char (50) ;\nbegin_metadata\n\"\\IsSeamless\" = \"TRUE\"\nend_metadata\n")]
    [TestCase("Open Table \"../a\" Hide\nOpen Table \"../b\" Hide\nCreate View v As\nSelect * From a, b\n")]
    public void A_MapInfo_table_that_points_to_others_is_refused(string body) => Assert.That(
        Refusal(() => PointReader.Read(Files.Write("list.tab", "!table\n" + body), Kind)), Does.Contain("only points to other"));

    [Test]
    [NonParallelizable]
    [Platform(Exclude = "Win")]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public void The_GDAL_of_QGIS_on_macOS_is_given_its_own_tables()
    {
        string contents = Path.Combine(Files.Folder, "Contents"), tables = Path.Combine(contents, "Resources", "qgis");
        Array.ForEach([Path.Combine(contents, "MacOS"), tables + "/proj", tables + "/gdal"], path => Directory.CreateDirectory(path));
        File.WriteAllText(tables + "/proj/proj.db", "");
        string program = Path.Combine(contents, "MacOS", "ogr2ogr");
        File.WriteAllText(program, "#!/bin/sh\necho \"$PROJ_LIB $PROJ_DATA $GDAL_DATA\" > \"$0.seen\"\nexit 1\n");
        File.SetUnixFileMode(program, UnixFileMode.UserRead | UnixFileMode.UserExecute);

        string[] names = ["WORBEL_OGR2OGR", "PROJ_LIB"];
        string?[] before = Array.ConvertAll(names, Environment.GetEnvironmentVariable);
        try
        {
            Environment.SetEnvironmentVariable(names[0], program);
            Environment.SetEnvironmentVariable(names[1], Files["postgis"]);
            Refusal(() => Read("<other/>"));
        }
        finally
        {
            Environment.SetEnvironmentVariable(names[0], before[0]);
            Environment.SetEnvironmentVariable(names[1], before[1]);
        }

        Assert.That(File.ReadAllText(program + ".seen").Trim(), Is.EqualTo($"{tables}/proj {tables}/proj {tables}/gdal"));
    }

    private string Export(string name, string field = "plot")
    {
        string source = Files.Write("source.geojson", """
            {"type":"FeatureCollection","features":[
            {"type":"Feature","properties":{"kind":"a","FIELD":1},"geometry":{"type":"Point","coordinates":[8.5,47.25]}},
            {"type":"Feature","properties":{"kind":"b","FIELD":1},"geometry":{"type":"Point","coordinates":[9,48]}}]}
            """.Replace("FIELD", field));
        Gis.Convert(Files[name], source);
        return Files[name];
    }
}
