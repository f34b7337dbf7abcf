using System.Globalization;
using System.Text;

namespace Worbel.Cartography;

/// <summary>Reads a list that is written in a cell, as by JSON or Python, <c>["a", 'b']</c>, or by PostgreSQL, <c>{a,"b c"}</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class WrittenList
{
    /// <summary>Whether the cell has the brackets of a list. This is quick, and most cells do not.</summary>
    public static bool MayBe(ReadOnlySpan<char> cell) => cell is ['[', .., ']'] or ['{', .., '}'];

    /// <summary>The items; null where the cell is no list. The likes of <c>[unknown]</c>, <c>[0, 10]</c> and a GUID are names.</summary>
    public static IReadOnlyList<string>? ItemsOf(ReadOnlySpan<char> cell)
    {
        if (!MayBe(cell) || Guid.TryParseExact(cell, "B", out _))
        {
            return null;
        }

        List<string> items = [];
        var rest = cell[1..^1].Trim();
        bool isEvident = cell[0] == '{' || rest.IsEmpty;
        while (!rest.IsEmpty)
        {
            bool isQuoted = rest[0] is '"' or '\'';
            string? item = isQuoted ? TakeQuoted(ref rest) : TakeBare(ref rest);
            rest = rest.TrimStart();
            if (item is null || rest is [not ',', ..])
            {
                return null;
            }

            isEvident |= isQuoted;
            if (isQuoted || item is not ("null" or "NULL" or "None" or "nan"))
            {
                items.Add(item);
            }

            rest = rest.IsEmpty ? rest : rest[1..].TrimStart();
        }

        return isEvident ? items : null;
    }

    private static string? TakeBare(ref ReadOnlySpan<char> rest)
    {
        var item = rest.IndexOf(',') is >= 0 and int comma ? rest[..comma] : rest;
        rest = rest[item.Length..];
        return item.ContainsAny("[]{}\"") ? null : item.Trim().ToString();
    }

    private static string? TakeQuoted(ref ReadOnlySpan<char> rest)
    {
        var item = new StringBuilder();
        for (int at = 1; at < rest.Length; at++)
        {
            if (rest[at] == rest[0])
            {
                rest = rest[(at + 1)..];
                return item.ToString();
            }

            if (rest[at] == '\\' && at + 1 < rest.Length)
            {
                at += AppendEscaped(rest[(at + 1)..], item);
            }
            else
            {
                item.Append(rest[at]);
            }
        }

        return null;
    }

    // Returns how many characters after the backslash belong to the escape.
    private static int AppendEscaped(ReadOnlySpan<char> escape, StringBuilder item)
    {
        int digits = escape[0] switch { 'u' => 4, 'x' => 2, _ => 0 };
        if (digits > 0 && escape.Length > digits
            && ushort.TryParse(escape.Slice(1, digits), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort code))
        {
            item.Append((char)code);
            return digits + 1;
        }

        item.Append(escape[0] is 'n' or 'r' or 't' ? ' ' : escape[0]);
        return 1;
    }
}
