namespace Worbel.Formats.Tests.Reading;

/// <summary>JSON as servers and scripts write it.</summary>
internal sealed class JsonFormTests : FileTests
{
    private const string Feature = """{"type":"Feature","geometry":{"type":"Point","coordinates":[8,47]},"properties":{"kind":"a"}}""";

    [TestCase("""[{"lat":47.25,"lon":8.5,"kind":"a","attributes":{"kind":"b"}}]""")]
    [TestCase("""[{"lat":47.25,"lon":8.5,"kind":"a","attributes":null}]""")]
    [TestCase("""[{"lat":47.25,"lon":8.5,"kind":"a","properties":{"wifi":true}}]""")]
    [TestCase("""[{"geometry":{"type":"Point","coordinates":[8.5,47.25]},"kind":"a","properties":{"wifi":true}}]""")]
    [TestCase("""{"data":[{"type":"tree","id":"1","attributes":{"lat":47.25,"lon":8.5,"kind":"a"}}]}""")]
    [TestCase("""{"lat":47.25,"lon":8.5,"kind":"a","crs":"KGX","count":9}""")]
    [TestCase("""{"lat":47.25,"lon":8.5,"kind":"a","features":["sauna"]}""")]
    public void A_record_may_use_the_names_of_GeoJSON_and_Esri(string json)
    {
        var source = Read(json);
        Assert.That((Show(source), source.System!.EpsgCode, Warnings(source)), Is.EqualTo(("8.5 47.25 a", (int?)4326, "")));
    }

    [Test]
    public void A_type_beside_coordinates_is_a_field_unless_it_names_a_geometry() => Assert.That(
        Show(Read("""[{"type":"Ash","coordinates":[8.125,47.25]}]""", new() { Field = "type" })), Is.EqualTo("8.125 47.25 Ash"));

    [TestCase("""[{"kind":"a","position":[8.125,47.25]}]""", "longitude, latitude")]
    [TestCase("""[{"kind":"a","position":"47.25, 8.125"}]""", "latitude, longitude")]
    [TestCase("""[{"kind":"a","latlng":[47.25,8.125]}]""", "")]
    [TestCase("kind,position\na,\"[8.125, 47.25]\"\n", "longitude, latitude")]
    public void An_array_of_two_numbers_has_x_first_unless_its_name_says_otherwise(string text, string guess)
    {
        var source = Read(text);
        Assert.That(Show(source), Is.EqualTo("8.125 47.25 a"));
        Assert.That(Warnings(source), guess == "" ? Is.Empty : Does.Contain(guess));
    }

    [Test]
    public void A_field_of_a_list_of_objects_has_a_value_for_each()
    {
        const string Json = """
            {"geometry":{"type":"Point","coordinates":[1,2]},"properties":{"owners":[{"home":{"town":"a"}},{},{"home":{"town":["b","c"]}}]}}
            {"geometry":{"type":"Point","coordinates":[3,4]},"properties":{"owners":[null,{"home":{"town":"d"}}]}}
            {"geometry":{"type":"Point","coordinates":[5,6]},"properties":{"owners":[]}}
            """;
        var source = Read(Json, new() { Field = "owners.home.town" });
        Assert.That((Show(source), source.Skipped), Is.EqualTo(("1 2 a|1 2 b|1 2 c|3 4 d", 1)));
    }

    [TestCase("""{"properties":{"name":{"a":1},"exceededTransferLimit":true},"features":[F]}""", true)]
    [TestCase("""{"features":[F],"properties":{"exceededTransferLimit":true}}""", true)]
    [TestCase("""{"features":[F],"properties":{"exceededTransferLimit":false}}""", false)]
    [TestCase("""{"features":[F],"numberMatched":2,"numberReturned":1}""", true)]
    [TestCase("""{"features":[F],"totalFeatures":2}""", true)]
    [TestCase("""{"features":[F],"numberMatched":"unknown"}""", false)]
    [TestCase("""{"features":[F],"numberMatched":2}{"features":[F],"numberMatched":2}""", false)]
    public void The_first_page_of_a_download_is_not_taken_for_the_whole(string json, bool isWarned) =>
        Assert.That(Warnings(Read(json.Replace("[F]", $"[{Feature}]"))).Contains("left features out"), Is.EqualTo(isWarned));

    [Test]
    public void A_long_page_of_records_is_warned_of_too()
    {
        string records = string.Join(',', Enumerable.Repeat("""{"lat":47.25,"lon":8.5,"kind":"a"}""", 1200));
        Assert.That(Warnings(Read($$"""{"results":[{{records}}],"count":3000}""")), Does.Contain("has 1,200, and its 'count' is 3,000"));
    }

    [TestCase("```json\n" + Feature + "\n```\n")]
    [TestCase("Here are the trees:\r\n\r\n~~~\r\n\r\n[" + Feature + "]\r\n~~~")]
    public void JSON_in_a_Markdown_fence_is_refused_by_name(string text) =>
        Assert.That(Refusal(() => Read(text)), Does.Contain("Markdown"));

    [Test]
    public void A_fence_in_a_cell_of_a_table_is_only_text() =>
        Assert.That(Show(Read("lon,lat,kind,note\n8,47,a,\"See\n```\n{}\n```\"\n")), Is.EqualTo("8 47 a"));

    [Test]
    public void Half_a_character_in_a_members_name_does_no_harm()
    {
        const string Json = """
            {"feat\ud800":1,"fields":[{"name":"kind","domain":{"codedValues":[{"code":"a","name":"a","na\ud800":1}]}}],
            "features":[{"attributes":{"kind":"a"},"geometry":{"x":8,"y":47}}]}
            """;
        Assert.That(Show(Read(Json)), Is.EqualTo("8 47 a"));
    }

    [Test]
    public void Quantized_Esri_JSON_is_refused_by_name() => Assert.That(
        Refusal(() => Read("""{"features":[{"attributes":{"kind":"a"},"geometry":{"x":1,"y":2}}],"transform":{"scale":[9,9]}}""")),
        Does.Contain("quantized"));

    [TestCase("\"highway\":\"primary\"", "lines")]
    [TestCase("\"barrier\":\"fence\"", "lines")]
    [TestCase("\"natural\":\"coastline\"", "lines")]
    [TestCase("\"leisure\":\"track\",\"area\":\"no\"", "lines")]
    [TestCase("\"highway\":\"pedestrian\",\"area\":\"yes\"", "polygons")]
    [TestCase("\"barrier\":\"fence\",\"landuse\":\"meadow\"", "polygons")]
    [TestCase("\"natural\":\"wood\"", "polygons")]
    public void The_tags_say_whether_a_closed_way_is_an_area(string tags, string counted)
    {
        var source = Read("""
            {"elements":[{"type":"way","id":1,"tags":{"kind":"a",TAGS},
            "geometry":[{"lat":1,"lon":1},{"lat":1,"lon":3},{"lat":3,"lon":3},{"lat":1,"lon":1}]}]}
            """.Replace("TAGS", tags));
        Assert.That(Warnings(source), Does.StartWith($"The {counted} count"));
    }
}
