using System.CommandLine;
using Newtonsoft.Json.Linq;
using Worbel.Formats;

namespace Worbel.Cli;

/// <summary><c>worbel info</c>: says what a point file holds.</summary>
internal sealed class InfoCommand : Command
{
    private const int MostListed = 50;

    public InfoCommand(Terminal terminal, CancellationToken cancellation)
        : base("info", "Describe a file of points: its layers, fields, coordinate system and categories.")
    {
        var input = new Argument<string>("INPUT") { Description = "The file of points, or - for standard input." };
        var json = new Option<bool>("--json") { Description = "Print JSON, with every category." };
        Add(input);
        Add(json);
        var settings = new SettingOptions(this, Setting.All.Where(setting => setting.Stage == Stage.Reading));
        SetAction(parsed =>
        {
            var chosen = settings.Read(parsed, []);
            using var source = InputSource.Open(parsed.GetRequiredValue(input), terminal, cancellation);
            var layer = new MapJob(source.Path, chosen) { InputName = source.Name }.Describe(cancellation);
            Array.ForEach([.. layer.Messages], terminal.Warn);
            if (parsed.GetValue(json))
            {
                terminal.Output.WriteLine(ToJson(layer));
                return;
            }

            Array.ForEach([.. Lines(layer)], terminal.Say);
        });
    }

    private static IEnumerable<string> Lines(LayerDescription layer)
    {
        yield return $"Format: {layer.Format}";
        if (layer.Layers.Count > 0)
        {
            yield return $"Layers: {string.Join(", ", layer.Layers)}";
            yield return layer.Layer is null ? "Choose one with --layer." : $"Layer: {layer.Layer}";
            if (layer.Layer is null)
            {
                yield break;
            }
        }

        yield return $"Fields: {(layer.Fields.Count == 0 ? "none" : string.Join(", ", layer.Fields))}";
        yield return $"Coordinate system: {layer.System?.ToString() ?? "none"}";
        yield return $"Extent: {(layer.Bounds is { } bounds ? Wording.Edges(bounds) : "none")}";
        yield return $"Points: {Wording.Number(layer.Points)}";
        yield return $"Skipped: {Wording.Number(layer.Skipped)}";
        yield return layer.Categories.Count == 0 && layer.Field is null
            ? "Name a field with --field to list its categories."
            : $"Categories{(layer.Field is null ? "" : " of " + layer.Field)}: {Wording.Number(layer.Categories.Count)}";
        foreach (var category in layer.Categories.Take(MostListed))
        {
            string text = category.Text ?? CategoryWords.For([category.Name], [], LayoutStyle.Regions)[0].Text!;
            yield return $"- {category.Name}: {Wording.Number(category.Points)}{(text == category.Name ? "" : $", drawn as {text}")}";
        }

        if (layer.Categories.Count > MostListed)
        {
            yield return $"- and {Wording.Number(layer.Categories.Count - MostListed)} more, which --json lists";
        }
    }

    private static JObject ToJson(LayerDescription layer) => new()
    {
        ["version"] = MapReport.Version,
        ["format"] = layer.Format,
        ["layers"] = new JArray(layer.Layers),
        ["layer"] = layer.Layer,
        ["fields"] = new JArray(layer.Fields),
        ["field"] = layer.Field,
        ["crs"] = layer.System?.ToString(),
        ["extent"] = layer.Bounds is { } bounds ? Wording.Edges(bounds) : null,
        ["points"] = layer.Points,
        ["skipped"] = layer.Skipped,
        ["warnings"] = new JArray(layer.Messages.Select(Terminal.Worded)),
        ["categories"] = new JArray(layer.Categories.Select(each => new JObject { ["name"] = each.Name, ["points"] = each.Points })),
    };
}
