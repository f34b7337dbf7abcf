using System.Runtime.InteropServices;

namespace Worbel.Rendering;

/// <summary>The parts of HarfBuzz that its library exports on every platform, but that HarfBuzzSharp does not wrap.</summary>
internal static unsafe partial class Native
{
    private const string Library = "libHarfBuzzSharp";

    [LibraryImport(Library)]
    public static partial nint hb_blob_get_data(nint blob, out int length);

    [LibraryImport(Library)]
    public static partial void hb_blob_destroy(nint blob);

    [LibraryImport(Library)]
    public static partial nint hb_face_reference_blob(nint face);

    [LibraryImport(Library)]
    public static partial void hb_face_destroy(nint face);

    [LibraryImport(Library)]
    public static partial void hb_font_set_variation(nint font, uint axis, float value);

    [LibraryImport(Library)]
    public static partial float hb_style_get_value(nint font, uint style);

    [LibraryImport(Library)]
    public static partial int hb_ot_var_find_axis_info(nint face, uint axis, out AxisInfo info);

    [LibraryImport(Library)]
    public static partial NameEntry* hb_ot_name_list_names(nint face, out int count);

    [LibraryImport(Library)]
    public static partial int hb_ot_name_get_utf16(nint face, uint name, nint language, ref int length, char* text);

    [LibraryImport(Library)]
    public static partial void hb_ot_tags_from_script_and_language(
        uint script, nint language, ref int scriptCount, uint* scriptTags, int* languageCount, uint* languageTags);

    [LibraryImport(Library)]
    public static partial int hb_ot_layout_table_find_script(nint face, uint table, uint scriptTag, out uint index);

    [LibraryImport(Library)]
    public static partial nint hb_ot_color_glyph_reference_png(nint font, uint glyph);

    [LibraryImport(Library)]
    public static partial int hb_ot_color_glyph_has_paint(nint face, uint glyph);

    [LibraryImport(Library)]
    public static partial int hb_ot_color_glyph_get_layers(nint face, uint glyph, uint start, int* count, void* layers);

    [LibraryImport(Library)]
    public static partial nint hb_draw_funcs_create();

    [LibraryImport(Library)]
    public static partial void hb_draw_funcs_set_move_to_func(nint functions, void* function, nint data, nint destroy);

    [LibraryImport(Library)]
    public static partial void hb_draw_funcs_set_line_to_func(nint functions, void* function, nint data, nint destroy);

    [LibraryImport(Library)]
    public static partial void hb_draw_funcs_set_cubic_to_func(nint functions, void* function, nint data, nint destroy);

    [LibraryImport(Library)]
    public static partial void hb_draw_funcs_set_close_path_func(nint functions, void* function, nint data, nint destroy);

    [LibraryImport(Library)]
    public static partial void hb_font_draw_glyph(nint font, uint glyph, nint functions, nint data);

    [LibraryImport(Library)]
    public static partial void hb_set_add(nint set, uint value);

    [LibraryImport(Library)]
    public static partial uint hb_map_get(nint map, uint key);

    [LibraryImport(Library)]
    public static partial nint hb_subset_input_create_or_fail();

    [LibraryImport(Library)]
    public static partial void hb_subset_input_destroy(nint input);

    [LibraryImport(Library)]
    public static partial nint hb_subset_input_set(nint input, int kind);

    [LibraryImport(Library)]
    public static partial void hb_subset_input_set_flags(nint input, uint flags);

    [LibraryImport(Library)]
    public static partial int hb_subset_input_pin_all_axes_to_default(nint input, nint face);

    [LibraryImport(Library)]
    public static partial int hb_subset_input_pin_axis_location(nint input, nint face, uint axis, float value);

    [LibraryImport(Library)]
    public static partial nint hb_subset_plan_create_or_fail(nint face, nint input);

    [LibraryImport(Library)]
    public static partial nint hb_subset_plan_execute_or_fail(nint plan);

    [LibraryImport(Library)]
    public static partial nint hb_subset_plan_old_to_new_glyph_mapping(nint plan);

    [LibraryImport(Library)]
    public static partial void hb_subset_plan_destroy(nint plan);

    public static uint Tag(string name) => (uint)((name[0] << 24) | (name[1] << 16) | (name[2] << 8) | name[3]);

    /// <summary>Copies a blob's bytes, and releases the blob.</summary>
    public static byte[] Take(nint blob)
    {
        byte[] bytes = new ReadOnlySpan<byte>((void*)hb_blob_get_data(blob, out int length), length).ToArray();
        hb_blob_destroy(blob);
        return bytes;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct NameEntry
    {
        public uint Name;
        public uint Reserved;
        public nint Language;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct AxisInfo
    {
        public uint Index;
        public uint Tag;
        public uint Name;
        public uint Flags;
        public float Least;
        public float Default;
        public float Greatest;
        public uint Reserved;
    }
}
