using System.Text;

namespace Worbel.Formats.Tests.Reading;

/// <summary>What becomes of single rows and names, whatever the format.</summary>
internal sealed class RowTests : FileTests
{
    [Test]
    public void Bad_rows_are_counted_and_the_first_are_named()
    {
        string[] rows =
            ["1,2,a,2.5", ",,a,1", "x,2,a,1", "1,2,,1", "1,2,a,-1", "1,2,a,", "1,2,a,NaN", "1,2,a,x", "1,95,a,1", "1,2,a,b,1", "3,4,b,0"];
        var source = Read("lon,lat,kind,w\n" + string.Join('\n', rows), Kind with { Weight = "w" });

        Assert.That((Show(source), source.Skipped, source.RowOf(0), source.RowOf(1)), Is.EqualTo(("1 2 a|3 4 b", 9, 2L, 12L)));
        Assert.That((source.Layer.Points.WeightOf(0), source.Layer.Points.WeightOf(1)), Is.EqualTo((2.5, 0.0)));
        Assert.That(source.Warnings, Is.EqualTo(new[]
        {
            "Skipped 1 row without a position: row 3.",
            "Skipped 2 rows with a position that cannot be read: row 4 ('x' is not a number), row 11 (it has 5 cells, and the header 4).",
            "Skipped 1 row with a longitude or latitude out of range: row 10.",
            "Skipped 1 row without a category: row 5.",
            "Skipped 4 rows without a weight of 0 or more: row 6 ('-1'), row 7 (''), row 8 ('NaN') and more.",
        }));
    }

    [TestCase("11.0", "11")]
    [TestCase("-3.00", "-3")]
    [TestCase("007", "007")]
    [TestCase("1.10", "1.10")]
    [TestCase("1.000", "1.000")]
    [TestCase("NA", "NA")]
    [TestCase("2024-01-02", "2024-01-02")]
    [TestCase("a\u001b[2Jb", "a [2Jb")]
    public void A_category_is_text_but_for_a_whole_number_with_decimals(string written, string expected) =>
        Assert.That(Read($"lon,lat,kind\n1,2,{written}\n").Layer.Categories, Is.EqualTo(new[] { expected }));

    [Test]
    public void Names_that_differ_in_case_or_spacing_are_pointed_out()
    {
        var source = Read("lon,lat,kind\n1,2,Red oak\n1,2,red oak\n1,2,Red  oak\n1,2,Red oak \n");
        Assert.That(source.Layer.Categories, Is.EqualTo(new[] { "Red oak", "red oak", "Red  oak" }));
        Assert.That(Warnings(source), Does.Contain("merged: 'Red oak'").And.Contain("'Red oak' and 'red oak'; 'Red oak' and 'Red  oak'"));
        Assert.That(Warnings(Read("lon,lat,kind\n1,2,King's\n1,2,King’s\n")), Does.Contain("'King's' and 'King’s'"));
    }

    [Test]
    public void Every_letter_that_Unicode_can_take_apart_is_put_together_again()
    {
        Needs.That("o\u0308".Normalize() == "ö", "the ICU library");
        string[] letters = [.. Enumerable.Range(0xC0, 0xD800 - 0xC0).Select(code => $"{(char)code}")
            .Where(letter => char.IsLetter(letter[0]) && letter.IsNormalized() && !letter.IsNormalized(NormalizationForm.FormD))];
        var source = Read("x,y,kind\n" + string.Concat(letters.Select(letter => $"1,2,{letter.Normalize(NormalizationForm.FormD)}\n")));
        Assert.That(source.Layer.Categories, Is.EqualTo(letters).And.Count.GreaterThan(11_172));
    }

    [Test]
    public void The_field_may_be_left_out_only_where_there_is_one()
    {
        Assert.That(Read("lon,lat,tree\n1,2,a\n", new ReadOptions()).Field, Is.EqualTo("tree"));
        Assert.That(Refusal(() => Read("lon,lat,a,b\n1,2,a,b\n", new ReadOptions())), Does.Contain("--field").And.Contain("'a', 'b'"));
    }

    [Test]
    public void A_header_alone_gives_an_empty_map() =>
        Assert.That(ProjectedLayer.From(Read("lon,lat,kind\n"), null, null).Layer.Points.Count, Is.Zero);

    [Test]
    public void A_description_lists_the_commonest_category_first_and_holds_no_control_codes()
    {
        var found = PointReader.Describe(Files.Write("a.csv", "lon,lat,kind,\u001b[1m\n1,2,a\n3,4,b\n5,6,b\n,,c\n"), Kind);
        Assert.That((found.Format, found.Points, found.Skipped, found.Bounds), Is.EqualTo(("CSV", 3, 1, (Box?)new Box(1, 2, 5, 6))));
        Assert.That(found.Categories, Is.EqualTo(new CategoryCount[] { new("b", 2), new("a", 1) }));
        Assert.That(found.Fields, Is.EqualTo(new[] { "lon", "lat", "kind", "[1m" }));
    }

    [Test]
    public void A_missing_file_a_folder_and_unknown_option_values_are_refused()
    {
        Assert.That(Refusal(() => PointReader.Read(Files["none.csv"], Kind)), Does.Contain("does not exist"));
        Assert.That(Refusal(() => PointReader.Read(Files.Folder, Kind)), Does.Contain("is a folder"));
        Assert.That(Refusal(() => Read("x,y,kind\n", Kind with { Encoding = "klingon" })), Does.Contain("'klingon'").And.Contain("gbk"));
        Assert.That(Refusal(() => Read("x,y,kind\n", Kind with { Crs = "EPSG:1" })), Does.Contain("EPSG table").And.Contain(".prj"));
    }

    [Test]
    public void An_instance_survives_writing_and_reading()
    {
        var builder = new PointLayerBuilder();
        builder.Add(10.125, 20, "oak");
        builder.Add(1.0 / 3, 50, "silver birch");
        using var instance = new MemoryStream();
        using var table = new MemoryStream();
        InstanceWriter.Write(instance, builder.Build(), new Box(0, 0, 100, 50));
        InstanceWriter.WriteCsv(table, builder.Build());

        var source = Read(instance.ToArray(), new ReadOptions());
        Assert.That(
            (source.Frame, source.System, Warnings(source)), Is.EqualTo(((Box?)new Box(0, 0, 100, 50), (CoordinateSystem?)null, "")));
        Assert.That((Show(source), source.Layer.Points.X[1]), Is.EqualTo((Show(builder.Build()), 1.0 / 3)));
        Assert.That(Show(Read(table.ToArray(), new ReadOptions())), Is.EqualTo(Show(source)));
    }

    [Test]
    public void An_instance_that_is_cut_short_says_so() =>
        Assert.That(
            Warnings(Read("c trees\nl a,b\np 9 9 3 2 0\n1 2 1 0\n", new ReadOptions())), Does.Contain("announces 3 points but lists 1"));

    [Test]
    public void Reading_projecting_and_writing_answer_cancellation()
    {
        var map = Map("8,47,a\n", "4326");
        var cancelled = new CancellationToken(canceled: true);
        using var batch = new OutputBatch();
        Action[] jobs =
        [
            () => PointReader.Read(Files["points"], Kind, cancelled),
            () => ProjectedLayer.From(map.Source, null, null, cancelled),
            () => GeometryReader.Read(Files["points"], map, cancelled),
            () => LabelWriter.Write(batch, Files["a.gpkg"], [Words.Set()], map, cancelled),
            () => AssignmentWriter.Write(batch, Files["a.csv"], map, [Words.Set()], [], cancelled),
        ];
        Array.ForEach(jobs, job => Assert.Throws<OperationCanceledException>(() => job()));
    }
}
