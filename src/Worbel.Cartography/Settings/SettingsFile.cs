using System.Globalization;
using System.Text;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Worbel.Cartography;

/// <summary>Settings as JSON: one object with a <c>version</c> and any options, under their command-line names.</summary>
public static class SettingsFile
{
    /// <summary>The format whose default is that of <c>new MapSettings()</c>: tiles. A file that names no version has this one.</summary>
    public const int Version = 1;

    /// <summary>The newest format, whose defaults are <see cref="MapSettings.Usual"/>.</summary>
    public const int NewestVersion = 2;

    private const int MaxBytes = 1 << 20;
    private const int LongestCause = 1000;

    /// <summary>Reads a file. Relative paths in it are relative to the file itself.</summary>
    /// <exception cref="InputException">The file cannot be read, or a setting in it is unknown or impossible.</exception>
    public static MapSettings Load(string path) => Load(path, out _);

    /// <summary>The settings of a file, if there is one, overridden by values that were given as text.</summary>
    /// <param name="path">The file.</param>
    /// <param name="given">The values that override it.</param>
    /// <param name="isForGis">Whether only those settings of the file count that a GIS takes as plain values.</param>
    /// <param name="warnings">Gets what the user should know about the file.</param>
    /// <exception cref="InputException">The file cannot be read, or a setting is unknown or impossible.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static MapSettings Merge(
        string? path, IReadOnlyDictionary<Setting, string[]> given, bool isForGis, ICollection<Message> warnings)
    {
        bool leavesLayoutOpen = false;
        var settings = path is null ? MapSettings.Usual : Load(path, out leavesLayoutOpen);
        if (isForGis && path is not null)
        {
            settings = ForGis(settings, path, warnings);
        }

        foreach (var (setting, values) in given)
        {
            settings = setting.Apply(settings, values);
        }

        if (leavesLayoutOpen && !given.ContainsKey(Setting.Named("layout")))
        {
            warnings.Add(new("settings-without-version", $"The settings file '{path}' names no version, so it is read as version 1, "
                + $"whose layout is tiles. For regions, add \"version\": {NewestVersion} to it, or use [layout=regions]."));
        }

        settings.Validate();
        return settings;
    }

    /// <summary>The values in a JSON object of settings, as text.</summary>
    /// <exception cref="InputException">A setting is unknown, or is set twice.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Dictionary<Setting, string[]> ValuesIn(JObject settings, string? folder = null)
    {
        Dictionary<Setting, string[]> values = [];
        foreach (var property in settings.Properties())
        {
            var setting = Setting.All.FirstOrDefault(known => Simplified(known.Name) == Simplified(property.Name))
                ?? throw Unknown(property.Name);
            if (values.ContainsKey(setting))
            {
                throw new InputException("setting-twice", $"'{setting.Name}' is set twice. Remove one.");
            }

            values[setting] = setting.Kind == SettingKind.Description && property.Value.Type != JTokenType.Null
                ? [property.Value.ToString(Formatting.None)]
                : [.. Texts(property).Select(value => Resolved(setting, value, folder))];
        }

        return values;
    }

    /// <summary>Reads the text of a settings file.</summary>
    /// <param name="json">The text.</param>
    /// <param name="folder">The folder that relative paths start from; null leaves them as they are.</param>
    /// <exception cref="InputException">The text is not JSON, or a setting in it is unknown or impossible.</exception>
    public static MapSettings Parse(string json, string? folder = null) => Parse(json, folder, out _);

    /// <summary>The text of a settings file that holds every value that is not the default, in the oldest version that can.</summary>
    public static string ToJson(MapSettings settings)
    {
        bool isOfVersion1 = LayoutDefaults.AreOfRelease1(settings);
        var file = new JObject { ["version"] = isOfVersion1 ? Version : NewestVersion };
        foreach (var setting in settings.ChangesFrom(isOfVersion1 ? new MapSettings() : MapSettings.Usual))
        {
            var values = setting.ValuesIn(settings).Select(JToken (value) =>
                setting.Kind == SettingKind.Description ? ReadObject(value)
                : setting.Kind is SettingKind.Number or SettingKind.Switch && value != "none" ? new JRaw(value) : value);
            file[setting.Name] = setting.IsRepeatable ? new JArray(values) : values.Single();
        }

        return file.ToString(Formatting.Indented) + Environment.NewLine;
    }

    /// <summary>The one JSON object that a text holds.</summary>
    /// <exception cref="InputException">It holds anything else, or more.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static JObject ReadObject(string json)
    {
        try
        {
            using var reader = new JsonTextReader(new StringReader(json)) { DateParseHandling = DateParseHandling.None, MaxDepth = 8 };
            var file = JObject.Load(reader, new JsonLoadSettings { DuplicatePropertyNameHandling = DuplicatePropertyNameHandling.Error });
            while (reader.Read())
            {
                // Reading on makes the reader refuse anything but comments after the object.
            }

            return file;
        }
        catch (JsonException problem)
        {
            throw new InputException("settings-not-json", $"It is not one JSON object: {problem.Message}", problem);
        }
    }

    /// <summary>A key without what does not count in it.</summary>
    internal static string Simplified(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static MapSettings Load(string path, out bool leavesLayoutOpen)
    {
        try
        {
            string json = new FileInfo(path).Length <= MaxBytes
                ? File.ReadAllText(path, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true))
                : throw new InputException("settings-too-large", $"It is larger than 1 MB, so it is not a settings file.");
            return Parse(json, Path.GetDirectoryName(Path.GetFullPath(path)), out leavesLayoutOpen);
        }
        catch (DecoderFallbackException problem)
        {
            throw new InputException("bad-settings-encoding", $"The settings file '{path}' is not UTF-8 text. Save it as UTF-8.", problem);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or InputException or ArgumentException)
        {
            throw new InputException("bad-settings-file", $"Cannot use the settings file '{path}'. {CauseOf(problem)}", problem);
        }
    }

    // The JSON library quotes keys and values at any length. Its messages begin with the cause and end with the line.
    private static object CauseOf(Exception problem)
    {
        string text = problem.Message;
        if (text.Length > LongestCause)
        {
            return Wording.Clean($"{text[..(LongestCause / 4)]} ... {text[^(LongestCause / 8)..]}");
        }

        return problem is InputException refused ? refused.Refusal : text;
    }

    private static MapSettings Parse(string json, string? folder, out bool leavesLayoutOpen)
    {
        var file = ReadObject(json);
        file.Remove("$schema");
        var version = file.Property("version", StringComparison.OrdinalIgnoreCase);
        version?.Remove();
        var defaults = (version is null ? ["1"] : Texts(version)) switch
        {
            ["1"] => new MapSettings(),
            ["2"] => MapSettings.Usual,
            _ => throw new InputException("settings-too-new",
                $"Its format version is {version!.Value}, but this release reads up to version {NewestVersion}. Update Worbel."),
        };
        var values = ValuesIn(file, folder);
        leavesLayoutOpen = version is null && !values.ContainsKey(Setting.Named("layout"));
        return values.Keys.Aggregate(defaults, (settings, setting) => setting.Apply(settings, values[setting]));
    }

    private static MapSettings ForGis(MapSettings settings, string path, ICollection<Message> warnings)
    {
        // A host hands over only the fields that its own parameters name.
        static bool IsUsed(Setting setting) => setting.IsPlainInGis && setting.Name is not ("by" or "once-per");
        var changes = settings.ChangesFrom(MapSettings.Usual).ToList();
        string[] unused = [.. changes.Where(setting => !IsUsed(setting)).Select(setting => setting.Name)];
        if (unused.Length > 0)
        {
            warnings.Add(new("settings-unused", $"These settings of {path} are not used here: {string.Join(", ", unused)}."));
        }

        return changes.Where(IsUsed)
            .Aggregate(MapSettings.Usual, (used, setting) => setting.Apply(used, setting.ValuesIn(settings)));
    }

    private static InputException Unknown(string name) => new("unknown-setting",
        Array.Exists(PageDescriptionJson.Keys, key => Simplified(key) == Simplified(name))
            ? $"{Wording.Quote(name)} is not a setting of its own. Put it inside the object [page-description]."
            : (MessageText)($"{Wording.Quote(name)} is not a setting. "
                + $"Did you mean '{Wording.Nearest(name, Setting.All.Select(known => known.Name))}'?"));

    private static string[] Texts(JProperty property)
    {
        string[] texts = [.. (property.Value is JArray array ? array : [property.Value])
            .Where(token => token.Type != JTokenType.Null)
            .Select(token => token is JValue value
                ? Convert.ToString(value.Value, CultureInfo.InvariantCulture) ?? ""
                : throw new InputException("bad-setting",
                    $"{Wording.Quote(property.Name)} must be text, a number, true or false, or a list of these."))];
        return Simplified(property.Name) == "extent" && texts.Length > 1 ? [string.Join(',', texts)] : texts;
    }

    // A font or a coordinate system may be a name or a file, so it is a path only where that file exists.
    private static string Resolved(Setting setting, string value, string? folder) =>
        folder is not null && !string.IsNullOrWhiteSpace(value)
        && (setting.Kind == SettingKind.Path || (setting.ValueName is "FONT" or "SYSTEM" && File.Exists(Path.Combine(folder, value))))
            ? Path.Combine(folder, value)
            : value;
}
