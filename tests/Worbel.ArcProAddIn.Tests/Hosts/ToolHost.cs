using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Worbel.ArcProAddIn.Tests;

/// <summary>Worbel.pyt on the fake arcpy, with the real engine.</summary>
internal sealed class ToolHost : Host
{
    private static readonly (string Name, object Value)[] Outputs =
        [("out_annotation", "words"), ("out_rectangles", "words_boxes"), ("out_territories", "words_territories")];

    public static string Sources => Path.Combine(Needs.RepositoryRoot, "src", "Worbel.ArcProAddIn", "Toolbox");

    public static string Fakes => Path.Combine(Needs.RepositoryRoot, "tests", "Worbel.ArcProAddIn.Tests", "Python");

    public string Toolbox { get; set; } = Sources;

    public Dictionary<string, string?> Environment { get; } = new()
    {
        ["WORBEL_ENGINE"] = Release.Engine,
        ["FAKE_INSIDE_PRO"] = "yes",
        ["PYTHONDONTWRITEBYTECODE"] = "1",
    };

    public bool IsPro33 { get; set; }

    /// <summary>The environment Geographic Transformations.</summary>
    public string? Transformations { get; set; }

    /// <summary>The system of the Extent environment, if it is not the output's.</summary>
    public string? ExtentSystem { get; set; }

    /// <summary>The derived values and the messages of the last run.</summary>
    public JsonNode Result { get; private set; } = new JsonObject();

    public string Temporary => Directory.CreateDirectory(Scratch["временная 一時"]).FullName;

    private string Inputs => Directory.CreateDirectory(Scratch["inputs.gdb"]).FullName;

    public override void Add(string name, Data data, bool isBesideOutput = false) =>
        File.WriteAllText(Path.Combine(isBesideOutput ? Geodatabase : Inputs, name + ".json"), JsonSerializer.Serialize(data));

    protected override Outcome RunWith((string Name, object Value)[] options)
    {
        Dictionary<string, object> values = new() { ["in_features"] = Path.Combine(Inputs, "points"), ["field"] = "kind" };
        foreach (var (name, value) in Outputs.Concat(options))
        {
            values[name] = name switch
            {
                "within" or "keep" or "redo" or "category_table" => Path.Combine(Inputs, (string)value),
                "avoid" => ((string[])value).Select(layer => Path.Combine(Inputs, layer)),
                "out_annotation" or "out_rectangles" or "out_territories" => Path.Combine(Geodatabase, (string)value),
                _ => value,
            };
        }

        var request = new
        {
            Values = values,
            MapSystem,
            MapTransformation,
            Transformations,
            MapScale,
            Extent,
            ExtentSystem = ExtentSystem ?? MapSystem,
            Replaces,
            FailAt,
            CancelAt,
            IsPro33,
        };
        Result = JsonNode.Parse(Drive(Scratch.Write("request.json", JsonSerializer.Serialize(request))))!;
        Assert.That(Directory.GetDirectories(Temporary, "worbel-*"), Is.Empty, "The tool left its scratch folder.");
        var said = Result["messages"]!.AsArray().Where(message => (string?)message![0] != "step").Select(message => (string?)message![1]);
        return new Outcome(Result["derived"] is null, string.Join('\n', said));
    }

    public override void ReplaceWords(Item[] lines) => Add("words", Words with { Rows = lines }, isBesideOutput: true);

    public override Dictionary<string, string> Tints() => SymbologyOf("out_territories")["uniqueValueInfos"]!.AsArray()
        .ToDictionary(entry => (string)entry!["label"]!, entry => ColourOf(entry!["symbol"]!["color"]!.AsArray()));

    public JsonNode SymbologyOf(string name) =>
        Result["symbology"]![$"{Parameters().Single(parameter => (string?)parameter!["name"] == name)!.GetElementIndex()}"]!;

    public JsonArray Parameters() => JsonNode.Parse(Drive())!.AsArray();

    public Command Python(params string[] arguments)
    {
        var start = new ProcessStartInfo(Needs.Program(OperatingSystem.IsWindows() ? "python" : "python3"), arguments)
        {
            WorkingDirectory = Scratch.Folder,
        };

        // A packaged toolbox must bring the shared modules itself.
        string[] path = Toolbox == Sources ? [Fakes, Path.Combine(Needs.RepositoryRoot, "src", "hosts")] : [Fakes];
        start.Environment["PYTHONPATH"] = string.Join(Path.PathSeparator, path);
        start.Environment["TMPDIR"] = Temporary;
        Environment.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        return Command.Run(start);
    }

    public override Dictionary<string, Data> Classes() => Directory.GetFiles(Geodatabase).ToDictionary(
        path => Path.GetFileNameWithoutExtension(path),
        path =>
        {
            var data = JsonSerializer.Deserialize<Data>(File.ReadAllText(path))!;
            return data with { Rows = [.. data.Rows.Select(row => row with { Values = [.. row.Values.Zip(data.Fields, Typed)] })] };
        });

    private static string ColourOf(JsonArray rgba) => (int)rgba[3]! == 0 ? "none" : string.Join(',', rgba.Take(3));

    private static object? Typed(object? value, Column column) => value is not JsonElement json ? null
        : column.Type switch { "text" => json.GetString(), "long" => (object)json.GetInt32(), _ => json.GetDouble() };

    private string Drive(params string[] request) =>
        Python([Path.Combine(Fakes, "run_tool.py"), Path.Combine(Toolbox, "Worbel.pyt"), .. request]).Succeeded().Output;
}
