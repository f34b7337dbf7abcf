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

    /// <summary>Reads a file. Relative paths in it are relative to the file itself.</summary>
    /// <exception cref="InputException">The file cannot be read, or a setting in it is unknown or impossible.</exception>
    public static MapSettings Load(string path)
    {
        try
        {
            string json = new FileInfo(path).Length <= MaxBytes
                ? File.ReadAllText(path, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true))
                : throw new InputException("settings-too-large", $"It is larger than 1 MB, so it is not a settings file.");
            return Parse(json, Path.GetDirectoryName(Path.GetFullPath(path)));
        }
        catch (DecoderFallbackException problem)
        {
            throw new InputException("bad-settings-encoding", $"The settings file '{path}' is not UTF-8 text. Save it as UTF-8.", problem);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or InputException or ArgumentException)
        {
            object cause = (problem as InputException)?.Refusal ?? (object)problem.Message;
            throw new InputException("bad-settings-file", $"Cannot use the settings file '{path}'. {cause}", problem);
        }
    }

    /// <summary>Reads the text of a settings file.</summary>
    /// <param name="json">The text.</param>
    /// <param name="folder">The folder that relative paths start from; null leaves them as they are.</param>
    /// <exception cref="InputException">The text is not JSON, or a setting in it is unknown or impossible.</exception>
    public static MapSettings Parse(string json, string? folder = null)
    {
        var settings = new MapSettings();
        var file = ReadObject(json);
        file.Remove("$schema");
        if (file.Property("version", StringComparison.OrdinalIgnoreCase) is { } version)
        {
            settings = Texts(version) switch
            {
                ["1"] => settings,
                ["2"] => MapSettings.Usual,
                _ => throw new InputException("settings-too-new",
                    $"Its format version is {version.Value}, but this release reads up to version {NewestVersion}. Update Worbel."),
            };
            version.Remove();
        }

        var seen = new HashSet<Setting>();
        foreach (var property in file.Properties())
        {
            var setting = Setting.All.FirstOrDefault(known => Simplified(known.Name) == Simplified(property.Name))
                ?? throw new InputException("unknown-setting",
                    $"'{property.Name}' is not a setting. The settings are: {string.Join(", ", Setting.All.Select(s => s.Name))}.");
            settings = seen.Add(setting)
                ? setting.Apply(settings, [.. Texts(property).Select(value => Resolved(setting, value, folder))])
                : throw new InputException("setting-twice", $"'{setting.Name}' is set twice. Remove one.");
        }

        return settings;
    }

    /// <summary>The text of a settings file that holds every value that is not the default, in the oldest version that can.</summary>
    public static string ToJson(MapSettings settings) => ToObject(settings).ToString(Formatting.Indented) + Environment.NewLine;

    internal static JObject ToObject(MapSettings settings)
    {
        bool isOfVersion1 = settings is
        { Layout: LayoutStyle.Tiles, Detail: null, Tint: null, FarPoints: null, Split: null, Orientation: not WordOrientation.Any };
        var file = new JObject { ["version"] = isOfVersion1 ? Version : NewestVersion };
        var defaults = isOfVersion1 ? new MapSettings() : MapSettings.Usual;
        foreach (var setting in Setting.All.Where(setting => !setting.ValuesIn(settings).SequenceEqual(setting.ValuesIn(defaults))))
        {
            var values = setting.ValuesIn(settings).Select(JToken (value) =>
                setting.Kind is SettingKind.Number or SettingKind.Switch && value != "none" ? new JRaw(value) : value);
            file[setting.Name] = setting.IsRepeatable ? new JArray(values) : values.Single();
        }

        return file;
    }

    private static JObject ReadObject(string json)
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

    private static string[] Texts(JProperty property)
    {
        string[] texts = [.. (property.Value is JArray array ? array : [property.Value])
            .Where(token => token.Type != JTokenType.Null)
            .Select(token => token is JValue value
                ? Convert.ToString(value.Value, CultureInfo.InvariantCulture) ?? ""
                : throw new InputException("bad-setting",
                    $"'{property.Name}' must be text, a number, true or false, or a list of these."))];
        return Simplified(property.Name) == "extent" && texts.Length > 1 ? [string.Join(',', texts)] : texts;
    }

    // A font or a coordinate system may be a name or a file, so it is a path only where that file exists.
    private static string Resolved(Setting setting, string value, string? folder) =>
        folder is not null && !string.IsNullOrWhiteSpace(value)
        && (setting.Kind == SettingKind.Path || (setting.ValueName is "FONT" or "SYSTEM" && File.Exists(Path.Combine(folder, value))))
            ? Path.Combine(folder, value)
            : value;

    private static string Simplified(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
