using Newtonsoft.Json.Linq;

namespace Worbel.Generator;

/// <summary>The part of the settings' schema that is for the page description.</summary>
internal static class PageSchema
{
    public static JObject Whole() => ObjectOf(
        [],
        ("subtitle", Plain("string"), "Smaller text under the title."),
        ("title-size", Number(PageDescriptionJson.LeastTitleSize, PageDescriptionJson.GreatestTitleSize), "The title's size in points."),
        ("margins", AnyOf(Margin(), ListOf(Margin(), 4)), "Millimetres: one number, or top, right, bottom and left."),
        ("frame", Plain("boolean"), "A line round the map. By default a map with a graticule has one."),
        ("graticule", AnyOf(Plain("boolean"), new JObject { ["type"] = "number", ["exclusiveMinimum"] = 0 }),
            "Meridians and parallels with figures. A number gives the degrees between them, or the units between the lines of a grid."),
        ("north-arrow", Plain("boolean"), "An arrow to true north at the map's middle."),
        ("transparent", Plain("boolean"), "Leave out the paper."),
        ("enlargements", Plain("boolean"), "False gives a crowded spot no inset at a larger scale."),
        ("insets", ListOf(Inset()), "The names of insets."),
        ("note", TextOrFalse(), "The note on points that are not shown, with {count} and {names}; false for none."),
        ("backgrounds", ListOf(Background()), "How layers of the background are drawn."));

    private static JObject Inset() => ObjectOf(
        ["name", "at"],
        ("name", Plain("string"), "The inset's name."),
        ("at", ListOf(Plain("number"), 2), "A longitude and latitude that it shows, or x and y on a map without a projection."));

    private static JObject Background() => ObjectOf(
        ["layer"],
        ("layer", Plain("string"), "The name of the layer's file, without folder and extension."),
        ("fill", Plain("string"), "The colour of its polygons, or none."),
        ("line", Plain("string"), "The colour of its lines, outlines and points, or none."),
        ("width", Number(PageDescriptionJson.LeastWidth, PageDescriptionJson.GreatestWidth), "The width of its lines in points."),
        ("names", TextOrFalse(), "The field that names its points; false for none."));

    private static JObject Margin() => Number(0, PageDescriptionJson.GreatestMargin);

    private static JObject TextOrFalse() => AnyOf(Plain("string"), new JObject { ["const"] = false });

    private static JObject Plain(string type) => new() { ["type"] = type };

    private static JObject Number(double least, double most) => new() { ["type"] = "number", ["minimum"] = least, ["maximum"] = most };

    private static JObject AnyOf(JObject one, JObject other) => new() { ["anyOf"] = new JArray(one, other) };

    private static JObject ListOf(JObject item) => new() { ["type"] = "array", ["items"] = item };

    private static JObject ListOf(JObject item, int count) =>
        new() { ["type"] = "array", ["items"] = item, ["minItems"] = count, ["maxItems"] = count };

    private static JObject ObjectOf(string[] required, params (string Key, JObject Value, string Help)[] members) => new()
    {
        ["type"] = "object",
        ["additionalProperties"] = false,
        ["required"] = new JArray(required),
        ["properties"] = new JObject(members.Select(member =>
            new JProperty(member.Key, new JObject(new JProperty("description", member.Help), member.Value.Properties())))),
    };
}
