using System.Text;

namespace Worbel.Formats.Tests.Reading;

internal sealed class GeoJsonTests : FileTests
{
    private static readonly string First = Feature("[1.5, 2]", "\"Föhre\""), Second = Feature("[3, 4, 500]", "\"\\u677e\"");

    public static string Feature(string coordinates, string kind, string type = "Point") =>
        $$$"""{"type":"Feature","geometry":{"coordinates":{{{coordinates}}},"type":"{{{type}}}"},"properties":{"kind":{{{kind}}}}}""";

    public static string Collection(params IEnumerable<string> features) =>
        $$"""{"type":"FeatureCollection","features":[{{string.Join(",\n", features)}}]}""";

    [TestCase("""{"type":"FeatureCollection","features":[A,B]}""")]
    [TestCase("\uFEFF// trees\n{\"features\":[A,B,],\"bbox\":[0,0,9,9],\"type\":\"FeatureCollection\"}")]
    [TestCase("[A,B]")]
    [TestCase("A\r\n\r\nB")]
    [TestCase("\u001eA\n\u001eB\n")]
    public void Collections_and_sequences_give_the_same_points(string form)
    {
        var source = Read(form.Replace("A", First).Replace("B", Second));
        Assert.That((Show(source), source.System?.EpsgCode, Warnings(source)), Is.EqualTo(("1.5 2 Föhre|3 4 松", (int?)4326, "")));
    }

    [Test]
    public void Utf16_is_read() => Assert.That(Show(Read([0xFF, 0xFE, .. Encoding.Unicode.GetBytes(First)])), Is.EqualTo("1.5 2 Föhre"));

    [TestCase("11.0", "11")]
    [TestCase("1.5e1", "15")]
    [TestCase("9007199254740993", "9007199254740993")]
    [TestCase("\"007\"", "007")]
    [TestCase("\"2024-01-02T03:04:05Z\"", "2024-01-02T03:04:05Z")]
    [TestCase("true", "true")]
    public void Values_become_text(string json, string name) => Assert.That(Show(Read(Feature("[1,2]", json))), Is.EqualTo($"1 2 {name}"));

    [Test]
    public void Multipoints_are_split_and_features_without_a_position_skipped()
    {
        var source = Read(Collection(
            Feature("[[1,2],[3,4]]", "1", "MultiPoint"), Feature("[]", "1"), Feature("[1,2]", "null"), Feature("[1]", "1"),
            Feature("[[0,0],[1,1]]", "1", "LineString"), """{"type":"Feature","geometry":null,"properties":null}""",
            Feature("[5,6]", "2")));
        Assert.That((Show(source), source.Skipped, source.RowOf(1), source.RowOf(2)), Is.EqualTo(("1 2 1|3 4 1|0 0 1|5 6 2", 4, 1L, 5L)));
        Assert.That(Warnings(source), Does.Contain("Each line or polygon counts as one point"));
    }

    [Test]
    public void A_system_and_a_field_are_found_after_thousands_of_features()
    {
        string many = Collection(Enumerable.Repeat(Feature("[500000,4800000]", "1"), 3000));
        var late = Read(many[..^1] + ""","crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::32613"}}}""");
        Assert.That((late.System?.EpsgCode, late.Layer.Points.Count), Is.EqualTo(((int?)32613, 3000)));
        Assert.That(Show(Read(Collection([.. Enumerable.Repeat(Second.Replace("kind", "sort"), 3000), First]))), Is.EqualTo("1.5 2 Föhre"));
    }

    [Test]
    public void What_is_not_usable_GeoJSON_is_refused()
    {
        Assert.That(Refusal(() => Read(Collection(First, Second)[..^9])), Does.Contain("cut short").And.Contain("line 2"));
        Assert.That(Refusal(() => Read(Feature("[500000,4800000]", "1"))), Does.Contain("--crs"));
        Assert.That(Refusal(() => Read(Feature("[49.2,-123.1]", "1"))), Does.Contain("swapped"));
        Assert.That(Refusal(() => Read("""{"type":"Topology","objects":{}}""")), Does.Contain("TopoJSON"));
        Assert.That(Refusal(() => Read([.. Fixtures.Utf8(Collection(First, First.Replace("Föhre", "?"))).Select(
            code => code == '?' ? (byte)0xF6 : code)])), Does.Contain("--encoding"));
    }
}
