namespace Worbel.Cartography;

/// <summary>A word on one or more centred lines. Its size is that of its ink, in ems.</summary>
internal sealed class TextBlock
{
    private const double LeastLeading = 1;
    private const double LeastGap = 0.08;

    // A dash or a dot is given the room of a small letter, or it would be set enormous.
    private const double LeastWidth = 0.25;
    private const double LeastHeight = 0.5;

    // The ink of a square character, across a column, is about this wide at least. Punctuation moves to the very edge.
    private const double LeastColumn = 0.92;
    private const double BracketRoom = 0.55;

    private readonly string[] _lines;
    private readonly string[] _columns;
    private readonly TextExtent[] _extents;
    private readonly double _leading;

    public TextBlock(string[] lines, Func<string, TextExtent> measure, bool mayStand)
    {
        (_lines, _extents) = (lines, [.. lines.Select(measure)]);
        _leading = _extents.Zip(_extents.Skip(1), (upper, lower) => lower.Top - upper.Bottom + LeastGap).Append(LeastLeading).Max();
        Width = Math.Max(LeastWidth, _extents.Max(extent => extent.Right - extent.Left));
        Height = Math.Max(LeastHeight, InkHeight);

        // The block must hold the text either way, as the layout may turn it.
        _columns = (mayStand ? Scripts.AsColumns(lines) : null) ?? [];
        if (_columns.Length > 0)
        {
            double column = _columns.SelectMany(text => text.EnumerateRunes())
                .Select(letter => Scripts.IsIdeographic(letter.Value) && measure(letter.ToString()) is var ink && ink.Right > ink.Left
                    ? Math.Max(ink.Advance - (2 * ink.Left), (2 * ink.Right) - ink.Advance) : 1)
                .Append(LeastColumn).Max();
            (Width, Height) = (Math.Max(Width, ColumnsFoot - ColumnsHead), Math.Max(Height, column + ((lines.Length - 1) * _leading)));
        }
    }

    public double Width { get; }

    public double Height { get; }

    private double InkHeight => _extents[0].Top + ((_lines.Length - 1) * _leading) - _extents[^1].Bottom;

    // Where the ink of the columns begins and ends, in ems from their top. A bracket fills only the inner part of its square.
    private double ColumnsHead => _columns.Min(column => "（「『【".Contains(column[0]) ? BracketRoom : 0);

    private double ColumnsFoot => _columns.Max(column => LengthOf(column) - ("）」』】".Contains(column[^1]) ? BracketRoom : 0));

    /// <summary>The baselines that centre the ink in a box, at an em size in the box's units and so many degrees anticlockwise.</summary>
    public TextLine[] Place(Box box, double size, int angle) => [.. _lines.Select((line, i) =>
    {
        var extent = _extents[i];
        var (sin, cos) = double.SinCosPi(angle / 180.0);
        double start = -(extent.Left + extent.Right) / 2 * size, end = start + (extent.Advance * size);
        double rise = ((InkHeight / 2) - _extents[0].Top - (i * _leading)) * size;
        double x = box.CentreX - (rise * sin), y = box.CentreY + (rise * cos);
        return new TextLine(line, x + (start * cos), y + (start * sin), x + (end * cos), y + (end * sin));
    })];

    /// <summary>
    /// The middle lines of the columns, from the right and each from its top, for Chinese or Japanese that is nearer upright than level.
    /// </summary>
    public TextLine[] Columns(Box box, double size, int angle) => Math.Abs(angle) <= 45 ? [] : [.. _columns.Select((text, i) =>
    {
        var (sin, cos) = double.SinCosPi((angle - (Math.Sign(angle) * 90)) / 180.0);
        double right = (((_columns.Length - 1) / 2.0) - i) * _leading * size;
        double top = (ColumnsHead + ColumnsFoot) * size / 2, foot = top - (LengthOf(text) * size);
        double x = box.CentreX + (right * cos), y = box.CentreY + (right * sin);
        return new TextLine(text, x - (top * sin), y + (top * cos), x - (foot * sin), y + (foot * cos));
    })];

    private static int LengthOf(string column) => column.EnumerateRunes().Count();
}
