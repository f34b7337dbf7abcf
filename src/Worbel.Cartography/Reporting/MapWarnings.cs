namespace Worbel.Cartography;

/// <summary>Gathers what the user should know about a map.</summary>
internal static class MapWarnings
{
    /// <exception cref="InputException">A map of regions has no word at all.</exception>
    public static IEnumerable<Message> Of(MapInput input, MapPlan plan, Layout[] layouts, ITextMeasurer measurer) =>
        Own(input, plan, layouts).Concat(measurer.Messages).Concat(layouts.SelectMany(layout => layout.Messages));

    private static IEnumerable<Message> Own(MapInput input, MapPlan plan, Layout[] layouts)
    {
        if (plan.Settings is { Layout: LayoutStyle.Tiles } and ({ Detail: not null } or { Tint: > 0 }))
        {
            yield return new("not-for-tiles",
                $"This map is made of tiles, on which [detail] and [tint] have no effect. They are for [layout=regions].");
        }

        if (input.Styles.Select(style => style.Category).Except(plan.Categories.Names).ToArray() is [_, ..] unknown)
        {
            yield return new("unknown-categories",
                $"A colour or name is set for categories that the mapped points do not have: {Wording.Names(unknown)}.");
        }

        var named = input.Styles.Where(style => style.Text is not null).Select(style => style.Category);
        foreach (var warning in CategoryChecks.Of([.. plan.Categories.LargestFirst.Select(i => plan.Categories.Names[i]).Except(named)]))
        {
            yield return warning;
        }

        if (Array.TrueForAll(layouts, layout => layout is { HasPattern: false, Labels.Count: > 0, Problem.UsualShares: null }))
        {
            yield return RegionSummary.NoPattern(plan, plan.IsSeries ? layouts[..plan.Periods.Length] : layouts[..1]);
        }

        if (CommonTags.Warning(plan, layouts) is { } tags)
        {
            yield return tags;
        }
        else if (layouts.All(layout => RegionSummary.Dominance(plan, layout) is not null))
        {
            yield return RegionSummary.Dominance(plan, layouts[0])!;
        }

        // Only a drawing wants insets. A GIS layer has no paper, and may well be at such a scale.
        var largest = plan.Pages.MaxBy(page => Math.Max(page.Width, page.Height))!;
        double millimetres = Math.Max(largest.Width, largest.Height) / PageSize.PointsPerMillimetre;
        if (input.WantsInsets && plan.Settings.Scale.Count > 0 && millimetres > PageSize.GreatestSide + 1)
        {
            yield return new("page-too-large", $"At 1:{new Quantity(largest.Scale)} the page is {millimetres / 1000:#,0.#} metres long, "
                + $"and many programs open none over {PageSize.GreatestSide / 1000}. Use a larger [scale] denominator or an [extent].");
        }

        if (plan.Settings.PerPage is not null && !plan.IsSeries)
        {
            yield return new("not-a-series", $"[per-page] has no effect, as this is one map. For a series, add [by].");
        }

        // One of several scales may be too small for any word.
        var blanks = Array.FindAll(layouts, layout => layout.Labels.Count + layout.Deleted.Count == 0);
        if (plan.IsSeries && blanks.Length > 0 && blanks.Length < layouts.Length)
        {
            string[] periods = [.. blanks.Select(blank => plan.PeriodOn(Array.IndexOf(layouts, blank))!.Name).Distinct()];
            yield return new("no-words", $"The points bear out no word in these maps of the series: {Wording.Names(periods)}.");
            blanks = [];
        }

        foreach (var cause in blanks.Select(blank => MapSummary.NoWords(plan.Settings, blank)))
        {
            yield return !LayoutDefaults.Of(plan.Settings.Layout).MayBeEmpty && blanks.Length == layouts.Length
                ? throw new InputException("no-words", cause) : new Message("no-words", cause);
        }

        if (layouts.Sum(layout => layout.Labels.Count(label => label.FontSize == 0)) is > 0 and int unseen)
        {
            yield return new("unseen-words",
                $"No word can be seen in {new Quantity(unseen, "rectangle")} without area. Set a [min-font] or [min-side].");
        }

        int lost = input.Keep.Count(label => label.IsUsers && !label.IsDeleted)
            - layouts.Sum(layout => layout.Labels.Count(label => label.IsLocked && !label.IsSettled));
        if (lost > 0)
        {
            yield return new("locked-labels-lost", $"{new Quantity(lost, "locked label")} could not be kept, being of a hidden "
                + $"category or made for another scale. Show the category, or add that [scale].");
        }
    }
}
