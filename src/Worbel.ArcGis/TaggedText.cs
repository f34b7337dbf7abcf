using System.Security;
using System.Text.RegularExpressions;

namespace Worbel.ArcGis;

/// <summary>Keeps ArcGIS from reading a name as formatting tags.</summary>
internal static partial class TaggedText
{
    public static string Literal(string text, string fontFamily, string fontStyle)
    {
        if (!Markup().IsMatch(text))
        {
            return text;
        }

        // ArcGIS documents its entities only for text that has a tag, so escaped text gets one that changes nothing.
        string escaped = text.Replace("&", "&amp;").Replace("<", "&lt;");
        return $"<FNT name=\"{SecurityElement.Escape(fontFamily)}\" style=\"{fontStyle}\">{escaped}</FNT>";
    }

    /// <summary>The text that ArcGIS shows for one that may have tags.</summary>
    public static string Plain(string text) =>
        Tag().IsMatch(text) ? Tag().Replace(text, "").Replace("&lt;", "<").Replace("&amp;", "&") : text;

    [GeneratedRegex("</?_?[A-Z]{3}( [^<>]*)?>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"<|&#?\w+;")]
    private static partial Regex Markup();
}
