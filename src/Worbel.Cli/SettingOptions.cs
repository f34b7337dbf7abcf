using System.CommandLine;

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

    public string? FileIn(ParseResult parsed) => parsed.GetValue(_file);

    public MapSettings Read(ParseResult parsed, List<Message> warnings)
    {
        Dictionary<Setting, string[]> values = [];
        foreach (var (setting, option) in _options)
        {
            if (parsed.GetResult(option) is { Implicit: false } given)
            {
                values[setting] = given.Tokens.Count == 0 ? ["true"] : [.. given.Tokens.Select(token => token.Value)];
            }
        }

        return SettingsFile.Merge(FileIn(parsed), values, isForGis: false, warnings);
    }
}
