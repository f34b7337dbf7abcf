using static Worbel.Cartography.SettingType;

namespace Worbel.Cartography;

/// <summary>
/// Describes each setting once. The command line, the settings file and the ArcGIS pane read this table. From it, tools/Worbel.Generator
/// writes the properties of <see cref="MapSettings"/>, the schema that the toolbox and the QGIS plugin read, and the help and the manual.
/// </summary>
internal static class SettingTable
{
    /// <summary>The rules of <see cref="Preset.Default"/>.</summary>
    public static readonly Rules UsualRules = new() { MinFont = 7, Padding = 0.25 };

    private static readonly SettingType Size = Number("POINTS", 0, 1e5);

    public static Setting[] Build() =>
    [
        .. Group("Input", Stage.Reading,
            new("field", "Category field", Text("NAME", "field"),
                "The field whose values become the words. On the command line, A,B,C names columns of counts.")
                { IsBasic = true, Position = 1 },
            new("layer", "Layer", Text("NAME"), "The layer or sheet, in a file that has several."),
            new("x", "X column", Text("NAME"), "The column of x or longitude, by its name or its number from 1."),
            new("y", "Y column", Text("NAME"),
                "The column of y or latitude. A minus before it turns the map upside down, for an image's rows."),
            new("crs", "Coordinate system", Text("SYSTEM", "system"), "The input's coordinate system: an EPSG code, WKT or a .prj file."),
            new("encoding", "Encoding", Text("NAME"), "The input's text encoding, such as windows-1252."),
            new("weight", "Weight field", Text("NAME", "number field"), "A numeric field by which each point counts.")
                { IsBasic = true, Position = 2 },
            new("split", "Split at", Text("SEPARATOR"),
                "The character between several categories in one cell, such as the ; in oak;elm. The point then counts once for each.")
                { Position = 36 },
            new("where", "Where", Text("EXPRESSION"), "The rows to map, such as year=2024, or: kind in (oak, elm) and date>=2022-01-01."),
            new("by", "Series by", Text("FIELD", "field text"), "A field that gives one map for each value. A date may add :year, "
                + ":quarter, :month, :week, :day or a span such as :5years.") { Position = 42 },
            new("free-text", "Free text", Switch, "The field holds sentences. Their words are the categories, but for the small ones.")
                { Default = false, Position = 43 },
            new("once-per", "Count once per", Text("FIELD", "field text"), "A field that names a person, who then counts once for a "
                + "category in a place. It may add the size of a place, as in user:500m.") { Position = 44 },
            new("counts", "Columns of counts", Text("NAME", "number fields") with { IsList = true },
                "Numeric fields that each count one category, as votes do. The category field is then not used.") { Position = 45 }),
        .. Group("Map", Stage.Page,
            new("page", "Page", Paper, "The paper: A0 to A6, letter, legal, tabloid, or millimetres such as 180x120. "
                + "A named size turns to suit the data, unless followed by -portrait or -landscape.") { Otherwise = "A4", Position = 19 },
            new("scale", "Reference scale", Scales,
                "The scale at which the words have their size in points, such as 25000. Several give one set of words each.")
                { Otherwise = "the data fills the page", IsBasic = true, Position = 3 },
            new("map-crs", "Map coordinate system", Text("SYSTEM", "system"), "The projected system in which the words are level.")
                { Otherwise = "the input's, or an equal-area one chosen for the data", OwnStage = Stage.Projection },
            new("extent", "Extent", Edges, "The area to map, in the input's coordinates. Points outside it are left out.")
                { OwnStage = Stage.Projection },
            new("far-points", "Far points", Choice<FarPoints>(), "auto scales the map to the main body of the points, and gives far groups "
                + "insets in a drawing and words in a layer. fit shows every point. drop leaves the far ones out.")
                { Otherwise = "auto, and for tiles fit", Position = 35, OwnStage = Stage.Reading },
            new("within", "Stay within", File("polygons"), "Polygons that labels stay inside.")
                { Position = 16, OwnStage = Stage.Layout },
            new("avoid", "Avoid", File("layers") with { IsList = true }, "Features that labels stay off.")
                { Position = 17, OwnStage = Stage.Layout },
            new("background", "Background", File("layers") with { IsList = true },
                "Polygons, lines, named places or a georeferenced image, to draw behind the words.")
                { OwnStage = Stage.Layout },
            new("base-map", "Base map", Choice<BaseMap>(), "At the scales of countries and continents, auto draws land, sea and borders, "
                + "and stops the tints at the coast. none does neither.")
                { Default = BaseMap.Auto, Position = 40, OwnStage = Stage.Layout }),
        .. Group("Layout", Stage.Layout,
            new("layout", "Layout", Choice<LayoutStyle>(),
                "regions names the tinted territories that the points bear out. "
                + "tiles paves the points with as many words as hold them.")
                { Otherwise = "regions", OwnProperty = nameof(MapSettings.Layout), Position = 34 },
            new("naming", "Naming", Choice<Naming>(), "commonest names each place by what it has most of. distinctive names it by what "
                + "is most over-represented there, and leaves ordinary places blank.") { Default = Naming.Commonest, Position = 41 },
            new("detail", "Detail", Whole(1, 5), "From 1, for a few large territories, to 5, for many small ones.")
                { Default = new RegionOptions().Detail, MayBeUnset = true, IsBasic = true, Position = 33 },
            new("tint", "Tint", Number("SHARE", 0, 1), "How strongly the territories are filled, from 0, for words alone, to 1.")
                { Default = 0.5, MayBeUnset = true, Position = 38, OwnStage = Stage.Drawing }),
        .. Group("Type", Stage.Page,
            new("font", "Font", Text("FONT"), "An installed font family, or on the command line a font file.")
                { Otherwise = "one with Arial's metrics", IsBasic = true, Position = 4 },
            new("font-weight", "Font weight", Choice<FontWeight>(), "The weight of the type.")
                { Default = FontWeight.Regular, Position = 8 },
            new("min-font", "Minimum font size", Size, "The least font size, in points.")
                { Default = UsualRules.MinFont, MayBeUnset = true, IsBasic = true, Position = 5, OwnStage = Stage.Layout },
            new("max-font", "Maximum font size", Number("POINTS", 0.01), "The greatest font size, in points.")
                { Position = 9, OwnStage = Stage.Layout },
            new("orientation", "Orientation", Choice<WordOrientation>(),
                "Whether words may also stand upright (both), or slant too (any). Level ones are preferred, and tiles never slant.")
                { Otherwise = "any", OwnProperty = nameof(MapSettings.GivenOrientation), Position = 10, OwnStage = Stage.Layout },
            new("padding", "Padding", Size, "The clear space between a word and its rectangle, in points.")
                { Otherwise = "it grows with the word", Position = 11, OwnStage = Stage.Layout },
            new("max-lines", "Most lines", Whole(1, 3), "The most lines that a long name may break over.")
                { Default = 3, MayBeUnset = true, Position = 12 },
            new("upper-case", "Capitals", Switch, "Set the words in capitals.") { Default = false, Position = 13 },
            new("letter-spacing", "Letter spacing", Number("EMS", 0, 10),
                "The most space between letters, in ems, with which a word spans its territory.")
                {
                    Otherwise = "0, and 1 in an atlas",
                    OwnProperty = nameof(MapSettings.GivenLetterSpacing),
                    Position = 39,
                    OwnStage = Stage.Layout,
                },
            new("halo", "Halo", Size, "The width of a halo of the paper's colour round the letters, in points.")
                { Default = 0.0, Position = 14, OwnStage = Stage.Layout },
            new("text-metrics", "Text metrics", Choice<TextMetrics>(), "Where a word's aspect comes from: its ink, or one over its length.")
                { Default = TextMetrics.Font, MayBeUnset = true, Position = 26 },
            new("category-table", "Category table", File("table"), "A table with the column category, and any of text, colour and hide.")
                { Position = 15, OwnStage = Stage.Projection },
            new("symbology", "Symbology", File("table"),
                "A second category table, as exported from a layer's legend. The first overrides it, and it may list categories that "
                + "the points lack.")
                { OwnStage = Stage.Projection }),
        .. Group("Rules", Stage.Layout,
            new("preset", "Preset", Choice<Preset>(),
                "The rules to start from. atlas curves and spaces the names. Any other setting overrides a preset.")
                { Default = Preset.Default, Otherwise = "those for a finished map", Position = 20 },
            new("aspect-min", "Least aspect", Number("RATIO", 0, 1e6), "The least aspect of a rectangle over that of its word.")
                { Default = UsualRules.AspectMin, MayBeUnset = true, Position = 21 },
            new("aspect-max", "Greatest aspect", Number("RATIO", 1e-6), "The greatest aspect of a rectangle over that of its word.")
                { Default = UsualRules.AspectMax, MayBeUnset = true, Position = 22 },
            new("max-wrong", "Most wrong points", Number("N", 0), "The most points, or weight, of other categories in one label.")
                { Position = 23 },
            new("max-wrong-share", "Tolerance", Share,
                "The greatest share of a label's points that may be of other categories, from 0 to below 1.")
                { Otherwise = "a half, or more where regions are mixed", IsBasic = true, Position = 6 },
            new("min-side", "Minimum side", Size, "The least short side of a rectangle, in points.")
                { Default = UsualRules.MinSide, MayBeUnset = true, Position = 24 },
            new("max-labels", "Most labels", Whole(1), "The most labels.") { Position = 25 },
            new("keep", "Keep labels", File("polygons"),
                "The labels of an earlier run. Your edits stay, and so does every other word that still keeps the rules.")
                { Position = 18 },
            new("keep-only-locked", "Keep only the edited and locked labels", Switch,
                "Of the kept labels, keep only those that you edited or locked, and lay out the rest afresh.")
                { Default = false, OwnStage = Stage.Page },
            new("redo", "Lay out again", File("polygons"),
                "Polygons inside which the kept labels are laid out again, under this run's settings. The others stay where they are.")
                { Position = 37 }),
        .. Group("Search", Stage.Layout,
            new("solver", "Solver", Choice<Solver>(), "How labels are selected. greedy and maxsat are the paper's methods.")
                { Default = Solver.Auto, IsBasic = true, Position = 7 },
            new("candidates", "Candidates", Choice<CandidateSource>(), "Where candidate rectangles come from.")
                { Otherwise = "the solver chooses", Position = 27 },
            new("effort", "Effort", Whole(0, SearchOptions.MaxEffort) with { Words = [("low", 1), ("normal", 3), ("high", 6), ("max", 9)] },
                "How hard to search, from 0 to 9. Regions gain little above 3. For tiles, each step takes about twice as long.")
                { Default = new SearchOptions().Effort, Position = 28 },
            new("time-limit", "Time limit", Number("SECONDS", 0.001, 1e6), "The seconds after which the best layout so far is taken.")
                { Position = 29 },
            new("seed", "Seed", Whole(int.MinValue, int.MaxValue),
                "The seed of the search for tiles: another gives other tiles. Regions do not use it.")
                { Default = 0, Position = 30 },
            new("threads", "Threads", Whole(0, 1024), "The most threads to use; 0 for all. It does not change the layout.")
                { Default = 0, Position = 31, OwnStage = Stage.Drawing }),
        .. Group("Print", Stage.Drawing,
            new("title", "Title", Text("TEXT"), "A title above the map. A line feed breaks the line.")
                { OwnStage = Stage.Page },
            new("credit", "Credit", Text("TEXT"), "A credit line below the map.")
                { OwnStage = Stage.Page },
            new("legend", "Legend", Switch, "Draw a legend.")
                { Default = false, OwnStage = Stage.Page },
            new("scale-bar", "Scale bar", Switch, "Draw a scale bar.")
                { Default = false, OwnStage = Stage.Page },
            new("per-page", "Maps on a page", Whole(1, 100), "How many maps of a series share a page; 1 gives each its own.")
                { Otherwise = "all", OwnStage = Stage.Page },
            new("page-description", "Page description", Description, "An object with any of subtitle, title-size, margins, frame, "
                + "graticule, north-arrow, transparent, enlargements, insets, note and backgrounds.") { OwnStage = Stage.Page },
            new("theme", "Theme", Choice<Theme>(), "The colours of a drawing: on white, on nearly black, or in black ink alone.")
                { Default = Theme.Paper },
            new("show-points", "Show points", Switch, "Draw the points behind the words.")
                { Default = false, OwnStage = Stage.Page },
            new("show-boxes", "Show rectangles", Switch, "Draw the rectangles.") { Default = false },
            new("text-outlines", "Text as outlines", Switch, "Draw words as outlines in SVG and PDF, not as live text.")
                { Default = false },
            new("dpi", "Resolution", Number("N", 10, 4800), "The pixels per inch of a PNG.") { Default = 150.0 },
            new("world-file", "World file", Switch, "Write the files beside a PNG that place it in a GIS.") { Default = false },
            new("cmyk", "Process colours", Switch, "Write a PDF in process colours, with black text overprinting.") { Default = false },
            new("bleed", "Bleed", Number("MM", 0, 50), "The millimetres by which a PDF's paper reaches beyond its trim.") { Default = 0.0 },
            new("icc-profile", "Press profile", File("file"),
                "The printer's CMYK profile. A PDF is separated for it, and carries it with the metadata of PDF/X-4.")),
    ];

    /// <summary>The settings under one heading, and the stage that each invalidates unless it names its own.</summary>
    private static Setting[] Group(string name, Stage stage, params Setting[] settings)
    {
        foreach (var setting in settings)
        {
            setting.Group = name;
            setting.StageOfGroup = stage;
        }

        return settings;
    }
}
