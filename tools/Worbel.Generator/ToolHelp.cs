using System.Xml.Linq;

namespace Worbel.Generator;

/// <summary>The help that ArcGIS shows for the geoprocessing tool, in the order of its parameters.</summary>
internal static class ToolHelp
{
    private const string Title = "Make Word Map";
    private const string Summary = "Replaces categorical points with annotation: the category names, fitted to where their points lie.";

    public static string Xml()
    {
        XElement[] settings = [.. Setting.All.Where(setting => setting.Position is not null)
            .Select(setting => (setting.Name, setting.Caption, setting.Help, setting.Position))
            .Append((Name: "settings", Schema.Caption, Schema.Help, Schema.Position)).OrderBy(entry => entry.Position)
            .Select(entry => Parameter(entry.Name.Replace('-', '_'), entry.Caption, entry.Help, isRequired: entry.Name == "field"))];
        var parameters = new XElement("parameters",
            Parameter("in_features", "Input points",
                "Points, lines or polygons. The layer's selection, definition query and unique-value symbology are honoured.", true),
            settings[0],
            Parameter("out_annotation", "Output annotation", "The annotation feature class to write, in a geodatabase.", true),
            Parameter("out_rectangles", "Output rectangles",
                "A polygon feature class for the rectangle of each word. A later run can keep these labels.", false),
            settings[1..Schema.Position],
            Parameter("out_territories", "Output territories",
                "A polygon feature class for the area that each word speaks for, tinted by category.", false),
            settings[Schema.Position..]);
        var metadata = new XElement("metadata", new XAttribute(XNamespace.Xml + "lang", "en"),
            new XComment(" From SettingTable.cs, by tools/Worbel.Generator. "),
            new XElement("Esri", new XElement("ArcGISFormat", "1.0")),
            new XElement("tool", new XAttribute("name", "MakeWordMap"), new XAttribute("displayname", Title),
                new XAttribute("toolboxalias", "worbel"), new XElement("summary", Summary), parameters),
            new XElement("dataIdInfo", new XElement("idCitation", new XElement("resTitle", Title)), new XElement("idAbs", Summary),
                new XElement("searchKeys", "word cloud,annotation,label".Split(',').Select(word => new XElement("keyword", word)))));
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{metadata}\n";
    }

    private static XElement Parameter(string name, string caption, string help, bool isRequired) => new("param",
        new XAttribute("name", name), new XAttribute("displayname", caption), new XAttribute("type", isRequired ? "Required" : "Optional"),
        new XAttribute("direction", name.StartsWith("out_", StringComparison.Ordinal) ? "Output" : "Input"),
        new XElement("dialogReference", help));
}
