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
        var (survey, segmentation, lettering) = Prepare(problem, options, run);
        var result = lettering.Solve() with
        {
            HasPattern = segmentation.HasPattern,
            Survey = new SurveySummary(survey.Points.All, survey.Points.UnitsPerWeight, survey.IsRoster),
        };
        foreach (var (label, makeUp) in result.Labels.Zip(result.MakeUps!))
        {
            if (label.IsLocked && !label.IsDeleted && Verifier.IsOutweighed(label, makeUp))
            {
                string name = problem.Words[label.Category].Name;
                run.Warnings.Add(label.IsSettled
                    ? new Message("settled-label-outweighed",
                        $"The label '{name}' does not lead in its territory. It lies outside [redo], so it stays.")
                    : new Message("locked-label-outweighed",
                        $"The label '{name}' does not lead in its territory. It is locked, so it stays."));
            }
        }

        double share = ShareUsed(survey, result.Labels);
        return (share > problem.Rules.MaxWrongShare ? problem.WithWrongShare(share) : problem, result);
    }

    /// <summary>The model that <see cref="Solver.MaxSat"/> would solve.</summary>
    public static MaxSatModel ModelOf(LayoutProblem problem, RegionOptions options, SearchRun run) =>
        Prepare(problem, options, run).Lettering.Model();

    /// <summary>The factor by which a level of detail raises all that a territory needs.</summary>
    public static double Coarseness(int detail) => Math.Pow(Parameters.DetailStep, 3 - detail);

    private static (Survey Survey, Segmentation Segmentation, Lettering Lettering) Prepare(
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
        var surface = stages.Get("shares", [counted, coarseness], () => new ShareSurface(survey, coarseness, run));
        var score = new TerritoryScore(survey, surface.Evidence, coarseness);
        object[] wordAreas = [.. problem.Words.Select(object (_, category) => score.WordArea(category))];
        var segmentation = stages.Get("patches", [surface, wordAreas], () => new Segmentation(survey, surface, score, run.Cancellation));
        var subdivision = stages.Get("lobes", [segmentation], () => new Subdivision(survey, segmentation, score, coarseness));

        run.Report("Placing the words", 0.5);
        var held = KeptLabels.Hold(options.MayRaiseShare ? problem.WithWrongShare(Commonest) : problem, run);
        var sizes = run.Options.Whole?.Sizes is { } whole
            ? whole with { Least = whole.Least * run.Options.UnitsPerUnitOfWhole }
            : SizesFor(survey);
        sizes = sizes with { Least = Math.Max(sizes.Least, LeastSize(problem)) };
        if (problem.Rules.UseSizeClasses && sizes.ClassStep == 0)
        {
            sizes = sizes with { ClassStep = ClassStep(survey, subdivision, sizes) };
        }

        var sheet = new Sheet(survey, subdivision, sizes, options.MayRaiseShare, run);
        return (survey, segmentation, new Lettering(sheet, held, run));
    }

    /// <summary>
    /// The scale on which a pure territory of the usual density earns a word that suits its area. It does not depend on where each category
    /// lies, so mixing in one place changes no size in another.
    /// </summary>
    private static SizeScale SizesFor(Survey survey)
    {
        var problem = survey.Problem;
        var all = survey.Points.All;
        double least = problem.Rules.MinFont > 0 ? LeastSize(problem)
            : Math.Max(LeastSize(problem), Math.Min(problem.Rules.MaxFont, survey.Raster.CellSize));
        double squareEms = all.Categories.Sum(category =>
            all.ShareOf(category) * problem.Words[category].Shapes[0].Width * problem.Words[category].Shapes[0].Height);
        double wordCells = squareEms * Math.Pow(least / survey.Raster.CellSize, 2);
        double weightPerCell = all.Total.Weight / survey.Points.UnitsPerWeight / survey.LandCells;
        return new SizeScale(least, all.Total.Weight > 0 ? wordCells * weightPerCell / Parameters.WordCover : 1);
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
