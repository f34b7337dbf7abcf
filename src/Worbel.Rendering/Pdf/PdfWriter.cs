using System.Text;

namespace Worbel.Rendering;

/// <summary>
/// Writes scenes as the pages of a PDF, with an optional content group for each layer. Skia's PDF back end is not used, because it has no
/// layers and embeds fonts whole. The file holds no date, so the same map gives the same bytes.
/// </summary>
internal sealed class PdfWriter
{
    // Acrobat refuses a longer side, so a larger page is given a larger unit.
    private const double LongestSide = 14_400;

    private readonly PdfFile _file;
    private readonly PdfReference _tree;
    private readonly PdfReference _resources;
    private readonly PdfSymbols _symbols;
    private readonly OrderedDictionary<FontFace, PdfFont> _fonts = [];
    private readonly OrderedDictionary<string, PdfReference> _layers = [];

    private PdfWriter(Stream output)
    {
        _file = new PdfFile(output);
        (_tree, _resources, _symbols) = (_file.Reserve(), _file.Reserve(), new PdfSymbols(_file));
    }

    public static void Write(Stream output, IReadOnlyList<Scene> scenes, List<Message> warnings, CancellationToken cancellationToken)
    {
        // PDF has no colour fonts, so emoji go in as pictures.
        var runs = scenes.SelectMany(scene => scene.LiveRuns).Where(run => !run.Face.HasColour);
        var writer = new PdfWriter(output);
        foreach (var (face, subset) in EmbeddedFonts.Cut(runs, FontSubset.ForGlyphs, warnings, cancellationToken))
        {
            writer._fonts.Add(face, new PdfFont(face, subset, writer._file.Reserve()));
        }

        foreach (string name in scenes.SelectMany(scene => scene.Layers).Select(layer => layer.Name).Distinct())
        {
            writer._layers.Add(name, writer._file.Add($"/Type/OCG/Name({name})"));
        }

        writer.Finish([.. scenes.Select(scene => writer.AddPage(scene, cancellationToken))], scenes[0].Title);
    }

    private static string Named(IEnumerable<PdfReference> objects) => string.Concat(objects.Select(one => $"{one.Name} {one}"));

    private PdfReference AddPage(Scene scene, CancellationToken cancellationToken)
    {
        double unit = Math.Ceiling(Math.Max(scene.Width, scene.Height) / LongestSide);
        var size = new Spot(scene.Width / unit, scene.Height / unit);
        var contents = _file.AddStream("", stream =>
        {
            using var content = new StreamWriter(stream, Encoding.Latin1, 1 << 16, leaveOpen: true);
            content.Write($"{Figures.Exact(1 / unit)} 0 0 -{Figures.Exact(1 / unit)} 0 {Figures.Of(size.Y)} cm 1 J 1 j\n");
            var painter = new PdfPainter(content, _fonts, _symbols);
            foreach (var layer in scene.Layers)
            {
                content.Write($"/OC {_layers[layer.Name].Name} BDC\n");
                foreach (var mark in layer.Marks)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    painter.Draw(mark);
                }

                content.Write("EMC\n");
            }
        });
        return _file.Add(
            $"/Type/Page/Parent {_tree}/MediaBox[0 0 {Figures.Of(size)}]{(unit > 1 ? $"/UserUnit {Figures.Of(unit)}" : "")}"
            + $"/Resources {_resources}/Contents {contents}");
    }

    private void Finish(PdfReference[] pages, string? title)
    {
        foreach (var font in _fonts.Values)
        {
            font.Write(_file);
        }

        string fonts = Named(_fonts.Values.Select(font => font.Reference));
        _file.Add($"/Font<<{fonts}>>/XObject<<{Named(_symbols.All)}>>/Properties<<{Named(_layers.Values)}>>", _resources);
        _file.Add($"/Type/Pages/Count {pages.Length}/Kids[{string.Join(' ', pages)}]", _tree);

        // A panel of layers lists the topmost first. Printing at any other size would make the map's scale untrue.
        string layers = string.Join(' ', _layers.Values.Reverse());
        var catalogue = _file.Add($"/Type/Catalog/Pages {_tree}/ViewerPreferences<</PrintScaling/None>>"
            + (_layers.Count > 0 ? $"/OCProperties<</OCGs[{layers}]/D<</Order[{layers}]>>>>" : ""));
        _file.Finish(catalogue, _file.Add("/Producer(Worbel)" + (title is null ? "" : $"/Title{PdfFile.Text(title)}")));
    }
}
