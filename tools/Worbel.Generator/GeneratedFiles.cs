namespace Worbel.Generator;

/// <summary>Brings every file that follows from the table of settings up to date. Run it in the repository's root.</summary>
internal static class GeneratedFiles
{
    /// <summary>Each file, and what it should hold given what it holds now.</summary>
    public static readonly (string Path, Func<string, string> Update)[] All =
    [
        ("src/Worbel.Cartography/Settings/MapSettings.g.cs", _ => Properties.Source()),
        ("src/hosts/worbel_settings.schema.json", _ => Schema.Json()),
        ("src/Worbel.ArcProAddIn/Toolbox/Worbel.MakeWordMap.pyt.xml", _ => ToolHelp.Xml()),
        ("docs/options.md", Manual.WithTables),
        ("docs/serve.md", Manual.WithStages),
        ("tests/Stored/options.txt", Manual.WithNewOptions),
    ];

    private static void Main()
    {
        foreach (var (path, update) in All)
        {
            File.WriteAllText(path, update(File.ReadAllText(path)).ReplaceLineEndings("\n"));
        }
    }
}
