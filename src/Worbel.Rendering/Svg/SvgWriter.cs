using System.Globalization;
using System.Text;
using System.Xml;

namespace Worbel.Rendering;

/// <summary>Writes a scene as SVG at true size. Styles are plain attributes, which every illustration program reads.</summary>
internal sealed class SvgWriter
{
    private const string Svg = "http://www.w3.org/2000/svg";
    private const string Inkscape = "http://www.inkscape.org/namespaces/inkscape";
    private const string XLink = "http://www.w3.org/1999/xlink";
    private const int LongestName = 60;

    private readonly XmlWriter _xml;
    private readonly SvgText _text;
    private readonly Colour _paper;
    private readonly bool _isTransparent;
    private readonly bool _isForBrowser;
    private readonly Dictionary<string, int> _ids = [];
    private readonly Dictionary<ColourGlyph, int> _pictures = [];
    private int _halos;

    private SvgWriter(XmlWriter xml, SvgText text, Scene scene, bool isForBrowser)
    {
        _xml = xml;
        _text = text;
        _paper = scene.Paper;
        _isTransparent = scene.IsTransparent;
        _isForBrowser = isForBrowser;
    }

    /// <summary>Writes a file for any program.</summary>
    public static void Write(Stream output, Scene scene, List<Message> warnings, CancellationToken cancellationToken) =>
        Write(output, scene, isForBrowser: false, warnings, cancellationToken);

    /// <summary>Writes the svg element to stand inside a web page.</summary>
    public static void WriteForBrowser(Stream output, Scene scene, List<Message> warnings, CancellationToken cancellationToken) =>
        Write(output, scene, isForBrowser: true, warnings, cancellationToken);

    private static void Write(Stream output, Scene scene, bool isForBrowser, List<Message> warnings, CancellationToken cancellationToken)
    {
        var settings = new XmlWriterSettings { Encoding = new UTF8Encoding(false), OmitXmlDeclaration = true, NewLineChars = "\n" };
        using var xml = XmlWriter.Create(output, settings);
        var fonts = EmbeddedFonts.Cut(scene.LiveRuns, FontSubset.ForShaping, warnings, cancellationToken);
        new SvgWriter(xml, new SvgText(xml, fonts), scene, isForBrowser).Write(scene, cancellationToken);
    }

    private static string PathData(Outline outline) => string.Concat(outline.Steps.Select(step => step.Verb switch
    {
        Verb.Move => $"M{Figures.Of(step.End)}",
        Verb.Line => $"L{Figures.Of(step.End)}",
        Verb.Curve => $"C{Figures.Of(step.First)} {Figures.Of(step.Second)} {Figures.Of(step.End)}",
        _ => "Z",
    }));

    // A line of no length with round ends is a dot.
    private static string PathData(Dots dots)
    {
        var data = new StringBuilder();
        (long X, long Y) pen = (0, 0);
        foreach (var dot in dots.Positions)
        {
            data.Append(CultureInfo.InvariantCulture, $"m{dot.X - pen.X} {dot.Y - pen.Y}h0");
            pen = dot;
        }

        return data.ToString();
    }

    private void Write(Scene scene, CancellationToken cancellationToken)
    {
        string width = Figures.Of(scene.Width), height = Figures.Of(scene.Height);
        _xml.WriteStartElement("svg", Svg);
        _xml.WriteAttributeString("xmlns", "inkscape", null, Inkscape);
        _xml.WriteAttributeString("xmlns", "xlink", null, XLink);

        // With no language, the reader's own would choose the letter forms.
        _xml.WriteAttributeString("xml", "lang", null, "und");
        _xml.Attributes(
            ("width", Figures.Of(scene.Width / PageSize.PointsPerMillimetre) + "mm"),
            ("height", Figures.Of(scene.Height / PageSize.PointsPerMillimetre) + "mm"),
            ("viewBox", $"0 0 {width} {height}"),
            ("stroke-linecap", "round"),
            ("stroke-linejoin", "round"),
            ("text-rendering", "geometricPrecision"));
        _xml.WriteWhitespace("\n");
        if (scene.Title is { } title)
        {
            _xml.WriteElementString("title", title);
        }

        _text.WriteFonts();
        string paper = _isTransparent ? "none" : scene.Paper.ToString();
        _xml.Element("rect", ("id", "paper"), ("width", width), ("height", height), ("fill", paper));
        foreach (var layer in scene.Layers)
        {
            Write(layer, null, cancellationToken);
        }

        WritePictures();
        _text.WritePaths();
        _xml.End();
    }

    private void Write(Group group, string? parent, CancellationToken cancellationToken)
    {
        string? id = Start("g", group, parent);
        if (parent is null)
        {
            _xml.WriteAttributeString("groupmode", Inkscape, "layer");
        }

        _xml.WriteWhitespace("\n");
        foreach (var part in group.Parts)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (part is Group inner)
            {
                Write(inner, id, cancellationToken);
            }
            else
            {
                Write((Mark)part, id!);
            }
        }

        _xml.End();
    }

    // Inkscape lists an object by its label, and other programs by its id, which must be unique and a name to XML.
    private string? Start(string element, Part part, string? parent)
    {
        _xml.Start(element);
        if (part.Name is null)
        {
            return null;
        }

        string label = Wording.Clean(part.Name);
        string id = (parent is null ? "" : parent + "-") + string.Concat(label.Take(LongestName).Select(letter =>
            char.IsLetterOrDigit(letter) && XmlConvert.IsNCNameChar(letter) ? letter : '_'));
        int count = _ids[id] = _ids.GetValueOrDefault(id) + 1;
        _xml.Attributes(("id", id = count == 1 ? id : $"{id}.{count}"));
        _xml.WriteAttributeString("label", Inkscape, label);
        return id;
    }

    private void Write(Mark mark, string parent)
    {
        string colour = mark.Colour.ToString();
        string element = mark switch
        {
            Lettering text => NeedsHaloCopy(text) ? "g" : ElementOf(text),
            Picture => "image",
            _ => "path",
        };
        Start(element, mark, parent);
        switch (mark)
        {
            case Shape { LineWidth: { } width } line:
                _xml.Attributes(("fill", "none"), ("stroke", colour), ("stroke-width", Figures.Of(width)), ("d", PathData(line.Outline)));
                break;
            case Shape area:
                string? opacity = area.Opacity < 1 ? Figures.Of(area.Opacity) : null;
                _xml.Attributes(("fill", colour), ("fill-opacity", opacity), ("d", PathData(area.Outline)));
                break;
            case Picture picture:
                Write(picture);
                break;
            case Dots dots:
                _xml.Attributes(
                    ("fill", "none"),
                    ("stroke", colour),
                    ("stroke-width", Figures.Of(Dots.StepsAcross)),
                    ("transform", $"scale({Figures.Exact(dots.Step)})"),
                    ("d", PathData(dots)));
                break;
            case Lettering lettering:
                Write(lettering);
                break;
        }

        _xml.End();
    }

    private string ElementOf(Lettering lettering) => _text.CanSet(lettering) ? "text" : "g";

    // Browsers paint a stroke under its letters when told to by paint-order, which is SVG 2. A program without it would hide them.
    private bool NeedsHaloCopy(Lettering lettering) => lettering.Halo > 0 && !_isForBrowser;

    private void Write(Lettering lettering)
    {
        string paper = _paper.ToString();
        string haloWidth = Figures.Of(2 * lettering.Halo);
        _xml.Attributes(
            ("data-category", lettering.Category is { } category ? Wording.Clean(category) : null),
            ("aria-label", _text.CanSet(lettering) && lettering.Lines.Count == 1 ? null : lettering.Text),
            ("fill", lettering.Colour.ToString()));
        if (NeedsHaloCopy(lettering))
        {
            // The copy is a reference, so that it follows an edited word.
            string id = $"letters{_halos++}";
            _xml.Start("use", ("fill", paper), ("stroke", paper), ("stroke-width", haloWidth), ("aria-hidden", "true"));
            _xml.WriteAttributeString("href", XLink, "#" + id);
            _xml.End();
            _xml.Start(ElementOf(lettering), ("id", id));
            WriteLetters(lettering);
            _xml.End();
            return;
        }

        if (lettering.Halo > 0)
        {
            _xml.Attributes(("stroke", paper), ("stroke-width", haloWidth), ("paint-order", "stroke"));
        }

        WriteLetters(lettering);
    }

    private void WriteLetters(Lettering lettering)
    {
        if (_text.CanSet(lettering))
        {
            _text.Write(lettering);
        }
        else
        {
            _xml.Element("path", ("d", PathData(lettering.ToOutline())));
            foreach (var (picture, corner, across, down) in lettering.Pictures())
            {
                _pictures.TryAdd(picture, _pictures.Count);
                _xml.Start("use", ("transform", $"matrix({Figures.Of(across)} {Figures.Of(down)} {Figures.Of(corner)})"));
                _xml.WriteAttributeString("href", XLink, $"#glyph{_pictures[picture]}");
                _xml.End();
            }
        }
    }

    private void Write(Picture picture)
    {
        var place = picture.Place;
        _xml.Attributes(
            ("x", Figures.Of(place.Left)),
            ("y", Figures.Of(place.Bottom)),
            ("width", Figures.Of(place.Width)),
            ("height", Figures.Of(place.Height)),
            ("preserveAspectRatio", "none"));

        // A JPEG is several times smaller, but has paper where the image has gaps.
        bool needsGaps = _isTransparent && !picture.IsOpaque;
        string data = Convert.ToBase64String(needsGaps ? picture.ToPng() : picture.ToJpeg());
        _xml.WriteAttributeString("href", XLink, $"data:image/{(needsGaps ? "png" : "jpeg")};base64,{data}");
    }

    private void WritePictures()
    {
        foreach (var (picture, number) in _pictures)
        {
            _xml.Start("defs");
            _xml.Start("image", ("id", $"glyph{number}"), ("width", "1"), ("height", "1"), ("preserveAspectRatio", "none"));
            _xml.WriteAttributeString("href", XLink, "data:image/png;base64," + Convert.ToBase64String(picture.Png));
            _xml.End();
            _xml.End();
        }
    }
}
