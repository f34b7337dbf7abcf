using System.Diagnostics;
using System.Text.RegularExpressions;
using Worbel.Browsers;

namespace Worbel.Cli.Tests;

/// <summary>Runs the code of docs/recipes.md, in a folder that has the samples.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class RecipeTests : IDisposable
{
    private const string Python = "/usr/bin/python3";

    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Test]
    public void A_data_frame_goes_in_and_one_of_words_comes_out()
    {
        Needs.Installed("/usr/lib/python3/dist-packages/pandas/__init__.py");
        string table = RunBesideSamples(Python, Block("python")).Output;
        Assert.That(table, Does.Match(@"category +font_size +represented\n(\d+ +\D+ [\d.]+ +\d+\n){5}$").And.Match("France|Germany|Spain"));
        Assert.That(File.ReadAllText(_folder["towns.html"]), Does.Contain("\"weightName\":\"population\""));
    }

    [Test]
    public void MapLibre_draws_every_word_in_its_place_and_at_its_size()
    {
        // CI has fetched the package that the recipe's second command names.
        string modules = Path.Combine(Needs.RepositoryRoot, "out", "npm", "node_modules");
        Needs.Installed(Path.Combine(modules, "maplibre-gl", "package.json"));
        using var browser = new Browser(BrowserProcess.Chromium(Needs.Program("chromium"), Needs.Program("chromedriver")));
        Directory.CreateSymbolicLink(_folder["node_modules"], modules);
        RunBesideSamples("bash", Block("sh").Split('\n')[0]);
        _folder.Write("index.html", Block("html").Replace("</script>", "map.once('idle', () => { window.drawn = map; });</script>"));

        string[] serving = ["-u", "-m", "http.server", "0", "--bind", "127.0.0.1", "--directory", _folder.Folder];
        using var server = Process.Start(new ProcessStartInfo(Needs.Installed(Python), serving)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        try
        {
            string address = Regex.Match(server.StandardOutput.ReadLine()!, @"http://[\d.:]+/").Value;
            browser.Open(new Uri(address), 1100, 900);
            CheckWords(browser);
            Assert.That(browser.Errors, Is.Empty);
            Assert.That(browser.Requests, Has.Some.EndsWith("words.geojson").And.All.Match($"^(data:|(blob:)?{Regex.Escape(address)})"));
        }
        finally
        {
            server.Kill();
        }
    }

    private static string Block(string language)
    {
        string manual = File.ReadAllText(Path.Combine(Needs.RepositoryRoot, "docs", "recipes.md"));
        return Regex.Matches(manual, $"```{language}\n(.*?)```", RegexOptions.Singleline).Single().Groups[1].Value;
    }

    private void CheckWords(Browser browser)
    {
        string[] drawn = browser.Ask<string[]>("""
            while (!window.drawn) {
              await new Promise(done => setTimeout(done, 50));
            }
            return drawn.queryRenderedFeatures({ layers: ['words'] }).map(word => word.properties.category);
            """);
        Assert.That(drawn, Is.EquivalentTo(Tool.Labels(_folder["words.geojson"]).Select(label => (string?)label["category"])));

        // The largest level word is drawn alone. Its ink's edges are given as shares of its rectangle's width and height.
        double[] edges = browser.Ask<double[]>("""
            const [word] = (await (await fetch('words.geojson')).json()).features
              .filter(each => each.properties.angle === 0).sort((a, b) => b.properties.font_size - a.properties.font_size);
            drawn.removeLayer('territories');
            drawn.setFilter('words', ['==', ['get', 'label'], word.properties.label]);
            await drawn.once('idle');
            const { width, height } = drawn.getCanvas();
            const copy = new OffscreenCanvas(width, height).getContext('2d');
            copy.drawImage(drawn.getCanvas(), 0, 0);
            const ink = [];
            new Uint32Array(copy.getImageData(0, 0, width, height).data.buffer).forEach((pixel, i) => {
              if (pixel) {
                ink.push({ x: i % width, y: Math.floor(i / width) });
              }
            });
            const rectangle = word.geometry.coordinates[0].map(corner => drawn.project(corner));
            const range = (spots, axis) => [Math.min, Math.max].map(end => end(...spots.map(spot => spot[axis])));
            return ['x', 'y'].flatMap(axis => {
              const [start, end] = range(rectangle, axis);
              return range(ink, axis).map(edge => (edge - start) / (end - start));
            });
            """);
        Assert.That(edges[..2], Is.EqualTo([0.0, 1.0]).Within(0.08));

        // MapLibre centres the line, where Worbel centres the ink.
        Assert.That(edges[2..], Is.EqualTo([0.0, 1.0]).Within(0.25));
    }

    private Command RunBesideSamples(string interpreter, string code)
    {
        Directory.CreateSymbolicLink(_folder["samples"], Path.Combine(Needs.RepositoryRoot, "samples"));
        var start = new ProcessStartInfo(interpreter, ["-c", code]) { WorkingDirectory = _folder.Folder };
        start.Environment["PATH"] = Path.GetDirectoryName(Tool.Executable) + Path.PathSeparator + start.Environment["PATH"];
        return Command.Run(start).Succeeded();
    }
}
