namespace Worbel.Algorithms;

/// <summary>Lays out a problem's frame and then each of its outposts, and joins the results. A proof is for the frame alone.</summary>
internal static class OutpostSearch
{
    // Room above the least size, so that a search has something to choose from.
    private const double LeastSizeRange = 1.25;

    public static (LayoutProblem, SearchResult) Solve(
        LayoutProblem whole, SearchRun run, Func<LayoutProblem, SearchRun, (LayoutProblem, SearchResult)> search)
    {
        var parts = Split(whole);
        var (solved, all) = search(parts[0], run);
        double share = solved.Rules.MaxWrongShare;
        var options = run.Options with
        {
            Solver = run.Options.Solver == Solver.MaxSat ? Solver.Greedy : run.Options.Solver,
            Whole = new Layout(solved, all.Labels, all, []),
        };
        foreach (var part in parts.Skip(1).TakeWhile(_ => all.Labels.Count < whole.Rules.MaxLabels))
        {
            var rules = whole.Rules with { MaxLabels = whole.Rules.MaxLabels - all.Labels.Count };
            var own = new SearchRun(options, null, run.Cancellation) { TimeLimit = run.TimeLimit - run.Elapsed };
            var (used, found) = search(part.With(rules), own);
            run.Warnings.AddRange(own.Warnings);
            share = Math.Max(share, used.Rules.MaxWrongShare);
            all = all with
            {
                Labels = [.. all.Labels, .. found.Labels],
                Territories = all.Territories is null ? null : [.. all.Territories, .. found.Territories!],
                MakeUps = all.MakeUps is null ? null : [.. all.MakeUps, .. found.MakeUps!],
                Unlettered = [.. all.Unlettered.Union(found.Unlettered)],
            };
        }

        return (whole.WithWrongShare(share), all);
    }

    /// <summary>Tiles have no scale of sizes, so far points get no larger words, and no more, than they would in the frame.</summary>
    public static LayoutProblem ForFarTiles(LayoutProblem part, Layout whole, double unitsPerUnitOfWhole)
    {
        var rules = part.Rules;
        double[] sizes = [.. whole.Labels.Select(label => label.FontSize * unitsPerUnitOfWhole).Order()];
        double words = (double)part.Points.Count * sizes.Length / Math.Max(1, whole.Problem.Points.Count);
        double usual = sizes.Length == 0 ? double.MaxValue : Math.Min(sizes[^1], sizes[sizes.Length / 2] * Math.Cbrt(words));
        int most = Math.Max(Math.Max(part.Kept.Count, part.Points.Categories.ToArray().Distinct().Count()), (int)words + 1);
        return part.With(rules with
        {
            MaxLabels = Math.Min(most, rules.MaxLabels),
            MaxFont = rules.MinFont > 0 ? Math.Min(rules.MaxFont, Math.Max(usual, LeastSizeRange * rules.MinFont)) : rules.MaxFont,
        });
    }

    /// <summary>A problem for the frame and one for each outpost, with the points and the kept labels that lie there.</summary>
    public static LayoutProblem[] Split(LayoutProblem whole)
    {
        Box[] frames = [whole.Frame, .. whole.Outposts];
        PointSetBuilder[] parts = [new(whole.Points.Count), .. whole.Outposts.Select(_ => new PointSetBuilder())];
        var points = whole.Points;
        for (int i = 0; i < points.Count; i++)
        {
            if (FrameAt(points.X[i], points.Y[i]) is >= 0 and int part)
            {
                parts[part].Add(points.X[i], points.Y[i], points.Categories[i], points.WeightOf(i));
            }
        }

        var kept = whole.Kept.ToLookup(label => Math.Max(0, FrameAt(label.Box.CentreX, label.Box.CentreY)));
        int lockedElsewhere = kept.Where(part => part.Key > 0).Sum(part => part.Count(label => label.IsLocked));
        var rules = whole.Rules with { MaxLabels = Math.Max(1, whole.Rules.MaxLabels - lockedElsewhere) };
        return [.. frames.Select((frame, i) => new LayoutProblem(parts[i].Build(), whole.Words, frame, rules)
        {
            Area = whole.Area,
            Coast = whole.Coast,
            UsualShares = whole.UsualShares,
            Kept = [.. kept[i]],
        })];

        int FrameAt(double x, double y)
        {
            int part = 0;
            while (part < frames.Length && !frames[part].Contains(x, y))
            {
                part++;
            }

            return part < frames.Length ? part : -1;
        }
    }
}
