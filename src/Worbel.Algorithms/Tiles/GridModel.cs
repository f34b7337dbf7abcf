using System.Numerics;

namespace Worbel.Algorithms.Tiles;

/// <summary>
/// The problem on a grid of cells. It says in constant time whether a box keeps the rules, and what it is worth:
/// <c>own^p × ((own − cost × wrong) × legibility / (1 + clutter + drift) − left outside)</c>.
/// The power keeps big words whole. The costs divide, so they follow the data's density and the unit of its weights by themselves,
/// and a lone point with room is always worth its word.
/// </summary>
internal sealed class GridModel
{
    private const int PowerBits = 12;

    // The part of the needed share that a category must have beside a cell. Less finds a few more rare words, from many more anchors.
    private const double Promise = 0.6;

    private readonly Costs _costs;
    private readonly float[] _powers;
    private readonly float[] _powersOfTwo;
    private readonly DriftTables _drift;
    private readonly SummedArea? _blocked;
    private readonly SummedArea? _forbidden;
    private readonly int _maxWrong;
    private readonly double _maxWrongShare;
    private readonly int _sizeFloor;

    public GridModel(LayoutProblem problem, IReadOnlyList<Label> held, SearchRun run)
    {
        (Grid, LabelCells) = Resolution.Choose(problem, run.Options.Effort);
        Counts = new CountTables(problem, Grid, run);
        var spacing = new Spacing(Grid, Counts, LabelCells);
        _drift = new DriftTables(Grid, Counts, spacing, LabelCells);
        _blocked = BlockedCells.Of(problem, held, Grid, run.Cancellation);
        _forbidden = held.Count == 0 ? _blocked : BlockedCells.Of(problem, [], Grid, run.Cancellation);

        var forms = new List<CellForm>();
        FormsOf = new (int, int)[problem.Words.Count];
        foreach (int category in problem.CategoriesByName)
        {
            int first = forms.Count;
            forms.AddRange(problem.Forms[category].Select(form => new CellForm(category, form, Grid)).Where(form => form.Fits));
            FormsOf[category] = (first, forms.Count - first);
        }

        Forms = [.. forms];
        UnitArea = [.. forms.Select(form => Math.Max(form.MinWidth * form.MinHeight, spacing.Typical * spacing.Typical))];
        _maxWrong = (int)Math.Min(int.MaxValue, problem.Rules.MaxWrong * Counts.UnitsPerWeight);
        _maxWrongShare = problem.Rules.MaxWrongShare;
        _costs = Costs.For(problem.Rules);
        _sizeFloor = (int)(_costs.SizeFloor * Counts.All.Sum(Grid.Bounds));
        (_powers, _powersOfTwo) = (Tabulate(1 << PowerBits, i => i), Tabulate(32, i => 1L << i));
    }

    public CellGrid Grid { get; }

    public CountTables Counts { get; }

    /// <summary>The short side of the smallest label, in cells.</summary>
    public int LabelCells { get; }

    public CellForm[] Forms { get; }

    /// <summary>Where each category's forms lie among <see cref="Forms"/>.</summary>
    public (int First, int Count)[] FormsOf { get; }

    /// <summary>For each form, the area of a small label: the least allowed, or the land of one point if that is more.</summary>
    public float[] UnitArea { get; }

    /// <summary>The score of a box that lies on the grid, or 0 where it breaks a rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Score(in CellBox box, int formNumber)
    {
        var form = Forms[formNumber];
        int width = box.Width, height = box.Height;
        if (!form.Admits(width, height))
        {
            return 0;
        }

        int own = Counts.Categories[form.Category].Sum(box), total = Counts.All.Sum(box), wrong = total - own;
        if (own == 0 || wrong > _maxWrong || wrong > _maxWrongShare * total
            || (wrong > own && !Counts.Predominates(form.Category, box, own, wrong))
            || (_blocked.HasValue && _blocked.GetValueOrDefault().Sum(box) > 0))
        {
            return 0;
        }

        float costs = (_costs.Clutter * UnitArea[formNumber] / (width * height)) + (_costs.Drift * _drift.Mean(form.Category, box));
        float worth = (own - (_costs.Wrong * wrong)) * form.Legibility(width, height) / (1 + costs);

        // Leaving points just outside is a fault only where the word could have grown to take them in.
        if (_costs.LeftOutside > 0 && !form.IsNearlyFull(width, height))
        {
            var around = box.Grown(2 * LabelCells).ClippedTo(Grid.Bounds);
            around = _forbidden is { } forbidden && forbidden.Sum(around) > 0 ? OpenSides(forbidden, box, around) : around;

            int ownAround = Counts.Categories[form.Category].Sum(around) - own, othersAround = Counts.All.Sum(around) - total - ownAround;
            worth = Math.Max(0, worth - (_costs.LeftOutside * Math.Max(0, ownAround - othersAround)));
        }

        return SizeFactor(own + _sizeFloor) * worth;
    }

    /// <summary>Whether a label could plausibly hold this cell's points: on some side of it, the category is not swamped.</summary>
    public bool IsPromising(int category, Cell cell)
    {
        for (int corner = 0; corner < 4; corner++)
        {
            int left = cell.Column - ((corner & 1) * (LabelCells - 1)), bottom = cell.Row - ((corner >> 1) * (LabelCells - 1));
            var window = CellBox.At(left, bottom, LabelCells, LabelCells).ClippedTo(Grid.Bounds);
            if (Counts.Categories[category].Sum(window) >= Promise * (1 - _maxWrongShare) * Counts.All.Sum(window))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Pushes a box onto the grid, and makes it the best if it scores more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve(ref CellLabel best, CellBox box, int form)
    {
        box = box.PushedInto(Grid.Bounds);
        float score = Grid.Bounds.Contains(box) ? Score(box, form) : 0;
        if (score > best.Score)
        {
            best = new CellLabel(box, form, score);
        }
    }

    /// <summary>The surroundings of a box, less each side on which it meets ground that labels must stay off.</summary>
    private static CellBox OpenSides(SummedArea forbidden, in CellBox box, in CellBox around) => new(
        forbidden.Sum(box with { Left = around.Left }) > 0 ? box.Left : around.Left,
        forbidden.Sum(box with { Bottom = around.Bottom }) > 0 ? box.Bottom : around.Bottom,
        forbidden.Sum(box with { Right = around.Right }) > 0 ? box.Right : around.Right,
        forbidden.Sum(box with { Top = around.Top }) > 0 ? box.Top : around.Top);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float SizeFactor(int own)
    {
        int shift = Math.Max(0, BitOperations.Log2((uint)own) + 1 - PowerBits);
        return _powers[own >> shift] * _powersOfTwo[shift];
    }

    private float[] Tabulate(int count, Func<int, long> value)
    {
        float[] table = new float[count];
        for (int i = 0; i < count; i++)
        {
            table[i] = (float)Math.Pow(value(i), _costs.SizeExponent);
        }

        return table;
    }
}
