using System.Globalization;

namespace Worbel.Cartography;

/// <summary>One feature of an earlier output as a file or a GIS now holds it, and the edits that its fields show.</summary>
/// <param name="place">Where the user finds it, such as <c>map.gpkg, feature 3</c>.</param>
/// <param name="ring">The vertices of its polygon, in map units.</param>
/// <param name="cells">The text of each of the <see cref="Fields"/> that its layer has.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LabelRow(string place, IReadOnlyList<Vertex> ring, IReadOnlyDictionary<string, string> cells)
{
    /// <summary>Each field that the user may edit, and the one with a copy of its value as it was made.</summary>
    public static IReadOnlyList<(string Name, string Made)> Editable { get; } =
        [("text", "made_text"), ("font_size", "made_size"), ("font", "made_font"), ("bold", "made_bold"), ("colour", "made_colour")];

    /// <summary>The fields that are read. Only <c>category</c> is needed.</summary>
    public static IReadOnlyList<string> Fields { get; } =
    [
        "category", "locked", "scale", "layout", "map_box", "angle", "bend", "callout", "edited", "series",
        .. Editable.Select(pair => pair.Name), .. Editable.Select(pair => pair.Made),
    ];

    /// <summary>Whether the user put its text on a shape that a label cannot have.</summary>
    public bool IsReshaped { get; init; }

    internal IReadOnlyList<Vertex> Ring => ring;

    internal string MapBox => this["map_box"];

    /// <summary>What its line in the record is found by. The periods of a series have the same rectangles.</summary>
    internal (string Box, string Series) Key => (MapBox, Wording.Clean(this["series"]));

    /// <summary>Whether the user drew it, in a layer whose own words have all their fields filled.</summary>
    internal bool IsAdded => cells.ContainsKey("made_text") && this["made_text"] == "" && MapBox == "";

    internal LayoutStyle? Layout => this["layout"] == "" ? null : LayoutStyles.Named(this["layout"]);

    internal int? Angle => Number("angle") is >= -89 and <= 90 and var angle ? (int)angle : null;

    private string this[string name] => cells.GetValueOrDefault(name, "").Trim();

    /// <summary>The value of the field <c>edited</c>: the fields whose values are the user's.</summary>
    public static string NamesIn(WordEdit? edit)
    {
        object?[] values = [edit?.Text, edit?.FontSize, edit?.FontFamily, edit?.IsBold, edit?.Colour];
        return string.Join(',', Editable.Where((_, i) => values[i] is not null).Select(pair => pair.Name));
    }

    /// <summary>The label without its rectangle.</summary>
    internal EarlierLabel Read(LayoutStyle layoutOfOthers)
    {
        bool isLocked = Flag("locked");

        // Unlocking a word gives up its earlier edits.
        string[] earlier = isLocked ? this["edited"].Split(',') : [];
        bool IsNew(string name, string made, Func<string, object?> read) =>
            this[name] != "" && cells.ContainsKey(made) && (this[made] == "" || !AreSame(read(name), read(made)));
        bool IsUsers(string name, string made, Func<string, object?> read) =>
            (this[name] != "" && earlier.Contains(name)) || IsNew(name, made, read);

        var edit = new WordEdit
        {
            Text = IsUsers("text", "made_text", Lines) ? Lines("text") : null,
            FontFamily = IsUsers("font", "made_font", name => this[name]) ? Wording.Clean(this["font"]) : null,

            // A form leaves the box of a new word unticked, which is no choice.
            IsBold = IsUsers("bold", "made_bold", name => Flag(name)) && (!IsAdded || Flag("bold")) ? Flag("bold") : null,
            Colour = IsUsers("colour", "made_colour", name => ColourIn(name))
                ? ColourIn("colour") ?? throw Unfit("colour", "#1b7837") : null,
        };

        // A GIS shows a word in its new font at the size that it had.
        bool hasOwnFont = edit is { FontFamily: not null } or { IsBold: not null };
        bool keepsSize = hasOwnFont && !IsNew("text", "made_text", Lines) && this["font_size"] != "";
        if (keepsSize || IsUsers("font_size", "made_size", name => Number(name)))
        {
            edit = edit with { FontSize = Number("font_size") is > 0 and <= 1e5 and var size ? size : throw Unfit("font_size", "12") };
        }

        string category = this["category"] != "" || !IsAdded ? this["category"] : Wording.Clean(this["text"]);
        return new EarlierLabel(category != "" ? category : throw Unfit("it has no category"), default, isLocked, Scale())
        {
            Bend = Bend(),
            IsCallout = Flag("callout"),
            IsReshaped = IsReshaped,
            Series = this["series"] == "" ? null : this["series"],
            Layout = Layout ?? layoutOfOthers,
            Edit = edit == new WordEdit() ? null : edit,
            MadeColour = this["edited"].Contains("colour") ? null : ColourIn("made_colour"),
            MadeSize = Number("made_size"),
        };
    }

    private static double? NumberIn(string text) =>
        double.TryParse(text.Replace(',', '.'), CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    private static bool AreSame(object? one, object? other) =>
        one is double first && other is double second ? Math.Abs(first - second) <= 1e-6 * Math.Abs(second) : Equals(one, other);

    private double? Scale()
    {
        // A spreadsheet groups the digits of a denominator, where in a size the comma would be a decimal one.
        string[] groups = this["scale"].Split(',');
        bool isGrouped = groups.Length > 1 && groups.Skip(1).All(group => group.Length == 3);
        return NumberIn(isGrouped ? string.Concat(groups) : this["scale"]) is > 0 and var scale ? scale : null;
    }

    private int Bend() => this["bend"] == "" ? 0
        : Number("bend") is { } bend && Math.Abs(bend) <= Band.MostBend ? (int)Math.Round(bend)
        : throw Unfit("bend", "-30");

    private string Lines(string name) =>
        string.Join('\n', this[name].Split(['\r', '\n']).Select(Wording.Clean).Where(line => line.Length > 0));

    private double? Number(string name) => NumberIn(this[name]);

    private bool Flag(string name) =>
        YesOrNo.Read(this[name]) ?? throw Unfit($"'{name}' is {Wording.Quote(this[name])}, not true or false");

    // QGIS puts the opacity in front of a colour that is not opaque.
    private Colour? ColourIn(string name) =>
        CategoryTable.ReadColour(this[name] is ['#', _, _, .. { Length: 6 } rgb] ? "#" + rgb : this[name]);

    private InputException Unfit(string name, string example) =>
        new("bad-edit", $"{place}: '{name}' is {Wording.Quote(this[name])}. Give it a value such as {example}, or empty it.");

    private InputException Unfit(string cause) =>
        new("not-a-label", $"{place}: {cause}. [keep] takes the rectangles of an earlier output, each with its 'category'.");
}
