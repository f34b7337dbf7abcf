using NetTopologySuite.Geometries;
using Worbel.Algorithms;
using Worbel.Cartography;

[assembly: Parallelizable(ParallelScope.Fixtures)]

namespace Worbel.Rendering.Tests;

/// <summary>A map with its typesetter, and a folder to draw it into.</summary>
internal sealed class Drawn : IDisposable
{
    public Drawn(MapInput input, MapSettings settings)
    {
        Typesetter = Typesetter.Load(settings.Font, settings.FontWeight);
        Map = WordMapper.Make(input, settings with { Effort = 1 }, Typesetter);
    }

    public static MapSettings Everything { get; } = new()
    {
        Title = "Street trees",
        Credit = "Survey of 2020",
        Legend = true,
        ScaleBar = true,
        ShowPoints = true,
        ShowBoxes = true,
    };

    public static string[] HostileNames { get; } =
    [
        "</script><script>window.hacked=1</script>", "<img src=x onerror=window.hacked=1>", "</text></svg><b>bold", "<!--<script>",
        "\"'`${window.hacked=1}\\", "]]>&amp;&#0;", "<!-- map -->", "__proto__", "a\0b\u001B\u2028c\uFFFF", "\u202Edesrever",
    ];

    /// <summary>The hostile names as they should appear: only their control characters change.</summary>
    public static string[] HostileTexts { get; } = [.. HostileNames[..^2], "a b c", "desrever"];

    public Typesetter Typesetter { get; }

    public WordMap Map { get; }

    public Scratch Scratch { get; } = new();

    public IReadOnlyList<string> Warnings { get; private set; } = [];

    public Page Page => Map.Sheets[0].Page;

    public IReadOnlyList<PlacedWord> Words => Map.Sheets[0].Labels.Words;

    /// <summary>
    /// Each name once level and once upright, locked into rectangles with space between them. The page is the frame, so a map unit is a
    /// point, and without padding the ink reaches the rectangle's edges.
    /// </summary>
    public static Drawn Specimen(IReadOnlyList<string> names, MapSettings? settings = null)
    {
        var points = new PointLayerBuilder();
        List<EarlierLabel> labels = [];
        for (int i = 0; i < names.Count; i++)
        {
            double left = 12 + (i % 4 * 192), bottom = 12 + (i / 4 * 120);
            foreach (var box in (Box[])[new(left, bottom + 24, left + 132, bottom + 78), new(left + 144, bottom, left + 174, bottom + 108)])
            {
                points.Add(box.CentreX, box.CentreY, names[i]);
                labels.Add(new EarlierLabel(names[i], box, IsLocked: true));
            }
        }

        var input = new MapInput(points.Build()) { Frame = new Box(0, 0, 780, 12 + ((names.Count + 3) / 4 * 120)), Keep = labels };
        return new Drawn(input, (settings ?? new MapSettings()) with { Padding = 0 });
    }

    /// <summary>Each name locked at a slant of its own, from steeply down to steeply up, on a page of white.</summary>
    public static Drawn Slanted(IReadOnlyList<string> names, MapSettings settings)
    {
        var points = new PointLayerBuilder();
        List<EarlierLabel> labels = [];
        for (int i = 0; i < names.Count; i++)
        {
            var box = Box.Around(80 + (i % 4 * 150), 80 + (i / 4 * 150), 120, 40);
            points.Add(box.CentreX, box.CentreY, names[i]);
            labels.Add(new EarlierLabel(names[i], box, IsLocked: true) { Slant = -77 + (i * 160 / names.Count) });
        }

        var input = new MapInput(points.Build()) { Frame = new Box(0, 0, 610, 10 + ((names.Count + 3) / 4 * 150)), Keep = labels };
        return new Drawn(input, settings with { Layout = LayoutStyle.Regions, Tint = 0, Padding = 0 });
    }

    /// <summary>Each name locked on a curve of its own: arches and bowls, level, slanted and upright, on a page of white.</summary>
    public static Drawn Curved(IReadOnlyList<string> names, MapSettings settings)
    {
        int[] angles = [0, 0, 35, 60, -50];
        var points = new PointLayerBuilder();
        List<EarlierLabel> labels = [];
        for (int i = 0; i < names.Count; i++)
        {
            int angle = angles[i % angles.Length];
            int bend = i % 2 == 0 ? -70 : 55;
            var box = Box.Around(80 + (i % 4 * 150), 80 + (i / 4 * 150), 130, 38);
            var middle = new Band(box, angle, bend).At(0, 0);
            points.Add(middle.X, middle.Y, names[i]);
            labels.Add(new EarlierLabel(names[i], box, IsLocked: true) { Slant = angle, Bend = bend });
        }

        var input = new MapInput(points.Build()) { Frame = new Box(0, 0, 610, 10 + ((names.Count + 3) / 4 * 150)), Keep = labels };
        return new Drawn(input, settings with { Layout = LayoutStyle.Regions, Preset = Preset.Atlas, Tint = 0 });
    }

    /// <summary>Categories in bands from west to east over 100 by 60 km, with one point in twenty astray.</summary>
    public static Drawn Bands(IReadOnlyList<string> names, int count, MapSettings? settings = null)
    {
        var random = new Random(1);
        var points = new PointLayerBuilder();
        for (int i = 0; i < count; i++)
        {
            double across = random.NextDouble();
            int category = i % 20 == 0 ? random.Next(names.Count) : (int)(across * names.Count);
            points.Add(100_000 * across, 60_000 * random.NextDouble(), names[category]);
        }

        // Large words make a coarse grid, and so a quick layout.
        settings ??= new MapSettings();
        return new Drawn(new MapInput(points.Build()), settings with { MinFont = settings.MinFont ?? 24 });
    }

    /// <summary>One label whose rectangle is a single spot, in the middle of a page of 100 by 100 points.</summary>
    public static Drawn WithoutArea()
    {
        var points = new PointLayerBuilder();
        points.Add(50, 50, "Oak");
        var label = new EarlierLabel("Oak", new Box(50, 50, 50, 50), IsLocked: true);
        var input = new MapInput(points.Build()) { Frame = new Box(0, 0, 100, 100), Keep = [label] };
        return new Drawn(input, new MapSettings { Preset = Preset.Free });
    }

    /// <summary>Draws the map, and gives the file's path.</summary>
    public string As(string extension, params Geometry[] background)
    {
        using var file = File.Create(Scratch["map" + extension]);
        Warnings = MapDrawing.Write(file, extension, Map, Map.Sheets, Typesetter, background);
        return file.Name;
    }

    public void Dispose()
    {
        Typesetter.Dispose();
        Scratch.Dispose();
    }
}
