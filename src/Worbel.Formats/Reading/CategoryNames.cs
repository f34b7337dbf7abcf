using System.Runtime.CompilerServices;

namespace Worbel.Formats.Reading;

/// <summary>Numbers the categories of a source in the order in which they appear, and tidies their names.</summary>
internal sealed class CategoryNames
{
    private const int RecentBits = 10;

    private readonly FeatureSource _source;
    private readonly (string? Spelling, int Number)[] _recent = new (string?, int)[1 << RecentBits];
    private readonly Dictionary<string, int> _byName = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> _bySpelling = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _lookup;
    private readonly List<string> _merged = [];
    private readonly int _most;

    public CategoryNames(FeatureSource source, int most = Limits.Categories)
    {
        _most = most;
        _source = source;
        _lookup = _bySpelling.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public List<string> Names { get; } = [];

    /// <summary>The name without space around it or control characters in it, and with accents joined to their letters.</summary>
    /// <returns>An empty text where nothing of the name can be seen.</returns>
    public static string Tidy(ReadOnlySpan<char> spelling, bool mayBeNumber = false)
    {
        var name = new StringBuilder(spelling.Length);
        bool wasControl = false;
        foreach (char character in spelling)
        {
            bool isControl = char.IsControl(character) || character is '\u2028' or '\u2029' or '\uFEFF' or '\uFFFE' or '\uFFFF';
            if (!(isControl && wasControl))
            {
                name.Append(isControl ? ' ' : character);
            }

            wasControl = isControl;
        }

        string tidy = Accents.Compose(name.ToString().Trim());
        return IsInvisible(tidy) ? "" : mayBeNumber ? WithoutZeroDecimals(tidy) : tidy;
    }

    /// <summary>The number of the category; -1 for a blank.</summary>
    public int NumberOf(ReadOnlySpan<char> spelling) => TryKnown(spelling, out int number) ? number : Add(spelling);

    /// <summary>The number for a spelling that has been met before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryKnown(ReadOnlySpan<char> spelling, out int number)
    {
        // A few letters tell most names apart, far sooner than a hash of them all.
        uint key = spelling.IsEmpty ? 0
            : (uint)(spelling.Length + (spelling[0] << 6) + (spelling[spelling.Length / 2] << 13) + (spelling[^1] << 20));
        ref var recent = ref _recent[(key * 0x9E37_79B9) >> (32 - RecentBits)];
        bool isKnown = (recent.Spelling is not null && spelling.SequenceEqual(recent.Spelling))
            || _lookup.TryGetValue(spelling, out recent.Spelling, out recent.Number);
        number = recent.Number;
        return isKnown;
    }

    public void AddWarnings(List<Message> warnings, bool areWords)
    {
        if (_merged.Count > 0)
        {
            warnings.Add(new("categories-merged", $"Categories that differ only in the spacing around them, or in how they are stored, "
                + $"were merged: {Wording.List([.. _merged.Distinct()], 5)}."));
        }

        if (Names.Find(name => name.Contains('\uFFFD')) is { } damaged)
        {
            warnings.Add(new("undecoded-names",
                $"Some names have characters that could not be decoded, such as {Wording.Quote(damaged)}. Check [encoding]."));
        }

        var firsts = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        List<string> pairs = [];
        foreach (string name in areWords ? [] : Names)
        {
            string key = string.Concat(name.Replace('’', '\'').Select(Numbers.Narrow).Where(letter => !char.IsWhiteSpace(letter)))
                .TrimEnd('.', ',', '。');
            if (!firsts.TryAdd(key, name))
            {
                pairs.Add($"{Wording.Quote(firsts[key])} and {Wording.Quote(name)}");
            }
        }

        if (pairs.Count > 0)
        {
            warnings.Add(new("similar-categories", $"Some categories differ only in case, spacing, width or punctuation, and are kept "
                + $"apart: {string.Join("; ", pairs.Take(3))}{(pairs.Count > 3 ? $"; and {pairs.Count - 3} more" : "")}. To merge them, "
                + $"give them one 'text' in a [category-table]."));
        }
    }

    // Besides spaces and marks of format: the grapheme joiner, Hangul's fillers, the blank of Braille, and variation selectors.
    private static bool IsInvisible(string name)
    {
        foreach (var rune in name.EnumerateRunes())
        {
            if (!Rune.IsWhiteSpace(rune) && Rune.GetUnicodeCategory(rune) != UnicodeCategory.Format
                && rune.Value is not (0x034F or 0x115F or 0x1160 or 0x3164 or 0xFFA0 or 0x2800 or (>= 0xFE00 and <= 0xFE0F)))
            {
                return false;
            }
        }

        return true;
    }

    // "11.0" is how many programs write the class 11, but "007" and "1.10" are codes.
    private static string WithoutZeroDecimals(string name)
    {
        int mark = name.AsSpan().IndexOfAny('.', ',');
        if (mark <= 0 || name.AsSpan(mark + 1) is not ("0" or "00" or ['0', '0', '0', '0', ..])
            || name.AsSpan(mark + 1).ContainsAnyExcept('0'))
        {
            return name;
        }

        var digits = name.AsSpan(0, mark)[(name[0] == '-' ? 1 : 0)..];
        return digits is "0" or [not '0', ..] && !digits.ContainsAnyExceptInRange('0', '9') ? name[..mark] : name;
    }

    private int Add(ReadOnlySpan<char> spelling)
    {
        string name = Tidy(spelling, _source.IsUntyped);
        if (name.Length == 0)
        {
            return -1;
        }

        if (!_byName.TryGetValue(name, out int number))
        {
            Check(name);
            _byName.Add(name, number = Names.Count);
            Names.Add(name);
        }
        else if (_merged.Count < 100 && (spelling.Trim().Length < spelling.Length || spelling.SequenceEqual(name)))
        {
            _merged.Add(name);
        }

        if (_bySpelling.Count < 2 * Limits.Categories && spelling.Length <= Limits.NameLength)
        {
            _lookup[spelling] = number;
        }

        return number;
    }

    private void Check(string name)
    {
        MessageText Place() => $"{_source.Path}, {_source.RowNoun} {_source.Row}";
        if (_source.IsEncodingAssumed && name.Contains('\uFFFD'))
        {
            throw TextEncodings.NotUtf8(_source, name);
        }

        if (name.Length > Limits.NameLength)
        {
            throw new InputException("name-too-long", $"{Place()}: the category {Wording.Quote(name)} is longer than the limit of "
                + $"{Limits.NameLength:N0} characters. Check [field]. If it holds sentences, use [free-text=true].");
        }

        if (Names.Count == _most)
        {
            throw new InputException("too-many-categories",
                $"{Place()}: there are more than the limit of {_most:N0} categories. Choose a [field] whose values repeat.");
        }
    }
}
