namespace Worbel.Cli.Tests;

/// <summary>Polygons that cross themselves, a little or beyond repair.</summary>
public class TangleTests
{
    [Test]
    public void A_tangled_feature_is_mapped_by_its_points([Values] bool isRetraced)
    {
        using var scratch = new Scratch();
        string features = scratch.Write("f.geojson", Feature(Tangle(isRetraced)) + "\n" + Feature("[12,48],[13,48],[13,49],[12,48]"));
        var run = Tool.Run("label", features, "--field", "kind", "-o", scratch["m.svg"]).Succeeded();
        Assert.That(run.Error, Does.Contain("The tints do not follow the polygons. A polygon crosses or retraces its own outline"));
    }

    [Test]
    public void A_tangled_outline_is_refused_and_a_bow_tie_is_repaired([Values] bool isRetraced)
    {
        using var scratch = new Scratch();
        var rows = Enumerable.Range(0, 400).Select(i => FormattableString.Invariant($"{11 + (i % 20 / 20.0)},{48 + (i / 20 / 20.0)},oak"));
        string points = scratch.Write("p.csv", string.Join('\n', rows.Prepend("lon,lat,kind")));
        string tangle = scratch.Write("t.geojson", Feature(Tangle(isRetraced)));
        string bowTie = scratch.Write("b.geojson", Feature("[11,48],[12,49],[12,48],[11,49],[11,48]"));
        var run = Tool.Run("label", points, "--within", tangle, "-o", scratch["m.svg"]);
        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain("too often to repair"));
        Tool.Run("label", points, "--within", bowTie, "-o", scratch["m.svg"]).Succeeded();
    }

    [Test]
    public void An_outline_of_countless_long_spikes_is_refused()
    {
        using var scratch = new Scratch();
        var spikes = from i in Enumerable.Range(0, 10_000)
                     let reach = 0.1 + (0.4 * (i % 2))
                     let turn = double.SinCosPi(i / 5000.0)
                     select FormattableString.Invariant($"[{11.5 + (reach * turn.CosPi)},{48.5 + (reach * turn.SinPi)}]");
        string star = scratch.Write("s.geojson", Feature(string.Join(',', spikes)));
        string points = scratch.Write("p.csv", "lon,lat,kind\n11.2,48.2,oak\n11.8,48.8,oak");
        Assert.That(Tool.Run("label", points, "--avoid", star, "-o", scratch["m.svg"]).Error, Does.Contain("so long and crowded"));
    }

    private static string Tangle(bool isRetraced)
    {
        var random = new Random(1);
        var middle = Enumerable.Range(0, 1000).Select(i => isRetraced ? $"[12,{48 + (i % 2)}]"
            : FormattableString.Invariant($"[{11 + random.NextDouble()},{48 + random.NextDouble()}]"));
        return $"[11,48],{string.Join(',', middle)},[11,48]";
    }

    private static string Feature(string ring) =>
        $$$"""{"type":"Feature","properties":{"kind":"oak"},"geometry":{"type":"Polygon","coordinates":[[{{{ring}}}]]}}""";
}
