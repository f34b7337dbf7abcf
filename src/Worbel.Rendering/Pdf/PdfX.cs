using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace Worbel.Rendering;

/// <summary>
/// What PDF/X-4 (ISO 15930-7) asks a file to say of itself: the press that it is for, its title, its dates and its identity.
/// </summary>
internal static class PdfX
{
    private const string Version = "PDF/X-4";

    private static readonly XNamespace Rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#", Dc = "http://purl.org/dc/elements/1.1/";
    private static readonly XNamespace Xmp = "http://ns.adobe.com/xap/1.0/", Media = "http://ns.adobe.com/xap/1.0/mm/";
    private static readonly XNamespace Pdf = "http://ns.adobe.com/pdf/1.3/", Id = "http://www.npes.org/pdfx/ns/id/",
        Meta = "adobe:ns:meta/";

    /// <summary>Adds the profile and the metadata, and returns the entries for the catalogue and for the document's information.</summary>
    public static (string Catalogue, string Information) Add(PdfFile file, IccProfile profile, string title)
    {
        var now = Now();
        string date = now.ToString("'(D:'yyyyMMddHHmmss'Z)'", CultureInfo.InvariantCulture), condition = PdfFile.Text(profile.Name);
        var intent = file.Add($"/Type/OutputIntent/S/GTS_PDFX/OutputConditionIdentifier(Custom)/OutputCondition{condition}/Info{condition}"
            + $"/DestOutputProfile {file.AddStream("/N 4", profile.Bytes)}");
        var metadata =
            file.AddPlainStream("/Type/Metadata/Subtype/XML", Encoding.UTF8.GetBytes(Packet(title, now, new Guid(file.Digest()))));
        return ($"/OutputIntents[{intent}]/Metadata {metadata}",
            $"/CreationDate{date}/ModDate{date}/Trapped/False/GTS_PDFXVersion({Version})");
    }

    // The usual way to ask a program for the same bytes each time.
    private static DateTime Now() => uint.TryParse(Environment.GetEnvironmentVariable("SOURCE_DATE_EPOCH"), out uint seconds)
        ? DateTime.UnixEpoch.AddSeconds(seconds) : DateTime.UtcNow;

    private static string Packet(string title, DateTime now, Guid identity)
    {
        string date = now.ToString("s", CultureInfo.InvariantCulture) + "Z";
        (string Prefix, XNamespace Space)[] spaces = [("dc", Dc), ("xmp", Xmp), ("xmpMM", Media), ("pdf", Pdf), ("pdfxid", Id)];
        var description = new XElement(
            Rdf + "Description",
            new XAttribute(Rdf + "about", ""),
            spaces.Select(space => new XAttribute(XNamespace.Xmlns + space.Prefix, space.Space)),
            new XElement(Dc + "title", new XElement(
                Rdf + "Alt", new XElement(Rdf + "li", new XAttribute(XNamespace.Xml + "lang", "x-default"), title))),
            new XElement(Xmp + "CreateDate", date),
            new XElement(Xmp + "ModifyDate", date),
            new XElement(Xmp + "MetadataDate", date),
            new XElement(Media + "DocumentID", $"uuid:{identity}"),
            new XElement(Media + "VersionID", 1),
            new XElement(Media + "RenditionClass", "default"),
            new XElement(Pdf + "Producer", PdfWriter.Producer),
            new XElement(Pdf + "Trapped", "False"),
            new XElement(Id + "GTS_PDFXVersion", Version));
        var whole = new XElement(
            Meta + "xmpmeta", new XAttribute(XNamespace.Xmlns + "x", Meta), new XElement(
                Rdf + "RDF", new XAttribute(XNamespace.Xmlns + "rdf", Rdf), description));
        return $"<?xpacket begin=\"\uFEFF\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>\n{whole.ToString().ReplaceLineEndings("\n")}\n<?xpacket "
            + $"end=\"w\"?>";
    }
}
