using static Worbel.Algorithms.Messages.Wording;

namespace Worbel.Cartography;

/// <summary>Tells the user how a map came out.</summary>
public static class MapSummary
{
    internal const int MostNamed = 100;

    /// <summary>The text of <see cref="Messages(WordMap)"/>.</summary>
    public static IReadOnlyList<string> Lines(WordMap map) => [.. Messages(map).Select(message => message.ToString())];

    /// <summary>A few lines for each sheet: its counts, its method, and the categories without a label and what would help.</summary>
    public static IReadOnlyList<Message> Messages(WordMap map) => map.Sheets[0].Labels.Period is null
        ? [.. map.Sheets.SelectMany(sheet => Messages(map, sheet))]
        : [.. map.Sheets.GroupBy(sheet => sheet.Page.Scale).SelectMany(sheets => SeriesSummary.Of(map, [.. sheets]))];

    internal static IEnumerable<Message> Edits(int locked, int deleted)
    {
        if (locked > 0)
        {
            yield return new("edits-kept", $"Edited or locked words kept: {locked:N0}. To free one, set its field locked to 0.");
        }

        if (deleted > 0)
        {
            yield return new("deletions-kept", $"Deleted words left out: {deleted:N0}.");
        }
    }

    private static IEnumerable<Message> Messages(WordMap map, MapSheet sheet)
    {
        var (layout, page) = (sheet.Layout, sheet.Page);
        int points = map.Points.Count;
        yield return new("labels", $"{new Quantity(layout.Labels.Count, "label")} for {new Quantity(points, "point")} "
            + $"at 1:{new Quantity(page.Scale)}, "
            + $"on {page.Width / PageSize.PointsPerMillimetre:N0} x {page.Height / PageSize.PointsPerMillimetre:N0} mm.");
        if (layout.Style == LayoutStyle.Regions)
        {
            foreach (var message in RegionSummary.Of(map, sheet))
            {
                yield return message;
            }
        }

        yield return layout.Style == LayoutStyle.Regions
            ? new("counts", $"Under the words themselves: {new Quantity(layout.Represented, "point")} represented, "
                + $"{layout.Misrepresented:N0} misrepresented.")
            : new("counts", $"{Part(layout.Represented)} represented, "
                + $"{Part(layout.Misrepresented)} misrepresented, {Part(layout.Uncovered)} uncovered.");
        yield return new("method", $"Method: {Method(layout)}.");
        if (map.Settings is { Solver: not Solver.Auto, Candidates: null, Layout: LayoutStyle.Tiles }
            && layout.CandidateSource == CandidateSource.Grid)
        {
            yield return new("grid-for-pairs", $"Pair candidates would be too many, so grid candidates were taken.");
        }

        var edits = Edits(sheet.Labels.Words.Count(word => word.IsLocked), layout.Deleted.Count);
        foreach (var message in edits.Concat(InsetSummary.Of(map, sheet)))
        {
            yield return message;
        }

        if (sheet.NotShown is { } notShown)
        {
            int off = sheet.Insets.Count > 0 ? 0 : sheet.Labels.Words.Count(word => !page.Shows(word));
            yield return off == 0
                ? new("off-page", notShown)
                : new("off-page", $"{notShown} A GIS layer has {new Quantity(off, "word")} for them.");
        }

        if (IsShareRaised(map.Settings, layout) && map.Settings.Naming == Naming.Commonest)
        {
            double share = 100 * layout.Problem.Rules.MaxWrongShare;
            yield return map.Settings.MaxWrongShare is null
                ? new("share-raised", $"The categories are mixed, so each word names the commonest under it: up to {share:0.#}% of its "
                    + $"{(map.Points.IsWeighted ? "weight is" : "points are")} of others. Set [max-wrong-share] to limit that.")
                : new("share-outside-redo", $"The words outside [redo] stay as they were, with up to {share:0.#}% of others under them.");
        }

        foreach (var message in Unnamed(map, sheet))
        {
            yield return message;
        }

        MessageText Part(int count) => $"{count:N0} ({100.0 * count / Math.Max(1, points):0.#}%)";
    }

    private static IEnumerable<Message> Unnamed(WordMap map, MapSheet sheet)
    {
        var layout = sheet.Layout;
        var enlarged = sheet.Insets.Where(inset => inset.IsEnlargement).SelectMany(inset => inset.Sheet.Layout.Labels);
        var labelled = layout.Labels.Concat(layout.Deleted).Concat(enlarged).Select(label => label.Category).ToHashSet();
        int[] missing = [.. Enumerable.Range(0, map.Categories.Count).Where(i => map.Categories[i].Points > 0 && !labelled.Contains(i))
            .OrderByDescending(i => layout.Style == LayoutStyle.Regions ? map.Categories[i].Weight : map.Categories[i].Points)
            .ThenBy(i => map.Categories[i].Name, StringComparer.Ordinal)];
        if (missing.Length == 0)
        {
            yield break;
        }

        yield return new("unnamed", $"No label for {new Quantity(missing.Length, "category", "categories")}: {NamesOf(missing)}.");

        // In the regions layout, more room helps only a category that has a territory.
        bool isFull = layout.Labels.Count + layout.Deleted.Count >= layout.Problem.Rules.MaxLabels;
        int[] cramped = layout.Style == LayoutStyle.Regions && !isFull ? [.. missing.Intersect(layout.Unlettered)] : missing;
        if (cramped.Length > 0)
        {
            string who = cramped.Length < missing.Length ? NamesOf(cramped) : missing.Length == 1 ? "It" : "They";
            yield return new("unnamed-cure", $"{who} may get one with {Cure(map.Settings, layout)}.");
        }

        if (cramped.Length < missing.Length && layout.HasPattern == true)
        {
            bool isOne = missing.Length - cramped.Length == 1;
            string subject = cramped.Length > 0 ? (isOne ? "The other" : "The others") : (isOne ? "It" : "They");
            string verb = map.Settings.Naming == Naming.Distinctive ? (isOne ? "stands out" : "stand out") : (isOne ? "leads" : "lead");
            string who = $"{subject} {verb}";
            yield return map.Settings.DetailOrDefault < 5
                ? new("unnamed-no-lead", $"{who} nowhere clearly enough. A higher [detail] shows weaker patches.")
                : new("unnamed-no-lead", $"{who} nowhere clearly enough.");
        }

        string NamesOf(int[] categories) => Names(Array.ConvertAll(categories, i => map.Categories[i].Name), MostNamed);
    }

    /// <summary>Why a sheet has no word, and what would help.</summary>
    internal static MessageText NoWords(MapSettings settings, Layout layout) => layout.Problem.Points switch
    {
        { Count: 0 } => $"There is no point to map. Check that the layer has some, and that not every category is hidden.",
        var points when Enumerable.Range(0, points.Count).All(i => points.WeightOf(i) == 0) =>
            $"Every point has a weight of 0, so none earns a word. Choose another [weight], or none.",
        var points when layout is { HasPattern: false, Problem.UsualShares: not null } =>
            $"No category is over-represented anywhere beyond chance among the {new Quantity(points.Count, "point")}, so every place is "
            + $"ordinary. Use [naming=commonest], or a higher [detail] for weaker patches.",
        var points => $"No word keeps the rules anywhere among the {new Quantity(points.Count, "point")}. "
            + $"Try {Cure(settings, layout)}.",
    };

    private static bool IsShareRaised(MapSettings settings, Layout layout) =>
        layout.Problem.Rules.MaxWrongShare > settings.ToRules(1).MaxWrongShare;

    private static MessageText Method(Layout layout)
    {
        var candidates = new Quantity(layout.Candidates, layout.Style == LayoutStyle.Regions ? "candidate word"
            : layout.CandidateSource == CandidateSource.Grid ? "grid candidate" : "pair candidate");
        return layout.Solver switch
        {
            Solver.Greedy => (MessageText)$"greedy over {(layout.AreCandidatesCounted ? "" : "an estimated ")}{candidates}",
            Solver.MaxSat when layout.Proof is null => $"maxsat over {candidates}, not proved optimal",
            Solver.MaxSat when layout.IsOptimal => $"maxsat over {candidates}, proved optimal",
            Solver.MaxSat => $"maxsat over {candidates}, not proved optimal: "
                + $"weight {layout.Proof!.Weight:N0}, bound {layout.Proof.Bound:N0}, gap {100 * layout.Proof.Gap:G2}%",
            _ when layout.Style == LayoutStyle.Regions => $"territories from the evidence, lettered from {candidates}",
            _ => $"annealing from {candidates}",
        };
    }

    private static MessageText Cure(MapSettings settings, Layout layout)
    {
        var rules = layout.Problem.Rules;
        if (layout.Labels.Count + layout.Deleted.Count >= rules.MaxLabels)
        {
            return $"a higher [max-labels]";
        }

        List<MessageText> cures = [];
        bool hasLeastSize = rules.MinFont > 0 || rules.MinSide > 0;
        Offer(layout.Problem.Kept.Count > 0, $"fewer labels in [keep]");
        Offer(settings.AspectMin > 1, $"a lower [aspect-min]");
        Offer(settings.Padding > settings.Halo, $"less [padding]");
        Offer(settings.Halo > 0 && !(settings.Padding > settings.Halo), $"a thinner [halo]");
        Offer(hasLeastSize && layout.Solver != Solver.Auto && settings.Solver != Solver.Auto, $"[solver=auto]");
        Offer(hasLeastSize, $"a smaller {MessageText.Naming(rules.MinFont > 0 ? "min-font" : "min-side")}");
        Offer(hasLeastSize && settings.Scale.Count > 0, $"a smaller [scale] denominator");
        Offer(hasLeastSize && settings.Scale.Count == 0, $"a larger [page]");
        Offer(settings.Redo is not null, $"a larger area for [redo]");
        Offer(layout.Problem.Area is not null && settings.Redo is null, $"more room from [within] or [avoid]");
        Offer(rules.AspectMax < 1.1 * rules.AspectMin, $"a wider range from [aspect-min] to [aspect-max]");
        Offer(double.IsFinite(rules.MaxWrong), $"a higher [max-wrong]");
        Offer(!double.IsFinite(rules.MaxWrong) && (!IsShareRaised(settings, layout) || cures.Count == 0), $"a higher [max-wrong-share]");
        return MessageText.Either(cures);

        void Offer(bool mayHelp, MessageText cure) => cures.AddRange(mayHelp ? [cure] : []);
    }
}
