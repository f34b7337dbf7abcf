using System.Globalization;
using System.Windows;
using System.Windows.Media;

namespace Worbel.ArcProAddIn;

/// <summary>Draws a word map on white, as wide as the pane.</summary>
internal sealed class MapPreview : FrameworkElement
{
    public static readonly DependencyProperty MapProperty = DependencyProperty.Register(
        nameof(Map), typeof(WordMap), typeof(MapPreview),
        new FrameworkPropertyMetadata(
            null, FrameworkPropertyMetadataOptions.AffectsMeasure | FrameworkPropertyMetadataOptions.AffectsRender));

    public WordMap? Map
    {
        get => (WordMap?)GetValue(MapProperty);
        set => SetValue(MapProperty, value);
    }

    private MapSheet? Sheet => Map?.Sheets[0];

    protected override Size MeasureOverride(Size availableSize) => Sheet?.Page.View is { } view && double.IsFinite(availableSize.Width)
        ? new Size(availableSize.Width, availableSize.Width * Math.Clamp(view.Height / view.Width, 0.3, 1.2))
        : default;

    protected override void OnRender(DrawingContext drawingContext)
    {
        if (Sheet is not { Labels: var labels, Page.View: var view } || RenderSize is not { Width: > 0, Height: > 0 })
        {
            return;
        }

        double zoom = Math.Min(RenderSize.Width / view.Width, RenderSize.Height / view.Height);
        drawingContext.PushClip(new RectangleGeometry(new Rect(RenderSize)));
        drawingContext.DrawRectangle(Brushes.White, null, new Rect(RenderSize));
        var territories = Map!.Settings.Tint == 0 ? [] : labels.WithTerritories.Select(word => word.Territory!);
        foreach (var territory in territories)
        {
            var figures = territory.Shape.Rings.Select(ring =>
                new PathFigure(At(ring[0].X, ring[0].Y), [new PolyLineSegment(ring.Select(at => At(at.X, at.Y)), true)], true));
            drawingContext.DrawGeometry(BrushOf(territory.Colour), new Pen(BrushOf(territory.Colour), 0.5), new PathGeometry(figures));
        }

        foreach (var (word, line) in labels.Words.Where(word => word.FontSize > 0).SelectMany(
            word => word.Lines, (word, line) => (word, line)))
        {
            // WPF refuses very small type, so it is set large and shrunk.
            const double Em = 100;
            double shrink = word.FontSize * labels.UnitsPerPoint * zoom / Em;
            var weight = word.Edit?.IsBold ?? labels.IsBold ? FontWeights.Bold : FontWeights.Normal;
            var family = new FontFamily(word.Edit?.FontFamily ?? labels.FontFamily);
            var typeface = new Typeface(family, FontStyles.Normal, weight, FontStretches.Normal);
            var text = new FormattedText(
                line.Text, CultureInfo.InvariantCulture, FlowDirection.LeftToRight, typeface, Em, Brushes.Black, 1);
            var (start, placing) = (At(line.StartX, line.StartY), new Matrix(shrink, 0, 0, shrink, 0, 0));
            placing.Rotate(-word.Angle);
            placing.Translate(start.X, start.Y);
            drawingContext.PushTransform(new MatrixTransform(placing));
            drawingContext.DrawGeometry(BrushOf(word.Colour), null, text.BuildGeometry(new Point(0, -text.Baseline)));
            drawingContext.Pop();
        }

        drawingContext.Pop();

        Point At(double x, double y) =>
            new((RenderSize.Width / 2) + ((x - view.CentreX) * zoom), (RenderSize.Height / 2) - ((y - view.CentreY) * zoom));
    }

    private static SolidColorBrush BrushOf(Colour colour) => new(Color.FromRgb(colour.Red, colour.Green, colour.Blue));
}
