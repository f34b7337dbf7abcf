namespace Worbel.Algorithms.Regions;

/// <summary>The points of one period on the land of its series, and the patches that they would bear out alone. It is immutable.</summary>
internal sealed class PeriodEvidence
{
    public PeriodEvidence(Survey series, LayoutProblem period, double coarseness, SearchRun run)
    {
        // The periods are worked on side by side, so each has one thread and keeps no stage.
        var own = new SearchRun(run.Options with { Threads = 1, Stages = StageCache.None }, null, run.Cancellation);
        Survey = new Survey(series, period, own);
        var surface = new ShareSurface(Survey, coarseness, own);
        Score = new TerritoryScore(Survey, surface.Evidence, coarseness);
        Alone = Segmentation.Of(Survey, surface, Score, null, run.Cancellation);
    }

    public Survey Survey { get; }

    public TerritoryScore Score { get; }

    public Segmentation Alone { get; }

    /// <summary>The make-up of the points of several periods in some cells, in the units of weight of this one.</summary>
    public Composition Together(IEnumerable<(PeriodEvidence Period, Composition Points)> parts)
    {
        var sum = Survey.Points.NewComposition();
        foreach (var (period, points) in parts)
        {
            sum.Add(points, Survey.Points.UnitsPerWeight / period.Survey.Points.UnitsPerWeight);
        }

        return sum;
    }

    /// <summary>The evidence that this period's points in a place differ from the others', in two categories or in the rest.</summary>
    public double Contrast(Composition own, Composition others, int category, int rival) =>
        own.Total.Weight > 0 && others.Total.Weight > 0 ? Score.Contrast(own, category, others, rival) : 0;
}
