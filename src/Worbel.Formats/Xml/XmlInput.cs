using System.Xml;

namespace Worbel.Formats.Xml;

/// <summary>The nodes of one XML document. No entity is expanded, and no other file is opened.</summary>
internal sealed class XmlInput : IDisposable
{
    private readonly BoundedText _text;

    public XmlInput(TextReader text)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            CheckCharacters = false,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            CloseInput = true,
        };
        var names = new NameTable();
        _text = new BoundedText(text);
        Node = XmlReader.Create(_text, settings, new XmlParserContext(names, new AnyPrefix(names), null, XmlSpace.None));
    }

    public XmlReader Node { get; }

    public bool Read()
    {
        _text.Allow();
        return Node.Read();
    }

    public void Dispose()
    {
        Node.Dispose();
        _text.Dispose();
    }

    // Programs write xsi: and gx: without declaring them, and Google Earth does not mind.
    private sealed class AnyPrefix(XmlNameTable names) : XmlNamespaceManager(names)
    {
        public override string LookupNamespace(string prefix) => base.LookupNamespace(prefix) ?? NameTable!.Add("undeclared:" + prefix);
    }
}
