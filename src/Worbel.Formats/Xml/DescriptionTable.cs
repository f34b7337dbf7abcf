using System.Net;

namespace Worbel.Formats.Xml;

/// <summary>ArcGIS writes a feature's attributes only into its KML description, as the rows of a table in HTML.</summary>
internal static class DescriptionTable
{
    /// <summary>The rows that have two cells, as a name and its value. Tables may be nested, and end tags left out.</summary>
    public static List<(string Name, string Value)> RowsIn(ReadOnlySpan<char> html)
    {
        List<(string Name, string Value)> rows = [];
        List<StringBuilder> cells = [];
        StringBuilder? cell = null;
        while (html.IndexOf('<') is >= 0 and int start && html[start..].IndexOf('>') is >= 0 and int length)
        {
            cell?.Append(html[..start]);
            string tag = NameOf(html.Slice(start + 1, length - 1));
            html = html[(start + length + 1)..];
            switch (tag)
            {
                case "td" or "th":
                    cell = new StringBuilder();
                    cells.Add(cell);
                    break;
                case "/td" or "/th":
                    cell = null;
                    break;
                case "br":
                    cell?.Append(' ');
                    break;
                case "tr" or "/tr" or "/table":
                    AddRow(rows, cells);
                    cells.Clear();
                    cell = null;
                    break;
            }
        }

        return rows;
    }

    private static void AddRow(List<(string Name, string Value)> rows, List<StringBuilder> cells)
    {
        if (cells is not [var first, var second])
        {
            return;
        }

        string name = Plain(first).TrimEnd(':', ' ');
        string value = Plain(second);
        if (name.Length > 0)
        {
            rows.Add((name, value == "<Null>" ? "" : value));
        }
    }

    private static string Plain(StringBuilder cell) => WebUtility.HtmlDecode(cell.ToString()).Trim();

    private static string NameOf(ReadOnlySpan<char> tag)
    {
        int end = tag.IndexOfAny(" \t\r\n");
        return (end < 0 ? tag : tag[..end]).TrimEnd('/').ToString().ToLowerInvariant();
    }
}
