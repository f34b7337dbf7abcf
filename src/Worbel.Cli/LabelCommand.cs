using System.CommandLine;
using System.CommandLine.Parsing;
using System.Diagnostics.CodeAnalysis;
using Worbel.Formats;
using Worbel.MaxSat;

namespace Worbel.Cli;

/// <summary><c>worbel label</c>: turns the options into a job, runs it and prints its summary.</summary>
internal sealed class LabelCommand : Command
{
    private const string Formats = ".svg, .png, .pdf, .html, .geojson, .gpkg, .shp, .dxf";

    private readonly Argument<string> _input = new("INPUT")
    {
        Description =
            "The points, lines or polygons, as CSV, xlsx, JSON, KML, GPX, Shapefile, GeoPackage, a zip of one, or what GDAL reads. "
            + "A dash reads standard input.",
    };

    private readonly Option<string[]> _outputs = new("--output", "-o")
    {
        Description = $"A file to write. Its extension picks the format: {Formats}. May be repeated. "
            + "A dash sends GeoJSON to standard output, and -.svg or the like another format.",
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

    [return: NotNullIfNotNull(nameof(path))]
    private static string? WithFormat(string? path, string usual) => path == "-" ? path + usual : path;

    /// <summary>Takes the path of a program, or a program and its arguments, split without a shell.</summary>
    private static ExternalSolver SolverIn(string command) =>
        (System.IO.File.Exists(command) ? [command] : CommandLineParser.SplitCommandLine(command).ToArray())
            is [{ Length: > 0 } program, .. var arguments]
            ? new ExternalSolver(program, arguments)
            : throw new InputException("misuse", $"--maxsat-command is empty. Name a solver, such as clasp.");

    private void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var progress = new ProgressDisplay(terminal, parsed.GetValue(_progress));
        terminal.SpeaksJson = parsed.GetValue(_progress) == "json";
        List<Message> warnings = [];
        var settings = _settings.Read(parsed, warnings);
        var solver = parsed.GetValue(_solver) is { } command ? SolverIn(command) : null;
        if (solver is not null && settings.Solver == Solver.Greedy)
        {
            throw new InputException("misuse", $"[solver=greedy] runs no --maxsat-command. Leave one of them out.");
        }

        using var source = InputSource.Open(parsed.GetRequiredValue(_input), terminal, cancellation);
        var job = new MapJob(source.Path, solver is null ? settings : settings with { Solver = Solver.MaxSat })
        {
            InputName = source.Name,
            StandardOutput = terminal.OutputBytes,
            Outputs = Array.ConvertAll(parsed.GetValue(_outputs) ?? [], path => WithFormat(path, ".geojson")),
            Report = parsed.GetValue(_report),
            Assignments = WithFormat(parsed.GetValue(_assignments), ".csv"),
            Territories = WithFormat(parsed.GetValue(_territories), ".geojson"),
            Model = parsed.GetValue(_wcnf),
            MaxSat = solver,
            SettingsPath = _settings.FileIn(parsed),
            SettingsWarnings = warnings,
            OnWarning = terminal.Warn,
            Word = Terminal.Worded,
        };
        if (job is { Outputs: [], Report: null, Assignments: null, Territories: null, Model: null })
        {
            throw new InputException("misuse",
                $"There is nothing to write. Name an output, such as -o map.svg. The formats are {Formats}.");
        }

        var result = job.Run(progress, cancellation);
        var files = result.Files.Select(path => OutputBatch.IsPiped(path) ? "standard output" : path);
        terminal.Summarise(
            result.Summary.Select(Terminal.Worded).Append($"Wrote {string.Join(", ", files)}."), result.Files.Any(OutputBatch.IsPiped));
    }
}
