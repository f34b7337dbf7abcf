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
}
