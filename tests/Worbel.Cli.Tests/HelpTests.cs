using System.Text.RegularExpressions;
using Worbel.Cartography;
using Worbel.Generator;

namespace Worbel.Cli.Tests;

public class HelpTests
{
    private static readonly string[] Sections = Tool.Run("label", "--help").Succeeded().Output.ReplaceLineEndings("\n").Split("\n\n");

    [Test]
    public void Each_option_stands_under_its_group_after_the_ten_main_ones()
    {
        string[] lists = Array.FindAll(Sections, section => OptionsIn(section).Length > 0);
        Assert.That(OptionsIn(lists[0]), Has.Length.EqualTo(10).And.Contains("--field").And.Contains("--output"));
        var all = Manual.Options.Select(option => option.Split(' ')).Where(words => words[0] == "label").Select(words => words[1]);
        Assert.That(lists[1..].SelectMany(OptionsIn), Is.EquivalentTo(all));
        Assert.That(Setting.All.Where(setting => !OptionsIn(Section(setting.Group)).Contains("--" + setting.Name)), Is.Empty);
        Assert.That(Sections.SelectMany(section => section.Split('\n')), Has.All.Length.AtMost(100));
    }

    [Test]
    public void The_two_examples_are_valid_commands()
    {
        string[] examples = Section("Examples").Split('\n', StringSplitOptions.TrimEntries)[1..];
        var root = CommandLine.Build(new Terminal(TextWriter.Null, TextWriter.Null, false), default);
        Assert.That(examples.Select(example => root.Parse(example["worbel ".Length..]).Errors.Count), Is.EqualTo([0, 0]));
    }

    [TestCase("--feild", "--field")]
    [TestCase("--min_font", "--min-font")]
    [TestCase("--Title=Trees", "--title")]
    [TestCase("--out", "--output")]
    [TestCase("--bar", "--scale-bar")]
    [TestCase("-legend", "--legend")]
    public void A_mistyped_option_names_the_nearest(string typed, string meant) =>
        Assert.That(Tool.Run("label", "p.csv", typed, "x", "-o", "m.svg").Error, Does.Contain($"Did you mean {meant}?"));

    [Test]
    public void The_other_commands_have_help_too([Values("info", "serve", "generate", "solve")] string command) =>
        Assert.That(Tool.Run(command, "--help").Succeeded().Output, Does.Contain($" {command} ").And.Contain("Usage:"));

    private static string Section(string heading) =>
        Sections.Single(section => section.StartsWith(heading + ":", StringComparison.Ordinal));

    private static string[] OptionsIn(string section) =>
        [.. Regex.Matches(section, @"^  (?:-o, )?(--[a-z-]+)", RegexOptions.Multiline).Select(match => match.Groups[1].Value)];
}
