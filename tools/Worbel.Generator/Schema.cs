using Newtonsoft.Json.Linq;

namespace Worbel.Generator;

/// <summary>
/// The JSON Schema of the settings file. Its <c>x-gis</c> members are what the toolbox and the QGIS plugin are made from.
/// </summary>
internal static class Schema
{
    public const string Caption = "Settings file", Help = "A JSON file of settings, which fills the parameters that are left empty.";

    /// <summary>The place of the settings file among the parameters of a GIS tool.</summary>
    public const int Position = 32;

    public static string Json() => new JObject
    {
        ["$schema"] = "https://json-schema.org/draft/2020-12/schema",
        ["$comment"] = "From SettingTable.cs, by tools/Worbel.Generator.",
        ["title"] = Caption,
        ["description"] = Help,
        ["x-gis"] = Dialog("file", "Input", isBasic: false, isPlain: false, Position, "none"),
        ["type"] = "object",
        ["additionalProperties"] = false,
        ["properties"] = new JObject(
            new JProperty("$schema", new JObject { ["type"] = "string" }),
            new JProperty("version", new JObject { ["enum"] = new JArray(Enumerable.Range(1, SettingsFile.NewestVersion)) }),
            Setting.All.Select(setting => new JProperty(setting.Name, Describe(setting)))),
    } + "\n";

    private static JObject Dialog(string control, string group, bool isBasic, bool isPlain, int? position, string whenUnset) => new()
    {
        ["control"] = control,
        ["group"] = group,
        ["basic"] = isBasic,
        ["plain"] = isPlain,
        ["position"] = position,
        ["unset"] = whenUnset,
    };

    private static JObject Describe(Setting setting)
    {
        var (type, one) = (setting.Type, ValueOf(setting.Type));
        string[] words = [.. type.Words.Select(known => known.Word), .. type.HasNoLimit ? ["none"] : Array.Empty<string>()];
        JObject? other = type.IsList ? new() { ["type"] = "array", ["items"] = one }
            : words.Length > 0 ? new() { ["enum"] = new JArray(words) }
            : type == SettingType.Edges ? new() { ["type"] = "array", ["items"] = new JObject { ["type"] = "number" }, ["minItems"] = 4 }
            : null;
        return Of([
            ("title", setting.Caption), ("description", setting.Help),
            .. other is null ? one.Properties().Select(member => (member.Name, (object?)member.Value))
            : [("anyOf", new JArray(one, other))],
            ("default", setting.Default is Enum choice ? SettingType.Format(choice) : setting.Default),
            ("x-gis", Dialog(type.Control, setting.Group, setting.IsBasic, setting.IsPlainInGis, setting.Position, setting.WhenUnset))]);
    }

    private static JObject Of(params (string Name, object? Value)[] members) =>
        new(members.Where(member => member.Value is not null).Select(member => new JProperty(member.Name, member.Value)));

    private static JObject ValueOf(SettingType type) => type.Kind switch
    {
        SettingKind.Choice => new() { ["enum"] = new JArray(type.Choices) },
        SettingKind.Description => PageSchema.Whole(),
        SettingKind.Switch => new() { ["type"] = "boolean" },
        SettingKind.Number when type.Least is null => new() { ["type"] = new JArray("number", "string"), ["exclusiveMinimum"] = 0 },
        SettingKind.Number => Of(("type", type.Holds == typeof(int) ? "integer" : "number"),
            ("minimum", type.Least), (type.ExcludesMost ? "exclusiveMaximum" : "maximum", type.Most)),
        _ => new() { ["type"] = "string" },
    };
}
