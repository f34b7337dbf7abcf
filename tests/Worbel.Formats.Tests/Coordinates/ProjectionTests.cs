using System.Text.Json.Nodes;
using Worbel.Formats.Coordinates;
using Worbel.Formats.Coordinates.Projections;
using Worbel.Formats.Reading;

namespace Worbel.Formats.Tests.Coordinates;

/// <summary>Holds each projection and datum shift against GDAL, from the code and from each dialect of WKT.</summary>
internal sealed class ProjectionTests : FileTests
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
            3375, 3078, 29873, 5514, 2053, 22285, 3068, 28191, 3377, 5880, 27200, 5513, 4087, 5174, 2097, 6991, 3168,
        }.Select(code => $"EPSG:{code}"),
        "ESRI:102003", "ESRI:54017", "ESRI:54009", "ESRI:54042",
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

        // Where a datum has no shift, GDAL takes none.
        bool isBorrowed = CoordinateSystem.Parse(code).Definition.Datum.BorrowedAt(Positions(sample["world"])[0]) is not null;
        Assert.That(isBorrowed, Is.EqualTo(code == "EPSG:28191"));
        Assert.That(sample["texts"]!.AsArray().Select(text => DatumError(sample, (string)text!)), Is.All.LessThan(
            isBorrowed ? 100 : DatumTolerance));
    }

    [Test]
    public void Robinson_agrees_with_GDAL_as_far_as_its_table_says() =>
        Assert.That(ProjectionError(Gis.Script("project_samples.py", "ESRI:54030")[0]!, "ESRI:54030"), Is.LessThan(3000));

    [Test]
    public void Version_2_of_WKT_is_written_so_that_GDAL_finds_the_same_places([Values("a.shp", "a.gpkg")] string name)
    {
        var samples = Samples.Value.DistinctBy(sample => CoordinateSystem.Parse((string)sample!["code"]!).Definition.Parameters!.Name);
        using var all = Assert.EnterMultipleScope();
        foreach (var sample in samples.Where(sample => name == "a.shp" || (string?)sample!["code"] is "EPSG:5513" or "EPSG:32633"))
        {
            string nameless = System.Text.RegularExpressions.Regex.Replace((string)sample!["texts"]!.AsArray()[^1]!, @",ID\[[^\]]*\]", "");

            // GDAL cannot invert Winkel's projection at its origin.
            int at = (string?)sample["code"] == "ESRI:54042" ? 3 : 0;
            var (world, place) = (Positions(sample["world"])[at], Positions(sample["projected"])[at]);
            var map = Map(Invariant($"{place.X},{place.Y},a\n"), nameless, nameless);
            string path = WriteLabels(name, map, Words.Set([Words.At("H", place.X, place.Y, em: 0.01)]));
            if (name == "a.shp" && (string?)sample["code"] == "EPSG:5513")
            {
                Assert.That(FileNames(), Has.None.EqualTo("a.prj"));
                continue;
            }

            double[] found = Gis.Layers(path, "EPSG:4326")[name == "a.shp" ? "a" : "worbel_labels"]!["features"]![0]!["bounds"].Numbers();
            Assert.That(
                new[] { Math.IEEERemainder(found[0] - world.X, 360), found[1] - world.Y }, Is.All.EqualTo(0).Within(1e-4), nameless);
            Assert.That(name == "a.shp" ? File.ReadAllText(Files["a.prj"]) : Gis.Validate(path).Error, name == "a.shp"
                ? Does.StartWith("PROJCS[") : Is.Empty);
        }
    }

    [Test]
    public void Every_offered_method_is_among_those_tested() => Assert.That(
        Codes.Select(code => CoordinateSystem.Parse(code).Definition.Parameters!.Method).Distinct(),
        Is.EquivalentTo(Enum.GetValues<ProjectionMethod>().Except([ProjectionMethod.Other, ProjectionMethod.Robinson])));

    [Test]
    [Explicit("It takes minutes, and wants the GDAL of the PROJ that the table was made from.")]
    public void Every_EPSG_system_is_projected_as_by_GDAL_or_refused()
    {
        var samples = Gis.Script("project_samples.py", "all").AsArray();
        List<(string Code, double Error, bool IsInDoubt, double Accuracy)> Offered(Func<JsonNode, string, double> measure) =>
            [.. samples.SelectMany(sample =>
        {
            try
            {
                var (system, place) = (CoordinateSystem.Parse((string)sample!["code"]!), Positions(sample["world"])[0]);
                double error = sample["texts"]!.AsArray().Select(text => measure(sample, (string)text!)).Aggregate(Math.Max);
                double accuracy = EpsgTable.ShiftsAt(system.Definition.Datum.Key, place).FirstOrDefault().Accuracy;
                return new[] { ((string)sample["code"]!, error, SystemDoubts.OfPlace(system, place).Any(), accuracy) };
            }
            catch (InputException)
            {
                return [];
            }
        })];

        var (projected, shifted) = (Offered(ProjectionError), Offered(DatumError));
        var apart = shifted.FindAll(system => !(system.Error < Math.Max(DatumTolerance, system.Accuracy)));
        TestContext.Out.WriteLine($"Of {samples.Count}, {projected.Count} are projected and {shifted.Count} shifted: "
            + $"{shifted.Count(system => system.Error < 0.1)} within 10 cm, {shifted.Count(system => system.Error < DatumTolerance)} "
            + $"within 5 m, "
            + $"{apart.Count} beyond their accuracy. {shifted.Count(system => system.IsInDoubt)} draw a "
            + $"warning.");
        Assert.That(shifted, Has.Count.GreaterThan(0.8 * samples.Count));
        Assert.That(projected.Where(system => !(system.Error < 2 * ProjectionTolerance) && system.Code != "EPSG:4087"), Is.Empty);
        Assert.That(apart.Where(system => !system.IsInDoubt), Is.Empty);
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
