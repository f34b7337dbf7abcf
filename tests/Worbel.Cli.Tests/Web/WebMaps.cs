using Newtonsoft.Json.Linq;
using Worbel.Algorithms;
using Worbel.Cartography;
using Worbel.Rendering;
using static System.FormattableString;

namespace Worbel.Cli.Tests;

/// <summary>Makes each map of the web page's tests once, when it is first needed.</summary>
internal sealed class WebMaps : IDisposable
{
    public const string HostileTitle = "</title><img src=x onerror=window.hacked=1>";

    private readonly Scratch _scratch = new();

    public static string[] HostileNames { get; } =
    [
        "</script><script>window.hacked=1</script>", "<img src=x onerror=window.hacked=1>", "</text></svg><b>bold", "<!--<script>",
        "\"'`${window.hacked=1}\\", "]]>&amp;&#0;", "<!-- map -->", "__proto__", "القاهرة", "東京",
    ];

    /// <summary>
    /// In the west of France, heavy gas among many light solar plants. In the east wind, with a patch of solar and, in the second year,
    /// a corner of coal. A few rare plants are strewn about, and there is oil on a far island.
    /// </summary>
    public static (double Lon, double Lat, string Fuel, int Power, int Year)[] Plants { get; } = MakePlants();

    /// <summary>The plants by their power, at two scales.</summary>
    public string Weighted => OfPlants("weighted", "--weight", "power", "--scale", "4000000", "--scale", "1500000", "--scale-bar");

    public string Series => OfPlants("series", "--by", "year", "--naming", "distinctive", "--theme", "dark", "--extent", "0,44,6,48");

    public string Tiles => OfPlants("tiles", "--layout", "tiles", "--theme", "ink");

    /// <summary>It has curved words, callouts and a graticule.</summary>
    public string Atlas => Made("atlas", Sample("europe-towns.csv.gz"), "--field", "country", "--preset", "atlas");

    public string Hostile
    {
        get
        {
            var rows = HostileNames.SelectMany((name, row) =>
                Enumerable.Range(0, 20).Select(i => $"{50 * i},{(60 * row) + (i % 2 * 40)},\"{name.Replace("\"", "\"\"")}\""));
            string table = _scratch.Write("hostile.csv", string.Join('\n', ["x,y,name", .. rows]));
            return Made("hostile", table, "--crs", "none", "--layout", "tiles", "--title", HostileTitle, "--credit", HostileTitle);
        }
    }

    public static string Sample(string name) => Path.Combine(Needs.RepositoryRoot, "samples", name);

    /// <summary>The words of a page's map, as its GIS layer has them.</summary>
    public static List<JToken> LabelsOf(string page) => Tool.Labels(Path.ChangeExtension(page, ".geojson"));

    public static List<JToken> TerritoriesOf(string page) => Tool.Labels(Path.ChangeExtension(page, ".territories.geojson"));

    /// <summary>A map that only the library makes: one without points, or with a word of size 0.</summary>
    public string Degenerate(bool hasWord)
    {
        var points = new PointLayerBuilder();
        if (hasWord)
        {
            points.Add(50, 50, "Oak");
        }

        var input = new MapInput(points.Build())
        {
            Frame = new Box(0, 0, 100, 100),
            Keep = hasWord ? [new EarlierLabel("Oak", new Box(50, 50, 50, 50), IsLocked: true)] : [],
        };
        var settings = new MapSettings { Preset = Preset.Free };
        using var typesetter = Typesetter.Load(settings.Font, settings.FontWeight);
        var map = WordMapper.Make(input, settings, typesetter);
        using var file = File.Create(_scratch[$"degenerate-{hasWord}.html"]);
        MapDrawing.Write(file, ".html", map, map.Sheets, typesetter, []);
        return file.Name;
    }

    public void Dispose() => _scratch.Dispose();

    private static (double, double, string, int, int)[] MakePlants()
    {
        var random = new Random(1);
        List<(double, double, string, int, int)> plants = [];
        for (int i = 0; i < 3000; i++)
        {
            double lon = 6 * random.NextDouble();
            double lat = 44 + (4 * random.NextDouble());
            int year = 2020 + (i % 2);
            string fuel = (lon, lat) switch
            {
                _ when i % 1001 == 0 => "Marée",
                ( < 3, _) => i % 5 == 0 ? "Gas" : "Solar",
                ( > 4.5, > 46.5) when year == 2021 => "Coal",
                ( > 4 and < 4.6, > 44.6 and < 45) => "Solar",
                _ => "Wind",
            };
            plants.Add((lon, lat, fuel, fuel == "Gas" ? 40 : 2, year));
        }

        plants.AddRange(Enumerable.Range(0, 40).Select(i => (55.3 + (i % 8 * 0.05), -21.3 + (i / 8 * 0.07), "Oil", 5, 2020 + (i % 2))));
        return [.. plants];
    }

    private string OfPlants(string name, params string[] options)
    {
        var rows = Plants.Select(plant => Invariant($"{plant.Lon:F5},{plant.Lat:F5},{plant.Fuel},{plant.Power},{plant.Year}"));
        string table = _scratch.Write("plants.csv", string.Join('\n', ["lon,lat,fuel,power,year", .. rows]));
        return Made(name, table, ["--field", "fuel", .. options]);
    }

    private string Made(string name, string input, params string[] options)
    {
        string page = _scratch[name + ".html"];
        if (!File.Exists(page))
        {
            string[] territories = options.Contains("tiles") ? [] : ["--territories", _scratch[name + ".territories.geojson"]];
            Tool.Run(["label", input, "--effort", "0", .. options, .. territories, "-o", page, "-o", _scratch[name + ".geojson"]])
                .Succeeded();
        }

        return page;
    }
}
