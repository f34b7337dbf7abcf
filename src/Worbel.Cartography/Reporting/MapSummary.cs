using Worbel.Algorithms;
using static Worbel.Cartography.Wording;

namespace Worbel.Cartography;

/// <summary>Tells the user how a map came out.</summary>
public static class MapSummary
{
    private const int MostNamed = 100;

    /// <summary>
    /// A few lines of plain text for each sheet: its counts, its method, and each category without a label and what would help.
    /// </summary>
    public static IReadOnlyList<string> Lines(WordMap map) => [.. map.Sheets.SelectMany(sheet => Lines(map, sheet))];

    private static IEnumerable<string> Lines(WordMap map, MapSheet sheet)
    {
        var (layout, page) = (sheet.Layout, sheet.Page);
        int points = map.Points.Count;
        yield return $"{Count(layout.Labels.Count, "label")} for {Count(points, "point")} at 1:{Number(page.Scale)}, "
            + $"on {Number(Math.Round(page.Width / PageSize.PointsPerMillimetre))} "
            + $"x {Number(Math.Round(page.Height / PageSize.PointsPerMillimetre))} mm.";
        if (sheet.InTerritory is { } inTerritory)
        {
            yield return $"{Part(inTerritory)} in a territory of their category.";
        }

        yield return $"{(sheet.InTerritory is null ? "" : "By rectangle: ")}{Part(layout.Represented)} represented, "
            + $"{Part(layout.Misrepresented)} misrepresented, {Part(layout.Uncovered)} uncovered.";
        yield return $"Method: {Method(layout)}.";
        if (IsShareRaised(map.Settings, layout))
        {
            yield return "The categories are mixed, so each word names the commonest under it: up to "
                + $"{Percent(layout.Problem.Rules.MaxWrongShare)} of its points are of others. Set --max-wrong-share to limit that.";
        }

        var labelled = layout.Labels.Select(label => label.Category).ToHashSet();
        string[] missing = [.. map.Categories.Where((category, i) => category.Points > 0 && !labelled.Contains(i))
            .OrderByDescending(category => category.Points).ThenBy(category => category.Name, StringComparer.Ordinal)
            .Select(category => category.Name)];
        if (missing.Length > 0)
        {
            yield return $"No label for {Count(missing.Length, "category", "categories")}: {Names(missing, MostNamed)}.";
            yield return $"{(missing.Length == 1 ? "It" : "They")} may get one with {Cure(map.Settings, layout)}.";
        }

        string Part(int count) => $"{Number(count)} ({Percent(points == 0 ? 0 : (double)count / points)})";
    }

    /// <summary>Why a sheet has no word, and what would help.</summary>
    internal static string NoWords(MapSettings settings, Layout layout) => layout.Problem.Points.Count == 0
        ? "There is no point to map. Check that the layer has some, and that not every category is hidden."
        : $"No word keeps the rules anywhere among the {Count(layout.Problem.Points.Count, "point")}. Try {Cure(settings, layout)}.";

    private static bool IsShareRaised(MapSettings settings, Layout layout) =>
        layout.Problem.Rules.MaxWrongShare > settings.ToRules(1).MaxWrongShare;

    private static string Method(Layout layout)
    {
        string candidates = Count(layout.Candidates, layout.CandidateSource == CandidateSource.Grid ? "grid candidate" : "pair candidate");
        return layout.Solver switch
        {
            Solver.Greedy => $"greedy over {(layout.AreCandidatesCounted ? "" : "an estimated ")}{candidates}",
            Solver.MaxSat when layout.Proof is null => $"maxsat over {candidates}, not proved optimal",
            Solver.MaxSat when layout.IsOptimal => $"maxsat over {candidates}, proved optimal",
            Solver.MaxSat => $"maxsat over {candidates}, not proved optimal: " + FormattableString.Invariant(
                $"weight {layout.Proof!.Weight:N0}, bound {layout.Proof.Bound:N0}, gap {100 * layout.Proof.Gap:G2}%"),
            _ when layout.Style == LayoutStyle.Regions => $"regions, from {Count(layout.Candidates, "patch", "patches")} of land",
            _ => $"annealing from {candidates}",
        };
    }

    private static string Cure(MapSettings settings, Layout layout)
    {
        var rules = layout.Problem.Rules;
        List<string> cures = [];
        if (layout.Labels.Count >= rules.MaxLabels)
        {
            return "a higher --max-labels";
        }

        if (layout.Problem.Kept.Count > 0)
        {
            cures.Add("fewer labels in --keep");
        }

        if (settings.Detail < new RegionOptions().Detail && layout.Style == LayoutStyle.Regions)
        {
            cures.Add("a higher --detail");
        }

        if (settings.AspectMin > 1)
        {
            cures.Add("a lower --aspect-min");
        }

        if (settings.Padding > 0 || settings.Halo > 0)
        {
            cures.Add(settings.Padding > settings.Halo ? "less --padding" : "a thinner --halo");
        }

        if (layout.Solver != Solver.Auto && settings.Solver != Solver.Auto && (rules.MinFont > 0 || rules.MinSide > 0))
        {
            cures.Add("--solver auto");
        }

        if (rules.MinFont > 0 || rules.MinSide > 0)
        {
            cures.Add(rules.MinFont > 0 ? "a smaller --min-font" : "a smaller --min-side");
            cures.Add(settings.Scale.Count > 0 ? "a smaller --scale denominator" : "a larger --page");
        }

        if (layout.Problem.Area is not null)
        {
            cures.Add("more room from --within or --avoid");
        }

        if (rules.AspectMax < 1.1 * rules.AspectMin)
        {
            cures.Add("a wider range from --aspect-min to --aspect-max");
        }

        if (double.IsFinite(rules.MaxWrong) || !IsShareRaised(settings, layout) || cures.Count == 0)
        {
            cures.Add(double.IsFinite(rules.MaxWrong) ? "a higher --max-wrong" : "a higher --max-wrong-share");
        }

        return cures.Count == 1 ? cures[0] : $"{string.Join(", ", cures[..^1])} or {cures[^1]}";
    }
}
