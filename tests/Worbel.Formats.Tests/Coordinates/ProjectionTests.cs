using System.Text.Json.Nodes;
using Worbel.Formats.Coordinates;
using Worbel.Formats.Coordinates.Projections;
using Worbel.Formats.Reading;

namespace Worbel.Formats.Tests.Coordinates;

/// <summary>Holds each projection and datum shift against GDAL, from the code and from each dialect of WKT.</summary>
internal sealed class ProjectionTests
{
    private const double ProjectionTolerance = 0.01;

    // Datum shifts are themselves known only to a few metres, and GDAL may have a grid for one.
    private const double DatumTolerance = 5;

    private static readonly Lazy<JsonArray> Samples = new(() => Gis.Script("project_samples.py", Codes).AsArray());

    private static string[] Codes =>
    [
        .. new[]
        {
            32633, 32756, 27700, 31467, 3067, 2193, 6677, 3006, 26918, 2236, 3857, 3395, 3832, 3994, 3001, 2154, 2263, 27572, 31370, 3347,
            3112, 5070, 3577, 3338, 2964, 3035, 3571, 6931, 6932, 6933, 8857, 8859, 3031, 3413, 5041, 28992, 2953, 3844, 2056, 21781, 23700,
            3375, 3078, 29873, 5514,
        }.Select(code => $"EPSG:{code}"),
        "ESRI:102003", "ESRI:54017",
    ];

    [TestCaseSource(nameof(Codes))]
    public void A_projection_agrees_with_GDAL_to_a_centimetre_both_ways(string code)
    {
        var sample = Samples.Value.Single(sample => (string?)sample!["code"] == code)!;
        Assert.That(
            sample["texts"]!.AsArray().Select(text => ProjectionError(sample, (string)text!)), Is.All.LessThan(ProjectionTolerance));
    }

    [TestCaseSource(nameof(Codes))]
    public void The_way_from_WGS_84_agrees_with_GDAL_to_five_metres(string code)
    {
        var sample = Samples.Value.Single(sample => (string?)sample!["code"] == code)!;
        Assert.That(sample["texts"]!.AsArray().Select(text => DatumError(sample, (string)text!)), Is.All.LessThan(DatumTolerance));
    }

    [Test]
    public void Every_offered_method_is_among_those_tested() => Assert.That(
        Codes.Select(code => CoordinateSystem.Parse(code).Definition.Parameters!.Method).Distinct(),
        Is.EquivalentTo(Enum.GetValues<ProjectionMethod>().Except([ProjectionMethod.Other])));

    [Test]
    [Explicit("GDAL takes minutes over the whole table.")]
    public void Every_EPSG_system_is_projected_as_by_GDAL_or_refused()
    {
        var samples = Gis.Script("project_samples.py", "all").AsArray();
        List<(string Name, double Error)> Offered(Func<JsonNode, string, double> measure) => [.. samples.SelectMany(sample =>
        {
            try
            {
                double error = sample!["texts"]!.AsArray().Select(text => measure(sample, (string)text!)).Aggregate(Math.Max);
                return new[] { (CoordinateSystem.Parse((string)sample["code"]!).Name, error) };
            }
            catch (InputException)
            {
                return [];
            }
        })];

        var (projected, shifted) = (Offered(ProjectionError), Offered(DatumError));
        var apart = shifted.FindAll(system => !(system.Error < DatumTolerance));
        TestContext.Out.WriteLine(
            $"Of {samples.Count}, {projected.Count} are projected and {shifted.Count} shifted, {apart.Count} otherwise.");
        Assert.That(shifted, Has.Count.GreaterThan(0.8 * samples.Count));
        Assert.That(projected.Where(system => !(system.Error < 2 * ProjectionTolerance)), Is.Empty);

        // Several shifts cover one place in these datums, and GDAL takes another of them.
        Assert.That(apart.Select(system => system.Name), Has.All.Match("^(Camacupa 1948|Minna|NAD27|PSAD56) /"));
    }

    private static Position[] Positions(JsonNode? array) =>
        [.. array!.AsArray().Select(pair => new Position((double)pair![0]!, (double)pair[1]!))];

    // In metres. The way back is judged by going forth again, as degrees are no measure of distance.
    private static double ProjectionError(JsonNode sample, string text)
    {
        var system = CoordinateSystem.Parse(text);
        Position[] degrees = Positions(sample["degrees"]), expected = Positions(sample["projected"]);
        var forth = Transformation.Between(CoordinateSystem.Parse((string)sample["own"]!), system, degrees[0]);
        var errors = degrees.Zip(expected, (from, to) =>
            Math.Max(forth.Apply(from).DistanceTo(to), forth.Apply(forth.Reverse().Apply(to)).DistanceTo(to)));
        return errors.Aggregate(Math.Max) * system.MetresPerUnit;
    }

    private static double DatumError(JsonNode sample, string text)
    {
        var system = CoordinateSystem.Parse(text);
        Position world = Positions(sample["world"])[0], expected = Positions(sample["projected"])[0];
        var forth = Transformation.Between(CoordinateSystem.Wgs84, system, world);
        var back = Transformation.Between(system, CoordinateSystem.Wgs84, expected);
        return Math.Max(forth.Apply(world).DistanceTo(expected), forth.Apply(back.Apply(expected)).DistanceTo(expected))
            * system.MetresPerUnit;
    }
}
