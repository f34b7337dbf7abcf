using System.CommandLine;
using Newtonsoft.Json;
using Worbel.Cartography;
using Worbel.Formats;

namespace Worbel.Cli;

/// <summary><c>worbel info</c>: says what a point file holds.</summary>
internal sealed class InfoCommand : Command
{
    private const int MostListed = 50;

    public InfoCommand(Terminal terminal, CancellationToken cancellation)
        : base("info", "Describe a file of points: its layers, fields, coordinate system and categories.")
    {
        var input = new Argument<string>("INPUT") { Description = "The file of points." };
        var json = new Option<bool>("--json") { Description = "Print JSON, with every category." };
        Add(input);
        Add(json);
        var settings = new SettingOptions(
            this, Setting.All.Where(setting => setting.Name is "field" or "layer" or "x" or "y" or "crs" or "encoding" or "weight"));
        SetAction(parsed =>
        {
            var layer = PointReader.Describe(
                parsed.GetRequiredValue(input), SettingOptions.ForReading(settings.Read(parsed)), cancellation);
            terminal.Warn(layer.Warnings);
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
        yield return $"Extent: {(layer.Bounds is { } bounds ? SettingValues.Format(bounds) : "none")}";
        yield return $"Points: {Wording.Number(layer.Points)}";
        yield return $"Skipped: {Wording.Number(layer.Skipped)}";
        yield return layer.Categories.Count == 0 && layer.Field is null
            ? "Name a field with --field to list its categories."
            : $"Categories{(layer.Field is null ? "" : " of " + layer.Field)}: {Wording.Number(layer.Categories.Count)}";
        foreach (var category in layer.Categories.Take(MostListed))
        {
            yield return $"- {category.Name}: {Wording.Number(category.Points)}";
        }

        if (layer.Categories.Count > MostListed)
        {
            yield return $"- and {Wording.Number(layer.Categories.Count - MostListed)} more, which --json lists";
        }
    }

    private static string ToJson(LayerDescription layer)
    {
        using var text = new StringWriter();
        using var json = new JsonTextWriter(text) { Formatting = Formatting.Indented };
        json.WriteStartObject();
        json.Put("version", MapReport.Version);
        json.Put("format", layer.Format);
        json.PutList("layers", layer.Layers);
        json.Put("layer", layer.Layer);
        json.PutList("fields", layer.Fields);
        json.Put("field", layer.Field);
        json.Put("crs", layer.System?.ToString());
        json.Put("extent", layer.Bounds is { } bounds ? SettingValues.Format(bounds) : null);
        json.Put("points", layer.Points);
        json.Put("skipped", layer.Skipped);
        json.PutList("warnings", layer.Warnings);
        json.PutEach("categories", layer.Categories, category =>
        {
            json.Put("name", category.Name);
            json.Put("points", category.Points);
        });
        json.WriteEndObject();
        return text.ToString();
    }
}
