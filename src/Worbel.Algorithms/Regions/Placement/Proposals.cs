namespace Worbel.Algorithms.Regions;

/// <summary>A word on the map, and the lobe that it names. A locked word may name none.</summary>
internal sealed record PlacedLabel(Label Label, Lobe? Lobe);

/// <summary>A rectangle that a lobe proposes for its word. It keeps every rule on its own.</summary>
/// <param name="Label">The word.</param>
/// <param name="Lobe">The lobe.</param>
/// <param name="Quality">From 0 to 1, which is for the lobe's best.</param>
internal sealed record Proposal(Label Label, Lobe Lobe, double Quality);

/// <summary>Lets each lobe propose candidate rectangles. They do not depend on any other word, unless that is locked.</summary>
internal static class Proposals
{
    // With fewer, a word could not give way to its neighbours.
    private const int FewestCandidates = 8;

    /// <summary>For each of these lobes, its candidates, the best first.</summary>
    public static Proposal[][] Of(Sheet sheet, IReadOnlyList<Lobe> lobes, SearchRun run)
    {
        var proposals = new Proposal[lobes.Count][];
        using var counters = new ThreadLocal<RangeCounter>(() => new RangeCounter(sheet.Survey));
        run.ForEach(lobes.Count, i =>
        {
            int starts = run.IsOutOfTime ? 1 : 1 + ((run.Options.Effort + 1) / 2);
            var terms = sheet.TermsFor(lobes[i]);
            var counter = counters.Value!;
            proposals[i] = Of(sheet, lobes[i], rectangle => counter.SureSlack(terms, rectangle), starts);
            if (sheet.Periods.Count > 0 && proposals[i].Length > 0)
            {
                proposals[i] = Steadied(sheet, proposals[i], new Steadiness(sheet, lobes[i], counter), starts);
            }
        });
        return proposals;
    }

    /// <summary>Candidates that are true in every period of a series, unless they would be much smaller than these.</summary>
    private static Proposal[] Steadied(Sheet sheet, Proposal[] free, Steadiness steadiness, int starts)
    {
        var steady = IsSteady(free[0]) ? Array.FindAll(free, IsSteady) : Of(sheet, free[0].Lobe, steadiness.Slack, starts);
        var (best, lobe, _) = free[0];
        if (steady.Length > 0 && steady[0].Label.FontSize >= Parameters.SteadySize * best.FontSize)
        {
            return steady;
        }

        // A small word in a mixture would only come and go.
        return sheet.IsSmall(best.FontSize) && !lobe.Patch.IsPure ? [] : free;

        bool IsSteady(Proposal proposal) => steadiness.Slack(proposal.Label.Rectangle) >= 0;
    }

    private static Proposal[] Of(Sheet sheet, Lobe lobe, Func<TurnedBox, double> slackOf, int starts)
    {
        if (sheet.Problem.Forms[lobe.Category].Length == 0 || LobeShape.Of(sheet, lobe) is not { } shape)
        {
            return [];
        }

        var score = new PoseScore(sheet, lobe, shape);
        var search = new PoseSearch(sheet, lobe, shape, score, IsTrue);
        var fits = search.Best(starts);
        fits.AddRange([.. fits.Take(1).SelectMany(fit => search.Retreats(fit.Pose))]);
        if (fits.Count < FewestCandidates || sheet.IsSmall(sheet.Sizes.Classed(fits[0].Pose.Size)))
        {
            var anchored = new AnchoredPoses(sheet, lobe, score, Slack).Find();
            fits.AddRange(anchored.Take(1).Select(fit => search.Improved(fit, IsTrue)));
            fits.AddRange(anchored.SelectMany(fit => search.Enlarged(fit.Pose)));
            fits.AddRange(anchored);
        }

        if (sheet.Sizes.ClassStep > 0)
        {
            fits = fits.ConvertAll(fit => score.FitOf(fit.Pose with { Size = sheet.Sizes.Classed(fit.Pose.Size) }));
            fits.RemoveAll(fit => fit.Score == PoseScore.Forbidden || !IsTrue(fit.Pose));
        }

        double best = fits.Count == 0 ? 0 : fits.Max(fit => fit.Score);
        return [.. fits.Distinct().OrderByDescending(fit => fit.Score).Select(Proposed).Where(IsSound)];

        double Slack(Pose pose) => slackOf(pose.Rectangle);

        bool IsTrue(Pose pose) => Slack(pose) >= 0;

        Proposal Proposed(Fit fit) =>
            new(Label.In(sheet.Problem, fit.Pose.Rectangle.Box, lobe.Category, fit.Pose.Slant), lobe, Math.Exp(fit.Score - best));

        // A word fills its rectangle in whichever form is largest, and a later run finds its lobe by the rectangle alone.
        bool IsSound(Proposal proposal) => proposal.Label.FontSize <= sheet.MostSize(lobe) * (1 + WordForm.Rounding)
            && (!sheet.IsSmall(proposal.Label.FontSize) || ReferenceEquals(sheet.LobeUnder(proposal.Label), lobe));
    }
}
