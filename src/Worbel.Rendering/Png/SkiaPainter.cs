using SkiaSharp;

namespace Worbel.Rendering;

/// <summary>Draws marks with Skia. Letters are HarfBuzz's outlines, as Skia's own text differs by platform.</summary>
internal sealed class SkiaPainter(Colour paperColour) : IDisposable
{
    private readonly SKPictureRecorder _recorder = new();
    private readonly SKPaint _paint = new() { IsAntialias = true, StrokeCap = SKStrokeCap.Round, StrokeJoin = SKStrokeJoin.Round };
    private readonly Dictionary<ColourGlyph, SKImage?> _images = [];

    private SKCanvas Canvas => _recorder.RecordingCanvas;

    /// <summary>Records a mark in pixels, indexed so that drawing one band of the paper skips what lies outside it.</summary>
    public SKPicture Record(Mark mark, SKRect paper, double pixelsPerPoint)
    {
        _recorder.BeginRecording(paper, useRTree: true).Scale((float)pixelsPerPoint);
        Draw(mark);
        return _recorder.EndRecording();
    }

    public void Dispose()
    {
        _recorder.Dispose();
        _paint.Dispose();
        foreach (var image in _images.Values)
        {
            image?.Dispose();
        }
    }

    private static SKPoint PointOf(Spot spot) => new((float)spot.X, (float)spot.Y);

    private static SKPath PathOf(Outline outline)
    {
        using var path = new SKPathBuilder();
        foreach (var step in outline.Steps)
        {
            switch (step.Verb)
            {
                case Verb.Move:
                    path.MoveTo(PointOf(step.End));
                    break;
                case Verb.Line:
                    path.LineTo(PointOf(step.End));
                    break;
                case Verb.Curve:
                    path.CubicTo(PointOf(step.First), PointOf(step.Second), PointOf(step.End));
                    break;
                default:
                    path.Close();
                    break;
            }
        }

        return path.Detach();
    }

    private void Draw(Mark mark)
    {
        switch (mark)
        {
            case Shape shape:
                Draw(shape.Outline, shape.Colour, shape.LineWidth, shape.Opacity);
                break;
            case Picture pixels:
                Draw(pixels);
                break;
            case Dots dots:
                Canvas.DrawPoints(
                    SKPointMode.Points,
                    [.. dots.Positions.Select(dot => PointOf(new Spot(dot.X * dots.Step, dot.Y * dots.Step)))],
                    Paint(dots.Colour, dots.Step * Dots.StepsAcross));
                break;
            case Lettering lettering:
                var outline = lettering.ToOutline();
                if (lettering.Halo > 0)
                {
                    Draw(outline, paperColour, 2 * lettering.Halo);
                }

                Draw(outline, lettering.Colour, null);
                foreach (var picture in lettering.Pictures())
                {
                    Draw(picture);
                }

                break;
        }
    }

    private void Draw(Outline outline, Colour colour, double? lineWidth, double opacity = 1)
    {
        using var path = PathOf(outline);
        Canvas.DrawPath(path, Paint(colour, lineWidth, opacity));
    }

    private void Draw(Picture picture)
    {
        using var image = picture.ToImage();
        var place = picture.Place;
        var box = new SKRect((float)place.Left, (float)place.Bottom, (float)place.Right, (float)place.Top);
        Canvas.DrawImage(image, box, new SKSamplingOptions(SKFilterMode.Linear));
    }

    private void Draw(PlacedPicture placed)
    {
        if (!_images.TryGetValue(placed.Picture, out var image))
        {
            _images[placed.Picture] = image = SKImage.FromEncodedData(placed.Picture.Png);
        }

        if (image is not null)
        {
            var (across, down, corner) = (PointOf(placed.Across), PointOf(placed.Down), PointOf(placed.Corner));
            Canvas.Save();
            Canvas.Concat(new SKMatrix(across.X, down.X, corner.X, across.Y, down.Y, corner.Y, 0, 0, 1));
            Canvas.DrawImage(image, SKRect.Create(1, 1), new SKSamplingOptions(SKFilterMode.Linear, SKMipmapMode.Linear));
            Canvas.Restore();
        }
    }

    private SKPaint Paint(Colour colour, double? lineWidth, double opacity = 1)
    {
        _paint.Color = new SKColor(colour.Red, colour.Green, colour.Blue, (byte)Math.Round(255 * opacity));
        (_paint.IsStroke, _paint.StrokeWidth) = (lineWidth is not null, (float)(lineWidth ?? 0));
        return _paint;
    }
}
