namespace Worbel.Algorithms.Regions;

/// <summary>All that the regions layout knows before it places a word: where the land is, and who owns it.</summary>
internal sealed class Landscape
{
    // How much coarser each lower step of detail is, in length.
    private const double StepOfDetail = 1.35;

    // A neck parts two patches where it is narrower than this share of the lesser. A country stays whole; a mixture is cut into places.
    private const double NeckIfPure = 0.3;
    private const double NeckIfMixed = 0.95;

    public Landscape(LayoutProblem problem, RegionOptions options, SearchRun run)
    {
        run.Report("Counting the points", 0);
        Coarseness = Math.Pow(StepOfDetail, 3 - options.Detail);
        Raster = new Raster(problem);
        Points = new BinnedPoints(problem, Raster, run);
        run.Report("Finding the regions", 0.1);
        Texture = new Texture(Raster, Points);
        (bool[] land, Reader? reader) = ([], null);
        Action[] steps =
        [
            () => land = Footprint.Of(Raster, Points, Texture, options.HasOutline, run.Cancellation),
            () => reader = new Reader(this),
        ];
        run.ForEach(steps.Length, step => steps[step]());
        Reader = reader!;
        Ownership = new Ownership(Raster, Points, Texture, land, Coarseness, run);
        Patches = new Patches(Raster, Points, Ownership, Texture.Blend(NeckIfPure, NeckIfMixed), run.Cancellation);
        Spreading = new Spreading(Raster, Ownership);
        Blocked = BlockedCells.Of(problem, [], Raster.Grid, run.Cancellation);
    }

    /// <summary>How much larger than usual the smallest territories are, in length.</summary>
    public double Coarseness { get; }

    public Raster Raster { get; }

    public BinnedPoints Points { get; }

    public Texture Texture { get; }

    public Ownership Ownership { get; }

    public Patches Patches { get; }

    public Reader Reader { get; }

    public Spreading Spreading { get; }

    /// <summary>The cells that no word may touch; null where all are free.</summary>
    public SummedArea? Blocked { get; }

    /// <summary>The cells under a rectangle that its category owns.</summary>
    public List<int> HomeCells(TurnedBox rectangle, int category) =>
        Raster.CellsIn(rectangle).FindAll(cell => Ownership.OwnerOf(cell) == category);
}
