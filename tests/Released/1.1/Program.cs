// Written against release 1.1, and never to be changed to suit a later one.
// "store POINTS FOLDER" makes a map and stores it; "open POINTS FOLDER" checks that all of it comes back, and that the calls still work.
using System.Text.Json.Nodes;
using Worbel.Algorithms;
using Worbel.Cartography;
using Worbel.Formats;
using Worbel.Rendering;

var wanted = MapSettings.Usual with { Field = "country", MinFont = 8, Detail = 3, Effort = 1, Title = "Europe" };
var source = PointReader.Read(args[1], new ReadOptions { Field = "country" });
var towns = ProjectedLayer.Framing(source, mapCrs: null, extent: null, FarPoints.Auto, CancellationToken.None);
var input = new MapInput(towns.Layer)
{
    MetresPerUnit = towns.MetresPerUnit,
    Projection = towns.Projection,
    MainBody = towns.MainBody,
    WantsInsets = false,
};
using var typesetter = Typesetter.Load();
string[] layers = [Stored("labels.gpkg"), Stored("labels.geojson"), Stored("labels.shp")];
if (args[0] == "store")
{
    var map = WordMapper.Make(input, wanted, typesetter);
    using var batch = new OutputBatch();
    Array.ForEach(layers, path => LabelWriter.Write(batch, path, [map.Sheets[0].Labels], towns));
    batch.Commit();
    File.WriteAllText(Stored("settings.json"), SettingsFile.ToJson(wanted));
    File.WriteAllText(Stored("report.json"), MapReport.ToJson(map, new ReadingNotes()));
    File.WriteAllLines(Stored("words.txt"), map.Sheets[0].Labels.Words.Select(word => $"{word.Category} at {word.Angle}"));
}

var settings = SettingsFile.Load(Stored("settings.json"));
Expect(SettingsFile.ToJson(settings) == File.ReadAllText(Stored("settings.json")), "the settings come back whole");
var stored = JsonNode.Parse(File.ReadAllText(Stored("report.json")))!.AsObject();
foreach (string path in layers)
{
    var earlier = LabelReader.Read(path, towns);
    var locked = earlier.Select(label => label with { IsLocked = true }).ToList();
    var map = WordMapper.Make(input with { Keep = locked }, settings, typesetter);
    var words = map.Sheets[0].Labels.Words;
    var drawn = words.Where(word => word.IsLocked).Select(word => $"{word.Category} at {word.Angle}");
    Expect(drawn.Order().SequenceEqual(File.ReadAllLines(Stored("words.txt")).Order()), $"{path} gives each stored word");
    Expect(words.All(word => word.Territory is not null), "each word has a territory");

    var report = JsonNode.Parse(MapReport.ToJson(map, new ReadingNotes()))!.AsObject();
    Expect(stored.All(member => report.ContainsKey(member.Key)), "the report has each member that it had");
    foreach (string name in (string[])["version", "layout", "points"])
    {
        Expect(JsonNode.DeepEquals(report[name], stored[name]), $"{path} gives the stored {name}");
    }
}

var fresh = WordMapper.Make(input, settings, typesetter);
var france = fresh.Sheets[0].Labels.Words.First(word => word.Category == "France").Territory!;
Expect(france.Share > 0.9 && france.MakeUp[0].Category == "France" && france.Shape.Pieces.Count > 0, "France has its own territory");
Expect(source.Layer.Points.X.Length == towns.Layer.Points.Count, "the source still has its positions");
foreach (string format in (string[])[".svg", ".pdf", ".html"])
{
    using var drawing = new MemoryStream();
    MapDrawing.Write(drawing, format, fresh, fresh.Sheets, typesetter, [], CancellationToken.None);
    Expect(drawing.ToArray().Length > 1000, $"the map is drawn as {format}");
}

using (var batch = new OutputBatch())
{
    TerritoryWriter.Write(batch, Stored("territories.geojson"), [fresh.Sheets[0].Labels], towns);
    batch.Commit();
    Expect(File.ReadAllText(Stored("territories.geojson")).Contains("France"), "the territories are written");
}

var points = new PointSetBuilder();
for (int i = 0; i < 400; i++)
{
    points.Add(5 + (4.5 * (i % 20)), 5 + (4.5 * (i / 20)), i % 20 / 10);
}

var rules = new Rules { MinFont = 3, AllowSlant = true };
var problem = new LayoutProblem(points.Build(), [Word.Monospace("oak"), Word.Monospace("elm")], new Box(0, 0, 100, 100), rules);
var layout = LayoutEngine.Solve(problem, new SearchOptions { Regions = new RegionOptions { MayRaiseShare = true } });
Expect(layout.Labels.Select(label => label.Category).Distinct().Count() == 2, "both halves are named");
Expect(layout.Territories.Count == layout.Labels.Count, "each label has a territory");

string Stored(string name) => Path.Combine(args[2], name);

static void Expect(bool holds, string what) => Console.WriteLine(holds ? what : throw new InvalidOperationException($"Not true: {what}."));
