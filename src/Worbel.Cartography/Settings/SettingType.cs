using System.Globalization;

namespace Worbel.Cartography;

/// <summary>The values that a setting may take, and their text. A <see cref="FormatException"/> ends the sentence that names it.</summary>
/// <param name="Control">What a GIS asks for it with, such as <c>field</c>, <c>polygons</c> or <c>whole</c>.</param>
/// <param name="Kind">The kind of value.</param>
/// <param name="ValueName">A word that stands for the value in a usage line.</param>
/// <param name="Holds">The type of one value.</param>
/// <param name="Parse">Reads one value; null for a number in the range.</param>
internal sealed record SettingType(string Control, SettingKind Kind, string ValueName, Type Holds, Func<string, object>? Parse = null)
{
    public static SettingType Switch { get; } = new("switch", SettingKind.Switch, "", typeof(bool),
        text => bool.TryParse(text, out bool value) ? value : throw Refusal("true or false", text));

    public static SettingType Paper { get; } = new("text", SettingKind.Text, "SIZE", typeof(PageSize), PageSize.Parse);

    public static SettingType Description { get; } =
        new("text", SettingKind.Description, "JSON", typeof(PageDescription), PageDescriptionJson.Read);

    public static SettingType Edges { get; } = new("extent", SettingKind.Text, "L,B,R,T", typeof(Box), text => ReadEdges(text));

    public static SettingType Scales { get; } =
        new("numbers", SettingKind.Number, "N", typeof(double), text => ReadScale(text)) { IsList = true };

    public static SettingType Share { get; } = Number("SHARE", 0, 1) with { ExcludesMost = true };

    public bool IsList { get; init; }

    public string[] Choices { get; init; } = [];

    public double? Least { get; init; }

    public double? Most { get; init; }

    public bool ExcludesMost { get; init; }

    /// <summary>Words that stand for numbers.</summary>
    public (string Word, int Value)[] Words { get; init; } = [];

    /// <summary>Whether it is a limit that may be <c>none</c>.</summary>
    public bool HasNoLimit => Least is not null && Most is null;

    public static SettingType Text(string valueName, string control = "text") =>
        new(control, SettingKind.Text, valueName, typeof(string), text => text);

    public static SettingType File(string control) => new(control, SettingKind.Path, "FILE", typeof(string),
        text => string.IsNullOrWhiteSpace(text) || text.Contains('\0') ? throw Refusal("the path of a file", text) : text);

    public static SettingType Number(string valueName, double least, double? most = null) =>
        new("number", SettingKind.Number, valueName, typeof(double)) { Least = least, Most = most };

    public static SettingType Whole(int least, int? most = null) =>
        Number("N", least, most) with { Control = "whole", Holds = typeof(int) };

    public static SettingType Choice<T>() => Choice(typeof(T), Array.ConvertAll(Enum.GetNames(typeof(T)), name => name.ToLowerInvariant()));

    public static string Format(object value) => value switch
    {
        double.PositiveInfinity => "none",
        Box box => Wording.Edges(box),
        bool or Enum => $"{value}".ToLowerInvariant(),
        _ => FormattableString.Invariant($"{value}"),
    };

    public static FormatException Refusal(string expected, string text) => new($"must be {expected}, not {Wording.Quote(text)}");

    public object Read(string text)
    {
        if (Parse is not null)
        {
            return Parse(text);
        }

        string word = text.Trim().ToLowerInvariant();
        bool isWhole = Holds == typeof(int);
        double most = Most ?? (isWhole ? int.MaxValue : double.PositiveInfinity);
        double value = HasNoLimit && word is ("none" or "inf") ? most
            : Array.Find(Words, known => known.Word == word) is (not null, var meant) ? meant : ReadNumber(text);
        return value >= Least && (ExcludesMost ? value < most : value <= most) && (!isWhole || double.IsInteger(value))
            ? isWhole ? (int)value : (object)value
            : throw Refusal((isWhole ? "a whole number " : "a number ")
                + FormattableString.Invariant($"from {Least:0.######} ")
                + (HasNoLimit ? "up, or none" : $"to {(ExcludesMost ? "below " : "")}{Format(most)}")
                + (Words.Length > 0 ? $", or one of {string.Join(", ", Words.Select(known => known.Word))}" : ""), text);
    }

    private static SettingType Choice(Type type, string[] names) => new("choice", SettingKind.Choice, string.Join('|', names), type, text =>
        Array.IndexOf(names, text.Trim().ToLowerInvariant()) is >= 0 and int index
            ? Enum.ToObject(type, index) : throw Refusal($"one of {string.Join(", ", names)}", text))
    { Choices = names };

    /// <summary>A scale's denominator, alone or after <c>1:</c>, where commas may group its thousands.</summary>
    private static double ReadScale(string text)
    {
        string digits = text.Trim().StartsWith("1:", StringComparison.Ordinal) ? text.Trim()[2..] : text;
        if (digits.Trim().Split('.') is [{ Length: <= 3 }, [_, _, '0']])
        {
            throw Refusal("written without a point between its thousands", text);
        }

        string[] groups = digits.Split(',', ' ');
        bool isGrouped = groups[0].Length <= 3 && groups.Skip(1).All(group => group.Length == 3);
        double value = ReadNumber(isGrouped ? string.Concat(groups) : digits);
        return value is > 1e-200 and < 1e200 ? value : throw Refusal("a denominator above 0, such as 25000 or 1:25000", text);
    }

    /// <summary>Four edges. A right edge west of the left one crosses the antimeridian.</summary>
    private static Box ReadEdges(string text)
    {
        double[] edges = [.. text.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries).Select(ReadNumber)];
        if (edges is [> 0 and <= 180, >= -90, < 0 and >= -180, <= 90])
        {
            edges[2] += 360;
        }

        return edges.Length == 4 && edges.All(double.IsFinite) && edges[0] < edges[2] && edges[1] < edges[3]
            ? new Box(edges[0], edges[1], edges[2], edges[3])
            : throw Refusal("four numbers, left,bottom,right,top, with left below right and bottom below top", text);
    }

    private static double ReadNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
}
