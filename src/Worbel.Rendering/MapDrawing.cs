using NetTopologySuite.Geometries;

namespace Worbel.Rendering;

/// <summary>Draws word maps. The map's settings say what is drawn besides the words.</summary>
public static class MapDrawing
{
    /// <summary>The extensions of the formats, each with its dot.</summary>
    public static IReadOnlyList<string> Extensions { get; } = [".svg", ".png", ".pdf", ".html"];

    /// <summary>Checks, before any map is made, what drawing will need besides the map.</summary>
    /// <exception cref="InputException">The press profile cannot be used.</exception>
    public static void Check(MapSettings settings) => Press.For(settings);

    /// <summary>Draws a map into a stream, which is left open.</summary>
    /// <param name="output">Where the file's bytes go. It need not be able to seek.</param>
    /// <param name="extension">One of <see cref="Extensions"/>, in any case.</param>
    /// <param name="map">The map.</param>
    /// <param name="sheets">
    /// Sheets of the map. A PDF has a page for each paper among them. A web page holds them all, and opens at the scale of the first.
    /// The other formats take one paper.
    /// </param>
    /// <param name="typesetter">The typesetter that measured the map's words.</param>
    /// <param name="background">Shapes in map units, to be drawn as outlines besides the map's <see cref="MapInput.Backgrounds"/>.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>What the user should know about the drawing, besides the map's own warnings.</returns>
    /// <exception cref="InputException">The format is unknown, the picture would be too large, or the profile is unfit.</exception>
    /// <exception cref="ArgumentException">The number of sheets does not suit the format.</exception>
    public static IReadOnlyList<string> Write(
        Stream output,
        string extension,
        WordMap map,
        IReadOnlyList<MapSheet> sheets,
        Typesetter typesetter,
        IReadOnlyList<Geometry> background,
        CancellationToken cancellationToken = default) =>
        Draw(output, extension, map, sheets, typesetter, background, cancellationToken).AsWarnings();

    /// <summary>The same as <see cref="Write"/>, with the warnings as data.</summary>
    public static IReadOnlyList<Message> Draw(
        Stream output,
        string extension,
        WordMap map,
        IReadOnlyList<MapSheet> sheets,
        Typesetter typesetter,
        IReadOnlyList<Geometry> background,
        CancellationToken cancellationToken = default)
    {
        string format = extension.ToLowerInvariant();
        if (!Extensions.Contains(format))
        {
            throw new InputException("unknown-output-format",
                $"A map cannot be drawn as \"{extension}\". Use one of {string.Join(", ", Extensions)}.");
        }

        // Only the maps of a series share a paper.
        List<MapSheet[]> papers = [.. sheets.Index()
            .GroupBy(each => each.Item.Labels.Period is null ? each.Index : each.Item.Paper, each => each.Item)
            .Select(same => same.ToArray())];
        if (papers.Count == 0 || (papers.Count > 1 && format is not (".pdf" or ".html")))
        {
            throw new ArgumentException(
                $"A PDF or a web page takes one sheet or more and the other formats exactly one, not {papers.Count}.", nameof(sheets));
        }

        cancellationToken.ThrowIfCancellationRequested();
        var press = format == ".pdf" ? Press.For(map.Settings) : null;
        var theme = new ThemeColours(map.Settings.Theme, press is not null);
        var layers = sheets[0].Page.Backgrounds;
        double dpi = format == ".png" ? map.Settings.Dpi : ImageMarks.VectorDpi;
        var behind = layers.Count + background.Count == 0 ? null
            : new BackgroundMarks(layers, background, map.Settings, theme, dpi, cancellationToken);
        var scenes = new SceneBuilder(map, theme, typesetter, behind, cancellationToken);
        List<Message> warnings = [];
        switch (format)
        {
            case ".svg":
                SvgWriter.Write(output, scenes.Of(sheets), warnings, cancellationToken);
                break;
            case ".png":
                PngWriter.Write(output, scenes.Of(sheets), map.Settings.Dpi, cancellationToken);
                break;
            case ".pdf":
                PdfWriter.Write(output, [.. papers.Select(scenes.Of)], press, map.Settings.Bleed, warnings, cancellationToken);
                break;
            default:
                var web = new WebMap(map, sheets, theme);
                var drawing = new WebDrawing(web, scenes, new MarginMarks(map, theme, typesetter));
                HtmlWriter.Write(output, web, drawing, warnings, cancellationToken);
                break;
        }

        return typesetter.Messages.ExceptBy(map.Warnings, warning => warning.ToString()).Concat(warnings).EachOnce();
    }
}
