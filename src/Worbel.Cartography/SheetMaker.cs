namespace Worbel.Cartography;

/// <summary>Finishes a layout as a sheet: it sets each word in its rectangle, and describes and tints the territories.</summary>
internal sealed class SheetMaker(MapPlan plan, ITextMeasurer measurer, MapColours colours, StageCache stages)
{
    /// <summary>Every category, with the tint of its purest territory on any of these layouts.</summary>
    public MapCategory[] Describe(IEnumerable<Layout> layouts)
    {
        var shares = layouts.SelectMany(layout => layout.Labels.Concat(layout.Deleted)
                .Zip(layout.MakeUps, (label, makeUp) => (label.Category, Depth: DepthOf(layout, label.Category, [makeUp]))))
            .ToLookup(word => word.Category, word => word.Depth);
        var categories = plan.Categories;
        Dictionary<(Colour Word, double Share), Colour?> tints = [];
        return [.. categories.Names.Select((name, i) => new MapCategory(name, plan.Words[i].Text, colours.WordOf(i), categories.Counts[i])
        {
            Tint = plan.Settings.Tint == 0 ? null : TintOf(i, shares[i].DefaultIfEmpty(1).Max()),
            Weight = categories.Weights[i],
        })];

        // Thousands of categories share a few inks.
        Colour? TintOf(int category, double share) => tints[(colours.WordOf(category), share)] =
            tints.GetValueOrDefault((colours.WordOf(category), share)) ?? colours.TintOf(category, share);
    }

    /// <summary>
    /// The sheets of one scale with their common legend: the key to sizes and tints, and the categories that they or their insets show.
    /// </summary>
    public IEnumerable<MapSheet> WithLegend(MapSheet[] sheets)
    {
        var first = sheets[0];
        if (!plan.Settings.Legend || first.Layout.Sizes is not { } sizes)
        {
            return sheets;
        }

        var drawn = sheets.SelectMany(sheet => sheet.Insets.Select(inset => inset.Sheet).Prepend(sheet))
            .SelectMany(part => part.Layout.Labels.Zip(part.Labels.Words, (label, word) => (label.Category, Word: word))
                .Where(each => part.Page.Shows(each.Word)))
            .ToList();
        var unnamed = sheets.SelectMany(sheet => sheet.Labels.Deleted.Where(word => word.Territory?.Points > 0 && sheet.Page.Shows(word)));
        var named = drawn.Select(each => each.Category).Concat(unnamed.Select(word => plan.Categories.NumberOf(word.Category))).ToHashSet();
        var known = plan.Categories.HeaviestFirst.Union(named);
        int[] listed = [.. known.Where(category => plan.Settings.ShowPoints || named.Contains(category))];
        sizes = sizes with { Least = sizes.Least / first.Page.UnitsPerPoint };

        // The steps of a pale hue are hard to see, so the key takes the darkest of the three heaviest.
        int sample = listed.Where(named.Contains).Take(3).OrderBy(category => Oklab.Luminance(colours.TintOf(category, 1)!.Value))
            .FirstOrDefault();
        var subject = drawn.Count == 0 ? null : new KeySubject(
            sizes,
            drawn.Max(each => each.Word.FontSize),
            RegionSummary.MeasureOf(plan.Settings, plan.Categories.Points),
            drawn.Exists(each => each.Word.FontSize > 1.001 * sizes.SizeOf(each.Word.Territory!.Weight)),
            plan.Settings.Tint == 0 ? null : share => colours.TintOf(sample, share)!.Value)
        {
            IsDistinctive = plan.Settings.Naming == Naming.Distinctive,
        };
        var marginalia = first.Page.Marginalia.WithLegend(plan.EntriesOf(listed), subject);
        return sheets.Select(sheet => sheet with { Page = sheet.Page with { Marginalia = marginalia } });
    }

    /// <summary>The sheet for a page, or for an inset on it.</summary>
    public MapSheet Make(Layout layout, Page page, HeldWords held, Period? period = null)
    {
        var seams = stages.Get("seams", [layout], () => new Seams(layout, page));
        var territories = layout.Style == LayoutStyle.Tiles ? null : Territories(layout, seams.Wholes);
        return new MapSheet(page, layout, seams, new LabelSet
        {
            Words = [.. layout.Labels.Select((label, i) => Finish(label, territories?[i], held, page))],
            Deleted = [.. layout.Deleted.Select((label, i) => Fit(label, territories?[layout.Labels.Count + i], page))],
            Period = period,
            Layout = layout.Style,
            Scale = page.Scale,
            UnitsPerPoint = page.UnitsPerPoint,
            FontFamily = measurer.FontFamily,
            IsBold = measurer.IsBold,
            Halo = plan.Settings.Halo,
            VisibleFrom = Handover(page, plan.Pages.Where(other => other.Scale < page.Scale).MaxBy(other => other.Scale)),
            VisibleTo = Handover(page, plan.Pages.Where(other => other.Scale > page.Scale).MinBy(other => other.Scale)),
        });
    }

    /// <summary>The scale at which one set of labels gives way to the next: halfway between theirs, as zooming goes.</summary>
    private static double Handover(Page page, Page? next) => next is null ? 0 : Math.Sqrt(page.Scale * next.Scale);

    private static double ShareOf(double weight, double total) => total > 0 ? weight / total : 0;

    private static double? LiftOf(Layout layout, int category, double share) =>
        layout.Problem.UsualShares is { } usual ? ShareOf(share, usual[category]) : null;

    /// <summary>How deep the tint of some territories is, from 0 to 1.</summary>
    private static double DepthOf(Layout layout, int category, IEnumerable<MakeUp> parts)
    {
        double share = ShareOf(parts.Sum(part => part.WeightOf(category)), parts.Sum(part => part.Weight));
        return LiftOf(layout, category, share) is { } lift ? Lift.Depth(lift) : share;
    }

    private PlacedWord Finish(Label label, MapTerritory? territory, HeldWords held, Page page)
    {
        var (edit, type) = held.EditOf(label);
        var word = Fit(label, territory, page);
        word = edit is null ? word : word with { Edit = edit, Colour = edit.Colour ?? word.Colour };
        word = type?.Set(word, label) ?? word;
        if (word is { Spacing: 0, Bend: 0 } or { FontSize: 0 } || word.Lines is not [var line])
        {
            return word;
        }

        var baseline = word.BaselineOf(line, page.UnitsPerPoint);
        return word with { Letters = baseline.Letters(line.Text, type?.Font ?? measurer, word.FontSize * page.UnitsPerPoint) };
    }

    private MapTerritory[] Territories(Layout layout, int[] wholes)
    {
        var names = plan.Categories.Names;
        var partsOf = Enumerable.Range(0, wholes.Length).ToLookup(i => wholes[i], i => layout.MakeUps[i]);
        return [.. layout.Labels.Concat(layout.Deleted).Select((label, i) =>
        {
            var makeUp = layout.MakeUps[i];
            var rival = makeUp.Parts.FirstOrDefault(part => part.Category != label.Category);
            double share = ShareOf(makeUp.WeightOf(label.Category), makeUp.Weight);
            return new MapTerritory
            {
                Shape = layout.Territories[i],
                MakeUp = [.. makeUp.Parts.OrderByDescending(part => part.Points)
                    .ThenBy(part => names[part.Category], StringComparer.Ordinal)
                    .Select(part => (names[part.Category], part.Points))],
                Weights = [.. makeUp.Parts.Select(part => (names[part.Category], part.Weight))],
                Weight = makeUp.WeightOf(label.Category),
                Share = share,
                Lift = LiftOf(layout, label.Category, share),
                RunnerUp = rival?.Weight > 0 ? names[rival.Category] : null,
                RunnerUpShare = ShareOf(rival?.Weight ?? 0, makeUp.Weight),
                Colour = colours.TintOf(label.Category, DepthOf(layout, label.Category, partsOf[wholes[i]]))!.Value,
            };
        })];
    }

    private PlacedWord Fit(Label label, MapTerritory? territory, Page page)
    {
        // Converting back to points must not round a word past the sizes that were promised.
        var (limits, word) = (plan.Settings.ToRules(1), plan.Words[label.Category]);
        double size = label.FontSize / page.UnitsPerPoint;
        size = size < limits.MaxFont * (1 + 1e-9) ? Math.Min(size, limits.MaxFont) : size;
        int angle = label.IsUpright ? 90 : label.Slant;
        return new PlacedWord
        {
            Category = word.Word.Name,
            Box = label.Box,
            Territory = territory,
            Lines = word.Blocks[label.Shape].Place(label.Box, label.FontSize, angle),
            Columns = word.Blocks[label.Shape].Columns(label.Box, label.FontSize, angle),
            Spacing = label.Spacing,
            Bend = label.Bend,
            Leader = label.Leader,
            FontSize = size > limits.MinFont * (1 - 1e-9) ? Math.Max(size, limits.MinFont) : size,
            Angle = angle,
            Colour = colours.WordOf(label.Category),
            Represented = label.Represented,
            Misrepresented = label.Misrepresented,
            IsLocked = label.IsLocked && !label.IsSettled,
        };
    }
}
