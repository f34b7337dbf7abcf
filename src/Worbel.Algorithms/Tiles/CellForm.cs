namespace Worbel.Algorithms.Tiles;

/// <summary>A <see cref="WordForm"/> in whole cells: which sizes it allows, and how well the word fills each.</summary>
internal sealed class CellForm
{
    // Ratios are fixed-point numbers, rounded inwards, so that no size passes here that the rules would refuse.
    private const int Shift = 30;
    private const double One = 1L << Shift;
    private const long RoundUp = (1L << Shift) - 1;

    private readonly long _minRatio;
    private readonly long _maxRatio;
    private readonly long _minInverse;
    private readonly long _maxInverse;
    private readonly int _fullWidth;
    private readonly int _fullHeight;
    private readonly float _baseWorth;
    private readonly float _fillWorth;

    public CellForm(int category, WordForm form, CellGrid grid)
    {
        Category = category;
        double stretch = grid.CellHeight / grid.CellWidth, margin = 1 + grid.Rounding;
        double least = Math.Max(form.MinRatio * stretch * margin, 1.0 / CellGrid.MaxSide);
        double most = Math.Min(form.MaxRatio * stretch / margin, CellGrid.MaxSide);
        (_minRatio, _maxRatio) = ((long)Math.Ceiling(Math.Min(least, 1e5) * One), (long)(most * One));
        (_minInverse, _maxInverse) = ((long)Math.Ceiling(One / Math.Max(most, 1e-5)), (long)(One / least));
        (MinWidth, MinHeight) = (Cells(form.MinWidth * margin / grid.CellWidth), Cells(form.MinHeight * margin / grid.CellHeight));
        Ratio = (float)(form.Ratio * stretch);
        (_baseWorth, _fillWorth) = ((float)(form.Preference * (1 - form.EmptinessCost)), (float)(form.Preference * form.EmptinessCost));

        // Rounding up to whole cells may have left the least size outside the range of ratios.
        int height = MinHeight;
        while (height <= grid.Rows && LeastWidth(height) > (height * _maxRatio) >> Shift)
        {
            height++;
        }

        (MinWidth, MinHeight) = (LeastWidth(height), height);
        Fits = MinWidth <= grid.Columns && MinHeight <= grid.Rows;
        _fullWidth = Math.Max(MinWidth, Cells(form.FullWidth / grid.CellWidth));
        _fullHeight = Math.Max(MinHeight, Cells(form.FullHeight / grid.CellHeight));
    }

    public int Category { get; }

    public int MinWidth { get; }

    public int MinHeight { get; }

    /// <summary>Whether any box in the frame has this form.</summary>
    public bool Fits { get; }

    /// <summary>The width over height at which the word fills its box.</summary>
    public float Ratio { get; }

    public bool IsWide => Ratio >= 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(int width, int height) =>
        width >= MinWidth && height >= MinHeight && (long)width << Shift >= height * _minRatio && (long)width << Shift <= height * _maxRatio
        && (width <= _fullWidth || height <= _fullHeight);

    /// <summary>Whether the word has two thirds of its greatest size, so that it could not cover much more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNearlyFull(int width, int height) => 3 * width >= 2 * _fullWidth && 3 * height >= 2 * _fullHeight;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LeastWidth(int height) => Math.Max(MinWidth, (int)(((height * _minRatio) + RoundUp) >> Shift));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LeastHeight(int width) => Math.Max(MinHeight, (int)(((width * _minInverse) + RoundUp) >> Shift));

    public int MostWidth(int height) => (int)((height * _maxRatio) >> Shift);

    public int MostHeight(int width) => (int)((width * _maxInverse) >> Shift);

    /// <summary>The allowed width that is nearest to the wanted one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WidthFor(int height, int wanted) => Math.Max(LeastWidth(height), Math.Min(wanted, MostWidth(height)));

    /// <summary>The allowed height that is nearest to the wanted one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int HeightFor(int width, int wanted) => Math.Max(LeastHeight(width), Math.Min(wanted, MostHeight(width)));

    /// <summary>The size with the given short side, whose long side is a multiple of the word's own as far as the rules allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Width, int Height) Size(int shortSide, float length)
    {
        if (IsWide)
        {
            int height = Math.Max(shortSide, MinHeight);
            return (WidthFor(height, (int)((height * Ratio * length) + 0.5f)), height);
        }

        int width = Math.Max(shortSide, MinWidth);
        return (width, HeightFor(width, (int)((width / Ratio * length) + 0.5f)));
    }

    /// <summary>The share of its score that a label of this size keeps, for how its word lies in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Legibility(int width, int height)
    {
        float filled = height * Ratio;
        return _fillWorth == 0 ? _baseWorth : _baseWorth + (_fillWorth * (filled < width ? filled / width : width / filled));
    }

    private static int Cells(double count) => (int)Math.Clamp(Math.Ceiling(count), 1, 2 * CellGrid.MaxSide);
}

/// <summary>A label on the grid: its cells, the number of its <see cref="CellForm"/>, and its score.</summary>
internal readonly record struct CellLabel(CellBox Box, int Form, float Score)
{
    /// <summary>Sorts by falling score, and keeps equals in their order. The bits of a positive number sort as the number does.</summary>
    public static CellLabel[] BestFirst(CellLabel[] labels)
    {
        for (int shift = 0; shift < 32; shift += 11)
        {
            labels = CountingSort.By(labels, label => (~BitConverter.SingleToInt32Bits(label.Score) >>> shift) & 0x7FF, 0x800, out _);
        }

        return labels;
    }
}
