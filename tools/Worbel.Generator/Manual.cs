using System.CommandLine;
using System.Text.RegularExpressions;
using Worbel.Cli;

namespace Worbel.Generator;

/// <summary>The manual's tables of options, and the record of the options that scripts may rely on.</summary>
internal static partial class Manual
{
    private static IList<Command> Commands =>
        CommandLine.Build(new Terminal(TextWriter.Null, TextWriter.Null, false), default).Subcommands;

    /// <summary>Every option of every command, as the record lists it.</summary>
    public static IEnumerable<string> Options => Commands.SelectMany(command => command.Options.Select(option =>
        string.Join(' ', [command.Name, option.Name, .. option.Aliases, option.HelpName]).TrimEnd()));

    /// <summary>Fills the table under each marker: that of a group of settings, or that of the command's own options.</summary>
    public static string WithTables(string manual) => Table().Replace(manual, marker =>
        $"<!-- generated: {marker.Groups[1]} -->\n| option | meaning |\n| --- | --- |\n" + string.Concat(Commands[0].Options
            .Where(option => marker.Groups[1].Value == LabelHelp.GroupOf(option))
            .Select(option => $"| {string.Concat(option.Aliases.Select(alias => $"`{alias}`, "))}"
                + $"`{$"{option.Name} {option.HelpName}".TrimEnd().Replace("|", "\\|")}` | {option.Description} |\n")));

    /// <summary>Fills the table of the settings that invalidate each stage.</summary>
    public static string WithStages(string manual) => Table().Replace(manual, marker =>
        $"<!-- generated: {marker.Groups[1]} -->\n| stage | the settings that invalidate it |\n| --- | --- |\n"
        + string.Concat(Setting.All.GroupBy(setting => setting.Stage).OrderBy(stage => stage.Key).Select(stage =>
            $"| {SettingType.Format(stage.Key)} | {string.Join(", ", stage.Select(setting => $"`{setting.Name}`"))} |\n")));

    /// <summary>The record only grows, so a test notices an option that has gone.</summary>
    public static string WithNewOptions(string record) =>
        record + string.Concat(Options.Except(record.Split('\n')).Select(option => option + "\n"));

    [GeneratedRegex(@"<!-- generated: (\w+) -->\n(\|.*\n)*")]
    private static partial Regex Table();
}
