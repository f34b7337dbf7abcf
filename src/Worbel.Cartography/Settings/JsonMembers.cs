using System.Globalization;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Worbel.Cartography;

/// <summary>
/// Reads the members of a JSON object inside a setting. As in a settings file, case, hyphens and underscores in a key do not count, and
/// null is no value. A <see cref="FormatException"/> ends the sentence that names the setting.
/// </summary>
internal sealed class JsonMembers
{
    private readonly Dictionary<string, JToken> _values = [];
    private readonly string _where;

    /// <param name="token">The object.</param>
    /// <param name="where">Words that say where it stands, with a space before them; empty for the setting itself.</param>
    /// <param name="keys">The keys that it may have.</param>
    public JsonMembers(JToken token, string where, params string[] keys)
    {
        _where = where;
        if (token is not JObject members)
        {
            throw new FormatException($"needs an object{where}, with keys such as '{keys[0]}', not {Shown(token)}");
        }

        foreach (var member in members.Properties())
        {
            string key = Array.Find(keys, known => SettingsFile.Simplified(known) == SettingsFile.Simplified(member.Name))
                ?? throw new FormatException($"has the unknown key {Wording.Quote(member.Name)}{where}. "
                    + $"The nearest is '{Wording.Nearest(member.Name, keys)}'");
            if (!_values.TryAdd(key, member.Value))
            {
                throw new FormatException($"has '{key}' twice{where}");
            }
        }
    }

    public JToken? this[string key] => _values.GetValueOrDefault(key) is { Type: not JTokenType.Null } value ? value : null;

    /// <summary>The value of a JSON number, and otherwise NaN, which lies in no range.</summary>
    public static double NumberIn(JToken token) => token.Type is JTokenType.Integer or JTokenType.Float
        ? double.Parse(token.ToString(Formatting.None).Trim('"'), CultureInfo.InvariantCulture)
        : double.NaN;

    public FormatException Refusal(string key, string expected) =>
        new($"needs '{key}'{_where} to be {expected}, " + (this[key] is { } value ? $"not {Shown(value)}" : "but it is missing"));

    public string? Text(string key, string expected = "text") => this[key] switch
    {
        null => null,
        { Type: JTokenType.String } text => (string)text!,
        _ => throw Refusal(key, expected),
    };

    /// <summary>Text, where false stands for none at all.</summary>
    public string? TextOrFalse(string key, string expected) => this[key] is JValue { Value: false } ? "" : Text(key, expected);

    public bool? Switch(string key) => this[key] switch
    {
        null => null,
        JValue { Value: bool isOn } => isOn,
        _ => throw Refusal(key, "true or false"),
    };

    public double? Number(string key, string unit, double least, double most)
    {
        if (this[key] is not { } token)
        {
            return null;
        }

        double value = NumberIn(token);
        return value >= least && value <= most
            ? value
            : throw Refusal(key, FormattableString.Invariant($"a number of {unit} from {least} to {most}"));
    }

    /// <summary>The objects in a list.</summary>
    public IEnumerable<JsonMembers> Each(string key, params string[] keys) => this[key] switch
    {
        null => [],
        JArray list => list.Select((item, i) => new JsonMembers(item, $" in entry {i + 1} of '{key}'", keys)),
        _ => throw Refusal(key, "a list, in square brackets"),
    };

    private static string Shown(JToken token) => Wording.Quote(token.ToString(Formatting.None))[1..^1];
}
