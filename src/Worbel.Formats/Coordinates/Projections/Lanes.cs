using System.Numerics;
using System.Runtime.CompilerServices;

namespace Worbel.Formats.Coordinates.Projections;

/// <summary>
/// Sines and cosines of several angles at once. The framework's own take another way for all lanes if one is small, so that a point's last
/// bit would depend on its neighbours in the file.
/// </summary>
internal static class Lanes
{
    private static readonly double[] SineTerms = TermsFrom(1);
    private static readonly double[] CosineTerms = TermsFrom(0);

    /// <summary>For angles within half a turn of 0, to about 1e-15: Taylor's series for half the angle, which is then doubled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (Vector<double> Sin, Vector<double> Cos) SinCos(Vector<double> angle)
    {
        var half = angle * 0.5;
        var square = half * half;
        var one = Vector<double>.One;
        var sin = Vector<double>.Zero;
        var cos = Vector<double>.Zero;
        for (int term = SineTerms.Length - 1; term >= 0; term--)
        {
            sin = Vector.Create(SineTerms[term]) + (sin * square);
            cos = Vector.Create(CosineTerms[term]) + (cos * square);
        }

        sin *= half;
        return (2 * sin * cos, one - (2 * sin * sin));
    }

    private static double[] TermsFrom(int power)
    {
        double[] terms = new double[11];
        terms[0] = 1;
        for (int term = 1; term < terms.Length; term++)
        {
            int next = power + (2 * term);
            terms[term] = -terms[term - 1] / (next * (next - 1));
        }

        return terms;
    }
}
