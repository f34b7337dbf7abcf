namespace Worbel.Algorithms.Regions;

/// <summary>
/// The regions layout. It finds the territories that the points bear out, and then letters them as an atlas does. Each stage is immutable,
/// and depends on those before it alone: <see cref="Survey"/>, <see cref="ShareSurface"/>, <see cref="Segmentation"/>,
/// <see cref="Subdivision"/>, <see cref="Sheet"/> and <see cref="Lettering"/>.
/// </summary>
internal static class RegionMethod
{
    /// <summary>With this share, the only limit on what a label holds is that no category outnumbers its own.</summary>
    public const double Commonest = 1 - 1e-9;

    /// <summary>All the labels, the kept ones too, and the problem with the share of wrong points that they need.</summary>
    public static (LayoutProblem Problem, SearchResult Result) Solve(LayoutProblem problem, RegionOptions options, SearchRun run)
    {
        var (sheet, hasPattern) = Prepare(problem, options, run);
        var survey = sheet.Survey;
        var result = LetteringOf(sheet, options, run).Solve() with
        {
            HasPattern = hasPattern,
            Changes = run.Period?.Changes ?? [],
            Land = survey.IsDistinctive ? LandOf(sheet, run) : null,
            Survey = new SurveySummary(survey.Points.All, survey.Points.UnitsPerWeight, survey.IsRoster),
        };
        foreach (var (label, makeUp) in result.Labels.Zip(result.MakeUps!))
        {
            if (label.IsLocked && !label.IsDeleted && Verifier.IsFalse(problem, label, makeUp))
            {
                string name = problem.Words[label.Category].Name;
                MessageText fault = survey.IsDistinctive
                    ? (MessageText)$"The label '{name}' is not distinctive of its territory."
                    : $"The label '{name}' does not lead in its territory.";
                run.Warnings.Add(label.IsSettled
                    ? new Message("settled-label-outweighed", $"{fault} It lies outside [redo], so it stays.")
                    : new Message("locked-label-outweighed", $"{fault} It is locked, so it stays."));
            }
        }

        double share = ShareUsed(survey, result.Labels);
        return (share > problem.Rules.MaxWrongShare ? problem.WithWrongShare(share) : problem, result);
    }

    /// <summary>The model that <see cref="Solver.MaxSat"/> would solve.</summary>
    public static MaxSatModel ModelOf(LayoutProblem problem, RegionOptions options, SearchRun run) =>
        LetteringOf(Prepare(problem, options, run).Sheet, options, run).Model();

    /// <summary>The factor by which a level of detail raises all that a territory needs.</summary>
    public static double Coarseness(int detail) => Math.Pow(Parameters.DetailStep, 3 - detail);

    /// <summary>The stages before the words.</summary>
    public static (Survey Survey, Subdivision Subdivision, bool HasPattern) Partition(
        LayoutProblem problem, RegionOptions options, SearchRun run)
    {
        if (run.Options.Candidates is not null)
        {
            throw new InputException(
                "candidates-for-tiles", $"[candidates] says where the rectangles of [layout=tiles] come from. Use that, or leave it out.");
        }

        run.Report("Counting the points", 0);
        var stages = run.Options.Stages;
        var counted = stages.Get("survey", Survey.KeyOf(problem, options, run), () => new Survey(problem, options, run));
        var survey = counted.For(problem);

        run.Report("Finding the regions", 0.1);
        double coarseness = Coarseness(options.Detail);
        var surface = stages.Get("shares", [counted, coarseness, problem.UsualShares], () => new ShareSurface(survey, coarseness, run));
        var score = new TerritoryScore(survey, surface.Evidence, coarseness);
        object[] wordAreas = [.. problem.Words.Select(object (_, category) => score.WordArea(category))];
        var wider = run.Options.Wider;
        var segmentation = stages.Get(
            "patches", [surface, wordAreas, wider], () => Segmentation.Of(survey, surface, score, wider, run.Cancellation));
        var subdivision = stages.Get("lobes", [segmentation], () => new Subdivision(survey, segmentation, score, coarseness));
        return (survey, subdivision, segmentation.HasPattern);
    }

    /// <summary>The scale of sizes, with its classes if it has any.</summary>
    public static SizeScale ScaleOf(Survey survey, Subdivision subdivision, SearchRun run)
    {
        var sizes = run.Options.Whole?.Sizes is { } whole
            ? whole with { Least = whole.Least * run.Options.UnitsPerUnitOfWhole }
            : SizesFor(survey, subdivision);
        sizes = sizes with { Least = Math.Max(sizes.Least, LeastSize(survey.Problem)) };
        bool needsClasses = survey.Problem.Rules.UseSizeClasses && sizes.ClassStep == 0;
        return needsClasses ? sizes with { ClassStep = ClassStep(survey, subdivision, sizes) } : sizes;
    }

    private static (Sheet Sheet, bool HasPattern) Prepare(LayoutProblem problem, RegionOptions options, SearchRun run)
    {
        if (run.Period is { } period)
        {
            var own = new Sheet(period.Survey.For(problem), period.Subdivision, period.Sizes, options.MayRaiseShare, run);
            return (own, period.HasPattern);
        }

        var (survey, subdivision, hasPattern) = Partition(problem, options, run);
        run.Report("Placing the words", 0.5);
        return (new Sheet(survey, subdivision, ScaleOf(survey, subdivision, run), options.MayRaiseShare, run), hasPattern);
    }

    private static Lettering LetteringOf(Sheet sheet, RegionOptions options, SearchRun run) =>
        new(sheet, KeptLabels.Hold(options.MayRaiseShare ? sheet.Problem.WithWrongShare(Commonest) : sheet.Problem, run), run);

    private static Territory LandOf(Sheet sheet, SearchRun run)
    {
        var land = Outlines.Of(sheet.Raster, Allotment.OfLand(sheet), 1, run.Cancellation)[0];
        return sheet.Problem.Area?.Cut(land, run.Cancellation) ?? land;
    }

    /// <summary>
    /// The scale on which a pure territory of the usual density earns a word that suits its area. It does not depend on where each category
    /// lies, so mixing in one place changes no size in another. A distinctive category is mostly a small part of its patch, so there
    /// the usual density is that of the categories in their own patches.
    /// </summary>
    private static SizeScale SizesFor(Survey survey, Subdivision subdivision)
    {
        var problem = survey.Problem;
        var all = survey.Points.All;
        double least = problem.Rules.MinFont > 0 ? LeastSize(problem)
            : Math.Max(LeastSize(problem), Math.Min(problem.Rules.MaxFont, survey.Raster.CellSize));
        double squareEms = all.Categories.Sum(category =>
            all.ShareOf(category) * problem.Words[category].Shapes[0].Width * problem.Words[category].Shapes[0].Height);
        double wordCells = squareEms * Math.Pow(least / survey.Raster.CellSize, 2);
        double weightPerCell = all.Total.Weight / survey.Points.UnitsPerWeight / survey.LandCells;
        double unit = wordCells * weightPerCell / Parameters.WordCover;
        if (survey.IsDistinctive && subdivision.Lobes is [_, ..] lobes)
        {
            double ownPerCell = lobes.Sum(lobe => lobe.Weight) / survey.Points.UnitsPerWeight / lobes.Sum(lobe => lobe.Cells.Length);
            unit = wordCells * ownPerCell / Parameters.DistinctCover;
        }

        return new SizeScale(least, unit > 0 ? unit : 1);
    }

    /// <summary>The factor with which the classes of size just reach the largest word that any lobe earns and has room for.</summary>
    private static double ClassStep(Survey survey, Subdivision subdivision, SizeScale sizes)
    {
        double largest = sizes.Least;
        foreach (var lobe in subdivision.Lobes)
        {
            double room = Parameters.AtlasSizeShare * Math.Sqrt(lobe.Cells.Length) * survey.Raster.CellSize;
            largest = Math.Max(largest, Math.Min(room, sizes.SizeOf(lobe.Weight / survey.Points.UnitsPerWeight)));
        }

        largest = Math.Min(largest, survey.Problem.Rules.MaxFont);
        return Math.Max(Parameters.LeastClassStep, Math.Pow(largest / sizes.Least, 1.0 / (SizeScale.MostClasses - 1)) * (1 - 1e-6));
    }

    /// <summary>The least size that every word can have. A least side of the rectangle may ask for more than the least font does.</summary>
    private static double LeastSize(LayoutProblem problem) => problem.Rules.MinSide == 0 ? problem.Rules.MinFont : problem.Forms
        .Where(forms => forms.Length > 0)
        .Select(forms => forms.Min(form => form.FontSizeIn(new Box(0, 0, form.MinWidth, form.MinHeight))))
        .Append(problem.Rules.MinFont)
        .Max();

    /// <summary>The greatest share of wrong points in any word but callouts and locked ones, rounded up to a hundredth.</summary>
    private static double ShareUsed(Survey survey, IReadOnlyList<Label> words)
    {
        var counter = new RangeCounter(survey);
        double greatest = 0;
        foreach (var word in words.Where(word => !word.IsCallout && (!word.IsLocked || word.IsSettled)))
        {
            var weights = counter.Weigh(word.Band);
            double wrong = weights.Total - weights[word.Category];
            if (wrong > (survey.Problem.Rules.MaxWrongShare + 1e-12) * weights.Total)
            {
                greatest = Math.Max(greatest, wrong / weights.Total);
            }
        }

        return Math.Min(Math.Ceiling((100 * greatest) - 1e-11) / 100, Commonest);
    }
}
