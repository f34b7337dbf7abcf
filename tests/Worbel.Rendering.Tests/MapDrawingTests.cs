using System.Buffers.Text;
using System.Globalization;
using System.IO.Compression;
using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using NetTopologySuite.Geometries;
using Worbel.Algorithms;
using Worbel.Cartography;

namespace Worbel.Rendering.Tests;

internal sealed class MapDrawingTests
{
    private static IReadOnlyList<string> Formats => MapDrawing.Extensions;

    [TestCaseSource(nameof(Formats))]
    public void The_same_map_gives_the_same_bytes_in_any_culture_and_into_a_stream_that_cannot_seek(string extension)
    {
        using var drawn = Drawn.Bands(["Oak", "Maple"], 100, Drawn.Everything);
        byte[] first = File.ReadAllBytes(drawn.As(extension));
        using var second = new MemoryStream();
        var usual = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
            using var forward = new GZipStream(second, CompressionLevel.Fastest, leaveOpen: true);
            MapDrawing.Write(forward, extension.ToUpperInvariant(), drawn.Map, drawn.Map.Sheets, drawn.Typesetter, []);
            Assert.That(forward.CanWrite);
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }

        using var unpacked = new MemoryStream();
        new GZipStream(new MemoryStream(second.ToArray()), CompressionMode.Decompress).CopyTo(unpacked);
        Assert.That(unpacked.ToArray(), Is.EqualTo(first));
    }

    [Test]
    public void No_points_or_a_word_of_size_0_give_a_blank_page([Values(".svg", ".png", ".pdf")] string extension, [Values] bool hasWord)
    {
        using var drawn = hasWord ? Drawn.WithoutArea() : new Drawn(new MapInput(new PointLayerBuilder().Build()), new MapSettings());
        Assert.That(drawn.Words.Select(word => word.FontSize), Is.EqualTo(hasWord ? [0.0] : Array.Empty<double>()));
        Assert.That(new Ink(drawn, drawn.As(extension)).Marked, Is.Empty);
    }

    [TestCaseSource(nameof(Formats))]
    public void Cancelling_stops_a_drawing_that_has_begun(string extension)
    {
        using var drawn = Drawn.Bands(["Oak", "Maple"], 2000, Drawn.Everything);
        using var cancellation = new CancellationTokenSource();
        using var output = new CancellingStream(cancellation);
        Assert.That(
            () => MapDrawing.Write(output, extension, drawn.Map, drawn.Map.Sheets, drawn.Typesetter, [], cancellation.Token),
            Throws.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public void An_unknown_format_is_refused_with_the_choices_and_an_svg_takes_only_one_sheet()
    {
        using var drawn = Drawn.Bands(["Oak"], 10, new MapSettings { Scale = [500_000, 900_000] });
        Assert.That(() => drawn.As(".jpg"), Throws.TypeOf<InputException>().With.Message.Contains(".svg, .png, .pdf, .html"));
        Assert.That(() => drawn.As(".svg"), Throws.ArgumentException);
    }

    [Test]
    public void Very_many_points_stay_paler_than_any_word_in_files_of_bounded_size()
    {
        using var drawn = Drawn.Bands(["Oak", "Maple", "Birch"], 400_000, new MapSettings { ShowPoints = true });
        var paths = XDocument.Load(drawn.As(".svg")).Descendants().Where(element => element.Name.LocalName == "path").ToList();
        Assert.That(paths.Sum(path => path.Attribute("d")!.Value.Count('m')), Is.InRange(PointMarks.MostDots / 2, PointMarks.MostDots));
        Assert.That(paths.Select(path => Ink.Darkness(SkiaSharp.SKColor.Parse(path.Attribute("stroke")!.Value))), Is.All.InRange(30, 90));
        Assert.That(new FileInfo(drawn.As(".svg")).Length, Is.LessThan(2_000_000));
        Assert.That(new FileInfo(drawn.As(".pdf")).Length, Is.LessThan(2_000_000));
        Assert.That(new FileInfo(drawn.As(".html")).Length, Is.LessThan(5_000_000));

        // Each point is two numbers, and only the last byte of a number is below 128.
        string data = Regex.Match(File.ReadAllText(drawn.As(".html")), "application/json\">(.*?)</script>").Groups[1].Value;
        var period = JsonNode.Parse(data)!["periods"]![0]!;
        int numbers = period["runs"]!.AsArray().Sum(run => Base64Url.DecodeFromChars((string)run![2]!).Count(part => part < 128));
        Assert.That(numbers / 2, Is.EqualTo(PointData.UsualMost).Within(2).Percent);
        Assert.That(period["parts"]!.AsArray().Sum(part => (int)part![1]!), Is.EqualTo(400_000));
        Assert.That(data, Does.Contain("\"isSample\":true"));
    }

    [TestCaseSource(nameof(Formats))]
    public void Only_a_png_loads_Skia(string extension)
    {
        using var drawn = Drawn.Bands(["Oak"], 10, Drawn.Everything);
        var context = new WatchfulContext();
        var fresh = context.LoadFromAssemblyPath(typeof(MapDrawing).Assembly.Location);
        object? Call(Type type, string method, params object?[] arguments) =>
            fresh.GetType(type.FullName!)!.GetMethod(method)!.Invoke(null, arguments);
        using var typesetter = (IDisposable)Call(typeof(Typesetter), nameof(Typesetter.Load), null, FontWeight.Regular)!;
        Call(
            typeof(MapDrawing),
            nameof(MapDrawing.Write),
            [Stream.Null, extension, drawn.Map, drawn.Map.Sheets, typesetter, Array.Empty<Geometry>(), CancellationToken.None]);
        Assert.That(context.Asked, Does.Contain("HarfBuzzSharp"));
        Assert.That(context.Asked.Contains("SkiaSharp"), Is.EqualTo(extension == ".png"));
    }

    private sealed class WatchfulContext : AssemblyLoadContext
    {
        public List<string?> Asked { get; } = [];

        protected override Assembly? Load(AssemblyName assemblyName)
        {
            Asked.Add(assemblyName.Name);
            return null;
        }
    }

    private sealed class CancellingStream(CancellationTokenSource cancellation) : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) => cancellation.Cancel();
    }
}
