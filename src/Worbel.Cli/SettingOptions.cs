using System.CommandLine;
using Worbel.Formats;

namespace Worbel.Cli;

/// <summary>Gives a command one option for each setting, and <c>--settings</c>, whose file those options override.</summary>
internal sealed class SettingOptions
{
    private readonly Option<string> _file = new("--settings")
    {
        Description = "A JSON file of options. Those on the command line override it.",
        HelpName = "FILE",
    };

    private readonly List<(Setting Setting, Option Option)> _options = [];

    public SettingOptions(Command command, IEnumerable<Setting> settings)
    {
        command.Add(_file);
        foreach (var setting in settings)
        {
            Option option = setting.Kind == SettingKind.Switch
                ? new Option<bool>("--" + setting.Name)
                : new Option<string[]>("--" + setting.Name) { HelpName = setting.ValueName, Arity = ArgumentArity.OneOrMore };
            option.Description = setting.Help + (setting.IsRepeatable ? " May be repeated." : "");
            command.Add(option);
            _options.Add((setting, option));
        }
    }

    public static ReadOptions ForReading(MapSettings settings) => new()
    {
        Field = settings.Field,
        Layer = settings.Layer,
        X = settings.X,
        Y = settings.Y,
        Crs = settings.Crs,
        Encoding = settings.Encoding,
        Weight = settings.Weight,
        Split = settings.Split,
        FarPoints = settings.FarPointsFor(settings.LayoutFor([])),
        Threads = settings.Threads,
        SortsCategories = true,
    };

    public string? FileIn(ParseResult parsed) => parsed.GetValue(_file);

    public MapSettings Read(ParseResult parsed)
    {
        var settings = FileIn(parsed) is { } path ? SettingsFile.Load(path) : MapSettings.Usual;
        foreach (var (setting, option) in _options)
        {
            if (parsed.GetResult(option) is { Implicit: false } given)
            {
                settings = setting.Apply(settings, given.Tokens.Count == 0 ? ["true"] : [.. given.Tokens.Select(token => token.Value)]);
            }
        }

        settings.Validate();
        return settings;
    }
}
