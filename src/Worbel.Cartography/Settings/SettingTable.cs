using Worbel.Algorithms;
using static Worbel.Cartography.SettingValues;

namespace Worbel.Cartography;

/// <summary>
/// The name, help and range of every setting. The command line, the settings file and the hosts are all made from this table.
/// </summary>
internal static class SettingTable
{
    private static readonly Range Size = new("POINTS", value => value is >= 0 and <= 1e5, "a size in points from 0 to 100000");

    public static Setting[] Build() => [.. Input(), .. Map(), .. Layout(), .. Type(), .. Limits(), .. Search(), .. Print()];

    private static Setting[] Input() =>
    [
        Text("field", "NAME", "The field that holds the category.", s => s.Field, (s, v) => s with { Field = v }),
        Text("layer", "NAME", "The layer or sheet, in a file that has several.", s => s.Layer, (s, v) => s with { Layer = v }),
        Text("x", "NAME", "The column of x or longitude, if its name is unusual.", s => s.X, (s, v) => s with { X = v }),
        Text("y", "NAME", "The column of y or latitude.", s => s.Y, (s, v) => s with { Y = v }),
        Text("crs", "SYSTEM", "The input's coordinate system: an EPSG code, WKT or a .prj file.", s => s.Crs, (s, v) => s with { Crs = v }),
        Text("encoding", "NAME", "The input's text encoding, such as windows-1252.", s => s.Encoding, (s, v) => s with { Encoding = v }),
        Text("weight", "NAME", "A numeric field by which each point counts.", s => s.Weight, (s, v) => s with { Weight = v }),
    ];

    private static Setting[] Map() =>
    [
        Text("page", "SIZE", "The paper: A0 to A6, letter, legal, tabloid, or millimetres such as 180x120. A4 by default. "
            + "A named size turns to suit the data, unless followed by -portrait or -landscape.",
            s => s.Page?.ToString(), (s, v) => s with { Page = PageSize.Parse(v) }),
        new("scale", "The map scale, such as 25000. By default the data fills the page. Repeat it for one set of labels per scale.",
            s => s.Scale.Select(Format), (s, v) => s with { Scale = [.. v.Select(Scale).Distinct()] })
            { Kind = SettingKind.Number, ValueName = "N", IsRepeatable = true },
        Text("map-crs", "SYSTEM", "The projected system to lay out in. By default the input's, or an equal-area one chosen for the data.",
            s => s.MapCrs, (s, v) => s with { MapCrs = v }),
        Text("extent", "L,B,R,T", "The area to map, in the input's coordinates. Points outside it are left out.",
            s => s.Extent is { } box ? Format(box) : null, (s, v) => s with { Extent = Extent(v) }),
        Text("within", "FILE", "Polygons that labels stay inside.", s => s.Within, (s, v) => s with { Within = v }, SettingKind.Path),
        Files("avoid", "Features that labels stay off. May be repeated.", s => s.Avoid, (s, v) => s with { Avoid = v }),
        Files("background", "Outlines to draw behind the words. May be repeated.", s => s.Background, (s, v) => s with { Background = v }),
    ];

    private static Setting[] Layout() =>
    [
        Choice("layout", ["tiles", "regions"], "regions names each region once, on its tinted territory, and is the default. "
            + "tiles paves the points with as many words as hold them.", s => (int?)s.Layout, (s, v) => s with { Layout = (LayoutStyle)v }),
        Whole("detail", 1, 5, "From 1, for a few large territories, to 5, for many small ones. 3 by default.",
            s => s.Detail, (s, v) => s with { Detail = v }),
        Number("tint", new("SHARE", value => value is >= 0 and <= 1, "a number from 0 to 1"),
            "How strongly drawings fill the territories, from 0, for words alone, to 1. 0.5 by default.",
            s => s.Tint, (s, v) => s with { Tint = v }),
    ];

    private static Setting[] Type() =>
    [
        Text("font", "FONT", "An installed font family, or a font file. By default one with Arial's metrics.",
            s => s.Font, (s, v) => s with { Font = v }),
        Choice("font-weight", ["regular", "bold"], "The weight of the type.",
            s => (int)s.FontWeight, (s, v) => s with { FontWeight = (FontWeight)v }),
        Number("min-font", Size, "The least font size. 7 by default.", s => s.MinFont, (s, v) => s with { MinFont = v }),
        Number("max-font", new("POINTS", value => value >= 0.01, "a size in points above 0, or none"),
            "The greatest font size. None by default.", s => s.MaxFont, (s, v) => s with { MaxFont = v }),
        Choice("orientation", ["both", "horizontal", "any"],
            "Whether words may also stand upright (both), or slant too (any, the default for regions). Level ones are preferred.",
            s => (int?)s.GivenOrientation, (s, v) => s with { Orientation = (WordOrientation)v }),
        Number("padding", Size, "The clear space between a word and its rectangle. By default it grows with the word.",
            s => s.Padding, (s, v) => s with { Padding = v }),
        Whole("max-lines", 1, 3, "The most lines that a long name may break over. 3 by default.",
            s => s.MaxLines, (s, v) => s with { MaxLines = v }),
        Switch("upper-case", "Set the words in capitals.", s => s.UpperCase, (s, v) => s with { UpperCase = v }),
        Number("halo", Size, "The width of a white halo round the letters. 0 by default.", s => s.Halo, (s, v) => s with { Halo = v }),
        Choice("text-metrics", ["font", "monospace"], "Where a word's aspect comes from: its ink, or one over its length.",
            s => (int?)s.TextMetrics, (s, v) => s with { TextMetrics = (TextMetrics)v }),
        Text("category-table", "FILE", "A table with the columns category, text, colour and hide.",
            s => s.CategoryTable, (s, v) => s with { CategoryTable = v }, SettingKind.Path),
    ];

    private static Setting[] Limits() =>
    [
        Choice("preset", ["default", "paper", "free"], "The rules to start from. An option given beside a preset overrides it.",
            s => (int)s.Preset, (s, v) => s with { Preset = (Preset)v }),
        Number("aspect-min", new("RATIO", value => value is >= 0 and <= 1e6, "a number of 0 or more"),
            "The least aspect of a rectangle over that of its word. 0.75 by default.",
            s => s.AspectMin, (s, v) => s with { AspectMin = v }),
        Number("aspect-max", new("RATIO", value => value >= 1e-6, "a number above 0, or none"),
            "The greatest aspect of a rectangle over that of its word. 2 by default.",
            s => s.AspectMax, (s, v) => s with { AspectMax = v }),
        Number("max-wrong", new("N", value => value >= 0, "a number of 0 or more, or none"),
            "The most points, or weight, of other categories in one label. None by default.",
            s => s.MaxWrong, (s, v) => s with { MaxWrong = v }),
        Number("max-wrong-share", new("SHARE", value => value is >= 0 and < 1, "a share of at least 0 and below 1"),
            "The greatest share of a label's points that may be of other categories. By default 0.5, or more where regions are mixed.",
            s => s.MaxWrongShare, (s, v) => s with { MaxWrongShare = v }),
        Number("min-side", Size, "The least short side of a rectangle. 0 by default.", s => s.MinSide, (s, v) => s with { MinSide = v }),
        Whole("max-labels", 1, int.MaxValue, "The most labels. No limit by default.", s => s.MaxLabels, (s, v) => s with { MaxLabels = v }),
        Text("keep", "FILE", "An earlier output. Its locked labels stay, and so does every other one that still keeps the rules.",
            s => s.Keep, (s, v) => s with { Keep = v }, SettingKind.Path),
    ];

    private static Setting[] Search() =>
    [
        Choice("solver", ["auto", "greedy", "maxsat"], "How labels are selected. greedy and maxsat are the paper's methods.",
            s => (int)s.Solver, (s, v) => s with { Solver = (Solver)v }),
        Choice("candidates", ["grid", "pairs"], "Where candidate rectangles come from. By default the solver chooses.",
            s => (int?)s.Candidates, (s, v) => s with { Candidates = (CandidateSource)v }),
        new("effort", "How long to improve the layout, from 0 to 9. 3 by default; each step takes about twice as long.",
            s => [Format(s.Effort)], (s, v) => s with { Effort = Effort(v[0]) }) { Kind = SettingKind.Number, ValueName = "N" },
        Number("time-limit", new("SECONDS", value => value is >= 0.001 and <= 1e6, "a number of seconds from 0.001 to 1000000"),
            "When to stop searching and take the best layout so far.", s => s.TimeLimit, (s, v) => s with { TimeLimit = v }),
        Whole("seed", int.MinValue, int.MaxValue, "The seed of the search. Another seed gives another layout.",
            s => s.Seed, (s, v) => s with { Seed = v }),
        Whole("threads", 0, 1024, "The most threads to use; 0 for all. It does not change the layout.",
            s => s.Threads, (s, v) => s with { Threads = v }),
    ];

    private static Setting[] Print() =>
    [
        Text("title", "TEXT", "A title above the map.", s => s.Title, (s, v) => s with { Title = v }),
        Text("credit", "TEXT", "A credit line below the map.", s => s.Credit, (s, v) => s with { Credit = v }),
        Switch("legend", "Draw a legend.", s => s.Legend, (s, v) => s with { Legend = v }),
        Switch("scale-bar", "Draw a scale bar.", s => s.ScaleBar, (s, v) => s with { ScaleBar = v }),
        Switch("show-points", "Draw the points behind the words.", s => s.ShowPoints, (s, v) => s with { ShowPoints = v }),
        Switch("show-boxes", "Draw the rectangles.", s => s.ShowBoxes, (s, v) => s with { ShowBoxes = v }),
        Switch("text-outlines", "Draw words as outlines in SVG and PDF, not as live text.",
            s => s.TextOutlines, (s, v) => s with { TextOutlines = v }),
        Number("dpi", new("N", value => value is >= 10 and <= 4800, "a resolution from 10 to 4800"),
            "The pixels per inch of a PNG. 150 by default.", s => s.Dpi, (s, v) => s with { Dpi = v }),
    ];

    private static Setting Text(
        string name, string valueName, string help, Func<MapSettings, string?> read, Func<MapSettings, string, MapSettings> write,
        SettingKind kind = SettingKind.Text) =>
        new(name, help, s => read(s) is { } value ? [value] : [], (s, v) => write(s, kind == SettingKind.Path ? FileName(v[0]) : v[0]))
        { Kind = kind, ValueName = valueName };

    private static Setting Files(
        string name, string help, Func<MapSettings, IEnumerable<string>> read, Func<MapSettings, string[], MapSettings> write) =>
        new(name, help, read, (s, v) => write(s, [.. v.Select(FileName)]))
        {
            Kind = SettingKind.Path,
            ValueName = "FILE",
            IsRepeatable = true,
        };

    private static Setting Number(
        string name, Range range, string help, Func<MapSettings, double?> read, Func<MapSettings, double, MapSettings> write) =>
        new(
            name,
            help,
            s => read(s) is { } value ? [Format(value)] : [],
            (s, v) => write(s, SettingValues.Number(v[0], range.Allows, range.Expected)))
        { Kind = SettingKind.Number, ValueName = range.ValueName };

    private static Setting Whole(
        string name, int least, int most, string help, Func<MapSettings, int?> read, Func<MapSettings, int, MapSettings> write) =>
        new(name, help, s => read(s) is { } value ? [Format(value)] : [], (s, v) => write(s, SettingValues.Whole(v[0], least, most)))
        { Kind = SettingKind.Number, ValueName = "N" };

    private static Setting Switch(string name, string help, Func<MapSettings, bool> read, Func<MapSettings, bool, MapSettings> write) =>
        new(name, help, s => [read(s) ? "true" : "false"], (s, v) => write(s, SettingValues.Switch(v[0]))) { Kind = SettingKind.Switch };

    // The choices are in the order of their enumeration's values.
    private static Setting Choice(
        string name, string[] choices, string help, Func<MapSettings, int?> read, Func<MapSettings, int, MapSettings> write) =>
        new(
            name,
            help,
            s => read(s) is { } value ? [choices.ElementAtOrDefault(value) ?? Format(value)] : [],
            (s, v) => write(s, SettingValues.Choice(v[0], choices)))
        { Kind = SettingKind.Choice, ValueName = string.Join('|', choices), Choices = choices };

    private static string FileName(string text) =>
        string.IsNullOrWhiteSpace(text) || text.Contains('\0') ? throw Refusal("the path of a file", text) : text;

    private sealed record Range(string ValueName, Predicate<double> Allows, string Expected);
}
