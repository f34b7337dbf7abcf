using System.Text;
using Worbel.Algorithms.Messages;

[assembly: Parallelizable(ParallelScope.Fixtures)]

// A culture with decimal commas, so that any number that follows the user's settings shows.
[assembly: SetCulture("de-DE")]

namespace Worbel.Formats.Tests.Support;

/// <summary>Gives each test a folder of its own, and short ways to put files in it and read them.</summary>
internal abstract class FileTests
{
    protected static readonly ReadOptions Kind = new() { Field = "kind" };

    protected Scratch Files { get; private set; } = null!;

    [SetUp]
    public void MakeFolder() => Files = new Scratch();

    [TearDown]
    public void DeleteFolder() => Files.Dispose();

    /// <summary>Each point as "x y category", joined by bars.</summary>
    protected static string Show(SourceLayer source) => Show(source.Layer);

    protected static string Show(PointLayer layer) => string.Join('|', Enumerable.Range(0, layer.Points.Count).Select(i =>
        Invariant($"{layer.Points.X[i]:0.######} {layer.Points.Y[i]:0.######} {layer.Categories[layer.Points.Categories[i]]}")));

    /// <summary>The message with which the work is refused.</summary>
    protected static string Refusal(Action work) => Assert.Throws<InputException>(() => work())!.Refusal.ToString(AsFlag);

    protected static Encoding CodePage(int page) => CodePagesEncodingProvider.Instance.GetEncoding(page)!;

    protected static string Warnings(SourceLayer source) =>
        string.Join('\n', source.Warnings.AsMessages().Select(warning => warning.ToString(AsFlag)));

    private static string AsFlag(string key) => "--" + key;

    protected string Put(string name, byte[] bytes)
    {
        File.WriteAllBytes(Files[name], bytes);
        return Files[name];
    }

    protected SourceLayer Read(string text, ReadOptions? options = null) => PointReader.Read(Files.Write("points", text), options ?? Kind);

    protected SourceLayer Read(byte[] bytes, ReadOptions? options = null) => PointReader.Read(Put("points", bytes), options ?? Kind);

    /// <summary>A map of the rows "x,y,kind".</summary>
    protected ProjectedLayer Map(string rows, string crs, string? mapCrs = null, Box? extent = null) =>
        ProjectedLayer.From(Read("x,y,kind\n" + rows, Kind with { Crs = crs }), mapCrs, extent);

    protected string WriteLabels(string name, ProjectedLayer map, params LabelSet[] sets)
    {
        using var batch = new OutputBatch();
        LabelWriter.Check(Files[name], map);
        LabelWriter.Write(batch, Files[name], sets, map);
        batch.Commit();
        return Files[name];
    }

    protected string[] FileNames() => [.. Directory.GetFileSystemEntries(Files.Folder).Select(path => Path.GetFileName(path)).Order()];
}
