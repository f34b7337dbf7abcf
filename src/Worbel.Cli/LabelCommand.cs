using System.CommandLine;
using System.CommandLine.Parsing;
using System.Diagnostics;
using Worbel.MaxSat;
using Worbel.Rendering;

namespace Worbel.Cli;

/// <summary><c>worbel label</c>: reads the points, makes the map and writes every output, or none.</summary>
internal sealed class LabelCommand : Command
{
    private readonly Argument<string> _input = new("INPUT")
    {
        Description =
            "The points, lines or polygons, as CSV, xlsx, JSON, KML, GPX, Shapefile, GeoPackage, a zip of one, or what GDAL reads.",
    };

    private readonly Option<string[]> _outputs = new("--output", "-o")
    {
        Description = "A file to write. Its extension picks the format: .svg, .png, .pdf, .html, .gpkg, .geojson, .shp or .dxf. "
            + "May be repeated.",
        HelpName = "FILE",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _report = File("--report", "Write the counts, metrics and warnings as JSON.");
    private readonly Option<string> _assignments = File("--assignments", "Write each point with its label and status as CSV.");
    private readonly Option<string> _territories = File("--territories", "Write each word's territory as .geojson, .gpkg or .shp.");
    private readonly Option<string> _wcnf = File("--export-wcnf", "Write the MaxSAT model as classic WCNF.");

    private readonly Option<string> _solver = new("--maxsat-command")
    {
        Description = "A MaxSAT solver to run in place of the built-in one. It is given a WCNF file as its last argument.",
        HelpName = "COMMAND",
    };

    private readonly Option<string> _progress = new("--progress")
    {
        Description = "How to show progress on standard error. By default a bar on a terminal, and otherwise none. "
            + "json is lines, with each warning and error as JSON.",
        HelpName = string.Join('|', ProgressDisplay.Styles),
    };

    private readonly SettingOptions _settings;

    public LabelCommand(Terminal terminal, CancellationToken cancellation)
        : base("label", "Make a word map from a file of points.")
    {
        Add(_input);
        Array.ForEach<Option>([_outputs, _report, _assignments, _territories], Add);
        _settings = new SettingOptions(this, Setting.All);
        Array.ForEach<Option>([_solver, _wcnf, _progress], Add);
        SetAction(parsed => Run(parsed, terminal, cancellation));
    }

    private static Option<string> File(string name, string help) => new(name) { Description = help, HelpName = "FILE" };

    /// <summary>Takes the path of a program, or a program and its arguments, split without a shell.</summary>
    private static ExternalSolver SolverIn(string command) =>
        (System.IO.File.Exists(command) ? [command] : CommandLineParser.SplitCommandLine(command).ToArray())
            is [{ Length: > 0 } program, .. var arguments]
            ? new ExternalSolver(program, arguments)
            : throw new InputException("misuse", $"--maxsat-command is empty. Name a solver, such as clasp.");

    private static void Export(Stream output, MapInput input, MapSettings settings, Typesetter typesetter, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(settings.TimeLimit is { } seconds ? TimeSpan.FromSeconds(seconds) : Timeout.InfiniteTimeSpan);
        try
        {
            using var writer = new StreamWriter(output, bufferSize: 1 << 16);
            WordMapper.ModelOf(input, settings, typesetter, limit.Token).WriteWcnf(writer, limit.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new InputException("export-out-of-time",
                $"The model cannot be written within the [time-limit]. Raise that, or leave it out.");
        }
    }

    private void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        string path = parsed.GetRequiredValue(_input);
        var progress = new ProgressDisplay(terminal, parsed.GetValue(_progress));
        terminal.SpeaksJson = parsed.GetValue(_progress) == "json";
        var settings = _settings.Read(parsed);
        IMaxSatSolver solver = new CpSatSolver();
        if (parsed.GetValue(_solver) is { } command)
        {
            solver = SolverIn(command);
            settings = settings.Solver != Solver.Greedy
                ? settings with { Solver = Solver.MaxSat }
                : throw new InputException("misuse", $"[solver=greedy] runs no --maxsat-command. Leave one of them out.");
        }

        // The model is that of tiles, and a map beside it should show the same problem.
        settings = parsed.GetValue(_wcnf) is null ? settings : settings with { Layout = settings.Layout ?? LayoutStyle.Tiles };
        using var outputs = new Outputs(
            MapFiles.Named(settings, path, _settings.FileIn(parsed)),
            parsed.GetValue(_outputs) ?? [],
            parsed.GetValue(_report),
            parsed.GetValue(_assignments),
            parsed.GetValue(_territories),
            parsed.GetValue(_wcnf));
        using var typesetter = Typesetter.Load(settings.Font, settings.FontWeight);
        MapDrawing.Check(settings);
        terminal.Warn(outputs.Unheeded(settings));

        progress.Show("Reading the points", 0);
        var files = new MapFiles(path, settings, terminal, cancellation);
        outputs.Check(files.Points, settings.LayoutFor(files.Input.Keep));

        // The reader has looked for far points, and has dropped them if that was asked for.
        settings = settings with { FarPoints = files.Input.MainBody is null ? FarPoints.Fit : FarPoints.Auto };
        double reading = clock.Elapsed.TotalSeconds;
        if (outputs.OpenModel() is { } model)
        {
            Export(model, files.Input, WithTimeLeft(), typesetter, cancellation);
        }

        IEnumerable<string> summary = [];
        if (outputs.NeedMap)
        {
            var input = files.Input with { WantsInsets = outputs.HaveDrawing };
            var map = WordMapper.Make(input, WithTimeLeft(), typesetter, solver, progress, cancellation);
            terminal.Warn(map.Messages);
            progress.Show("Writing", ProgressDisplay.LayoutEnd);
            terminal.Warn(outputs.Write(map, files, typesetter, cancellation));
            summary = MapSummary.Messages(map).Select(Terminal.Worded);
        }

        cancellation.ThrowIfCancellationRequested();
        var written = outputs.Commit();
        progress.Show("Done", 1);
        foreach (string line in summary.Append($"Wrote {string.Join(", ", written)}."))
        {
            terminal.Say(line);
        }

        // The limit is for the whole run. Checking and writing take about as long as reading did, but may not starve the search.
        MapSettings WithTimeLeft() => settings.TimeLimit is not { } limit ? settings
            : settings with { TimeLimit = Math.Max(0.001, limit - clock.Elapsed.TotalSeconds - Math.Min(reading, limit / 4)) };
    }
}
