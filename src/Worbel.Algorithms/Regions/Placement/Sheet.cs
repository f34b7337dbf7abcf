namespace Worbel.Algorithms.Regions;

/// <summary>What the words are set on: the lobes, the room that they have, and the scale of their sizes. It is immutable.</summary>
internal sealed class Sheet
{
    private readonly bool _mayRaiseShare;
    private readonly SummedArea? _blocked;
    private readonly TurnedBox[] _locked;

    public Sheet(Survey survey, Subdivision subdivision, SizeScale sizes, bool mayRaiseShare, IEnumerable<Label> held, SearchRun run)
    {
        Survey = survey;
        Subdivision = subdivision;
        Sizes = sizes;
        _mayRaiseShare = mayRaiseShare;
        _blocked = BlockedCells.Of(Problem, [], Raster.Grid, run.Cancellation);
        _locked = [.. held.Where(label => label.IsLocked && !label.IsDeleted).Select(WordSelection.WithGap)];
        Land = new RowSums(Raster, Raster.Grid.Bounds, cell => survey.Land[cell]);
        PureLand = new RowSums(Raster, Raster.Grid.Bounds, cell => survey.Land[cell] && IsPure(cell));
        Pieces = Components.Of(Raster, cell => subdivision.Cells[cell] >= 0 && IsOpen(cell) ? subdivision.Cells[cell] : -1, out _);
    }

    public Survey Survey { get; }

    public Subdivision Subdivision { get; }

    public SizeScale Sizes { get; }

    public LayoutProblem Problem => Survey.Problem;

    public Raster Raster => Survey.Raster;

    public RowSums Land { get; }

    /// <summary>The land of pure patches, whose borders no word moves.</summary>
    public RowSums PureLand { get; }

    /// <summary>For each cell on which a word may lie, the number of its connected piece of a lobe; -1 for the others.</summary>
    public int[] Pieces { get; }

    /// <summary>The greatest size that a lobe's weight earns.</summary>
    public double MostSize(Lobe lobe) => Sizes.SizeOf(lobe.Weight / Survey.Points.UnitsPerWeight);

    public bool IsLeast(double size) => size <= Sizes.Least * (1 + (100 * WordForm.Rounding));

    /// <summary>Whether a word is small enough to overhang mixed land.</summary>
    public bool IsSmall(double size) => size <= Sizes.Least * Parameters.SmallWord * (1 + (100 * WordForm.Rounding));

    /// <summary>Whether a cell of the land is in a pure patch.</summary>
    public bool IsPure(int cell) => Subdivision.Lobes[Subdivision.Cells[cell]].Patch.IsPure;

    /// <summary>
    /// What the word of a lobe may hold. Unless the user set a tolerance, its category needs only the square of the share that it has in
    /// the lobe. On a mixed speck it must keep some of its lead, as the ground under it will be most of its territory.
    /// </summary>
    public Terms TermsFor(Lobe lobe)
    {
        double share = lobe.Points.ShareOf(lobe.Category);
        double tolerance = Math.Max(1 - (share * share), Problem.Rules.MaxWrongShare);
        var rules = _mayRaiseShare ? Problem.Rules with { MaxWrongShare = Math.Min(tolerance, RegionMethod.Commonest) } : Problem.Rules;
        bool isMixedSpeck = lobe.Patch.IsSpeck && !lobe.Patch.IsPure;
        double lead = isMixedSpeck ? Math.Min(Parameters.SpeckLead, lobe.Points.Lead(lobe.Category) / 2) : 0;
        return new Terms(lobe.Category, rules, lead);
    }

    /// <summary>The locked words that meet a box, each with its clear space.</summary>
    public TurnedBox[] LockedNear(Box box) => Array.FindAll(_locked, rectangle => rectangle.Bounds.Meets(box));

    /// <summary>Whether a rectangle lies in the frame and the permitted area.</summary>
    public bool Permits(in TurnedBox rectangle)
    {
        if (!Raster.Frame.Contains(rectangle.Bounds))
        {
            return false;
        }

        if (_blocked is not { } blocked)
        {
            return true;
        }

        for (var rows = new RowsUnder(Raster, rectangle); rows.MoveNext();)
        {
            if (blocked.Sum(rows.Current) > 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The lobe of a label's category that most of it lies on; null where it lies on none.</summary>
    public Lobe? LobeUnder(Label label)
    {
        var rectangle = new TurnedBox(label.Box.Grown(0.75 * Raster.CellSize), label.Slant);
        Dictionary<int, int> counts = [];
        foreach (int cell in Raster.CellsIn(rectangle))
        {
            int lobe = Subdivision.Cells[cell];
            if (lobe >= 0 && Subdivision.Lobes[lobe].Category == label.Category)
            {
                counts[lobe] = counts.GetValueOrDefault(lobe) + 1;
            }
        }

        return counts.Count == 0 ? null : Subdivision.Lobes[counts.Keys.MaxBy(lobe => counts[lobe])];
    }

    private bool IsOpen(int cell) => _blocked?.Sum(CellBox.At(cell % Raster.Columns, cell / Raster.Columns, 1, 1)) is null or 0;
}
