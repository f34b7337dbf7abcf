namespace Worbel.Cartography;

/// <summary>A word whose text, size or font the user has set, typeset for its rectangle.</summary>
internal sealed class EditedWord
{
    // A slanted rectangle must be clearly longer than tall, or its slant could not be read back.
    private const double LeastRatioOnSlant = 1.2;

    private readonly EarlierLabel _label;
    private readonly WordShape _shape;
    private readonly double _edges;
    private readonly double _leastSize;
    private readonly double _unitsPerPoint;

    public EditedWord(EarlierLabel label, string usualText, MapSettings settings, ITextMeasurer measurer, double unitsPerPoint)
    {
        var edit = label.Edit!;
        _label = label;
        _unitsPerPoint = unitsPerPoint;
        _edges = 2 * settings.ToRules(unitsPerPoint).Padding;
        _leastSize = edit.FontSize ?? settings.ToRules(1).MinFont;
        var font = edit is { FontFamily: null, IsBold: null }
            ? measurer
            : measurer.InFont(edit.FontFamily, edit.IsBold ?? measurer.IsBold);
        var word = edit.Text is null
            ? new TypesetWord(label.Category, usualText, settings, font)
            : new TypesetWord(label.Category, edit.Text.Split('\n'), settings, font);

        var shapes = word.Word.Shapes;
        bool isTall = label.Box.Height > label.Box.Width;
        IsUpright = label.Slant == 0 && (label.IsUpright ?? (isTall && shapes[0].Width > shapes[0].Height));
        int best = Enumerable.Range(0, shapes.Count).MaxBy(i => Filling(shapes[i], label.Box));
        _shape = shapes[best];
        Block = word.Blocks[best];
    }

    public TextBlock Block { get; }

    public bool IsUpright { get; }

    /// <summary>The box as the user left it, grown about its middle where their size, or else the least, needs more room.</summary>
    public Box Needed
    {
        get
        {
            var box = _label.Box;
            double size = _leastSize * _unitsPerPoint;
            if (size <= Filling(_shape, box) * (1 + 1e-6))
            {
                return box;
            }

            double height = Math.Max(IsUpright ? box.Width : box.Height, (size * _shape.Height) + _edges);
            double length = Math.Max(IsUpright ? box.Height : box.Width, (size * _shape.Width) + _edges);
            length = _label.Slant == 0 ? length : Math.Max(length, LeastRatioOnSlant * height);
            return IsUpright ? Box.Around(box.CentreX, box.CentreY, height, length) : Box.Around(box.CentreX, box.CentreY, length, height);
        }
    }

    /// <summary>The em size in points: the user's, or else as large as fits, but no larger than the word that it replaces.</summary>
    public double SizeIn(Label label) =>
        _label.Edit!.FontSize ?? Math.Max(_leastSize, Math.Min(label.FontSize, Filling(_shape, label.Box)) / _unitsPerPoint);

    private double Filling(WordShape shape, Box box)
    {
        var (length, height) = IsUpright ? (box.Height, box.Width) : (box.Width, box.Height);
        return Math.Max(0, Math.Min((length - _edges) / shape.Width, (height - _edges) / shape.Height));
    }
}
