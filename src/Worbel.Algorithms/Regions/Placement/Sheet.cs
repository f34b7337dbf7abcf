namespace Worbel.Algorithms.Regions;

/// <summary>What the words are set on: the lobes, the room that they have, and the scale of their sizes. It is immutable.</summary>
internal sealed class Sheet
{
    private readonly bool _mayRaiseShare;
    private readonly SummedArea? _blocked;
    private TurnedBox[] _locked = [];

    public Sheet(Survey survey, Subdivision subdivision, SizeScale sizes, bool mayRaiseShare, SearchRun run)
    {
        Survey = survey;
        Subdivision = subdivision;
        Sizes = sizes;
        _mayRaiseShare = mayRaiseShare;
        _blocked = BlockedCells.Of(Problem, [], Raster.Grid, run.Cancellation);
        Ground = [.. subdivision.Cells];
        for (int cell = 0; cell < Ground.Length; cell++)
        {
            if (Ground[cell] >= 0 && !survey.IsDry(cell))
            {
                Ground[cell] = -1;
            }
        }

        Land = new RowSums(Raster, Raster.Grid.Bounds, cell => Ground[cell] >= 0);
        PureLand = new RowSums(Raster, Raster.Grid.Bounds, cell => Ground[cell] >= 0 && IsPure(cell));
        Pieces = Components.Of(Raster, cell => subdivision.Cells[cell] >= 0 && IsOpen(cell) ? subdivision.Cells[cell] : -1, out _);
        Tiny = new TinyLobes(this);
    }

    public Survey Survey { get; }

    public Subdivision Subdivision { get; }

    public SizeScale Sizes { get; }

    public LayoutProblem Problem => Survey.Problem;

    public Raster Raster => Survey.Raster;

    /// <summary>For each cell, the number of its lobe; -1 off the land, and where that runs past a real coast.</summary>
    public int[] Ground { get; }

    public RowSums Land { get; }

    /// <summary>The land of pure patches, whose borders no word moves.</summary>
    public RowSums PureLand { get; }

    /// <summary>For each cell on which a word may lie, the number of its connected piece of a lobe; -1 for the others.</summary>
    public int[] Pieces { get; }

    public TinyLobes Tiny { get; }

    /// <summary>On the common sheet of a series, the points of each period. Its words should be true in them all.</summary>
    public IReadOnlyList<Survey> Periods { get; init; } = [];

    /// <summary>The greatest size that a lobe's weight earns.</summary>
    public double MostSize(Lobe lobe) => Sizes.SizeOf(lobe.Weight / Survey.Points.UnitsPerWeight);

    /// <summary>The same sheet with these words fixed on it, so that no pose meets them.</summary>
    public Sheet With(IEnumerable<Label> locked)
    {
        var sheet = (Sheet)MemberwiseClone();
        sheet._locked = [.. locked.SelectMany(Clearance.Of)];
        return sheet;
    }

    public bool IsLeast(double size) => size <= Sizes.Least * (1 + (100 * WordForm.Rounding));

    /// <summary>Whether a word is small enough to overhang mixed land.</summary>
    public bool IsSmall(double size) => size <= Sizes.Least * Parameters.SmallWord * (1 + (100 * WordForm.Rounding));

    /// <summary>Whether a cell is in a pure patch.</summary>
    public bool IsPure(int cell) => Subdivision.Cells[cell] >= 0 && Subdivision.Lobes[Subdivision.Cells[cell]].Patch.IsPure;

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
        double lead = isMixedSpeck ? Math.Min(Parameters.SpeckLead, Survey.Lead(lobe.Points, lobe.Category) / 2) : 0;
        return new Terms(lobe.Category, rules, lead);
    }

    /// <summary>What the rules alone let a word hold.</summary>
    public Terms LeastTermsFor(int category) =>
        new(category, _mayRaiseShare ? Problem.Rules with { MaxWrongShare = RegionMethod.Commonest } : Problem.Rules, 0);

    /// <summary>Whether a callout may lie on these points. It claims none, so only a tolerance that the user set binds it.</summary>
    public bool ToleratesCallout(CategoryWeights held, int category)
    {
        double wrong = (held.Total - held[category]) / Survey.Points.UnitsPerWeight;
        return _mayRaiseShare ? wrong <= Problem.Rules.MaxWrong : Problem.Rules.Tolerates(wrong, held.Total / Survey.Points.UnitsPerWeight);
    }

    /// <summary>Whether a lobe as a whole keeps a share that the user set. A callout must not name what no word on it could.</summary>
    public bool KeepsShare(Lobe lobe) => _mayRaiseShare || 1 - lobe.Points.ShareOf(lobe.Category) <= Problem.Rules.MaxWrongShare;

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
        Dictionary<int, int> counts = [];
        foreach (int cell in CellsUnder(label, 0.75 * Raster.CellSize))
        {
            int lobe = Subdivision.Cells[cell];
            if (lobe >= 0 && Subdivision.Lobes[lobe].Category == label.Category)
            {
                counts[lobe] = counts.GetValueOrDefault(lobe) + 1;
            }
        }

        return counts.Count == 0 ? null : Subdivision.Lobes[counts.Keys.MaxBy(lobe => counts[lobe])];
    }

    /// <summary>The cells whose centres lie in a word's band, or within a margin round it.</summary>
    public List<int> CellsUnder(Label word, double margin = 0)
    {
        var cells = Raster.CellsIn(word.Rectangle.Grown(margin));
        if (word.Bend != 0)
        {
            var band = word.Band;
            cells.RemoveAll(cell => band.Beyond(Raster.CentreOf(cell).X, Raster.CentreOf(cell).Y) > margin);
        }

        return cells;
    }

    /// <summary>The one of some lobes that is nearest to a word; null if there are none.</summary>
    public Lobe? Nearest(IEnumerable<Lobe> lobes, Label word) =>
        lobes.MinBy(lobe => lobe.Cells.Select(Raster.CentreOf).Min(spot => word.Rectangle.DistanceTo(spot.X, spot.Y)));

    /// <summary>The lobe that a reader would take a callout to name without its leader: the nearest that deserves its word.</summary>
    public Lobe? LobeBeside(Label word) =>
        Nearest(Subdivision.Lobes.Where(lobe => lobe.Category == word.Category && lobe.Patch.DeservesWord), word);

    /// <summary>Whether a cell is in the permitted area.</summary>
    public bool IsOpen(int cell) => _blocked?.Sum(CellBox.At(cell % Raster.Columns, cell / Raster.Columns, 1, 1)) is null or 0;
}
