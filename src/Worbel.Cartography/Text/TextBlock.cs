namespace Worbel.Cartography;

/// <summary>A word on one or more centred lines. Its size is that of its ink, in ems.</summary>
internal sealed class TextBlock
{
    private const double LeastLeading = 1;
    private const double LeastGap = 0.08;

    // A dash or a dot is given the room of a small letter, or it would be set enormous.
    private const double LeastWidth = 0.25;
    private const double LeastHeight = 0.5;

    private readonly string[] _lines;
    private readonly TextExtent[] _extents;
    private readonly double _leading;

    public TextBlock(string[] lines, Func<string, TextExtent> measure)
    {
        (_lines, _extents) = (lines, [.. lines.Select(measure)]);
        _leading = _extents.Zip(_extents.Skip(1), (upper, lower) => lower.Top - upper.Bottom + LeastGap).Append(LeastLeading).Max();
        Width = Math.Max(LeastWidth, _extents.Max(extent => extent.Right - extent.Left));
        Height = Math.Max(LeastHeight, InkHeight);
    }

    public double Width { get; }

    public double Height { get; }

    private double InkHeight => _extents[0].Top + ((_lines.Length - 1) * _leading) - _extents[^1].Bottom;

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
}
