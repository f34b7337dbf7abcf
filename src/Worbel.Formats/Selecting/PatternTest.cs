namespace Worbel.Formats.Selecting;

/// <summary>Whether a cell has some text in it, in any case.</summary>
internal sealed class PartTest(TestedField field, string part) : CellTest(field)
{
    protected override bool HoldsFor(ReadOnlySpan<char> cell) => Field.Composed(cell).Contains(part, StringComparison.OrdinalIgnoreCase);
}

/// <summary>Whether a cell fits a pattern, in any case. In that, % and * stand for any text, and _ and ? for one character.</summary>
internal sealed class PatternTest(TestedField field, string pattern) : CellTest(field)
{
    protected override bool HoldsFor(ReadOnlySpan<char> cell)
    {
        cell = Field.Composed(cell);

        // Only the last wildcard ever needs to take more, so no pattern takes exponential time.
        int next = 0, afterWildcard = -1, taken = 0;
        for (int at = 0; at < cell.Length;)
        {
            if (next < pattern.Length && pattern[next] is '%' or '*')
            {
                afterWildcard = ++next;
                taken = at;
            }
            else if (next < pattern.Length && Fits(pattern[next], cell[at]))
            {
                at += pattern[next] is '_' or '?' && char.IsHighSurrogate(cell[at]) ? 2 : 1;
                next++;
            }
            else if (afterWildcard >= 0)
            {
                next = afterWildcard;
                at = ++taken;
            }
            else
            {
                return false;
            }
        }

        return !pattern.AsSpan(next).ContainsAnyExcept('%', '*');
    }

    private static bool Fits(char wanted, char found) =>
        wanted is '_' or '?' || char.ToUpperInvariant(wanted) == char.ToUpperInvariant(found);
}
