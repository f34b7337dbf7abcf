using HarfBuzzSharp;

namespace Worbel.Rendering;

/// <summary>A font cut down to what one document uses. A variable font is fixed at the weight that was measured.</summary>
/// <param name="File">An OpenType file.</param>
/// <param name="Glyphs">The number that each wanted glyph has in that file.</param>
internal sealed record FontSubset(byte[] File, IReadOnlyDictionary<uint, uint> Glyphs)
{
    // From hb_subset_flags_t and hb_subset_sets_t.
    private const uint NoHinting = 0x1, KeepMissingGlyph = 0x40, NoLayoutClosure = 0x200, Cff2ToCff = 0x4000, CidIsGlyph = 0x8000;
    private const int GlyphSet = 0, CharacterSet = 1, DroppedTables = 3, NameSet = 4;
    private const uint LicenceName = 13, LicenceAddressName = 14;

    public bool IsCff => File.AsSpan().StartsWith("OTTO"u8);

    /// <summary>A subset from which a browser shapes these runs as the whole font did; null where the font cannot be cut.</summary>
    public static FontSubset? ForShaping(FontFace face, IReadOnlyList<GlyphRun> runs) => Cut(face, runs, 0, input =>
    {
        nint characters = Native.hb_subset_input_set(input, CharacterSet);
        Native.hb_set_add(characters, ' ');
        foreach (var run in runs)
        {
            // A shaper may take a letter apart, or join it with its accents, before it looks for glyphs.
            int letter = 0;
            foreach (var rune in run.Text.EnumerateRunes())
            {
                letter = UnicodeFunctions.Default.TryCompose(letter, rune.Value, out int joined) ? joined : rune.Value;
                AddWithParts(characters, rune.Value);
                AddWithParts(characters, letter);
            }
        }
    });

    /// <summary>A subset of just the glyphs of these runs; null where the font cannot be cut.</summary>
    public static FontSubset? ForGlyphs(FontFace face, IReadOnlyList<GlyphRun> runs) =>
        Cut(face, runs, NoLayoutClosure | Cff2ToCff | CidIsGlyph, input =>
        {
            foreach (string table in (string[])["GSUB", "GPOS", "GDEF", "BASE", "MATH", "COLR", "CPAL", "sbix"])
            {
                Native.hb_set_add(Native.hb_subset_input_set(input, DroppedTables), Native.Tag(table));
            }
        });

    public unsafe byte[] Table(string tag)
    {
        fixed (byte* start = File)
        {
            using var blob = new Blob((nint)start, File.Length, MemoryMode.ReadOnly);
            using var face = new Face(blob, 0);
            using var table = face.ReferenceTable(Native.Tag(tag));
            return table.AsSpan().ToArray();
        }
    }

    private static void AddWithParts(nint characters, int character)
    {
        Native.hb_set_add(characters, (uint)character);
        if (UnicodeFunctions.Default.TryDecompose(character, out int first, out int second))
        {
            AddWithParts(characters, first);
            AddWithParts(characters, second);
        }
    }

    private static FontSubset? Cut(FontFace face, IReadOnlyList<GlyphRun> runs, uint flags, Action<nint> configure)
    {
        uint[] glyphs = [.. runs.SelectMany(run => run.Glyphs).Select(glyph => glyph.Id).Distinct()];
        nint input = Native.hb_subset_input_create_or_fail();
        Native.hb_subset_input_set_flags(input, flags | NoHinting | KeepMissingGlyph);
        Array.ForEach(glyphs, glyph => Native.hb_set_add(Native.hb_subset_input_set(input, GlyphSet), glyph));
        Native.hb_set_add(Native.hb_subset_input_set(input, NameSet), LicenceName);
        Native.hb_set_add(Native.hb_subset_input_set(input, NameSet), LicenceAddressName);
        _ = Native.hb_subset_input_pin_all_axes_to_default(input, face.Face.Handle);
        if (face.VariableWeight is { } weight)
        {
            _ = Native.hb_subset_input_pin_axis_location(input, face.Face.Handle, Native.Tag("wght"), weight);
        }

        configure(input);
        nint plan = Native.hb_subset_plan_create_or_fail(face.Face.Handle, input);
        nint cut = plan == 0 ? 0 : Native.hb_subset_plan_execute_or_fail(plan);
        var subset = cut == 0 ? null : new FontSubset(
            Native.Take(Native.hb_face_reference_blob(cut)),
            glyphs.ToDictionary(glyph => glyph, glyph => Native.hb_map_get(Native.hb_subset_plan_old_to_new_glyph_mapping(plan), glyph)));
        Native.hb_face_destroy(cut);
        Native.hb_subset_plan_destroy(plan);
        Native.hb_subset_input_destroy(input);
        return subset is { File.Length: > 0 } ? subset : null;
    }
}
