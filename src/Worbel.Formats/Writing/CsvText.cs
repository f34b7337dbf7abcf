using System.Buffers;

namespace Worbel.Formats.Writing;

/// <summary>Writes the cells of CSV files.</summary>
internal static class CsvText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <summary>Leaves the stream open.</summary>
    public static StreamWriter Open(Stream stream) => new(stream, TextEncodings.Utf8, 1 << 16, leaveOpen: true) { NewLine = "\n" };

    /// <summary>The text as a cell. An apostrophe goes before whatever a spreadsheet would run as a formula.</summary>
    public static string Cell(string text)
    {
        if (text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '＝' or '＋' or '－' or '＠', ..]
            && !Numbers.TryPlain(text, out _))
        {
            text = "'" + text;
        }

        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    /// <summary>Writes a number in full precision, and the separator after it.</summary>
    public static void WriteNumber(this StreamWriter writer, double value, char separator)
    {
        writer.Write(Numbers.Print(value, stackalloc char[32]));
        writer.Write(separator);
    }
}
