using System.CommandLine;
using System.CommandLine.Invocation;

namespace Worbel.Cli;

/// <summary>The help of <c>worbel label</c>, which has too many options for one list. The other commands get the usual help.</summary>
internal sealed class LabelHelp(SynchronousCommandLineAction usual) : SynchronousCommandLineAction
{
    private const int Column = 30;
    private const int Width = 100;

    private static readonly (string Name, string Use)[] Main =
    [
        ("--field", "the column whose values become the words"),
        ("--output", "a drawing or a GIS layer to write"),
        ("--weight", "a column by which each point counts"),
        ("--detail", "fewer or more territories, from 1 to 5"),
        ("--page", "the paper, such as A3 or 180x120"),
        ("--title", "a title above the map"),
        ("--legend", "a key to the sizes, tints and colours"),
        ("--font", "an installed font, or a font file"),
        ("--category-table", "your own names and colours"),
        ("--keep", "an earlier map, with your edits"),
    ];

    public override bool ClearsParseErrors => true;

    /// <summary>The heading that an option stands under, here and in the manual.</summary>
    public static string GroupOf(Option option) =>
        Setting.All.FirstOrDefault(setting => "--" + setting.Name == option.Name)?.Group ?? "Files";

    public override int Invoke(ParseResult parseResult)
    {
        if (parseResult.CommandResult.Command is not LabelCommand command)
        {
            return usual.Invoke(parseResult);
        }

        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine(command.Description + "\n\nUsage:\n  worbel label INPUT --field NAME -o FILE [options]\n");
        WriteRow(output, "INPUT", command.Arguments[0].Description!);
        output.WriteLine("\nMost maps need only these:");
        foreach (var (name, use) in Main)
        {
            WriteRow(output, Usage(command.Options.Single(option => option.Name == name)), use);
        }

        output.WriteLine("""

            Examples:
              worbel label trees.csv --field genus --title "Street trees" --legend -o trees.pdf
              worbel label plants.gpkg --field fuel --weight capacity --detail 4 -o map.png -o map.gpkg
            """);
        foreach (var group in command.Options.GroupBy(GroupOf))
        {
            output.WriteLine($"\n{group.Key}:");
            foreach (var option in group)
            {
                WriteRow(output, Usage(option), option.Description!);
            }
        }

        return 0;
    }

    private static string Usage(Option option) => $"{string.Join(", ", option.Aliases.Append(option.Name))} {option.HelpName}".TrimEnd();

    private static void WriteRow(TextWriter output, string term, string meaning)
    {
        string line = "  " + term;
        if (line.Length >= Column)
        {
            output.WriteLine(line);
            line = "";
        }

        line = line.PadRight(Column);
        foreach (string word in meaning.Split(' '))
        {
            if (line.Length + word.Length >= Width)
            {
                output.WriteLine(line);
                line = new string(' ', Column);
            }

            line += " " + word;
        }

        output.WriteLine(line);
    }
}
