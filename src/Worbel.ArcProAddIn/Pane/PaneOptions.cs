using System.Text.RegularExpressions;

namespace Worbel.ArcProAddIn;

/// <summary>The settings that the pane shows: those that make sense in a GIS and name no data.</summary>
internal sealed partial class PaneOptions
{
    public const string UsualFont = "Arial";

    private static readonly Dictionary<string, string> DataCaptions = new()
    {
        ["field"] = "Category field",
        ["weight"] = "Weight field",
        ["within"] = "Stay within",
        ["avoid"] = "Avoid",
        ["keep"] = "Keep labels",
    };

    // The rest of a loaded file, which the pane does not use but saves again.
    private MapSettings _unused = MapSettings.Usual;

    public PaneOptions(IReadOnlyList<string> fonts)
    {
        Main =
        [
            Scale,
            new("font", "Font") { Help = "An installed font family.", Choices = fonts },
            new("detail", "Detail"),
            new("min-font", "Minimum font size"),
            new("max-wrong-share", "Tolerance"),
            new("solver", "Solver"),
        ];
        Show(MapSettings.Usual);
    }

    public OptionRow Scale { get; } = new("scale", "Reference scale")
    {
        Help = "The scale at which the words have their size in points. Separate several with semicolons, for one set of words "
            + "per scale. Leave it empty to fit the points to the page.",
    };

    public IReadOnlyList<OptionRow> Main { get; }

    public IReadOnlyList<OptionRow> Advanced { get; } =
    [
        new("layout", "Layout"),
        new("font-weight", "Font weight"),
        new("max-font", "Maximum font size"),
        new("orientation", "Orientation"),
        new("padding", "Padding"),
        new("max-lines", "Most lines"),
        new("upper-case", "Capitals"),
        new("halo", "Halo"),
        new("page", "Page"),
        new("preset", "Preset"),
        new("aspect-min", "Least aspect"),
        new("aspect-max", "Greatest aspect"),
        new("max-wrong", "Most wrong points"),
        new("min-side", "Minimum side"),
        new("max-labels", "Most labels"),
        new("text-metrics", "Text metrics"),
        new("candidates", "Candidates"),
        new("effort", "Effort"),
        new("time-limit", "Time limit"),
        new("seed", "Seed"),
        new("threads", "Threads"),
    ];

    /// <summary>The names of the loaded settings that the pane does not use.</summary>
    public IEnumerable<string> Unused => Setting.All
        .Where(setting => !setting.ValuesIn(_unused).SequenceEqual(setting.ValuesIn(MapSettings.Usual))).Select(setting => setting.Name);

    public IEnumerable<OptionRow> Rows => Main.Concat(Advanced);

    public void Show(MapSettings settings)
    {
        var others = Setting.All.Except(Rows.Select(row => row.Setting)).Where(setting => setting.Name is not ("field" or "weight"));
        _unused = others.Aggregate(MapSettings.Usual, (rest, setting) => setting.Apply(rest, setting.ValuesIn(settings)));
        foreach (var row in Rows)
        {
            row.Show(settings with { Font = settings.Font ?? UsualFont });
        }
    }

    /// <summary>The settings as shown, and if asked for, the unused ones that were loaded with them.</summary>
    public MapSettings Read(bool withUnused = false) =>
        Rows.Aggregate(withUnused ? _unused : MapSettings.Usual, (settings, row) => row.ApplyTo(settings));

    /// <summary>A message with each command-line option called by its caption.</summary>
    public string Reword(string message) =>
        Option().Replace(message, found => CaptionOf(found.Groups[1].Value) is { } caption ? $"\"{caption}\"" : found.Value);

    private string? CaptionOf(string name) =>
        Rows.FirstOrDefault(row => row.Setting.Name == name)?.Caption ?? DataCaptions.GetValueOrDefault(name);

    [GeneratedRegex(@"(?<!\S)--([a-z-]+)")]
    private static partial Regex Option();
}
