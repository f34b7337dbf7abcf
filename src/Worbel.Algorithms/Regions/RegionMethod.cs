namespace Worbel.Algorithms.Regions;

/// <summary>
/// The regions layout: it names each region once, as an atlas does. It finds the land and its owners, places a word on each patch that
/// earns one, and grows a territory from each word. The ideas are from Predominance Tag Maps (Reckziegel et al., 2018) and Geo Word Clouds
/// (Buchin et al., 2016). Every rectangle keeps the rules; the choice of words is a heuristic, unless <see cref="WordChoice"/> makes it.
/// </summary>
internal static class RegionMethod
{
    // With this share, the only limit on what a label holds is that no category outnumbers its own.
    private const double Commonest = 1 - 1e-9;

    // The share is raised where more than this much of the weight lies in patches that have no category within it.
    private const double MostUnnamed = 0.03;

    private static readonly TimeSpan SolverLimit = TimeSpan.FromSeconds(20);

    /// <summary>All the labels, the kept ones too, and the problem with the share of wrong points that they need.</summary>
    public static (LayoutProblem Problem, SearchResult Result) Solve(LayoutProblem problem, RegionOptions options, SearchRun run)
    {
        var (board, settling, isRaised) = Name(problem, options, run);
        var landscape = board.Landscape;
        var result = run.Options.Solver == Solver.Auto
            ? new SearchResult(board.Labels, Solver.Auto, CandidateSource.Grid, landscape.Patches.All.Count)
            : new WordChoice(board, settling.Offers()).Solve(SolverLimit);

        run.Report("Drawing the territories", 0.8);
        List<Label> words = [.. result.Labels.OrderBy(word => word.Box.Left).ThenBy(word => word.Box.Bottom)];
        int[] cells = TerritoryGrowth.Of(landscape, words, run.Cancellation);
        new Stretching(board, words, cells).Apply();
        result = result with { Labels = words, Territories = Outlines.Of(landscape.Raster, cells, words.Count, run.Cancellation) };
        return (isRaised ? problem.WithWrongShare(ShareUsed(problem, landscape, words)) : problem, result);
    }

    /// <summary>The model that <see cref="Solver.MaxSat"/> would solve.</summary>
    public static MaxSatModel ModelOf(LayoutProblem problem, RegionOptions options, SearchRun run)
    {
        var (board, settling, _) = Name(problem, options, run);
        return new WordChoice(board, settling.Offers()).Model;
    }

    private static (Board Board, Settling Settling, bool IsRaised) Name(LayoutProblem problem, RegionOptions options, SearchRun run)
    {
        var landscape = run.Options.Candidates is null ? new Landscape(problem, options, run) : throw new InputException(
            "candidates-for-tiles", $"[candidates] says where the rectangles of [layout=tiles] come from. Use that, or leave it out.");
        bool isRaised = options.MayRaiseShare && IsTooMixed(landscape, problem.Rules);
        var (board, settling) = Name(isRaised ? problem.WithWrongShare(Commonest) : problem, landscape, run);
        if (board.Words.Count == 0 && options.MayRaiseShare && !isRaised)
        {
            ((board, settling), isRaised) = (Name(problem.WithWrongShare(Commonest), landscape, run), true);
        }

        return (board, settling, isRaised);
    }

    private static (Board, Settling) Name(LayoutProblem problem, Landscape landscape, SearchRun run)
    {
        run.Report("Placing the words", 0.3);
        var (board, prices) = (new Board(problem, landscape, run), new Prices(landscape));
        var naming = new Naming(board, prices);
        var settling = new Settling(board, naming, prices, run);
        if (!naming.AddWords(Round.Strict))
        {
            return (board, settling);
        }

        Action[] steps = run.Options.Effort == 0 ? [AddMore]
            : landscape.Texture.IsMixed ? [AddMore, MergeTwins, AddMore, settling.OnTerritories, settling.Level]
            : [settling.OnPatches, settling.MakeRoom, AddMore, settling.Level, settling.Nudge];
        for (int i = 0; i < steps.Length && !run.IsOutOfTime; i++)
        {
            run.Report("Fitting the words", 0.4 + (0.35 * i / steps.Length));
            steps[i]();
        }

        // Going on until nothing can be added is what makes a run that keeps these words give the same map.
        while (!run.IsOutOfTime && naming.AddWords(Round.Strict))
        {
            run.Cancellation.ThrowIfCancellationRequested();
        }

        return (board, settling);

        void AddMore() => naming.AddWords(Round.Full);

        void MergeTwins() => Twins.Merge(board, prices);
    }

    private static bool IsTooMixed(Landscape landscape, Rules rules) => landscape.Patches.All
        .Where(patch => patch.Total - patch.Own > rules.MaxWrongShare * patch.Total)
        .Sum(patch => patch.Total) > MostUnnamed * landscape.Points.Total;

    /// <summary>The greatest share of wrong points in any label that is not locked, rounded up to a hundredth.</summary>
    private static double ShareUsed(LayoutProblem problem, Landscape landscape, List<Label> words)
    {
        var scales = new Scales(problem.Points, landscape.Raster, landscape.Points);
        double greatest = 0;
        foreach (var word in words.Where(word => !word.IsLocked))
        {
            var weights = scales.Weigh(word.Rectangle);
            greatest = Math.Max(greatest, 1 - ((double)weights[word.Category] / weights.Total));
        }

        return Math.Clamp(Math.Ceiling((100 * greatest) - 1e-11) / 100, problem.Rules.MaxWrongShare, Commonest);
    }
}
