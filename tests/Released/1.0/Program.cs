// Written against release 1.0, and never to be changed to suit a later one.
// "store POINTS FOLDER" makes a map and stores it; "open POINTS FOLDER" checks that all of it comes back, and that the calls still work.
using System.Text.Json.Nodes;
using Worbel.Algorithms;
using Worbel.Cartography;
using Worbel.Formats;
using Worbel.MaxSat;
using Worbel.Rendering;

var wanted = new MapSettings { Field = "country", MinFont = 9, Halo = 0.5, Effort = 1, MaxLabels = 60, Title = "Europe" };
var towns = ProjectedLayer.From(PointReader.Read(args[1], new ReadOptions { Field = "country" }), mapCrs: null, extent: null);
var input = new MapInput(towns.Layer) { MetresPerUnit = towns.MetresPerUnit, Styles = [new CategoryStyle("Italy", "Italia")] };
using var typesetter = Typesetter.Load();
string[] layers = [Stored("labels.gpkg"), Stored("labels.geojson"), Stored("labels.shp")];
if (args[0] == "store")
{
    var map = WordMapper.Make(input, wanted, typesetter);
    using var batch = new OutputBatch();
    Array.ForEach(layers, path => LabelWriter.Write(batch, path, [map.Sheets[0].Labels], towns));
    batch.Commit();
    File.WriteAllText(Stored("settings.json"), SettingsFile.ToJson(wanted));
    File.WriteAllText(Stored("report.json"), MapReport.ToJson(map, new ReadingNotes { Warnings = ["Mine."] }));
}

var settings = SettingsFile.Load(Stored("settings.json"));
Expect(SettingsFile.ToJson(settings) == File.ReadAllText(Stored("settings.json")), "the settings come back whole");
var stored = JsonNode.Parse(File.ReadAllText(Stored("report.json")))!.AsObject();
foreach (string path in layers)
{
    var map = WordMapper.Make(input with { Keep = LabelReader.Read(path, towns) }, settings, typesetter);
    var report = JsonNode.Parse(MapReport.ToJson(map, new ReadingNotes { Warnings = ["Mine."] }))!;
    foreach (var (name, value) in stored.Where(member => member.Key is not ("candidates" or "summary" or "metrics")))
    {
        Expect(JsonNode.DeepEquals(report[name], value), $"{path} gives the stored {name}");
    }

    using var drawing = new MemoryStream();
    IReadOnlyList<string> warnings = MapDrawing.Write(drawing, ".svg", map, map.Sheets, typesetter, []);
    Expect(warnings.Count == 0 && drawing.Length > 1000 && MapSummary.Lines(map)[0].Contains("60 labels"), "the map is drawn");
}

Expect(WordMapper.Make(input, new MapSettings(), typesetter).Sheets[0].Labels.Words.All(word => word.Angle is 0 or 90), "no word slants");

var (points, names) = SyntheticPoints.Generate(PointModel.Uniform, 30, 2, seed: 1);
var problem = new LayoutProblem(points, names.Select(Word.Monospace), SyntheticPoints.Frame, Rules.Free);
var solver = new OwnSolver();
var layout = LayoutEngine.Solve(problem, new SearchOptions { Solver = Solver.MaxSat, MaxSat = solver });
Expect(layout.IsOptimal && layout.Uncovered == 0, "a solver of the user's proves the optimum");
Expect(solver.Wcnf.ToString().StartsWith("p wcnf", StringComparison.Ordinal), "the model is written as WCNF");
Refused(() => LayoutEngine.Solve(problem, new() { Solver = Solver.MaxSat, MaxSat = new MaxSatCommand("none-such") }), "cannot be started");
Refused(() => (settings with { MaxFont = 8 }).Validate(), "max-font");
Refused(() => throw new InputException("Mine.", null), "Mine.");

string Stored(string name) => Path.Combine(args[2], name);

static void Expect(bool holds, string what) => Console.WriteLine(holds ? what : throw new InvalidOperationException($"Not true: {what}."));

static void Refused(Action call, string cause)
{
    try
    {
        call();
        Expect(false, $"a refusal for {cause}");
    }
    catch (InputException refusal)
    {
        Expect(refusal.Message.Contains(cause), $"the refusal names {cause}");
    }
}

internal sealed class OwnSolver : IMaxSatSolver
{
    public System.Text.StringBuilder Wcnf { get; } = new();

    public MaxSatAnswer Solve(MaxSatModel model, TimeSpan timeLimit, CancellationToken cancellationToken)
    {
        using var writer = new StringWriter(Wcnf);
        model.WriteWcnf(writer, cancellationToken);
        return new CpSatSolver().Solve(model, timeLimit, cancellationToken);
    }
}
