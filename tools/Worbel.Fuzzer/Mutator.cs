using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace Worbel.Fuzzer;

/// <summary>Damages a sound input in a few places.</summary>
internal static class Mutator
{
    private const int MostBytes = 2_000_000;

    private static readonly string[] OddValues =
    [
        "", "0", "-0", "-1", "1e308", "-1e308", "1e999", "1e-320", "NaN", "Infinity", "2147483648", "-2147483649", "9223372036854775808",
        "90", "-90", "180", "360", "0.0000001", "1e15", "99999999999999999999999999", "1,5", ".", "-", "null", "true", "[]", "{}", "\"\"",
        "\0", "\r", "\n", "\t", "\uFEFF", "\u200B", "\u202E", "\uFFFF", "é", "東京", "\U0001F333", "0001-01-01", "9999-12-31",
    ];

    private static readonly int[] OddNumbers =
        [0, 1, -1, 2, 7, 127, 128, 255, 256, 32_767, 65_535, 65_536, 1 << 24, 1 << 28, 1 << 30, int.MaxValue, int.MinValue];

    private static readonly double[] OddReals = [double.NaN, double.PositiveInfinity, 1e308, -1e308, -1e39, 0, 5e-324, 90, 1e15];

    public static Sample Damaged(Target target, Random random)
    {
        var sample = Any(target.Samples, random);
        (string Name, byte[] Bytes)[] files = [.. sample.Files];
        for (int left = 1 << random.Next(3); left > 0; left--)
        {
            int file = random.Next(files.Length);
            byte[] bytes = files[file].Bytes;
            bytes = bytes.Length == 0 || bytes.Length > MostBytes / 2 ? bytes
                : target.IsBinary && random.Next(5) > 0 ? WithOddNumber(bytes, random)
                : Edited(bytes, target, random);
            files[file].Bytes = bytes;
        }

        if (files.Length == 1 && random.Next(40) == 0)
        {
            files[0].Bytes = Recoded(files[0].Bytes, random);
        }

        return sample with { Files = files };
    }

    private static T Any<T>(IReadOnlyList<T> items, Random random) => items[random.Next(items.Count)];

    private static byte[] WithOddNumber(byte[] bytes, Random random)
    {
        // Lengths and offsets are mostly near the start, and mostly aligned.
        byte[] changed = [.. bytes, .. new byte[8]];
        int place = (int)(bytes.Length * Math.Pow(random.NextDouble(), 2));
        var word = changed.AsSpan(random.Next(4) == 0 ? place : place / 4 * 4);
        switch (random.Next(5))
        {
            case 0:
                BinaryPrimitives.WriteInt32BigEndian(word, Any(OddNumbers, random));
                break;
            case 1:
                BinaryPrimitives.WriteInt32LittleEndian(word, Any(OddNumbers, random));
                break;
            case 2:
                BinaryPrimitives.WriteDoubleLittleEndian(word, Any(OddReals, random));
                break;
            default:
                changed[place] = (byte)(random.Next(2) == 0 ? random.Next(256) : changed[place] + random.Next(-4, 5));
                break;
        }

        return changed[..bytes.Length];
    }

    private static byte[] Edited(byte[] bytes, Target target, Random random)
    {
        int start = random.Next(bytes.Length);
        int end = Math.Min(bytes.Length, start + 1 + random.Next(1 << random.Next(7)));
        int kind = random.Next(12);
        if (kind < 6)
        {
            (start, end) = WordAt(bytes, start);
        }

        byte[] other = Any(Any(target.Samples, random).Files, random).Bytes;
        int from = random.Next(other.Length);
        byte[] piece = kind switch
        {
            0 or 1 or 2 => Encoding.UTF8.GetBytes(Any(OddValues, random)),
            3 or 4 => Encoding.UTF8.GetBytes(Any(target.Tokens, random)),
            5 => other[WordAt(other, from).Start..WordAt(other, from).End],
            6 => [.. Encoding.UTF8.GetBytes(Any(target.Tokens, random)), .. bytes[start..end]],
            7 => [.. other[from..Math.Min(other.Length, from + random.Next(200))]],
            8 => [(byte)random.Next(256)],
            9 => Repeated(random.Next(2) == 0 ? bytes[start..end] : Encoding.UTF8.GetBytes(Any(target.Tokens, random)), random),
            _ => [],
        };
        return [.. bytes[..start], .. piece, .. kind == 11 && random.Next(3) == 0 ? [] : bytes[end..]];
    }

    // Deep nesting and long runs find recursion and quadratic loops.
    private static byte[] Repeated(byte[] piece, Random random)
    {
        int times = Math.Min((int)Math.Pow(100_000, Math.Pow(random.NextDouble(), 3)) + 1, MostBytes / 2 / Math.Max(1, piece.Length));
        return [.. Enumerable.Repeat(piece, times).SelectMany(copy => copy)];
    }

    private static (int Start, int End) WordAt(byte[] bytes, int place)
    {
        static bool IsOfWord(byte letter) =>
            char.IsAsciiLetterOrDigit((char)letter) || letter is (byte)'.' or (byte)'-' or (byte)'_' or > 127;
        int start = place;
        int end = place + 1;
        while (start > 0 && IsOfWord(bytes[place]) && IsOfWord(bytes[start - 1]))
        {
            start--;
        }

        while (end < bytes.Length && IsOfWord(bytes[place]) && IsOfWord(bytes[end]))
        {
            end++;
        }

        return (start, end);
    }

    private static byte[] Recoded(byte[] bytes, Random random)
    {
        string text = Encoding.UTF8.GetString(bytes);
        if (random.Next(3) > 0)
        {
            var encoding = Any([Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, Encoding.Latin1, Encoding.UTF8], random);
            return [.. random.Next(2) == 0 ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
        }

        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            zip.Write(bytes);
        }

        return [.. packed.ToArray().SkipLast(random.Next(12))];
    }
}
