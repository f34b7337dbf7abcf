using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Worbel.Cartography;

/// <summary>Reads and writes a page description. A <see cref="FormatException"/> ends the sentence that names the setting.</summary>
internal static class PageDescriptionJson
{
    public const double LeastTitleSize = 4;
    public const double GreatestTitleSize = 500;
    public const double GreatestMargin = 1000;
    public const double LeastWidth = 0.05;
    public const double GreatestWidth = 50;

    public static readonly string[] Keys =
    [
        "subtitle", "title-size", "margins", "frame", "graticule", "north-arrow", "transparent", "enlargements", "insets", "note",
        "backgrounds",
    ];

    public static PageDescription Read(string json)
    {
        var page = new JsonMembers(ObjectIn(json), "", Keys);
        double? interval = IntervalIn(page);
        return new PageDescription
        {
            Subtitle = page.Text("subtitle"),
            TitleSize = page.Number("title-size", "points", LeastTitleSize, GreatestTitleSize),
            Margins = MarginsIn(page),
            Frame = page.Switch("frame"),
            Graticule = interval is not null || page.Switch("graticule") == true,
            GraticuleInterval = interval,
            NorthArrow = page.Switch("north-arrow") ?? false,
            Transparent = page.Switch("transparent") ?? false,
            Enlargements = page.Switch("enlargements") ?? true,
            Insets = [.. page.Each("insets", "name", "at").Select(InsetIn)],
            Note = NoteIn(page),
            Backgrounds = [.. page.Each("backgrounds", "layer", "fill", "line", "width", "names").Select(StyleIn)],
        };
    }

    public static string Write(PageDescription page) => ObjectOf(
        ("subtitle", page.Subtitle),
        ("title-size", NumberOf(page.TitleSize)),
        ("margins", page.Margins is { } margins ? MarginsOf(margins) : null),
        ("frame", page.Frame),
        ("graticule", page.Graticule ? NumberOf(page.GraticuleInterval) ?? (object)true : null),
        ("north-arrow", page.NorthArrow ? true : null),
        ("transparent", page.Transparent ? true : null),
        ("enlargements", page.Enlargements ? null : false),
        ("insets", ListOf(page.Insets, inset => ObjectOf(("name", inset.Name), ("at", NumbersOf(inset.At.X, inset.At.Y))))),
        ("note", page.Note is "" ? false : page.Note),
        ("backgrounds", ListOf(page.Backgrounds, StyleOf))).ToString(Formatting.None);

    private static JObject ObjectIn(string json)
    {
        try
        {
            return SettingsFile.ReadObject(json);
        }
        catch (InputException problem)
        {
            throw new FormatException(
                $"must be a JSON object, such as {{\"frame\": true}}, not {Wording.Quote(json)}. "
                + problem.InnerException?.Message.TrimEnd('.'),
                problem);
        }
    }

    private static double? IntervalIn(JsonMembers page)
    {
        if (page["graticule"] is not { Type: not JTokenType.Boolean } token)
        {
            return null;
        }

        double interval = JsonMembers.NumberIn(token);
        return interval > 0 && double.IsFinite(interval) ? interval : throw page.Refusal("graticule", "true, false or an interval above 0");
    }

    private static PageMargins? MarginsIn(JsonMembers page)
    {
        if (page["margins"] is not { } token)
        {
            return null;
        }

        double[] sides = [.. (token is JArray list ? list : Enumerable.Repeat(token, 4)).Select(JsonMembers.NumberIn)];
        return sides.Length == 4 && Array.TrueForAll(sides, side => side is >= 0 and <= GreatestMargin)
            ? new PageMargins(sides[0], sides[1], sides[2], sides[3])
            : throw page.Refusal("margins", "millimetres from 0 to 1000: one number, or a list of top, right, bottom and left");
    }

    private static string? NoteIn(JsonMembers page)
    {
        string? note = page.TextOrFalse("note", "text, or false for none");
        string rest = (note ?? "").Replace(PageDescription.CountMark, "").Replace(PageDescription.NamesMark, "");
        return rest.Contains('{') ? throw page.Refusal("note", "text with braces only in {count} and {names}") : note;
    }

    private static InsetName InsetIn(JsonMembers inset)
    {
        double[] at = inset["at"] is JArray list ? [.. list.Select(JsonMembers.NumberIn)] : [];
        return at.Length == 2 && Array.TrueForAll(at, double.IsFinite)
            ? new InsetName(RequiredText(inset, "name", "the inset's name"), new Vertex(at[0], at[1]))
            : throw inset.Refusal("at", "a position that the inset shows, such as [-150, 64]");
    }

    private static BackgroundStyle StyleIn(JsonMembers style) => new(RequiredText(style, "layer", "the name of a background"))
    {
        Fill = ColourIn(style, "fill"),
        Line = ColourIn(style, "line"),
        Width = style.Number("width", "points", LeastWidth, GreatestWidth),
        Names = style.TextOrFalse("names", "the name of a field, or false for none"),
    };

    private static string RequiredText(JsonMembers members, string key, string expected) =>
        members.Text(key, expected) is { } text && !string.IsNullOrWhiteSpace(text) ? text : throw members.Refusal(key, expected);

    private static string? ColourIn(JsonMembers style, string key)
    {
        const string Expected = "a colour such as #e8e4d8, navy or cmyk(0,0,10,5), or none";
        string? text = style.Text(key, Expected);
        return text is null || BackgroundStyle.IsNone(text) || BackgroundStyle.ColourOf(text) is not null
            ? text
            : throw style.Refusal(key, Expected);
    }

    private static JObject StyleOf(BackgroundStyle style) => ObjectOf(
        ("layer", style.Layer),
        ("fill", style.Fill),
        ("line", style.Line),
        ("width", NumberOf(style.Width)),
        ("names", style.Names is "" ? false : style.Names));

    private static object? MarginsOf(PageMargins margins)
    {
        var (top, right, bottom, left) = margins;
        return top == right && top == bottom && top == left ? NumberOf(top) : NumbersOf(top, right, bottom, left);
    }

    // A whole number is written as the user would write it, without ".0".
    private static JValue? NumberOf(double? value) => value switch
    {
        null => null,
        > -1e15 and < 1e15 when double.IsInteger(value.Value) => new JValue((long)value),
        _ => new JValue(value.Value),
    };

    private static JArray NumbersOf(params double[] values) => new(values.Select(value => NumberOf(value)));

    private static JArray? ListOf<T>(IReadOnlyList<T> items, Func<T, JObject> write) =>
        items.Count == 0 ? null : new JArray(items.Select(write));

    private static JObject ObjectOf(params (string Key, object? Value)[] members) =>
        new(members.Where(member => member.Value is not null).Select(member => new JProperty(member.Key, member.Value)));
}
