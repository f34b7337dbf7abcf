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

    [GeneratedRegex(@"<|&#?\w+;")]
    private static partial Regex Markup();
}
