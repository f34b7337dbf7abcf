namespace Worbel.Algorithms.Regions;

/// <summary>One map of a series, before its words.</summary>
/// <param name="Series">What it shares with the others.</param>
/// <param name="Survey">Its points.</param>
/// <param name="Subdivision">Its lobes.</param>
/// <param name="Sizes">The scale of sizes of every period.</param>
/// <param name="Changes">Where it differs from the others beyond chance.</param>
/// <param name="HasPattern">False where the categories lie as by chance, in the series and in this period.</param>
internal sealed record Period(
    Series Series, Survey Survey, Subdivision Subdivision, SizeScale Sizes, IReadOnlyList<SeriesChange> Changes, bool HasPattern)
{
    /// <summary>The common words that stay in this period, as they are or smaller. The other lobes are lettered afresh.</summary>
    public List<PlacedLabel> StandingWords(Sheet sheet)
    {
        var counter = new RangeCounter(sheet.Survey);
        var standing = Series.Words.Select(common => Standing(common.Word, common.Weight, sheet, counter)).OfType<Label>();
        return [.. new KeptWords(sheet).Match(standing).DistinctBy(word => word.Lobe!.Number)];
    }

    /// <summary>The shapes of some territories. Borders that follow countries or polygons must know of a change.</summary>
    public Territory[] Shapes(int[] cells, int[] categories, Func<LayoutProblem, Territory[]> draw) =>
        Changes.Count == 0 ? Series.Shapes(cells, categories, draw) : draw(Survey.Problem);

    private static Label? Standing(Label word, double meanWeight, Sheet sheet, RangeCounter counter)
    {
        if (word.IsCallout)
        {
            return sheet.ToleratesCallout(counter.Weigh(word.Band), word.Category) ? word : null;
        }

        if (sheet.LobeUnder(word) is not { } lobe)
        {
            return null;
        }

        double earned = sheet.MostSize(lobe);
        if (word.FontSize > earned * (1 + WordForm.Rounding))
        {
            return Shrinking.To(earned, new PlacedLabel(word, lobe), sheet)?.Label;
        }

        bool hasGrown = lobe.Weight / sheet.Survey.Points.UnitsPerWeight > Parameters.MostWeightShare * meanWeight
            && lobe.Points[word.Category].Support > Parameters.Few;
        return !hasGrown && counter.Slack(sheet.LeastTermsFor(word.Category), word.Band) >= 0 ? word : null;
    }
}
