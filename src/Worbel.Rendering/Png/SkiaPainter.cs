using SkiaSharp;
using Worbel.Cartography;

namespace Worbel.Rendering;

/// <summary>Draws a scene with Skia. Letters are HarfBuzz's outlines, as Skia's own text differs by platform.</summary>
internal sealed class SkiaPainter : IDisposable
{
    private readonly SKCanvas _canvas;
    private readonly SKPaint _paint = new() { IsAntialias = true, StrokeCap = SKStrokeCap.Round, StrokeJoin = SKStrokeJoin.Round };
    private readonly Dictionary<ColourGlyph, SKImage?> _images = [];

    private SkiaPainter(SKCanvas canvas) => _canvas = canvas;

    /// <summary>The scene in pixels, indexed so that drawing one band skips what lies outside it.</summary>
    public static SKPicture Record(Scene scene, double pixelsPerPoint, CancellationToken cancellationToken)
    {
        using var recorder = new SKPictureRecorder();
        var paper = SKRect.Create((float)(scene.Width * pixelsPerPoint), (float)(scene.Height * pixelsPerPoint));
        var canvas = recorder.BeginRecording(paper, useRTree: true);
        canvas.Scale((float)pixelsPerPoint);
        using var painter = new SkiaPainter(canvas);
        foreach (var mark in scene.Layers.SelectMany(layer => layer.Marks))
        {
            cancellationToken.ThrowIfCancellationRequested();
            painter.Draw(mark);
        }

        return recorder.EndRecording();
    }

    public void Dispose()
    {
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
                Draw(shape.Outline, shape.Colour, shape.LineWidth);
                break;
            case Dots dots:
                _canvas.DrawPoints(
                    SKPointMode.Points,
                    [.. dots.Positions.Select(dot => PointOf(new Spot(dot.X * dots.Step, dot.Y * dots.Step)))],
                    Paint(dots.Colour, dots.Step * Dots.StepsAcross));
                break;
            case Lettering lettering:
                var outline = lettering.ToOutline();
                if (lettering.Halo > 0)
                {
                    Draw(outline, Lettering.HaloColour, 2 * lettering.Halo);
                }

                Draw(outline, lettering.Colour, null);
                foreach (var picture in lettering.Pictures())
                {
                    Draw(picture);
                }

                break;
        }
    }

    private void Draw(Outline outline, Colour colour, double? lineWidth)
    {
        using var path = PathOf(outline);
        _canvas.DrawPath(path, Paint(colour, lineWidth));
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
            _canvas.Save();
            _canvas.Concat(new SKMatrix(across.X, down.X, corner.X, across.Y, down.Y, corner.Y, 0, 0, 1));
            _canvas.DrawImage(image, SKRect.Create(1, 1), new SKSamplingOptions(SKFilterMode.Linear, SKMipmapMode.Linear));
            _canvas.Restore();
        }
    }

    private SKPaint Paint(Colour colour, double? lineWidth)
    {
        _paint.Color = new SKColor(colour.Red, colour.Green, colour.Blue);
        (_paint.IsStroke, _paint.StrokeWidth) = (lineWidth is not null, (float)(lineWidth ?? 0));
        return _paint;
    }
}
