using System.Text;

namespace Worbel.Rendering;

/// <summary>
/// Writes scenes as the pages of a PDF. Skia's PDF back end is not used, because it has no layers or process colours, and embeds fonts
/// whole. Only the metadata of PDF/X holds a date; without it, the same map gives the same bytes.
/// </summary>
internal sealed class PdfWriter
{
    public const string Producer = "Worbel";

    // Acrobat refuses a longer side, so a larger page is given a larger unit.
    private const double LongestSide = 14_400;

    private readonly PdfFile _file;
    private readonly Press? _press;
    private readonly double _bleed;
    private readonly PdfReference _tree;
    private readonly PdfReference _resources;
    private readonly PdfSymbols _symbols;
    private readonly PdfLayers _layers;
    private readonly OrderedDictionary<FontFace, PdfFont> _fonts = [];

    private PdfWriter(Stream output, Press? press, double bleed)
    {
        (_file, _press, _bleed) = (new PdfFile(output, press?.Profile is null ? "1.7" : "1.6"), press, bleed);
        (_tree, _resources, _symbols, _layers) = (_file.Reserve(), _file.Reserve(), new PdfSymbols(_file, press), new PdfLayers(_file));
    }

    /// <summary>Writes in process colours if there is a press, and with a bleed of so many millimetres.</summary>
    public static void Write(
        Stream output, IReadOnlyList<Scene> scenes, Press? press, double bleed, List<Message> warnings, CancellationToken cancellationToken)
    {
        // PDF has no colour fonts, so emoji go in as pictures.
        var runs = scenes.SelectMany(scene => scene.LiveRuns).Where(run => !run.Face.HasColour);
        var writer = new PdfWriter(output, press, bleed * PageSize.PointsPerMillimetre);
        foreach (var (face, subset) in EmbeddedFonts.Cut(runs, FontSubset.ForGlyphs, warnings, cancellationToken))
        {
            writer._fonts.Add(face, new PdfFont(face, subset, writer._file));
        }

        writer.Finish([.. scenes.Select(scene => writer.AddPage(scene, cancellationToken))], scenes[0].Title);
    }

    private static string Named(IEnumerable<PdfReference> objects) => string.Concat(objects.Select(one => $"{one.Name} {one}"));

    private PdfReference AddPage(Scene scene, CancellationToken cancellationToken)
    {
        double unit = Math.Ceiling((Math.Max(scene.Width, scene.Height) + (2 * _bleed)) / LongestSide);
        Spot OnSheet(Spot spot) => new((spot.X + _bleed) / unit, (scene.Height - spot.Y + _bleed) / unit);
        string BoxAt(double beyond) => $"[{Figures.Of(OnSheet(new Spot(-beyond, scene.Height + beyond)))} "
            + $"{Figures.Of(OnSheet(new Spot(scene.Width + beyond, -beyond)))}]";

        var contents = _file.AddStream("", stream =>
        {
            using var content = new StreamWriter(stream, Encoding.Latin1, 1 << 16, leaveOpen: true);
            content.Write($"{Figures.Exact(1 / unit)} 0 0 -{Figures.Exact(1 / unit)} {Figures.Of(OnSheet(default))} cm 1 J 1 j\n");
            Paint(scene, content, cancellationToken);
        });

        // A page that has transparency must say in which colours it is blended.
        string blending = !scene.Marks.Any(mark => mark is Picture) ? ""
            : $"/Group<</Type/Group/S/Transparency/CS/{(_press is null ? "DeviceRGB" : "DeviceCMYK")}>>";
        return _file.Add(
            $"/Type/Page/Parent {_tree}{blending}/MediaBox{BoxAt(_bleed)}{(unit > 1 ? $"/UserUnit {Figures.Of(unit)}" : "")}"
            + (_press is not null || _bleed > 0 ? $"/BleedBox{BoxAt(_bleed)}/TrimBox{BoxAt(0)}" : "")
            + $"/Resources {_resources}/Contents {contents}{(_press?.Profile is null ? PdfGeoreference.Of(scene, OnSheet) : "")}");
    }

    private void Paint(Scene scene, TextWriter content, CancellationToken cancellationToken)
    {
        var painter = new PdfPainter(content, _fonts, _symbols, _press, scene.Paper);
        var sheet = Outline.Rectangle(new Spot(-_bleed, -_bleed), new Spot(scene.Width + _bleed, scene.Height + _bleed));
        bool isBare = scene.IsTransparent || scene.Paper == new Colour(255, 255, 255);
        Group[] paper = isBare ? [] : [new("paper", [new Shape(sheet, scene.Paper)])];
        foreach (var layer in paper.Concat(scene.Layers))
        {
            content.Write($"/OC {_layers.Of(layer.Name!).Name} BDC\n");
            foreach (var part in layer.Parts)
            {
                content.Write(part is Group ? $"/OC {_layers.Of(layer.Name!, part.Name).Name} BDC\n" : "");
                foreach (var mark in (part as Group)?.Marks ?? [(Mark)part])
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    painter.Draw(mark);
                }

                content.Write(part is Group ? "EMC\n" : "");
            }

            content.Write("EMC\n");
        }
    }

    private void Finish(PdfReference[] pages, string? title)
    {
        foreach (var font in _fonts.Values)
        {
            font.Write();
        }

        string fonts = Named(_fonts.Values.SelectMany(font => font.References));
        string states = Named(_symbols.States) + (_press is null ? "" : $"{PdfPainter.Overprint}<</Type/ExtGState/OP true/op true/OPM 1>>");
        states = states.Length == 0 ? "" : $"/ExtGState<<{states}>>";
        _file.Add($"/Font<<{fonts}>>/XObject<<{Named(_symbols.All)}>>/Properties<<{Named(_layers.All)}>>{states}", _resources);
        _file.Add($"/Type/Pages/Count {pages.Length}/Kids[{string.Join(' ', pages)}]", _tree);

        // PDF/X-4 rests on version 1.6, which has no georeferencing.
        var (standard, dates) = _press?.Profile is { } profile ? PdfX.Add(_file, profile, title ??= "Word map")
            : (PdfGeoreference.Extension, "");

        // Printing at any other size would make the map's scale untrue.
        var catalogue = _file.Add($"/Type/Catalog/Pages {_tree}/ViewerPreferences<</PrintScaling/None>>{_layers.Properties}{standard}");
        _file.Finish(catalogue, _file.Add($"/Producer({Producer}){(title is null ? "" : $"/Title{PdfFile.Text(title)}")}{dates}"));
    }
}
