namespace Worbel.Algorithms.Regions;

/// <summary>
/// Estimates which category is commonest at each cell of the land. It is a kernel estimate of type probabilities (Diggle, Zheng and Durr,
/// 2005) at every scale from the frame down to two cells, in which each scale refines the one above only as far as the points there bear
/// that out. Pure places go by their nearest points, and places that are mixed by chance by their whole district. It is immutable.
/// </summary>
internal sealed class ShareSurface
{
    public ShareSurface(Survey survey, double coarseness, SearchRun run)
    {
        Owners = new int[survey.Raster.Count];
        Array.Fill(Owners, -1);
        if (survey.Points.Sites.Length == 0)
        {
            return;
        }

        var stages = run.Options.Stages;
        var pyramid = stages.Get(
            "pyramid", [survey.Points], () => PyramidLevel.Over(survey.Raster, survey.Points, survey.Problem.Words.Count));
        Pyramid = pyramid;
        ShareLevel? shares = null;
        for (int level = pyramid.Count - 1; level >= 0; level--)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            double halvingsBelowWord = Math.Log2(coarseness * survey.Raster.WordCells) - (level + 1);

            // No detail mutes the wide scales, so they can be kept.
            double damping = Parameters.FineDamping * Math.Max(0, halvingsBelowWord);
            var above = shares;
            shares = stages.Get(
                "scale", [pyramid[level], above, damping, survey.Problem.UsualShares],
                () => new ShareLevel(pyramid[level], above, survey, damping, run));
            Evidence = Math.Max(Evidence, shares.Gain);
        }

        // A test of chance must count unequal weights as no more points than they are worth.
        Evidence *= survey.Points.All.Total.EffectiveCount / survey.Points.All.Total.Support;
        FindOwners(survey, shares!);
    }

    /// <summary>For each cell, the commonest or most distinctive category, or <see cref="Survey.Ordinary"/>; -1 off the land.</summary>
    public int[] Owners { get; }

    /// <summary>The points at each scale, the finest first.</summary>
    public List<PyramidLevel> Pyramid { get; } = [];

    /// <summary>The evidence against chance, at the scale that has the most.</summary>
    public double Evidence { get; }

    private void FindOwners(Survey survey, ShareLevel finest)
    {
        var values = new CategoryValues(survey.Problem.Words.Count);
        Span<Share> greatest = stackalloc Share[1];
        for (int cell = 0; cell < Owners.Length; cell++)
        {
            if (!survey.Land[cell])
            {
                continue;
            }

            // Where even the finest scale is trusted, so is the single cell. So is the seat of a country as small as Monaco.
            var (row, column) = Math.DivRem(cell, survey.Raster.Columns);
            var bins = survey.Points.BinsIn(cell);
            double trust = bins.IsEmpty ? 0 : survey.SeatIn(cell) >= 0 ? 1 : Math.Pow(finest.TrustAt(column, row), 2);
            double weight = 0;
            foreach (var bin in bins)
            {
                weight += bin.Weight;
            }

            values.Clear();
            finest.AddAt(column, row, 1 - trust, values);
            foreach (var bin in bins)
            {
                values.Add(bin.Category, trust * bin.Weight / weight);
            }

            if (survey.Problem.UsualShares is { } usual)
            {
                values.CopyMostDistinctive(greatest, usual, trust);
                var (category, excess) = greatest[0];
                Owners[cell] = excess > (Parameters.ProposedLift - 1) * usual[category] ? category : survey.Ordinary;
                continue;
            }

            values.CopyGreatest(greatest);
            Owners[cell] = greatest[0].Category;
        }
    }
}
