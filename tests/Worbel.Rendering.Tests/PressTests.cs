using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Worbel.Algorithms;
using Worbel.Cartography;

namespace Worbel.Rendering.Tests;

/// <summary>Has Ghostscript make the plates of a PDF, and reads the inks off them.</summary>
internal sealed class PressTests
{
    private static readonly MapSettings ForPress = new() { Layout = LayoutStyle.Regions, Cmyk = true, Tint = 1, Title = "Trees", Dpi = 72 };

    public static string Swop => Needs.Installed("/usr/share/color/icc/ghostscript/default_cmyk.icc");

    [Test]
    public void Given_inks_reach_the_plates_as_they_are_and_their_tint_is_a_screen_of_them([Values] bool hasProfile)
    {
        using var drawn = Bar(new ProcessColour(0.2f, 1, 0, 0.4f).ToColour(), ForPress with { IccProfile = hasProfile ? Swop : null });
        var (word, tint) = Plates(drawn.As(".pdf"));
        Assert.That(word, Is.EqualTo([20, 100, 0, 40]).Within(1));
        Assert.That(tint, Is.EqualTo([0.2 * tint[1], tint[1], 0, 0.4 * tint[1]]).Within(1));
        Assert.That(tint[1], Is.InRange(8, 50));
    }

    [Test]
    public void Black_text_is_black_ink_alone_over_its_tint([Values] bool asOutlines)
    {
        // A black word's own tint is grey, so it is drawn again over that of a red one.
        using var drawn = Bar(new Colour(200, 0, 0), ForPress with { TextOutlines = asOutlines });
        var scene = new SceneBuilder(drawn.Map, new ThemeColours(Theme.Paper), drawn.Typesetter, null, default).Of([drawn.Map.Sheets[0]]);
        var black = new Group("words", scene.Layers[^1].Marks.Select(mark => mark with { Colour = new Colour(0, 0, 0) }));
        using (var file = File.Create(drawn.Scratch["black.pdf"]))
        {
            PdfWriter.Write(file, [scene with { Layers = [scene.Layers[0], black] }], Press.For(ForPress), 0, [], default);
        }

        var (word, tint) = Plates(drawn.Scratch["black.pdf"]);
        Assert.That(tint[..3].Sum(), Is.GreaterThan(15));
        Assert.That(word, Is.EqualTo([.. tint[..3], 100]).Within(1));
    }

    [Test]
    public void Nothing_is_left_in_RGB_and_the_captions_are_solid_black()
    {
        Fonts.NeedNoto();
        using var drawn = Drawn.Bands(["Oak 🌳", "Elm"], 300, Drawn.Everything with { Layout = LayoutStyle.Regions, Cmyk = true });
        string pdf = Expanded(drawn.As(".pdf"));
        Assert.That(pdf, Does.Not.Match(@"\d (rg|RG)\s|DeviceRGB").And.Contain("DeviceCMYK"));
        Assert.That(
            Regex.Count(pdf, @"q /Overprint gs\n0 0 0 1 k\nBT"),
            Is.EqualTo(5 + drawn.Page.Marginalia.Key.Count),
            "The title, two names, the scale, the credit and the key.");
    }

    [Test]
    public void The_paper_reaches_through_the_bleed_and_the_trim_is_the_page()
    {
        using var drawn = Drawn.Bands(["Oak"], 50, ForPress with { Bleed = 3, Theme = Theme.Dark });
        string path = drawn.As(".pdf");
        Assert.That(Viewers.Poppler("pdfinfo", "-box", path), Does.Match(@"BleedBox: +0.00 +0.00 +858.90 +612.28")
            .And.Match(@"MediaBox: +0.00 +0.00 +858.90 +612.28").And.Match(@"TrimBox: +8.50 +8.50 +850.39 +603.78"));
        var ink = new Ink(drawn, path);
        Assert.That(new[] { ink[0, 0], ink[857, 611] }.Select(Ink.Darkness), Is.All.GreaterThan(200));
    }

    [Test]
    public void A_profile_becomes_the_output_intent_with_the_metadata_of_PDF_X_4()
    {
        using var drawn = Drawn.Bands(["Oak"], 50, ForPress with { Cmyk = false, IccProfile = Swop, Title = "<Träd> & (木)" });
        string path = drawn.As(".pdf"), pdf = Expanded(path);
        Assert.That(Viewers.Poppler("pdfinfo", path), Does.Match("PDF subtype: +PDF/X-4"));
        Assert.That(pdf, Does.Contain("/S /GTS_PDFX").And.Contain("/Trapped /False").And.Contain("/TrimBox"));
        Assert.That(pdf.Contains(Encoding.Latin1.GetString(File.ReadAllBytes(Swop)), StringComparison.Ordinal));
        var said = XDocument.Parse(Viewers.Poppler("pdfinfo", "-meta", path)).Descendants().ToLookup(
            node => node.Name.LocalName, node => node.Value);
        Assert.That(said["li"], Is.EqualTo(["<Träd> & (木)"]));
        Assert.That(said["GTS_PDFXVersion"], Is.EqualTo(["PDF/X-4"]));
        Assert.That(pdf, Does.Contain($"/CreationDate (D:{Regex.Replace(said["CreateDate"].Single(), "[-T:]", "")})"));
    }

    // A thick letter in the middle of its territory.
    private static Drawn Bar(Colour colour, MapSettings settings)
    {
        var points = new PointLayerBuilder();
        for (int i = 0; i < 900; i++)
        {
            points.Add(10 + (i % 30 * 6), 10 + (i / 30 * 6), "I");
        }

        var input = new MapInput(points.Build())
        {
            Frame = new Box(0, 0, 200, 200),
            Keep = [new EarlierLabel("I", Box.Around(100, 100, 30, 60), IsLocked: true)],
            Styles = [new CategoryStyle("I", Colour: colour)],
        };
        return new Drawn(input, settings with { Title = null, Orientation = WordOrientation.Horizontal });
    }

    /// <summary>The percentages of the inks in the middle of the word, and near the edge of the territory.</summary>
    private static (double[] Word, double[] Tint) Plates(string path)
    {
        Command.Run(Needs.Program("gs"), "-q", "-r72", "-sDEVICE=pamcmyk32", "-dOverprint=/simulate", "-o", path + ".pam", path)
            .Succeeded();
        byte[] pixels = File.ReadAllBytes(path + ".pam")[^(4 * 200 * 200)..];
        return (At(100, 100), At(20, 100));

        double[] At(int x, int y) => [.. pixels.Skip(4 * ((200 * y) + x)).Take(4).Select(ink => ink / 2.55)];
    }

    private static string Expanded(string path)
    {
        Command.Run(Needs.Program("qpdf"), "--qdf", path, path + ".qdf").Succeeded();
        return File.ReadAllText(path + ".qdf", Encoding.Latin1);
    }
}
