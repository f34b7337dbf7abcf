using System.Globalization;
using Newtonsoft.Json;
using Worbel.Algorithms;

namespace Worbel.Cartography;

/// <summary>Annotation descriptions as JSON, for a host that runs the command line.</summary>
internal static class AnnotationFile
{
    /// <summary>The format that this release writes.</summary>
    public const int Version = 1;

    /// <summary>The file's text.</summary>
    /// <param name="map">The map.</param>
    /// <param name="systemWkt">The coordinate system of its positions, if it has one.</param>
    public static string ToJson(WordMap map, string? systemWkt)
    {
        var text = new StringWriter(CultureInfo.InvariantCulture);
        var json = new JsonTextWriter(text);
        json.WriteStartObject();
        json.Put("version", Version);
        json.Put("crs", systemWkt);
        json.PutEach("text_fields", AnnotationField.OfTexts, field => PutField(json, field));
        json.PutEach("rectangle_fields", AnnotationField.OfRectangles, field => PutField(json, field));
        json.PutEach("sets", AnnotationSet.Describe(map), set => PutSet(json, set));
        json.WriteEndObject();
        return text + "\n";
    }

    private static void PutField(JsonWriter json, AnnotationField field)
    {
        json.Put("name", field.Name);
        json.Put("type", field.Type switch { TypeCode.String => "text", TypeCode.Int32 => "long", _ => "double" });
        json.Put("length", field.Type == TypeCode.String ? AnnotationField.TextLength : (long?)null);
    }

    private static void PutSet(JsonWriter json, AnnotationSet set)
    {
        json.Put("suffix", set.NameSuffix);
        json.Put("scale", set.Labels.Scale);
        json.Put("scale_from", set.Labels.VisibleFrom);
        json.Put("scale_to", set.Labels.VisibleTo);
        json.Put("font", set.Labels.FontFamily);
        json.Put("font_style", set.FontStyle);
        json.Put("halo", set.Labels.Halo);
        PutBox(json, "frame", set.Frame);
        PutValues(json, "centre", [set.Frame.CentreX, set.Frame.CentreY]);
        json.PutEach("texts", set.Texts, text =>
        {
            json.Put("text", text.Line.Text);
            PutValues(json, "baseline", [text.Line.StartX, text.Line.StartY, text.Line.EndX, text.Line.EndY]);
            json.Put("height", text.Height);
            PutValues(json, "colour", [text.Colour.Red, text.Colour.Green, text.Colour.Blue]);
            PutValues(json, "values", text.Values);
        });
        json.PutEach("rectangles", set.Rectangles, rectangle =>
        {
            PutBox(json, "box", rectangle.Rectangle.Box);
            json.Put("slant", rectangle.Rectangle.Slant);
            PutValues(json, "corners", rectangle.Rectangle.Corners().SelectMany(corner => new object?[] { corner.X, corner.Y }));
            PutValues(json, "values", rectangle.Values);
        });
    }

    private static void PutBox(JsonWriter json, string name, Box box) => PutValues(json, name, [box.Left, box.Bottom, box.Right, box.Top]);

    private static void PutValues(JsonWriter json, string name, IEnumerable<object?> values)
    {
        json.WritePropertyName(name);
        json.WriteStartArray();
        foreach (object? value in values)
        {
            json.WriteValue(value);
        }

        json.WriteEndArray();
    }
}
