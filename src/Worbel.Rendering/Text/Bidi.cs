using System.Globalization;
using System.Text;
using HarfBuzzSharp;
using static Worbel.Rendering.BidiClass;

namespace Worbel.Rendering;

/// <summary>
/// Orders one line of mixed left-to-right and right-to-left text by the Unicode Bidirectional Algorithm (Standard Annex #9), whose rules
/// the comments name. Explicit embeddings and isolates are left out, because display text has none.
/// </summary>
internal static class Bidi
{
    private const char FirstRightToLeft = '\u0590';

    /// <summary>The level of each UTF-16 unit, odd for right to left. The first strong letter gives the line its direction.</summary>
    public static int[] Levels(string line, out bool isRightToLeft)
    {
        isRightToLeft = false;
        foreach (char unit in line)
        {
            if (unit >= FirstRightToLeft)
            {
                return Resolve(line, out isRightToLeft);
            }
        }

        return new int[line.Length];
    }

    /// <summary>The numbers of runs with these levels, from left to right (L2).</summary>
    public static int[] VisualOrder(int[] levels)
    {
        int[] order = new int[levels.Length];
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = i;
        }

        // Without embeddings no level is above 2.
        for (int level = 2; level > 0; level--)
        {
            for (int start = 0, end = 0; end <= order.Length; end++)
            {
                if (end == order.Length || levels[order[end]] < level)
                {
                    Array.Reverse(order, start, end - start);
                    start = end + 1;
                }
            }
        }

        return order;
    }

    private static int[] Resolve(string line, out bool isRightToLeft)
    {
        Rune[] runes = [.. line.EnumerateRunes().Where(rune => BidiClasses.Of(rune) != BoundaryNeutral)];
        BidiClass[] types = [.. runes.Select(BidiClasses.Of)];
        isRightToLeft = types.FirstOrDefault(type => type is LeftToRight or RightToLeft or ArabicLetter) != LeftToRight;
        var direction = isRightToLeft ? RightToLeft : LeftToRight;
        ResolveWeak(types, direction);
        ResolveBrackets(runes, types, direction);

        // N1, N2: neutrals between two of one direction take it, and the rest take the line's.
        foreach (var (start, end) in Stretches(types, Neutral))
        {
            var before = start == 0 ? direction : Strong(types[start - 1]);
            var after = end == types.Length ? direction : Strong(types[end]);
            Array.Fill(types, before == after ? before : direction, start, end - start);
        }

        // I1, I2. A boundary neutral stays with the character before it.
        int[] levels = new int[line.Length];
        int unit = 0, next = 0, level = isRightToLeft ? 1 : 0;
        foreach (var rune in line.EnumerateRunes())
        {
            if (BidiClasses.Of(rune) != BoundaryNeutral)
            {
                level = types[next++] switch { RightToLeft => 1, LeftToRight when !isRightToLeft => 0, _ => 2 };
            }

            Array.Fill(levels, level, unit, rune.Utf16SequenceLength);
            unit += rune.Utf16SequenceLength;
        }

        return levels;
    }

    private static void ResolveWeak(BidiClass[] types, BidiClass direction)
    {
        // W1 to W3: marks follow their letters, and digits after Arabic letters are Arabic numbers.
        var letter = direction;
        for (int i = 0; i < types.Length; i++)
        {
            var type = types[i];
            letter = type is LeftToRight or RightToLeft or ArabicLetter ? type : letter;
            types[i] = type switch
            {
                NonspacingMark => i == 0 ? direction : types[i - 1],
                EuropeanNumber when letter == ArabicLetter => ArabicNumber,
                ArabicLetter => RightToLeft,
                _ => type,
            };
        }

        // W4: one separator inside a number is part of it.
        for (int i = 1; i < types.Length - 1; i++)
        {
            if (types[i - 1] == types[i + 1]
                && (types[i - 1], types[i]) is (EuropeanNumber, EuropeanSeparator or CommonSeparator) or (ArabicNumber, CommonSeparator))
            {
                types[i] = types[i - 1];
            }
        }

        // W5: so are the signs beside it.
        foreach (var (start, end) in Stretches(types, EuropeanTerminator))
        {
            if ((start > 0 && types[start - 1] == EuropeanNumber) || (end < types.Length && types[end] == EuropeanNumber))
            {
                Array.Fill(types, EuropeanNumber, start, end - start);
            }
        }

        // W6, W7: other separators are neutral, and numbers in left-to-right text run with it.
        letter = direction;
        for (int i = 0; i < types.Length; i++)
        {
            letter = types[i] is LeftToRight or RightToLeft ? types[i] : letter;
            types[i] = types[i] switch
            {
                EuropeanSeparator or EuropeanTerminator or CommonSeparator => Neutral,
                EuropeanNumber when letter == LeftToRight => LeftToRight,
                var type => type,
            };
        }
    }

    // N0: both brackets of a pair take one direction.
    private static void ResolveBrackets(Rune[] runes, BidiClass[] types, BidiClass direction)
    {
        foreach (var (open, close) in BracketPairs(runes))
        {
            BidiClass[] inside = [.. types[open..close].Where(type => type != Neutral).Select(Strong)];
            if (inside.Length == 0)
            {
                continue;
            }

            var resolved = inside.Contains(direction) ? direction : Strong(types[..open].LastOrDefault(type => type != Neutral, direction));
            foreach (int bracket in (int[])[open, close])
            {
                for (int i = bracket; i == bracket || (i < runes.Length && BidiClasses.Of(runes[i]) == NonspacingMark); i++)
                {
                    types[i] = resolved;
                }
            }
        }
    }

    private static List<(int Open, int Close)> BracketPairs(Rune[] runes)
    {
        List<(int Open, int Close)> pairs = [];
        List<(int Place, int Closer)> open = [];
        for (int i = 0; i < runes.Length; i++)
        {
            int character = runes[i].Value;
            if (Rune.GetUnicodeCategory(runes[i]) == UnicodeCategory.OpenPunctuation
                && UnicodeFunctions.Default.GetMirroring(character) is var closer && closer != character)
            {
                open.Add((i, closer));
            }
            else if (open.FindLastIndex(bracket => bracket.Closer == character) is >= 0 and var match)
            {
                pairs.Add((open[match].Place, i));
                open.RemoveRange(match, open.Count - match);
            }
        }

        pairs.Sort();
        return pairs;
    }

    private static BidiClass Strong(BidiClass type) => type == LeftToRight ? LeftToRight : RightToLeft;

    private static IEnumerable<(int Start, int End)> Stretches(BidiClass[] types, BidiClass type)
    {
        for (int start = 0, end = 0; end <= types.Length; end++)
        {
            if (end == types.Length || types[end] != type)
            {
                if (end > start)
                {
                    yield return (start, end);
                }

                start = end + 1;
            }
        }
    }
}
