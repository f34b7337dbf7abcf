using static Worbel.Formats.Tests.Support.Fixtures;

namespace Worbel.Formats.Tests.Reading;

internal sealed class PeriodTests : FileTests
{
    [TestCase("when", "b10|b2|A|b2", "A|b2|b10")]
    [TestCase("when", "10|9.5|-1|none", "-1|9.5|10|none")]
    [TestCase("when", "March|jan|Feb", "jan|Feb|March")]
    [TestCase("when", "Sunday|Monday|Friday", "Monday|Friday|Sunday")]
    [TestCase("when", "2020|2019.0|2019", "2019|2020")]
    [TestCase("when", "2019-11|2019-03", "2019-03|2019-11")]
    [TestCase("when", "2020 Q1|Q4 2019", "2019-Q4|2020-Q1")]
    [TestCase("when", "2020-01-01|2019-01-01T00:00:00Z", "2019|2020")]
    [TestCase("when", "2019-03-01 14:00|2019-03-01 8:30 AM", "2019-03-01 08:30|2019-03-01 14:00")]
    [TestCase("when", "2008/09|2011/12|2012/13|2007/08", "2007/08|2008/09|2011/12|2012/13")]
    [TestCase("when:year", "3 March 2019|Dec 31st, 2018|05-JAN-20|2021年3月1日", "2018|2019|2020|2021")]
    [TestCase("when:day", "43525|1551484800|1551571200000|20190304|-86400000000", "1967-04-07|2019-03-01|2019-03-02|2019-03-03|2019-03-04")]
    [TestCase("when:month", "03/04/2019|25/12/2019", "2019-04|2019-12")]
    [TestCase("when:month", "03/04/2019|12/25/2019 11:59:59 PM", "2019-03|2019-12")]
    [TestCase("when:quarter", "2019-03-31T23:59:59-08:00|2019-04-01", "2019-Q1|2019-Q2")]
    [TestCase("when:week", "2018-12-30|2018-12-31|2019-01-06", "2018-W52|2019-W01")]
    [TestCase("when:5years", "2014|2015|2019", "2010-2014|2015-2019")]
    [TestCase("when:3months", "2019-02|2019-04", "2019-01 to 2019-03|2019-04 to 2019-06")]
    [TestCase("When:10 days", "2019-03-05|2019-03-14|2019-03-15", "2019-03-05 to 2019-03-14|2019-03-15 to 2019-03-24")]
    [TestCase("when:10years", "0001-01-01|9999-12-31", "1-9|9990-9999")]
    public void Periods_are_named_and_in_order(string by, string values, string expected) =>
        Assert.That(Names(ReadValues(by, values.Split('|')).Layer), Is.EqualTo(expected));

    [TestCase("2019", "2019-01-01", "2020-01-01")]
    [TestCase("2019-12", "2019-12-01", "2020-01-01")]
    [TestCase("29.02.2020", "2020-02-29", "2020-03-01")]
    [TestCase("7", null, null)]
    [TestCase("43525", null, null)]
    [TestCase("spring", null, null)]
    public void A_value_that_is_a_date_has_a_start_and_an_end(string value, DateTime? start, DateTime? end)
    {
        var period = ReadValues("when", value).Layer.Periods!.All.Single();
        Assert.That((period.Start, period.End), Is.EqualTo((start, end)));
    }

    [Test]
    public void Many_moments_get_a_sensible_unit()
    {
        var times = Enumerable.Range(0, 5000).Select(step => new DateTime(2019, 1, 1).AddMinutes(105 * step)).ToList();
        var source = ReadValues("when", [.. times.Select(time => Invariant($"{time:MM/dd/yyyy HH:mm}"))]);
        Assert.That(source.Layer.Periods!.Numbers.ToArray(), Is.EqualTo(times.Select(time => time.Month - 1)));
        Assert.That(Warnings(source), Does.Contain("12 maps, as with --by when:month"));
    }

    [Test]
    public void A_doubtful_order_of_day_and_month_is_told()
    {
        Assert.That(Warnings(ReadValues("when:month", "03/04/2019", "05/06/2019")), Does.Contain("read with the day first"));
        Assert.That(Names(ReadValues("when", "03/01/2019", "04/01/2019").Layer), Is.EqualTo("2019-03|2019-04"));
        Assert.That(
            Refusal(() => ReadValues("when", "25/12/2019", "12/25/2019")), Does.Contain("'25/12/2019'").And.Contain("'12/25/2019'"));
    }

    [Test]
    public void Rows_without_a_period_are_skipped()
    {
        var source = ReadValues("when:month", "2019-03-01", "", "2019", "soon", "2019-02-30");
        Assert.That(source.Skipped, Is.EqualTo(4));
        Assert.That(Warnings(source), Does.Contain("for the series: row 3, row 4 ('2019'), row 5 ('soon') and more"));
    }

    [Test]
    public void A_refusal_says_what_would_help()
    {
        string[] years = [.. Enumerable.Range(1880, 140).Select(year => Invariant($"{year}"))];
        Assert.That(Refusal(() => ReadValues("when", years)), Does.Contain("140 periods").And.Contain("when:10years"));
        Assert.That(Refusal(() => ReadValues("when", [.. years.Select(year => "a" + year)])), Does.Contain("140 values"));
        Assert.That(Refusal(() => ReadValues("when:yr", "2019")), Does.Contain("'yr' in --by is no length of time"));
        Assert.That(Refusal(() => ReadValues("then:year", "2019")), Does.Contain("no field 'then' for --by"));
    }

    [Test]
    public void A_field_of_exactly_that_name_comes_first()
    {
        var source = Read("x,y,kind,built,built:year\n1,2,a,1999-01-02,old", Kind with { By = "built:year" });
        Assert.That(Names(source.Layer), Is.EqualTo("old"));
    }

    [Test]
    public void Each_point_keeps_its_period([Values] FarPoints farPoints, [Values] bool hasExtent)
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, 300).Select(row => (Year: 2000 + random.Next(3), X: 8 + random.NextDouble()))
            .Select(row => Invariant($"{row.X},{47 + random.NextDouble()},a{row.Year};b{row.Year},{row.Year}"));
        string text = string.Join('\n', ["lon,lat,kind,when", "0,0,a1990,1990", "0,0,a1990,1990", "60.5,10.5,a1995,1995", .. rows]);
        var source = Read(text, Kind with { By = "when", Split = ";", FarPoints = farPoints });
        var layer = ProjectedLayer.Framing(source, null, hasExtent ? new Box(8, 47, 8.5, 48) : null, farPoints, default).Layer;
        string[] years = [.. layer.Points.Categories.ToArray().Select(category => layer.Categories[category][1..])];
        Assert.That(layer.Periods!.Numbers.ToArray().Select(number => layer.Periods.All[number].Name), Is.EqualTo(years));
        Assert.That(layer.Periods.All.Select(period => period.Name), Is.EqualTo(years.Distinct().Order()));
    }

    [Test]
    public void Sampled_polygons_keep_their_periods()
    {
        const string Square = "\"POLYGON((8 47,9 47,9 48,8 48,8 47))\"";
        var source = Read($"wkt,kind,when\n{Square},rye,2020\n{Square},oats,2019", Kind with { By = "when" });
        var layer = ProjectedLayer.From(source, null, null).Layer;
        Assert.That(layer.Periods!.Numbers.ToArray(), Is.EqualTo(layer.Points.Categories.ToArray()).And.Length.GreaterThan(1000));
        Assert.That(layer.Areas.Select(area => $"{area.Category} {area.Period!.Name}"), Is.EqualTo(["rye 2020", "oats 2019"]));
    }

    [Test]
    public void A_field_that_appears_late_in_GeoJSON_is_found()
    {
        static string Feature(string more) =>
            "{\"geometry\":{\"type\":\"Point\",\"coordinates\":[1,2]},\"properties\":{\"kind\":\"a\"" + more + "}}\n";
        byte[] file = Utf8(string.Concat(Enumerable.Repeat(Feature(""), 1100)) + Feature(",\"when\":1551571200000"));
        Assert.That(Names(Read(file, Kind with { By = "when:year" }).Layer), Is.EqualTo("2019"));
    }

    private static string Names(PointLayer layer) => string.Join('|', layer.Periods!.All.Select(period => period.Name));

    private SourceLayer ReadValues(string by, params string[] values) =>
        Read("x,y,kind,when\n" + string.Concat(values.Select(value => $"1.5,2.5,a,\"{value}\"\n")), Kind with { By = by });
}
