namespace Worbel.Algorithms;

/// <summary>How labels are selected from the candidates.</summary>
public enum Solver
{
    /// <summary>Chooses by the rules and the size of the job.</summary>
    Auto,

    /// <summary>The paper's greedy selection, with its weights and no improvement.</summary>
    Greedy,

    /// <summary>The paper's exact selection, with its weights.</summary>
    MaxSat,
}

/// <summary>Where candidate rectangles come from.</summary>
public enum CandidateSource
{
    /// <summary>Rectangles on a grid of cells, whose number does not grow with the points.</summary>
    Grid,

    /// <summary>The paper's rectangles, spanned by pairs of points.</summary>
    Pairs,
}

/// <summary>How to search for a layout. Unless the time limit cuts it short, the same options give the same layout.</summary>
public sealed record SearchOptions
{
    /// <summary>The highest <see cref="Effort"/>.</summary>
    public const int MaxEffort = 9;

    /// <summary>The options of the regions layout; null for tiles.</summary>
    public RegionOptions? Regions { get; init; }

    /// <summary>How labels are selected.</summary>
    public Solver Solver { get; init; }

    /// <summary>Where candidates come from; null leaves it to the solver.</summary>
    public CandidateSource? Candidates { get; init; }

    /// <summary>The exact solver that <see cref="Solver.MaxSat"/> needs. Without one, <see cref="Solver.Auto"/> never chooses it.</summary>
    public IMaxSatSolver? MaxSat { get; init; }

    /// <summary>How long to improve the layout: 0 not at all, and each step up to <see cref="MaxEffort"/> about twice as long.</summary>
    public int Effort
    {
        get;
        init => field = value is >= 0 and <= MaxEffort
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Effort), value, "Effort runs from 0 to 9.");
    } = 3;

    /// <summary>When to stop improving or proving, and return the best layout so far.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = value <= TimeSpan.Zero
            ? throw new ArgumentOutOfRangeException(nameof(TimeLimit), value, "A time limit is above 0.")
            : value;
    }

    /// <summary>The stages that earlier searches have left.</summary>
    public StageCache Stages { get; init; } = StageCache.None;

    /// <summary>The main map, if this is a far part of it. Words here then need as much evidence as there, and get no larger.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Layout? Whole { get; init; }

    /// <summary>How many of this problem's units are as long on the page as one of the <see cref="Whole"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public double UnitsPerUnitOfWhole { get; init; } = 1;

    /// <summary>The layout of the same points and words at a wider scale. The territories of regions then divide its territories.</summary>
    public Layout? Wider { get; init; }

    /// <summary>The seed of the random search.</summary>
    public int Seed { get; init; }

    /// <summary>The most threads to use; 0 for one per processor. It does not change the layout.</summary>
    public int Threads
    {
        get;
        init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(Threads), value, "Threads is 0 or more.");
    }
}
