using System.Xml;

namespace Worbel.Rendering;

/// <summary>Shorthand for elements with many attributes. An attribute without a value is left out.</summary>
internal static class XmlWriting
{
    public static void Start(this XmlWriter xml, string name, params ReadOnlySpan<(string Name, string? Value)> attributes)
    {
        xml.WriteStartElement(name);
        xml.Attributes(attributes);
    }

    public static void Attributes(this XmlWriter xml, params ReadOnlySpan<(string Name, string? Value)> attributes)
    {
        foreach (var (name, value) in attributes)
        {
            if (value is not null)
            {
                xml.WriteAttributeString(name, value);
            }
        }
    }

    /// <summary>Ends the element and the line. Automatic indenting would put spaces into text.</summary>
    public static void End(this XmlWriter xml)
    {
        xml.WriteEndElement();
        xml.WriteWhitespace("\n");
    }

    public static void Element(this XmlWriter xml, string name, params ReadOnlySpan<(string Name, string? Value)> attributes)
    {
        xml.Start(name, attributes);
        xml.End();
    }
}
