using System.Runtime.CompilerServices;

namespace Worbel.Rendering;

/// <summary>Mixes premultiplied pixels. Every second byte is taken at once, with the bytes between as room for the products.</summary>
internal static class Blending
{
    public const uint EverySecondByte = 0x00FF00FF;

    /// <summary>The pixel that lies so many 256ths of the way from one to the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Between(uint one, uint other, uint share)
    {
        const uint Half = 0x00800080;
        uint even = ((one & EverySecondByte) * (256 - share)) + ((other & EverySecondByte) * share) + Half;
        uint odd = (((one >> 8) & EverySecondByte) * (256 - share)) + (((other >> 8) & EverySecondByte) * share) + Half;
        return ((even >> 8) & EverySecondByte) | (odd & ~EverySecondByte);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Over(uint upper, uint lower)
    {
        uint alpha = upper >> 24;
        return alpha == 255 ? upper : upper + Between(lower, 0, alpha + (alpha >> 7));
    }
}
