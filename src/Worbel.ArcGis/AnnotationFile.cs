using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Worbel.ArcGis;

/// <summary>Annotation descriptions as JSON, for a host that runs the command line.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class AnnotationFile
{
    /// <summary>The format that this release writes.</summary>
    public const int Version = 1;

    /// <summary>The file's text.</summary>
    /// <param name="map">The map.</param>
    /// <param name="systemWkt">The coordinate system of its positions, if it has one.</param>
    public static string ToJson(WordMap map, string? systemWkt) => new JObject
    {
        ["version"] = Version,
        ["crs"] = systemWkt,
        ["record"] = AnnotationSet.RecordOf(map),
        ["text_fields"] = new JArray(AnnotationField.OfTexts.Select(Describe)),
        ["rectangle_fields"] = new JArray(AnnotationField.OfRectangles.Select(Describe)),
        ["territory_fields"] = new JArray(AnnotationField.OfTerritories.Select(Describe)),
        ["sets"] = new JArray(AnnotationSet.Describe(map).Select(Describe)),
    }.ToString(Formatting.None) + "\n";

    /// <summary>Reads the features that the toolbox has copied out of an earlier output.</summary>
    /// <exception cref="InputException">The file is not such a copy.</exception>
    public static IReadOnlyList<EarlierClass> ReadKept(string path)
    {
        try
        {
            var settings = new JsonSerializerSettings { DateParseHandling = DateParseHandling.None };
            var classes = JsonConvert.DeserializeObject<EarlierClass?[]>(File.ReadAllText(path), settings) ?? [];
            return [.. classes.Select(known =>
                known is { Features: not null } ? known : throw new JsonException("A class has no features."))];
        }
        catch (Exception problem) when (problem is JsonException or IOException or UnauthorizedAccessException)
        {
            throw new InputException("not-a-label", $"{path} is not what the toolbox writes for [keep]. {problem.Message}", problem);
        }
    }

    private static JObject Describe(AnnotationField field) => new()
    {
        ["name"] = field.Name,
        ["type"] = field.Type switch { TypeCode.String => "text", TypeCode.Int32 => "long", _ => "double" },
        ["length"] = field.Type == TypeCode.String ? AnnotationField.TextLength : null,
    };

    private static JObject Describe(AnnotationSet set) => new()
    {
        ["suffix"] = set.NameSuffix,
        ["scale"] = set.Labels.Scale,
        ["scale_from"] = set.Labels.VisibleFrom,
        ["scale_to"] = set.Labels.VisibleTo,
        ["font"] = set.Labels.FontFamily,
        ["font_style"] = set.FontStyle,
        ["halo"] = set.Labels.Halo,
        ["leader_width"] = LeaderStyle.Width,
        ["frame"] = Edges(set.Frame),
        ["centre"] = new JArray(set.Frame.CentreX, set.Frame.CentreY),
        ["texts"] = new JArray(set.Texts.Select(text => new JObject
        {
            ["text"] = text.Text,
            ["baseline"] = Numbers(text.Baseline),
            ["letter_spacing"] = text.LetterSpacing,
            ["ligatures"] = text.HasLigatures,
            ["foot"] = text.Foot is { } foot ? Numbers([foot]) : null,
            ["height"] = text.Height,
            ["font"] = text.FontFamily,
            ["font_style"] = text.FontStyle,
            ["colour"] = new JArray(text.Colour.Red, text.Colour.Green, text.Colour.Blue),
            ["values"] = new JArray(text.Values),
        })),
        ["rectangles"] = new JArray(set.Rectangles.Select(rectangle => new JObject
        {
            ["box"] = Edges(rectangle.Rectangle.Box),
            ["slant"] = rectangle.Rectangle.Slant,
            ["corners"] = Numbers(rectangle.Rectangle.Corners()),
            ["values"] = new JArray(rectangle.Values),
        })),
        ["territories"] = new JArray(set.Territories.Select(territory =>
            new JObject { ["wkt"] = territory.Shape.AsText(), ["values"] = new JArray(territory.Values) })),
        ["legend"] = new JArray(set.Legend.Select(category => new JObject
        {
            ["category"] = category.Name,
            ["text"] = category.Text,
            ["tint"] = category.Tint is { } tint ? new JArray(tint.Red, tint.Green, tint.Blue) : null,
        })),
    };

    private static JArray Numbers(IEnumerable<Vertex> vertices) => new(vertices.SelectMany(vertex => new[] { vertex.X, vertex.Y }));

    private static JArray Edges(Box box) => new(box.Left, box.Bottom, box.Right, box.Top);
}
