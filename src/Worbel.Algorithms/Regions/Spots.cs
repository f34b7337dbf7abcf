using System.Runtime.Intrinsics;

namespace Worbel.Algorithms.Regions;

/// <summary>
/// Places whose distance to a rectangle is asked for thousands of times. They are kept in fours, relative to an origin and in a unit near
/// their size, so that single precision serves and the sums are the same on every processor.
/// </summary>
internal sealed class Spots(Vertex origin, double unit)
{
    private const int Lanes = 4;
    private const int Stride = 4 * Lanes;

    // For each four spots in turn: their x, their y, their limits and their values.
    private float[] _numbers = new float[16 * Stride];
    private int _count;

    /// <summary>Empties the list, keeping its memory.</summary>
    public void Restart(Vertex newOrigin)
    {
        Array.Clear(_numbers, 0, (_count + Lanes - 1) / Lanes * Stride);
        (origin, _count) = (newOrigin, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vertex spot, double value, double limit = 0)
    {
        int i = (_count / Lanes * Stride) + (_count++ % Lanes);
        if (i == _numbers.Length)
        {
            Array.Resize(ref _numbers, 2 * i);
        }

        (_numbers[i], _numbers[i + Lanes]) = ((float)((spot.X - origin.X) / unit), (float)((spot.Y - origin.Y) / unit));
        (_numbers[i + (2 * Lanes)], _numbers[i + (3 * Lanes)]) = ((float)(limit / unit), (float)value);
    }

    /// <summary>The sum of each value times the spot's distance.</summary>
    public double SumOfDistances(in TurnedBox rectangle) => unit * Sum(rectangle, isByLimit: false);

    /// <summary>
    /// The sum of the values of the spots that are nearer than their limits. A spot fades out over one unit round its limit.
    /// </summary>
    public double SumWithinLimits(in TurnedBox rectangle) => Sum(rectangle, isByLimit: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Sum(in TurnedBox rectangle, bool isByLimit)
    {
        var (box, (sine, cosine)) = (rectangle.Box, rectangle.Turn);
        Vector128<float> centreX = Spread((box.CentreX - origin.X) / unit), centreY = Spread((box.CentreY - origin.Y) / unit);
        Vector128<float> halfWidth = Spread(box.Width / 2 / unit), halfHeight = Spread(box.Height / 2 / unit);
        Vector128<float> sin = Spread(sine), cos = Spread(cosine), half = Spread(0.5), sum = Vector128<float>.Zero;
        for (int i = 0, end = (_count + Lanes - 1) / Lanes * Stride; i < end; i += Stride)
        {
            Vector128<float> x = Vector128.LoadUnsafe(ref _numbers[i]) - centreX;
            Vector128<float> y = Vector128.LoadUnsafe(ref _numbers[i + Lanes]) - centreY;
            var along = Vector128.Abs((x * cos) + (y * sin)) - halfWidth;
            var across = Vector128.Abs((y * cos) - (x * sin)) - halfHeight;

            // Half of a number plus its absolute value is the number or 0, whichever is more.
            (along, across) = (along + Vector128.Abs(along), across + Vector128.Abs(across));
            var factor = half * Vector128.Sqrt((along * along) + (across * across));
            if (isByLimit)
            {
                var lead = Vector128.LoadUnsafe(ref _numbers[i + (2 * Lanes)]) - factor;
                factor = half + (half * (Vector128.Abs(lead + half) - Vector128.Abs(lead - half)));
            }

            sum += factor * Vector128.LoadUnsafe(ref _numbers[i + (3 * Lanes)]);
        }

        return sum.GetElement(0) + sum.GetElement(1) + sum.GetElement(2) + sum.GetElement(3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Spread(double value) => Vector128.Create((float)value);
}
