using System.Text;
using Newtonsoft.Json.Linq;

namespace Worbel.Cli.Tests;

/// <summary>A dash reads standard input, or sends one output to standard output.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class PipeTests : IDisposable
{
    private readonly Scratch _files = new();

    private string Trees => File.ReadAllText(_files.Trees());

    public void Dispose() => _files.Dispose();

    [TestCase("-o", "-", "a.geojson")]
    [TestCase("-o", "-.svg", "a.svg")]
    [TestCase("--territories", "-", "a.geojson")]
    [TestCase("--assignments", "-", "a.csv")]
    public void A_pipe_carries_what_the_file_would_hold(string option, string dash, string name)
    {
        Tool.Run("label", _files.Trees(), option, _files[name]).Succeeded();
        var piped = Pipe(Trees, "label", "-", option, dash).Succeeded();
        Assert.That(piped.Output, Is.EqualTo(Encoding.UTF8.GetString(File.ReadAllBytes(_files[name]))));
        Assert.That(piped.Error, Does.Contain("Wrote standard output."));
    }

    [Test]
    public void One_web_page_carries_all_scales()
    {
        var piped = Pipe(Trees, "label", "-", "--scale", "20000", "--scale", "10000", "-o", "-.html").Succeeded();
        Assert.That(piped.Output, Does.Contain("\"name\":\"1:20,000\"").And.Contain("\"name\":\"1:10,000\""));
    }

    [Test]
    public void GeoJSON_is_read_from_standard_input()
    {
        const string Feature = """{"type":"Feature","properties":{"kind":"oak"},"geometry":{"type":"Point","coordinates":[7,46]}}""";
        var report = JToken.Parse(Pipe($"{Feature}\n{Feature}\n", "label", "-", "--report", "-").Succeeded().Output);
        Assert.That((int)report["points"]!, Is.EqualTo(2));
        Assert.That(Pipe(Feature, "info", "-").Succeeded().Output, Does.Contain("oak: 1"));
    }

    [TestCase("-o - --report -", "Only one output can go to standard output")]
    [TestCase("-o -.shp", "A Shapefile is several files")]
    [TestCase("-o -.png --world-file", "lies beside its picture")]
    [TestCase("-o - --field age", "standard input has no")]
    public void A_refusal_sends_nothing(string options, string cause)
    {
        var refused = Pipe(Trees, ["label", "-", .. options.Split(' ')]);
        Assert.That((refused.ExitCode, refused.Output), Is.EqualTo((2, "")));
        Assert.That(refused.Error, Does.Contain(cause));
    }

    [Test]
    public void A_dash_does_not_wait_for_a_keyboard() => Assert.That(Tool.Run("info", "-").Error, Does.Contain("nothing is piped in"));

    [Test]
    public void A_full_standard_output_is_a_refusal_that_leaves_no_other_output()
    {
        using var error = new StringWriter();
        using var full = new StandardStream(new FullStream(), isError: false);
        var terminal = new Terminal(TextWriter.Null, error, false) { OutputBytes = full };
        Assert.That(CommandLine.Run(["label", _files.Trees(), "-o", "-", "-o", _files["a.svg"]], terminal, default), Is.EqualTo(2));
        Assert.That(error.ToString(), Does.Contain("Cannot write to standard output: No space left."));
        Assert.That(_files.Files(), Is.EqualTo(["trees.csv"]));
    }

    private static Command Pipe(string input, params string[] arguments)
    {
        using var bytes = new MemoryStream();
        using var output = new StreamWriter(bytes) { AutoFlush = true };
        using var error = new StringWriter();
        var terminal = new Terminal(output, error, false)
        {
            OutputBytes = bytes,
            OpenInputBytes = () => new MemoryStream(Encoding.UTF8.GetBytes(input)),
        };
        int exitCode = CommandLine.Run(arguments, terminal, default);
        return new Command(exitCode, Encoding.UTF8.GetString(bytes.ToArray()), error.ToString());
    }

    private sealed class FullStream : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) => throw new IOException("No space left");
    }
}
