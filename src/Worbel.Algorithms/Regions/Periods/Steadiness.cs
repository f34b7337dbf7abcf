namespace Worbel.Algorithms.Regions;

/// <summary>Judges the rectangles of one common lobe in all the periods in which its word is true. For one thread.</summary>
internal sealed class Steadiness(Sheet sheet, Lobe lobe, RangeCounter pooled)
{
    private readonly Terms _terms = sheet.TermsFor(lobe);
    private readonly Terms _leastTerms = sheet.LeastTermsFor(lobe.Category);
    private readonly RangeCounter[] _periods = [.. sheet.Periods
        .Where(period => period.Bears(period.Points.CompositionOf(lobe.Cells), lobe.Category))
        .Select(period => new RangeCounter(period))];

    /// <summary>As <see cref="RangeCounter"/> gives it, for the series as a whole and for all but a few of its periods.</summary>
    public double Slack(TurnedBox rectangle)
    {
        double slack = pooled.Slack(_terms, rectangle);
        int spare = (int)(Parameters.MostLapses * _periods.Length);
        for (int i = 0; i < _periods.Length && slack >= 0; i++)
        {
            double own = _periods[i].Slack(_leastTerms, rectangle);
            spare -= own < 0 ? 1 : 0;
            slack = spare < 0 ? own : slack;
        }

        return slack;
    }
}
