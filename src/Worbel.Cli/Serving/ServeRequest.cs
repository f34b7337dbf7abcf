using Newtonsoft.Json.Linq;
using Worbel.Formats;

namespace Worbel.Cli;

/// <summary>One request to <c>worbel serve</c>: it becomes a job, and the job's result becomes the answer.</summary>
internal sealed class ServeRequest
{
    private static readonly string[] Members =
    [
        "input", "settings", "settings_file", "defaults", "outputs", "report", "assignments", "territories", "gis", "record", "only_system",
        "only_edits", "copy_to",
    ];

    private readonly JObject _request;

    public ServeRequest(string line)
    {
        try
        {
            _request = SettingsFile.ReadObject(line);
        }
        catch (InputException problem)
        {
            throw new InputException("bad-request", $"A request is one JSON object on one line, or the word cancel. {problem.Message}");
        }

        if (_request.Properties().FirstOrDefault(member => !Members.Contains(member.Name))?.Name is { } unknown)
        {
            throw new InputException("bad-request",
                $"A request has no member {Wording.Quote(unknown)}. Did you mean '{Wording.Nearest(unknown, Members)}'?");
        }
    }

    public JObject Answer(StageCache stages, IProgress<LayoutProgress> progress, CancellationToken cancellation)
    {
        string input = Text("input") ?? throw Unfit("input", "the file of points");
        if (IsOn("only_edits"))
        {
            return new JObject { ["edits"] = new JArray(LabelReader.Survey(input, cancellation).Edits) };
        }

        if (Text("copy_to") is { } copy)
        {
            LabelWriter.Copy(input, copy, cancellation);
            return new JObject { ["files"] = new JArray(copy) };
        }

        List<Message> warnings = [];
        var outputs = Member("outputs", JTokenType.Array, "a list of files") ?? new JArray();
        var job = new MapJob(input, Settings(warnings))
        {
            Outputs = [.. outputs.Select(path =>
                path.Type == JTokenType.String ? (string)path! : throw Unfit("outputs", "a list of files"))],
            Report = Text("report"),
            Assignments = Text("assignments"),
            Territories = Text("territories"),
            OriginalOfKept = Text("record"),
            Stages = stages,
            SettingsPath = Text("settings_file"),
            SettingsWarnings = warnings,
            Word = Terminal.Worded,
        };
        if (IsOn("only_system"))
        {
            return new JObject { ["system"] = job.ChooseSystem(cancellation) };
        }

        var result = job.Run(progress, cancellation);
        var sheet = result.Map.Sheets[0];
        var (layout, frame) = (sheet.Layout, sheet.Page.Frame);
        return new JObject
        {
            ["files"] = new JArray(result.Files),
            ["labels"] = layout.Labels.Count,
            ["represented"] = layout.Represented,
            ["misrepresented"] = layout.Misrepresented,
            ["uncovered"] = layout.Uncovered,
            ["scale"] = sheet.Page.Scale,
            ["frame"] = new JArray(frame.Left, frame.Bottom, frame.Right, frame.Top),
            ["size_key"] = new JArray(sheet.SizeKey().Select(sample => new JArray(sample.Weight, sample.Size))),
            ["messages"] = new JArray(result.Warnings.Select(MapReport.Describe)),
            ["summary_messages"] = new JArray(result.Summary.Select(MapReport.Describe)),
            ["settings"] = JObject.Parse(SettingsFile.ToJson(job.Settings)),
            ["made"] = new JArray(stages.Made),
        };
    }

    private static InputException Unfit(string member, string expected) =>
        new("bad-request", $"The request's '{member}' must be {expected}.");

    private MapSettings Settings(List<Message> warnings)
    {
        var settings = SettingsFile.Merge(Text("settings_file"), Values("settings"), IsOn("gis"), warnings);
        foreach (var (setting, values) in Values("defaults").Where(entry => entry.Key.ValuesIn(settings).Count == 0))
        {
            settings = setting.Apply(settings, values);
        }

        bool isFontFile = Path.GetExtension(settings.Font)?.ToLowerInvariant() is ".ttf" or ".otf" or ".ttc" or ".otc";
        return isFontFile && IsOn("gis")
            ? throw new InputException("font-file-in-gis",
                $"A GIS draws only installed fonts. Install {settings.Font}, and give [font] the name of its family.")
            : settings;
    }

    private Dictionary<Setting, string[]> Values(string name) =>
        Member(name, JTokenType.Object, "an object of settings") is JObject values ? SettingsFile.ValuesIn(values) : [];

    private string? Text(string name) => (string?)Member(name, JTokenType.String, "text");

    private bool IsOn(string name) => (bool?)Member(name, JTokenType.Boolean, "true or false") ?? false;

    private JToken? Member(string name, JTokenType type, string expected) => _request[name] switch
    {
        null or { Type: JTokenType.Null } => null,
        var value => value.Type == type ? value : throw Unfit(name, expected),
    };
}
