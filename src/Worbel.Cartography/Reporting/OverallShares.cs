namespace Worbel.Cartography;

/// <summary>Finds the categories whose share of the whole map differs between periods. That may change no word.</summary>
internal static class OverallShares
{
    private const int Most = 3;

    // The chance that any category is named by accident is about e to the minus this.
    private const double Caution = 6;

    /// <summary>The surest few, each with the periods of its least and its greatest share.</summary>
    public static IEnumerable<(int Category, PeriodShare Least, PeriodShare Most)> Shifts(WordMap map, IReadOnlyList<MapSheet> sheets)
    {
        var periods = sheets.Select(sheet => Tally(sheet, map.Categories.Count)).Where(period => period.Count > 0).ToList();
        double all = periods.Sum(period => period.Count);

        // The bound of Laurent and Massart (2000) on the tail of the chi-squared distribution.
        double price = Caution + Math.Log(map.Categories.Count);
        double bound = periods.Count - 1 + (2 * Math.Sqrt((periods.Count - 1) * price)) + (2 * price);
        var shifts = from category in Enumerable.Range(0, map.Categories.Count)
                     let mean = periods.Sum(period => period.Count * period.Shares[category]) / all
                     let deviance = 2 * periods.Sum(period => period.Count * Divergence(period.Shares[category], mean))
                     where deviance > bound
                     orderby deviance descending
                     let shares = periods.ConvertAll(period => new PeriodShare(period.Sheet, period.Shares[category]))
                     select (category, shares.MinBy(each => each.Share)!, shares.MaxBy(each => each.Share)!);
        return shifts.Take(Most);
    }

    private static double Divergence(double share, double mean) => Term(share, mean) + Term(1 - share, 1 - mean);

    private static double Term(double share, double mean) => share > 0 && mean > 0 ? share * Math.Log(share / mean) : 0;

    // Unequal weights count as Kish's effective number of points.
    private static (MapSheet Sheet, double Count, double[] Shares) Tally(MapSheet sheet, int categories)
    {
        var points = sheet.Layout.Problem.Points;
        double[] weights = new double[categories];
        double squares = 0;
        for (int i = 0; i < points.Count; i++)
        {
            weights[points.Categories[i]] += points.WeightOf(i);
            squares += points.WeightOf(i) * points.WeightOf(i);
        }

        return (sheet, squares > 0 ? Math.Pow(weights.Sum(), 2) / squares : 0, Lift.UsualShares(weights));
    }

    internal sealed record PeriodShare(MapSheet Sheet, double Share);
}
