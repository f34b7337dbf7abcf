namespace Worbel.Cartography;

/// <summary>A word whose text, size or font the user has set, typeset for its rectangle.</summary>
internal sealed class EditedWord
{
    // A slanted rectangle must be clearly longer than tall, or its slant could not be read back.
    private const double LeastRatioOnSlant = 1.2;

    private readonly EarlierLabel _label;
    private readonly WordShape _shape;
    private readonly TextBlock _block;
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
        Font = edit is { FontFamily: null, IsBold: null }
            ? measurer
            : measurer.InFont(edit.FontFamily, edit.IsBold ?? measurer.IsBold);
        var word = edit.Text is null
            ? new TypesetWord(label.Category, usualText, settings, Font)
            : new TypesetWord(label.Category, edit.Text.Split('\n'), settings, Font);

        var shapes = word.Word.Shapes;
        bool isTall = label.Box.Height > label.Box.Width;
        IsUpright = label.Slant == 0 && (label.IsUpright ?? (isTall && shapes[0].Width > shapes[0].Height));

        // Only a word's first shape is on one line, and only one whose letters can stand apart may curve.
        Bend = shapes[0].Gaps > 0 ? label.Bend : 0;
        int best = Bend != 0 ? 0 : Enumerable.Range(0, shapes.Count).MaxBy(i => Filling(shapes[i], label.Box));
        _shape = shapes[best];
        _block = word.Blocks[best];
    }

    public ITextMeasurer Font { get; }

    /// <summary>The bend that it was made with, or 0 if the new text cannot curve.</summary>
    public int Bend { get; }

    /// <summary>The ems by which its letters may stand apart, where that is more than the label's.</summary>
    public double MostSpacing { get; init; }

    private bool IsUpright { get; }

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

            if (Bend != 0)
            {
                var band = BandIn(box);
                double zoom = Math.Max(((size * _shape.Width) + _edges) / band.Length, ((size * _shape.Height) + _edges) / band.Height);
                return Box.Around(box.CentreX, box.CentreY, zoom * box.Width, zoom * box.Height);
            }

            double height = Math.Max(IsUpright ? box.Width : box.Height, (size * _shape.Height) + _edges);
            double length = Math.Max(IsUpright ? box.Height : box.Width, (size * _shape.Width) + _edges);
            length = _label.Slant == 0 ? length : Math.Max(length, LeastRatioOnSlant * height);
            return IsUpright ? Box.Around(box.CentreX, box.CentreY, height, length) : Box.Around(box.CentreX, box.CentreY, length, height);
        }
    }

    /// <summary>Sets it in the place of the label's usual word. Its letters stay as far apart as they were, if they have room.</summary>
    public PlacedWord Set(PlacedWord usual, Label label)
    {
        // Without a size of the user's, it is as large as fits, but no larger than the word that it replaces.
        double size = _label.Edit!.FontSize ?? Math.Max(_leastSize, Math.Min(label.FontSize, Filling(_shape, label.Box)) / _unitsPerPoint);
        double em = size * _unitsPerPoint;
        int angle = IsUpright ? 90 : label.Slant;
        double spare = ((BandIn(label.Box).Length - _edges) / em) - _shape.Width;
        return usual with
        {
            Lines = _block.Place(label.Box, em, angle),
            Columns = _block.Columns(label.Box, em, angle),
            Spacing = _shape.Gaps > 0 && spare > 0 ? Math.Min(Math.Max(label.Spacing, MostSpacing), spare / _shape.Gaps) : 0,
            Bend = Bend,
            FontSize = size,
            Angle = angle,
        };
    }

    private Band BandIn(Box box) => new(box, IsUpright ? 90 : 0, Bend);

    private double Filling(WordShape shape, Box box)
    {
        var band = BandIn(box);
        return Math.Max(0, Math.Min((band.Length - _edges) / shape.Width, (band.Height - _edges) / shape.Height));
    }
}
