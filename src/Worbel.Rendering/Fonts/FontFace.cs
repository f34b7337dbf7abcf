using System.Buffers.Binary;
using HarfBuzzSharp;

namespace Worbel.Rendering;

/// <summary>One face of a font, unhinted and at its own units, so that it measures alike on every platform.</summary>
internal sealed unsafe class FontFace : IDisposable
{
    private const uint FamilyName = 1;
    private const uint FullName = 4;
    private const uint PostScriptNameId = 6;
    private const uint TypographicFamilyName = 16;

    private readonly Dictionary<uint, Outline> _outlines = [];
    private readonly Dictionary<uint, ColourGlyph?> _pictures = [];

    public FontFace(Blob file, int index, string? path, bool wantsBold)
    {
        (Face, Index, Path) = (new Face(file, index), index, path);
        Font = new Font(Face);
        UnitsPerEm = Face.UnitsPerEm;
        if (Native.hb_ot_var_find_axis_info(Face.Handle, Native.Tag("wght"), out var axis) != 0)
        {
            VariableWeight = Math.Max(axis.Least, Math.Min(axis.Greatest, wantsBold ? 700 : 400));
            Native.hb_font_set_variation(Font.Handle, axis.Tag, VariableWeight.Value);
        }

        Weight = (int)(VariableWeight ?? Style("wght"));
        Family = Name(FamilyName) ?? System.IO.Path.GetFileNameWithoutExtension(path)!;
    }

    public Face Face { get; }

    public Font Font { get; }

    /// <summary>The font's file; null for the bundled font.</summary>
    public string? Path { get; }

    /// <summary>The face's number in its file.</summary>
    public int Index { get; }

    public double UnitsPerEm { get; }

    public string Family { get; }

    public string PostScriptName => Name(PostScriptNameId) ?? Family;

    /// <summary>400 for regular and 700 for bold.</summary>
    public int Weight { get; }

    /// <summary>Where a variable font's weight axis is set; null for a font without one.</summary>
    public float? VariableWeight { get; }

    public bool IsBold => Weight >= 600;

    public bool IsItalic => Style("ital") != 0;

    /// <summary>How far the face is from the normal width, in percent.</summary>
    public float Stretch => Math.Abs(Style("wdth") - 100);

    public bool HasColour => HasTable("CBDT") || HasTable("sbix") || HasTable("COLR");

    public bool HasOutlines => HasTable("glyf") || HasTable("CFF ") || HasTable("CFF2");

    public bool CanBeDrawn => Face.GlyphCount > 0 && HasTable("cmap") && (HasOutlines || HasColour);

    /// <summary>Whether the font's own licence flags allow a subset of it in a document.</summary>
    public bool MayBeEmbedded
    {
        get
        {
            const int Usage = 0xF, Restricted = 0x2, NoSubsetOrBitmapOnly = 0x300;
            using var table = Face.ReferenceTable(Native.Tag("OS/2"));
            int flags = table.Length < 10 ? 0 : BinaryPrimitives.ReadUInt16BigEndian(table.AsSpan()[8..]);
            return (flags & Usage) != Restricted && (flags & NoSubsetOrBitmapOnly) == 0;
        }
    }

    public bool HasTable(string tag)
    {
        using var table = Face.ReferenceTable(Native.Tag(tag));
        return table.Length > 0;
    }

    public bool Has(int character) => Font.TryGetNominalGlyph(character, out uint glyph) && glyph != 0;

    /// <summary>Whether the font has rules for joining and reordering the script's letters, and not merely the letters.</summary>
    public bool Shapes(Script script)
    {
        int count = 3;
        uint* tags = stackalloc uint[count];
        Native.hb_ot_tags_from_script_and_language(script, 0, ref count, tags, null, null);
        for (int i = 0; i < count; i++)
        {
            if (Native.hb_ot_layout_table_find_script(Face.Handle, Native.Tag("GSUB"), tags[i], out _) != 0)
            {
                return true;
            }
        }

        return HasTable("morx");
    }

    /// <summary>Whether this is the face's family or full name, in any of the font's languages.</summary>
    public bool IsCalled(string name)
    {
        var entries = Native.hb_ot_name_list_names(Face.Handle, out int count);
        for (int i = 0; i < count; i++)
        {
            if (entries[i].Name is FamilyName or FullName or PostScriptNameId or TypographicFamilyName
                && name.Equals(Name(entries[i].Name, entries[i].Language), StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The glyph's own advance and its ink, in ems. A blank glyph's ink has no width.</summary>
    public TextExtent ExtentOf(uint glyph)
    {
        Font.TryGetGlyphExtents(glyph, out var ink);
        return new TextExtent(
            Font.GetHorizontalGlyphAdvance(glyph) / UnitsPerEm,
            ink.XBearing / UnitsPerEm,
            (ink.YBearing + ink.Height) / UnitsPerEm,
            (ink.XBearing + ink.Width) / UnitsPerEm,
            ink.YBearing / UnitsPerEm);
    }

    /// <summary>The glyph's outline in font units, with y pointing up.</summary>
    public Outline OutlineOf(uint glyph) =>
        _outlines.TryGetValue(glyph, out var outline) ? outline : _outlines[glyph] = GlyphTracer.Trace(Font, glyph);

    /// <summary>The glyph's picture; null unless it is a colour glyph.</summary>
    public ColourGlyph? PictureOf(uint glyph) =>
        _pictures.TryGetValue(glyph, out var picture) ? picture : _pictures[glyph] = ColourGlyph.Of(this, glyph);

    public void Dispose()
    {
        Font.Dispose();
        Face.Dispose();
    }

    private float Style(string tag) => Native.hb_style_get_value(Font.Handle, Native.Tag(tag));

    // Without a language, HarfBuzz gives the English name.
    private string? Name(uint name, nint language = 0)
    {
        int length = 128;
        char* text = stackalloc char[length];
        return Native.hb_ot_name_get_utf16(Face.Handle, name, language, ref length, text) > 0
            ? Wording.Clean(new string(text, 0, length))
            : null;
    }
}
