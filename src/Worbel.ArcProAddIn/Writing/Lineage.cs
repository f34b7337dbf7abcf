using System.Xml;
using System.Xml.Linq;
using ArcGIS.Desktop.Core;
using Newtonsoft.Json;

namespace Worbel.ArcProAddIn;

/// <summary>How a class was made, as its metadata holds it. The toolbox writes the same form. It runs on Pro's worker thread.</summary>
/// <param name="Source">The name of the layer that was mapped.</param>
/// <param name="Settings">The settings.</param>
internal sealed record Lineage(string Source, MapSettings Settings)
{
    /// <summary>The <see cref="MapRecord"/>. It is stored as a JSON string, so that no editor changes its white space.</summary>
    public string? Record { get; init; }

    /// <summary>Reads a class's metadata; null where it does not tell of a word map.</summary>
    public static Lineage? Of(string path)
    {
        try
        {
            string xml = (ItemFactory.Instance.Create(path) as IMetadata)?.GetXml() ?? "";
            var lineage = XDocument.Parse(xml).Descendants("dataLineage").FirstOrDefault();
            return (string?)lineage?.Element("statement") is ['{', ..] json
                ? new Lineage((string?)lineage!.Descendants("srcDesc").FirstOrDefault() ?? "", SettingsFile.Parse(json))
                {
                    Record = JsonConvert.DeserializeObject<string>((string?)lineage.Descendants("stepDesc").FirstOrDefault() ?? "null"),
                }
                : null;
        }
        catch (Exception problem) when (problem is XmlException or JsonException)
        {
            return null;
        }
    }

    public void WriteTo(string path) => ((IMetadata)ItemFactory.Instance.Create(path)).SetXml(new XElement("metadata",
        new XElement("Esri", new XElement("ArcGISFormat", "1.0")),
        new XElement("dataIdInfo",
            new XElement("idCitation", new XElement("resTitle", Path.GetFileName(path))),
            new XElement("idPurp", "A word map made by Worbel. Its lineage has the source and the settings.")),
        new XElement("dqInfo", new XElement("dataLineage",
            new XElement("statement", SettingsFile.ToJson(Settings)),
            new XElement("prcStep", new XElement("stepDesc", JsonConvert.SerializeObject(Record))),
            new XElement("dataSource", new XElement("srcDesc", Rows.Text(Source)))))).ToString());
}
