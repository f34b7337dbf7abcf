namespace Worbel.Formats.Reading;

/// <summary>Knows JSON or XML that was copied from a chat or a web page together with the Markdown round it.</summary>
internal static class MarkdownFence
{
    private const int LongestPreface = 1000;

    public static bool Encloses(ReadOnlySpan<char> start)
    {
        bool isAfterFence = false;
        foreach (var line in start[..Math.Min(start.Length, LongestPreface)].EnumerateLines())
        {
            var text = line.TrimStart();
            if (isAfterFence && !text.IsEmpty)
            {
                return text[0] is '{' or '[' or '<';
            }

            // After a quote, a fence may lie within a cell of a table.
            if (text.Contains('"'))
            {
                return false;
            }

            isAfterFence |= text is ['`', '`', '`', ..] or ['~', '~', '~', ..];
        }

        return false;
    }
}
