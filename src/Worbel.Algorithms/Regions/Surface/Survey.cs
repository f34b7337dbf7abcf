namespace Worbel.Algorithms.Regions;

/// <summary>The first stage of the regions layout: the points on a raster, and the land that they occupy. It is immutable.</summary>
internal sealed class Survey
{
    private readonly Shore? _shore;

    public Survey(LayoutProblem problem, RegionOptions options, SearchRun run)
    {
        Problem = problem;
        Raster = new Raster(problem, run.Options.TimeLimit);
        var outline = OutlineOf(problem);
        Points = new BinnedPoints(problem, Raster, outline, run);
        Land = LandMask.Of(Raster, Points.Sites, options.HasOutline || outline is not null, run.Cancellation);
        if (problem.Coast?.GroundOf(problem, run.Cancellation) is { } ground)
        {
            bool isOutline = options.HasOutline || outline is not null;
            bool[] other = LandMask.Of(Raster, Points.Sites, !isOutline, run.Cancellation);
            _shore = new Shore(Raster, Points, ground);
            Land = _shore.Fit(isOutline ? other : Land, isOutline ? Land : other, isOutline);
            AddLandOf(run.Options.Wider);
        }

        if (outline is not null)
        {
            KeepNear(outline);
        }

        LandCells = Math.Max(1, Land.AsSpan().Count(true));
        Straits = Regions.Straits.Of(Raster, Land);
        Background = Points.NewComposition();
        Background.Add(Points.All);
        if (run.Options.Whole?.Survey is { } whole)
        {
            Background.Add(whole.Points, Points.UnitsPerWeight / whole.UnitsPerWeight);
        }

        IsFarPart = run.Options.Whole is not null;
        int places = Points.Sites.Length;
        IsRoster = run.Options.Whole?.Survey?.IsRoster
            ?? (places <= Parameters.Few || Points.All.Categories.Count() == Points.All.Total.Count);
    }

    /// <summary>The points of one period, on the raster and the land of its whole series.</summary>
    public Survey(Survey series, LayoutProblem period, SearchRun run)
    {
        Problem = period;
        Raster = series.Raster;
        Points = new BinnedPoints(period, Raster, OutlineOf(period), run);
        Background = Points.All;
        _shore = series._shore;
        Land = series.Land;
        LandCells = series.LandCells;
        Straits = series.Straits;
        IsRoster = series.IsRoster;
    }

    public LayoutProblem Problem { get; private set; }

    public Raster Raster { get; }

    public BinnedPoints Points { get; }

    /// <summary>For each cell, whether it is land.</summary>
    public bool[] Land { get; }

    /// <summary>How many cells are land; at least 1, as densities divide by it.</summary>
    public int LandCells { get; }

    public List<Strait> Straits { get; }

    /// <summary>Whether these points lie far from the main body of a map, and are laid out on their own.</summary>
    public bool IsFarPart { get; }

    /// <summary>The make-up of the whole map, of which this may be only a far part.</summary>
    public Composition Background { get; }

    /// <summary>
    /// Whether the points are a list of places and no sample of an area: there are few places, or no two points share a category. Nothing
    /// is then summed up, so nothing needs evidence.
    /// </summary>
    public bool IsRoster { get; }

    /// <summary>Whether words name what is over-represented, and not the commonest.</summary>
    public bool IsDistinctive => Problem.UsualShares is not null;

    /// <summary>The number that stands for no category, on ordinary land.</summary>
    public int Ordinary => Problem.Words.Count;

    /// <summary>All that a survey depends on.</summary>
    public static object?[] KeyOf(LayoutProblem problem, RegionOptions options, SearchRun run) =>
    [
        problem.Points, problem.CategoriesByName, problem.Frame, problem.SmallestSide, problem.Area, problem.Coast,
        options.HasOutline, run.Options.Whole?.Survey, run.Options.Wider, Raster.MostCellsIn(run.Options.TimeLimit),
    ];

    /// <summary>The same survey for a problem that has the same key, but perhaps other words or rules.</summary>
    public Survey For(LayoutProblem problem)
    {
        var survey = (Survey)MemberwiseClone();
        survey.Problem = problem;
        return survey;
    }

    /// <summary>By how many standard deviations some points bear out a category's word. It is negative where the word is false.</summary>
    public double Lead(Composition points, int category)
    {
        if (!IsDistinctive)
        {
            return points.Lead(category);
        }

        double surprise = points.Surprise(category, Problem.LeastShare(category));
        return Math.CopySign(Math.Sqrt(2 * Math.Abs(surprise)), surprise);
    }

    /// <summary>Whether a category's word is true of some points.</summary>
    public bool Bears(Composition points, int category) => points[category].Weight > 0 && Lead(points, category) >= 0;

    /// <summary>Whether a cell is land, and not of the rim that runs past a real coast.</summary>
    public bool IsDry(int cell) => Land[cell] && _shore?.IsDry(cell) != false;

    /// <summary>The category that has several points in a cell, which are most of the cell's and much of its own; -1 for none.</summary>
    public int SeatIn(int cell)
    {
        int count = Points.CountIn(cell);
        foreach (var bin in Points.BinsIn(cell))
        {
            if (bin.Count > 1 && 2 * bin.Count > count && 4 * bin.Count >= Background[bin.Category].Count)
            {
                return bin.Category;
            }
        }

        return -1;
    }

    private PointLocator? OutlineOf(LayoutProblem problem) =>
        problem.Area?.Outline is { } shape ? new PointLocator([shape], Math.Max(Raster.Count, problem.Points.Count)) : null;

    // A desert that was tinted up to the coast would otherwise open as a hole when the reader zooms in.
    private void AddLandOf(Layout? wider)
    {
        if (wider?.Problem.Coast is null)
        {
            return;
        }

        var tinted = new PointLocator(wider.Territories, Raster.Count);
        for (int cell = 0; cell < Land.Length; cell++)
        {
            var (x, y) = Raster.CentreOf(cell);
            Land[cell] |= tinted.Holding(x, y) >= 0 && _shore!.IsDry(cell);
        }
    }

    // The land runs two cells beyond the outline, so that the exact cut leaves no gap along it.
    private void KeepNear(PointLocator outline)
    {
        var inside = new DistanceTransform(Raster, cell => Points.CountIn(cell) > 0 || Holds(Raster.CentreOf(cell)));
        for (int cell = 0; cell < Land.Length; cell++)
        {
            Land[cell] &= inside.Distances[cell] < 3 * DistanceTransform.Step;
        }

        bool Holds(Vertex spot) => outline.Holding(spot.X, spot.Y) >= 0;
    }
}

/// <summary>What a finished layout remembers of its survey, for the far parts of the same map.</summary>
internal sealed record SurveySummary(Composition Points, double UnitsPerWeight, bool IsRoster);
