using System.Buffers.Binary;
using System.Text;

namespace Worbel.Rendering;

/// <summary>
/// A profile's way from a colour to four inks, in any of its three forms: a chain of curves, a matrix and a grid. All values are from 0 to
/// 1.
/// </summary>
internal sealed class IccTable
{
    private const int Inputs = 3, Inks = 4;

    private readonly byte[] _tag;
    private readonly List<Func<double[], double[]>> _steps = [];
    private int _next;

    /// <exception cref="FormatException">The table is of another kind.</exception>
    /// <exception cref="ArgumentException">It is cut short.</exception>
    public IccTable(byte[] tag, bool isLab)
    {
        _tag = tag;
        switch (tag is [_, _, _, _, _, _, _, _, Inputs, Inks, _, _, ..] ? Encoding.ASCII.GetString(tag, 0, 4) : "")
        {
            case "mft1":
                AddOldForm(1, isLab);
                break;
            case "mft2":
                AddOldForm(2, isLab);
                break;
            case "mBA ":
                AddNewForm();
                break;
            default:
                throw new FormatException();
        }
    }

    public double[] Apply(double[] colour) => _steps.Aggregate(colour, (values, step) => Array.ConvertAll(step(values), Clamped));

    private static double Clamped(double value) => value > 0 ? Math.Min(value, 1) : 0;

    private static Func<double, double> Through(double[] samples) => samples.Length < 2 ? throw new FormatException() : value =>
    {
        double place = Clamped(value) * (samples.Length - 1);
        int below = Math.Min((int)place, samples.Length - 2);
        return double.Lerp(samples[below], samples[below + 1], place - below);
    };

    private int Number(int offset, int width) => width == 2
        ? BinaryPrimitives.ReadUInt16BigEndian(_tag.AsSpan(offset)) : BinaryPrimitives.ReadInt32BigEndian(_tag.AsSpan(offset));

    private double[] Fixed(int offset, int count) => [.. Enumerable.Range(0, count).Select(i => Number(offset + (4 * i), 4) / 65536.0)];

    private double[] Samples(int count, int width)
    {
        byte[] bytes = _tag.AsSpan(_next, checked(count * width)).ToArray();
        _next += bytes.Length;
        return [.. Enumerable.Range(0, count).Select(
            i => width == 1 ? bytes[i] / 255.0 : ((bytes[2 * i] << 8) + bytes[(2 * i) + 1]) / 65535.0)];
    }

    private void AddOldForm(int width, bool isLab)
    {
        if (!isLab)
        {
            AddMatrix([.. Fixed(12, 9), 0, 0, 0]);
        }
        else if (width == 2)
        {
            // In this form, white is 0xFF00.
            _steps.Add(values => Array.ConvertAll(values, value => value * 0xFF00 / 0xFFFF));
        }

        _next = width == 1 ? 48 : 52;
        AddCurves(Inputs, () => Through(Samples(width == 1 ? 256 : Number(48, 2), width)));
        AddGrid([_tag[10], _tag[10], _tag[10]], width);
        AddCurves(Inks, () => Through(Samples(width == 1 ? 256 : Number(50, 2), width)));
    }

    // The header gives the offsets of the five steps, with 0 for one that is left out.
    private void AddNewForm()
    {
        AddCurvesAt(Number(12, 4), Inputs);
        if (Number(16, 4) is > 0 and int matrix)
        {
            AddMatrix(Fixed(matrix, 12));
        }

        AddCurvesAt(Number(20, 4), Inputs);
        byte[] header = Number(24, 4) is > 0 and int grid ? _tag.AsSpan(grid, 20).ToArray() : throw new FormatException();
        _next = grid + header.Length;
        AddGrid(header[..Inputs], header[16] is 1 or 2 ? header[16] : throw new FormatException());
        AddCurvesAt(Number(28, 4), Inks);

        void AddCurvesAt(int offset, int count)
        {
            if ((_next = offset) > 0)
            {
                AddCurves(count, NextCurve);
            }
        }
    }

    private Func<double, double> NextCurve()
    {
        int start = (_next + 3) / 4 * 4;
        _next = start + 12;
        if (_tag.AsSpan(start).StartsWith("curv"u8))
        {
            double[] samples = Samples(Number(start + 8, 4), 2);
            return samples.Length > 1 ? Through(samples) : value => Math.Pow(value, samples is [var gamma] ? gamma * 65535 / 256 : 1);
        }

        // The five parametric curves are cases of the last: (ax + b)^g + e from d on, and cx + f below it.
        double[] given = Fixed(
            _next, Number(start + 8, 2) switch { 0 => 1, 1 => 3, 2 => 4, 3 => 5, 4 => 7, _ => throw new FormatException() });
        _next += 4 * given.Length;
        double[] p = given switch
        {
            [var g] => [g, 1, 0, 0, 0, 0, 0],
            [var g, var a, var b] => [g, a, b, 0, -b / a, 0, 0],
            [var g, var a, var b, var c] => [g, a, b, 0, -b / a, c, c],
            _ => [.. given, 0, 0],
        };
        return value => value >= p[4] ? Math.Pow((p[1] * value) + p[2], p[0]) + p[5] : (p[3] * value) + p[6];
    }

    private void AddCurves(int count, Func<Func<double, double>> read)
    {
        Func<double, double>[] curves = [.. Enumerable.Range(0, count).Select(_ => read())];
        _steps.Add(values => [.. values.Select((value, i) => curves[i](value))]);
    }

    private void AddMatrix(double[] m) => _steps.Add(values =>
        [.. Enumerable.Range(0, Inputs).Select(row => m[9 + row] + values.Select((value, i) => m[(Inputs * row) + i] * value).Sum())]);

    private void AddGrid(byte[] sides, int width)
    {
        double[] grid = sides.Min() > 1 ? Samples(sides[0] * sides[1] * sides[2] * Inks, width) : throw new FormatException();
        _steps.Add(values => [.. Enumerable.Range(0, Inks).Select(ink => Between(0, 0, values, ink))]);

        // Linear along one axis after another. The last input varies fastest.
        double Between(int axis, int node, double[] values, int ink)
        {
            if (axis == Inputs)
            {
                return grid[(node * Inks) + ink];
            }

            double place = Clamped(values[axis]) * (sides[axis] - 1);
            int below = Math.Min((int)place, sides[axis] - 2), first = (node * sides[axis]) + below;
            return double.Lerp(Between(axis + 1, first, values, ink), Between(axis + 1, first + 1, values, ink), place - below);
        }
    }
}
