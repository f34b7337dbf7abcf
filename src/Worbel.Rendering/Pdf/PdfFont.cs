using System.Text;
using HarfBuzzSharp;

namespace Worbel.Rendering;

/// <summary>A subset embedded as a composite font, whose two-byte codes are the subset's glyph numbers.</summary>
internal sealed class PdfFont(FontFace face, FontSubset subset, PdfFile file)
{
    private const int MostPerBlock = 100;

    private readonly SortedDictionary<uint, string> _meanings = [];
    private readonly OrderedDictionary<bool, PdfReference> _references = [];

    /// <summary>The objects that the text has used: one for lines, one for columns, or both.</summary>
    public IEnumerable<PdfReference> References => _references.Values;

    public PdfReference ReferenceFor(bool isVertical) =>
        _references.TryGetValue(isVertical, out var reference) ? reference : _references[isVertical] = file.Reserve();

    public uint CodeOf(uint glyph) => subset.Glyphs[glyph];

    /// <summary>The glyph's advance in thousandths of an em. It is whole, because some readers drop the fraction.</summary>
    public double WidthOf(uint glyph) => Math.Round(1000 * face.ExtentOf(glyph).Advance);

    /// <summary>Gives a glyph this text for searching and copying, unless it already stands for another.</summary>
    public bool TryMean(uint glyph, string text) => _meanings.TryAdd(CodeOf(glyph), text) || _meanings[CodeOf(glyph)] == text;

    /// <summary>Writes the font, once all its text has been set.</summary>
    public void Write()
    {
        string name = $"/{SubsetTag()}+{string.Concat(face.PostScriptName.Where(unit => char.IsAsciiLetterOrDigit(unit) || unit == '-'))}";
        var widths = subset.Glyphs.OrderBy(glyph => glyph.Value).Select(glyph => $"{glyph.Value}[{Figures.Of(WidthOf(glyph.Key))}]");
        var glyphs = file.Add(
            $"/Type/Font/Subtype{(subset.IsCff ? "/CIDFontType0" : "/CIDFontType2/CIDToGIDMap/Identity")}/BaseFont{name}"
            + "/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"
            + $"/FontDescriptor {WriteDescriptor(name)}/W[{string.Join('\n', widths)}]");
        var meanings = file.AddStream("", Encoding.ASCII.GetBytes(Meanings()));
        foreach (var (isVertical, reference) in _references)
        {
            string encoding = $"/Encoding/Identity-{(isVertical ? 'V' : 'H')}";
            file.Add($"/Type/Font/Subtype/Type0/BaseFont{name}{encoding}/DescendantFonts[{glyphs}]/ToUnicode {meanings}", reference);
        }
    }

    private static string Thousandths(double ems) => Figures.Of(Math.Round(1000 * ems));

    // Six capitals that differ between subsets, or a program that merges documents would take one for another.
    private string SubsetTag()
    {
        uint hash = subset.File.Aggregate(17u, (sum, part) => (sum * 31) + part);
        return string.Concat(Enumerable.Range(0, 6).Select(letter => (char)('A' + ((hash >> (5 * letter)) % 26))));
    }

    private PdfReference WriteDescriptor(string name)
    {
        const int Symbolic = 4, Italic = 64;
        var inks = subset.Glyphs.Keys.Select(face.ExtentOf).ToList();
        double[] bounds = [inks.Min(ink => ink.Left), inks.Min(ink => ink.Bottom), inks.Max(ink => ink.Right), inks.Max(ink => ink.Top)];
        face.Font.TryGetHorizontalFontExtents(out var line);
        face.Font.OpenTypeMetrics.TryGetPosition(OpenTypeMetricsTag.CapHeight, out int capHeight);
        string slant = face.IsItalic ? $"/Flags {Symbolic + Italic}/ItalicAngle -12" : $"/Flags {Symbolic}/ItalicAngle 0";
        string program = subset.IsCff
            ? $"/FontFile3 {file.AddStream("/Subtype/CIDFontType0C", subset.Table("CFF "))}"
            : $"/FontFile2 {file.AddStream($"/Length1 {subset.File.Length}", subset.File)}";
        return file.Add(
            $"/Type/FontDescriptor/FontName{name}{slant}"
            + $"/FontBBox[{string.Join(' ', bounds.Select(Thousandths))}]/CapHeight {Thousandths(capHeight / face.UnitsPerEm)}"
            + $"/Ascent {Thousandths(line.Ascender / face.UnitsPerEm)}/Descent {Thousandths(line.Descender / face.UnitsPerEm)}"
            + $"/StemV {(face.IsBold ? 140 : 80)}{program}");
    }

    private string Meanings() =>
        "/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap\n"
        + "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def\n/CMapName /Adobe-Identity-UCS def\n/CMapType 2 def\n"
        + "1 begincodespacerange\n<0000> <FFFF>\nendcodespacerange\n"
        + string.Concat(_meanings.Select(meaning => $"<{meaning.Key:X4}> <{PdfFile.Hex(meaning.Value)}>\n").Chunk(MostPerBlock)
            .Select(block => $"{block.Length} beginbfchar\n{string.Concat(block)}endbfchar\n"))
        + "endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n";
}
