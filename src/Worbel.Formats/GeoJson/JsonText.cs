using System.Text.Json;

namespace Worbel.Formats.GeoJson;

/// <summary>
/// Decodes JSON tokens. Bytes that are not UTF-8 become U+FFFD, as in every other format, where the framework would throw.
/// </summary>
internal static class JsonText
{
    public static string Of(ref Utf8JsonReader reader)
    {
        char[] buffer = [];
        return Of(ref reader, ref buffer).ToString();
    }

    public static ReadOnlySpan<char> Of(scoped ref Utf8JsonReader reader, scoped ref char[] buffer)
    {
        if (buffer.Length < reader.ValueSpan.Length)
        {
            buffer = new char[reader.ValueSpan.Length * 2];
        }

        try
        {
            return buffer.AsSpan(0, reader.ValueIsEscaped ? reader.CopyString(buffer) : Encoding.UTF8.GetChars(reader.ValueSpan, buffer));
        }
        catch (InvalidOperationException)
        {
            return Encoding.UTF8.GetString(reader.ValueSpan) + '\uFFFD';
        }
    }

    /// <summary>Compares a token with a name. The framework's own way throws on an escape that is half a character.</summary>
    public static bool Is(ref Utf8JsonReader reader, string name) =>
        reader.ValueIsEscaped ? Of(ref reader) == name : reader.ValueTextEquals(name);

    /// <summary>
    /// Python writes NaN and Infinity, which JSON lacks. Each becomes an empty list, which is as long and holds no value.
    /// </summary>
    public static void BlankNonNumbers(Span<byte> json)
    {
        if (json.IndexOf("NaN"u8) < 0 && json.IndexOf("Infinity"u8) < 0)
        {
            return;
        }

        bool isInString = false;
        for (int i = 0; i < json.Length; i += isInString && json[i] == '\\' ? 2 : 1)
        {
            isInString ^= json[i] == '"';
            var rest = json[i..];
            int length = isInString ? 0 : rest.StartsWith("NaN"u8) ? 3 : rest.StartsWith("Infinity"u8) ? 8 : rest.StartsWith("-Infinity"u8)
                ? 9 : 0;
            if (length > 0)
            {
                rest[..length].Fill((byte)' ');
                "[]"u8.CopyTo(rest);
            }
        }
    }
}
