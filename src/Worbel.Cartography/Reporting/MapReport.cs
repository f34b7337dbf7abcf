using Newtonsoft.Json.Linq;

namespace Worbel.Cartography;

/// <summary>The JSON report: a map's counts, metrics and warnings, for scripts.</summary>
public static class MapReport
{
    /// <summary>The format that this release writes.</summary>
    public const int Version = 1;

    /// <summary>
    /// The report's text. Its top level describes the first sheet; <c>scales</c> or <c>series</c> describes each of several.
    /// </summary>
    /// <param name="map">The map.</param>
    /// <param name="reading">What happened while the input was read.</param>
    /// <param name="cancellationToken">Stops the work on the metrics.</param>
    public static string ToJson(WordMap map, ReadingNotes reading, CancellationToken cancellationToken = default) =>
        ToJson(map, reading, message => message.ToString(), cancellationToken);

    /// <summary>The same, with the warnings and the summary in a host's words.</summary>
    public static string ToJson(WordMap map, ReadingNotes reading, Func<Message, string> word, CancellationToken cancellationToken)
    {
        JObject[] sheets = [.. map.Sheets.Select(sheet => Describe(map, sheet, LayoutMetrics.Of(sheet.Layout, cancellationToken)))];
        var warnings = reading.Messages.Concat(map.Messages).EachOnce();
        var summary = MapSummary.Messages(map);
        var report = new JObject
        {
            ["version"] = Version,
            ["points"] = map.Points.Count,
            ["skipped"] = reading.Skipped,
            ["unselected"] = reading.Unselected,
            ["outside"] = reading.Outside,
            ["hidden"] = map.Hidden,
            ["map_crs"] = reading.MapSystem,
        };
        report.Add(sheets[0].Properties());
        if (map.Sheets[0].Labels.Period is not null)
        {
            report["series"] = new JArray(sheets.Zip(map.Sheets, (described, sheet) => WithPeriod(described, map, sheet)));
        }
        else if (sheets.Length > 1)
        {
            report["scales"] = new JArray(sheets);
        }

        report["warnings"] = new JArray(warnings.Select(word));
        report["summary"] = new JArray(summary.Select(word));
        report["messages"] = new JArray(warnings.Select(Describe));
        report["summary_messages"] = new JArray(summary.Select(Describe));
        return report + Environment.NewLine;
    }

    /// <summary>A message as the report gives it.</summary>
    public static JObject Describe(Message message) => new()
    {
        ["code"] = message.Code,
        ["template"] = message.Template,
        ["values"] = new JArray(message.Values.Select(JToken (value) => value switch
        {
            Message inner => Describe(inner),
            Box box => new JArray(box.Left, box.Bottom, box.Right, box.Top),
            _ => (string)value,
        })),
        ["numbers"] = new JArray(message.Numbers.Select(ToJson)),
        ["settings"] = new JArray(message.Settings),
        ["cures"] = new JArray(message.Cures.Select(cure => new JObject { ["setting"] = cure.Setting, ["value"] = cure.Value })),
    };

    private static JValue ToJson(double? number) => number switch
    {
        { } whole when double.IsInteger(whole) && Math.Abs(whole) < 1e15 => new JValue((long)whole),
        { } other when double.IsFinite(other) => new JValue(other),
        _ => JValue.CreateNull(),
    };

    private static JObject WithPeriod(JObject described, WordMap map, MapSheet sheet)
    {
        var period = sheet.Labels.Period!;
        string? NameOf(int category) => category < 0 ? null : map.Categories[category].Name;
        var whole = new JObject
        {
            ["period"] = period.Name,
            ["from"] = Period.DayOf(period.Start),
            ["to"] = Period.DayOf(period.End),
            ["points"] = sheet.Layout.Problem.Points.Count,
            ["changes"] = new JArray(sheet.Layout.Changes.Select(change => new JObject
            {
                ["category"] = NameOf(change.Category),
                ["before"] = NameOf(change.Before),
                ["x"] = change.Middle.X,
                ["y"] = change.Middle.Y,
                ["points"] = change.Points,
                ["share"] = change.Share,
                ["share_in_others"] = change.ShareInOthers,
            })),
        };
        whole.Add(described.Properties());
        return whole;
    }

    private static JObject Describe(WordMap map, MapSheet sheet, LayoutMetrics metrics)
    {
        var layout = sheet.Layout;
        var labels = layout.Labels.ToLookup(label => label.Category);
        var points = layout.Problem.Points;
        int[] counts = points.CountByCategory(map.Categories.Count);
        var categories = map.Categories.Select((category, i) => (Category: category, Points: counts[i], Labels: labels[i]))
            .Where(entry => entry.Points > 0 || entry.Labels.Any())
            .OrderByDescending(entry => entry.Points).ThenBy(entry => entry.Category.Name, StringComparer.Ordinal);
        return new JObject
        {
            ["scale"] = sheet.Page.Scale,
            ["layout"] = layout.Style.Name(),
            ["naming"] = SettingType.Format(map.Settings.Naming),
            ["labels"] = layout.Labels.Count,
            ["callouts"] = layout.Labels.Count(label => label.Leader is not null),
            ["curved"] = layout.Labels.Count(label => label.Bend != 0),
            ["represented"] = layout.Represented,
            ["misrepresented"] = layout.Misrepresented,
            ["uncovered"] = layout.Uncovered,
            ["in_territory"] = sheet.InTerritory,
            ["total_weight"] = sheet.Labels.Period is null ? map.Weight : Enumerable.Range(0, points.Count).Sum(points.WeightOf),
            ["weight_in_territory"] = sheet.WeightInTerritory,
            ["pattern"] = layout.HasPattern,
            ["max_wrong_share"] = layout.Problem.Rules.MaxWrongShare,
            ["solver"] = layout.Solver != Solver.Auto ? SettingType.Format(layout.Solver)
                : layout.Style == LayoutStyle.Regions ? "regions" : "annealing",
            ["candidate_source"] = SettingType.Format(layout.CandidateSource),
            ["candidates"] = layout.Candidates,
            ["candidates_counted"] = layout.AreCandidatesCounted,
            ["optimal"] = layout.IsOptimal,
            ["weight"] = layout.Proof?.Weight,
            ["bound"] = layout.Proof?.Bound,
            ["gap"] = layout.Proof?.Gap,
            ["metrics"] = new JObject
            {
                ["size"] = metrics.Size,
                ["miss_count"] = Finite(metrics.MissCount),
                ["miss_distance"] = Finite(metrics.MissDistance),
                ["text_count"] = Finite(metrics.TextCount),
                ["text_distance"] = Finite(metrics.TextDistance),
                ["density"] = Finite(metrics.Density),
                ["drift"] = Finite(metrics.Drift / sheet.Page.UnitsPerPoint),
            },
            ["categories"] = new JArray(categories.Select(entry => new JObject
            {
                ["name"] = entry.Category.Name,
                ["points"] = entry.Points,
                ["represented"] = entry.Labels.Sum(label => label.Represented),
                ["labels"] = entry.Labels.Count(),
                ["colour"] = entry.Category.Colour.ToString(),
            })),
        };

        // JSON has no infinity.
        static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;
    }
}

/// <summary>What the reader of a layer has to add to the report.</summary>
public sealed record ReadingNotes
{
    /// <summary>How many rows gave no point.</summary>
    public int Skipped { get; init; }

    /// <summary>How many rows the expression that selects them left out.</summary>
    public long Unselected { get; init; }

    /// <summary>How many points lay outside the extent.</summary>
    public int Outside { get; init; }

    /// <summary>The name of the map's coordinate system, if it has one.</summary>
    public string? MapSystem { get; init; }

    /// <summary>What the user should know about the input.</summary>
    public IReadOnlyList<Message> Messages { get; init; } = [];

    /// <summary>The text of the <see cref="Messages"/>.</summary>
    public IReadOnlyList<string> Warnings { get => Messages.AsWarnings(); init => Messages = value.AsMessages(); }
}
