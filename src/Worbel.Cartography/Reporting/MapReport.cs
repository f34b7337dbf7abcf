using System.Globalization;
using Newtonsoft.Json;
using Worbel.Algorithms;

namespace Worbel.Cartography;

/// <summary>The JSON report: a map's counts, metrics and warnings, for scripts.</summary>
public static class MapReport
{
    /// <summary>The format that this release writes.</summary>
    public const int Version = 1;

    /// <summary>The report's text. Its top level describes the first sheet; with several scales, <c>scales</c> describes each.</summary>
    /// <param name="map">The map.</param>
    /// <param name="reading">What happened while the input was read.</param>
    /// <param name="cancellationToken">Stops the work on the metrics.</param>
    public static string ToJson(WordMap map, ReadingNotes reading, CancellationToken cancellationToken = default)
    {
        var text = new StringWriter(CultureInfo.InvariantCulture);
        var json = new JsonTextWriter(text) { Formatting = Formatting.Indented };
        json.WriteStartObject();
        json.Put("version", Version);
        json.Put("points", map.Points.Count);
        json.Put("skipped", reading.Skipped);
        json.Put("outside", reading.Outside);
        json.Put("hidden", map.Hidden);
        json.Put("map_crs", reading.MapSystem);
        LayoutMetrics[] metrics = [.. map.Sheets.Select(sheet => LayoutMetrics.Of(sheet.Layout, cancellationToken))];
        WriteSheet(json, map, map.Sheets[0], metrics[0]);
        if (map.Sheets.Count > 1)
        {
            json.PutEach("scales", map.Sheets.Zip(metrics), entry => WriteSheet(json, map, entry.First, entry.Second));
        }

        json.PutList("warnings", reading.Warnings.Concat(map.Warnings).Distinct());
        json.PutList("summary", MapSummary.Lines(map));
        json.WriteEndObject();
        return text.ToString() + Environment.NewLine;
    }

    private static void WriteSheet(JsonTextWriter json, WordMap map, MapSheet sheet, LayoutMetrics metrics)
    {
        var layout = sheet.Layout;
        json.Put("scale", sheet.Page.Scale);
        json.Put("layout", layout.Style.Name());
        json.Put("labels", layout.Labels.Count);
        json.Put("represented", layout.Represented);
        json.Put("misrepresented", layout.Misrepresented);
        json.Put("uncovered", layout.Uncovered);
        json.Put("in_territory", sheet.InTerritory);
        json.Put("max_wrong_share", layout.Problem.Rules.MaxWrongShare);
        json.Put("solver", layout switch
        {
            { Solver: Solver.Greedy } => "greedy",
            { Solver: Solver.MaxSat } => "maxsat",
            { Style: LayoutStyle.Regions } => "regions",
            _ => "annealing",
        });
        json.Put("candidate_source", layout.CandidateSource == CandidateSource.Grid ? "grid" : "pairs");
        json.Put("candidates", layout.Candidates);
        json.Put("candidates_counted", layout.AreCandidatesCounted);
        json.Put("optimal", layout.IsOptimal);
        json.Put("weight", layout.Proof?.Weight);
        json.Put("bound", layout.Proof?.Bound);
        json.Put("gap", layout.Proof?.Gap);

        json.WritePropertyName("metrics");
        json.WriteStartObject();
        json.Put("size", metrics.Size);
        json.Put("miss_count", metrics.MissCount);
        json.Put("miss_distance", metrics.MissDistance);
        json.Put("text_count", metrics.TextCount);
        json.Put("text_distance", metrics.TextDistance);
        json.Put("density", metrics.Density);
        json.Put("drift", metrics.Drift / sheet.Page.UnitsPerPoint);
        json.WriteEndObject();

        var labels = layout.Labels.ToLookup(label => label.Category);
        var categories = map.Categories.Select((category, i) => (Category: category, Labels: labels[i]))
            .Where(entry => entry.Category.Points > 0 || entry.Labels.Any())
            .OrderByDescending(entry => entry.Category.Points).ThenBy(entry => entry.Category.Name, StringComparer.Ordinal);
        json.PutEach("categories", categories, entry =>
        {
            json.Put("name", entry.Category.Name);
            json.Put("points", entry.Category.Points);
            json.Put("represented", entry.Labels.Sum(label => label.Represented));
            json.Put("labels", entry.Labels.Count());
            json.Put("colour", entry.Category.Colour.ToString());
        });
    }
}

/// <summary>What the reader of a layer has to add to the report.</summary>
public sealed record ReadingNotes
{
    /// <summary>How many rows gave no point.</summary>
    public int Skipped { get; init; }

    /// <summary>How many points lay outside the extent.</summary>
    public int Outside { get; init; }

    /// <summary>The name of the map's coordinate system, if it has one.</summary>
    public string? MapSystem { get; init; }

    /// <summary>What the user should know about the input.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
