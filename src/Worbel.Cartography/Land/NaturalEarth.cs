using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.CompilerServices;

namespace Worbel.Cartography;

/// <summary>The built-in land, divided at the borders into parcels. make_base_map.py describes the file.</summary>
internal sealed class NaturalEarth
{
    private const double Steps = 500;
    private const double Finest = 0.004;
    private const int TopRank = 7;
    private const double MetresPerDegree = 111_000;

    private static readonly Lazy<NaturalEarth> Loaded = new(() => new NaturalEarth());

    private readonly int[] _x;
    private readonly int[] _y;
    private readonly byte[] _flags;

    private NaturalEarth()
    {
        using var file =
            new GZipStream(typeof(NaturalEarth).Assembly.GetManifestResourceStream("base-map.gz")!, CompressionMode.Decompress);
        int[] counts = Numbers(Section(file));
        _x = Summed(Numbers(Section(file)));
        _y = Summed(Numbers(Section(file)));
        _flags = Section(file);
        Parcels = new Ring[counts[0]][];
        int next = 1;
        int first = 0;
        for (int parcel = 0; parcel < Parcels.Length; parcel++)
        {
            var rings = Parcels[parcel] = new Ring[counts[next++]];
            for (int i = 0; i < rings.Length; i++)
            {
                rings[i] = RingOf(first, first + counts[next++]);
                first = rings[i].End;
            }
        }
    }

    public static NaturalEarth World => Loaded.Value;

    /// <summary>The rings of each parcel: its shell, anticlockwise, and then its holes.</summary>
    public Ring[][] Parcels { get; }

    /// <summary>The least rank of the vertices that matter, where an error of so many metres does not show.</summary>
    public static int RankFor(double metres) => Math.Clamp((int)Math.Round(Math.Log2(metres / MetresPerDegree / Finest)), 0, TopRank);

    /// <summary>A ring in degrees, without its lesser vertices, and moved east by whole turns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Corner> CornersOf(Ring ring, int rank, double east)
    {
        List<Corner> corners = [];
        for (int i = ring.First; i < ring.End; i++)
        {
            if (_flags[i] >> 2 >= rank)
            {
                corners.Add(new Corner((_x[i] / Steps) + east, _y[i] / Steps, (EdgeKind)(_flags[i] & 3)));
            }
        }

        return corners;
    }

    private static byte[] Section(Stream file)
    {
        byte[] length = new byte[sizeof(int)];
        file.ReadExactly(length);
        byte[] section = new byte[BinaryPrimitives.ReadInt32LittleEndian(length)];
        file.ReadExactly(section);
        return section;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Numbers(byte[] section)
    {
        int[] numbers = new int[section.Length];
        int count = 0;
        int shift = 0;
        foreach (byte part in section)
        {
            numbers[count] |= (part & 127) << shift;
            shift = part < 128 ? 0 : shift + 7;
            count += part < 128 ? 1 : 0;
        }

        return numbers[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Summed(int[] steps)
    {
        int sum = 0;
        for (int i = 0; i < steps.Length; i++)
        {
            sum += (steps[i] >> 1) ^ -(steps[i] & 1);
            steps[i] = sum;
        }

        return steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Ring RingOf(int first, int end)
    {
        int left = int.MaxValue, bottom = int.MaxValue, right = int.MinValue, top = int.MinValue;
        for (int i = first; i < end; i++)
        {
            left = Math.Min(left, _x[i]);
            right = Math.Max(right, _x[i]);
            bottom = Math.Min(bottom, _y[i]);
            top = Math.Max(top, _y[i]);
        }

        return new Ring(first, end, new Box(left / Steps, bottom / Steps, right / Steps, top / Steps));
    }

    /// <summary>Where a ring's vertices are stored, and its bounds in degrees.</summary>
    internal sealed record Ring(int First, int End, Box Bounds);
}
