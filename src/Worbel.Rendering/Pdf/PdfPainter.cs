using System.Globalization;

namespace Worbel.Rendering;

/// <summary>Writes marks as the operators of a page's content.</summary>
internal sealed class PdfPainter(
    TextWriter content, IReadOnlyDictionary<FontFace, PdfFont> fonts, PdfSymbols symbols, Press? press, Colour paper)
{
    /// <summary>The name of the graphics state in which ink is laid over other inks, not in their place.</summary>
    public const string Overprint = "/Overprint";

    private readonly PdfText _text = new(content, fonts);

    public static string PathOf(Outline outline) => string.Concat(outline.Steps.Select(step => step.Verb switch
    {
        Verb.Move => $"{Figures.Of(step.End)} m\n",
        Verb.Line => $"{Figures.Of(step.End)} l\n",
        Verb.Curve => $"{Figures.Of(step.First)} {Figures.Of(step.Second)} {Figures.Of(step.End)} c\n",
        _ => "h\n",
    }));

    public void Draw(Mark mark)
    {
        if (mark is Lettering { Halo: > 0 } haloed)
        {
            DrawHalo(haloed);
        }

        // Black type and lines that knocked out their tint would show white edges wherever the plates are a hair apart.
        bool overprints = mark is Lettering or Shape { LineWidth: not null } && press?.InksOf(mark.Colour) == Press.SolidBlack;
        content.Write(overprints ? $"q {Overprint} gs\n" : "");
        switch (mark)
        {
            case Shape { Opacity: < 1 } glaze:
                content.Write($"q {symbols.StateOf(glaze.Opacity).Name} gs\n");
                Draw(glaze.Outline, glaze.Colour, glaze.LineWidth);
                content.Write("Q\n");
                break;
            case Picture pixels:
                Draw(pixels);
                break;
            case Shape shape:
                Draw(shape.Outline, shape.Colour, shape.LineWidth);
                break;
            case Dots dots:
                Draw(dots);
                break;
            case Lettering lettering:
                Draw(lettering);
                break;
        }

        content.Write(overprints ? "Q\n" : "");
        foreach (var picture in (mark as Lettering)?.Pictures() ?? [])
        {
            Draw(picture);
        }
    }

    private string Fill(Colour colour) => press?.InksOf(colour) is var (cyan, magenta, yellow, black)
        ? $"{Figures.Of(cyan)} {Figures.Of(magenta)} {Figures.Of(yellow)} {Figures.Of(black)} k"
        : $"{Figures.Of(colour.Red / 255.0)} {Figures.Of(colour.Green / 255.0)} {Figures.Of(colour.Blue / 255.0)} rg";

    // The operator for strokes is that for fills, in capitals.
    private string Stroke(Colour colour) => Fill(colour).ToUpperInvariant();

    // A line of no length with round ends is a dot.
    private void Draw(Dots dots)
    {
        string step = Figures.Exact(dots.Step);
        content.Write($"q {step} 0 0 {step} 0 0 cm {Stroke(dots.Colour)} {Dots.StepsAcross} w\n");
        foreach (var (x, y) in dots.Positions)
        {
            content.Write(string.Create(CultureInfo.InvariantCulture, $"{x} {y} m {x} {y} l\n"));
        }

        content.Write("S Q\n");
    }

    private void Draw(Lettering lettering)
    {
        // A preflight refuses text that uses a font's box for missing characters.
        bool isLive = press is null || !lettering.Runs.Any(run => run.Glyphs.Any(glyph => glyph.Id == 0));
        Draw(lettering.ToOutline(isLive ? fonts.ContainsKey : null), lettering.Colour, null);
        if (isLive && lettering.Runs.Any(run => fonts.ContainsKey(run.Face)))
        {
            content.Write($"{Fill(lettering.Colour)}\n");
            _text.Write(lettering);
        }
    }

    private void Draw(PlacedPicture placed)
    {
        // An image's origin is its lower left corner.
        var (picture, corner, across, down) = placed;
        Spot up = new(-down.X, -down.Y), origin = new(corner.X + down.X, corner.Y + down.Y);
        if (symbols.ImageOf(picture) is { } image)
        {
            content.Write($"q {Figures.Of(across)} {Figures.Of(up)} {Figures.Of(origin)} cm {image.Name} Do Q\n");
        }
    }

    private void Draw(Picture picture)
    {
        var place = picture.Place;
        string matrix = $"{Figures.Of(place.Width)} 0 0 {Figures.Of(-place.Height)} {Figures.Of(new Spot(place.Left, place.Top))}";
        content.Write($"q {matrix} cm {symbols.ImageOf(picture).Name} Do Q\n");
    }

    // The halo is an outline even under live text, or a search would find each word twice.
    private void DrawHalo(Lettering lettering)
    {
        foreach (var (face, glyph, pose) in lettering.PlainPoses())
        {
            double unit = lettering.Size / face.UnitsPerEm;
            content.Write($"q {Stroke(paper)} {pose.Matrix(unit)} cm {Figures.Of(2 * lettering.Halo / unit)} w ");
            content.Write($"{symbols.HaloOf(face.OutlineOf(glyph)).Name} Do Q\n");
        }
    }

    private void Draw(Outline outline, Colour colour, double? lineWidth)
    {
        if (outline.Steps.Count > 0)
        {
            content.Write(lineWidth is { } width
                ? $"{Stroke(colour)} {Figures.Of(width)} w\n{PathOf(outline)}S\n"
                : $"{Fill(colour)}\n{PathOf(outline)}f\n");
        }
    }
}
