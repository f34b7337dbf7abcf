using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HarfBuzzSharp;

namespace Worbel.Rendering;

/// <summary>Takes a glyph's outline from HarfBuzz, which turns quadratic curves into cubic ones for a pen that has none.</summary>
internal static unsafe class GlyphTracer
{
    private static readonly nint Pen = CreatePen();

    public static Outline Trace(Font font, uint glyph)
    {
        var outline = new Outline();
        using var handle = new GCHandle<Outline>(outline);
        Native.hb_font_draw_glyph(font.Handle, glyph, Pen, GCHandle<Outline>.ToIntPtr(handle));
        return outline;
    }

    private static nint CreatePen()
    {
        nint pen = Native.hb_draw_funcs_create();
        Native.hb_draw_funcs_set_move_to_func(pen, (delegate* unmanaged[Cdecl]<nint, nint, nint, float, float, nint, void>)&Move, 0, 0);
        Native.hb_draw_funcs_set_line_to_func(pen, (delegate* unmanaged[Cdecl]<nint, nint, nint, float, float, nint, void>)&Line, 0, 0);
        Native.hb_draw_funcs_set_cubic_to_func(
            pen, (delegate* unmanaged[Cdecl]<nint, nint, nint, float, float, float, float, float, float, nint, void>)&Curve, 0, 0);
        Native.hb_draw_funcs_set_close_path_func(pen, (delegate* unmanaged[Cdecl]<nint, nint, nint, nint, void>)&Close, 0, 0);
        return pen;
    }

    private static Outline Target(nint handle) => GCHandle<Outline>.FromIntPtr(handle).Target;

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Move(nint pen, nint outline, nint state, float x, float y, nint user) => Target(outline).MoveTo(new(x, y));

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Line(nint pen, nint outline, nint state, float x, float y, nint user) => Target(outline).LineTo(new(x, y));

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Curve(nint pen, nint outline, nint state, float x1, float y1, float x2, float y2, float x, float y, nint user) =>
        Target(outline).CurveTo(new(x1, y1), new(x2, y2), new(x, y));

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Close(nint pen, nint outline, nint state, nint user) => Target(outline).Close();
}
