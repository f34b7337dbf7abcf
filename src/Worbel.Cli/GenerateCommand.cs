using System.CommandLine;
using Worbel.Formats;

namespace Worbel.Cli;

/// <summary><c>worbel generate</c>: writes random points after one of the paper's two models.</summary>
internal sealed class GenerateCommand : Command
{
    private const int MaxPoints = 100_000_000;

    private readonly Argument<string> _model = new("MODEL") { Description = "uniform or gaussian." };
    private readonly Option<string> _points = new("--points") { Description = "How many points. 1000 by default.", HelpName = "N" };
    private readonly Option<string> _categories =
        new("--categories") { Description = "How many categories. 4 by default.", HelpName = "K" };
    private readonly Option<string> _seed = new("--seed") { Description = "The seed. 0 by default.", HelpName = "S" };

    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The file to write: a table if it ends in .csv, and otherwise a benchmark instance. - or -.csv is standard output.",
        HelpName = "FILE",
        Required = true,
    };

    public GenerateCommand(Terminal terminal, CancellationToken cancellation)
        : base("generate", "Write random points in a frame of 1000 by 1000, as in the paper's experiments.")
    {
        Add(_model);
        Array.ForEach([_points, _categories, _seed, _output], Add);
        SetAction(parsed => Run(parsed, terminal, cancellation));
    }

    private static int Whole(ParseResult parsed, Option<string> option, int usual, int least, int most) =>
        (int?)OptionNumbers.Read(option.Name, parsed.GetValue(option), least, most, isWhole: true) ?? usual;

    private void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var model = parsed.GetRequiredValue(_model).ToLowerInvariant() switch
        {
            "uniform" => PointModel.Uniform,
            "gaussian" => PointModel.Gaussian,
            var other => throw new InputException("misuse", $"The model must be uniform or gaussian, not '{other}'."),
        };
        int count = Whole(parsed, _points, 1000, 0, MaxPoints);
        int categories = Whole(parsed, _categories, 4, 1, SyntheticPoints.MaxCategories);
        int seed = Whole(parsed, _seed, 0, int.MinValue, int.MaxValue);
        string path = parsed.GetRequiredValue(_output), extension = Path.GetExtension(path).ToLowerInvariant();
        if (LabelWriter.Extensions.Contains(extension) || extension is ".xlsx" or ".json" or ".gz" or ".zip")
        {
            throw new InputException("misuse", $"worbel generate writes a table (.csv) or a benchmark instance (.txt), not {extension}.");
        }

        using var batch = new OutputBatch();
        batch.PipeTo(terminal.OutputBytes);
        var stream = batch.Create(path);
        var (points, names) = SyntheticPoints.Generate(model, count, categories, seed, cancellation);
        if (extension == ".csv")
        {
            InstanceWriter.WriteCsv(stream, new PointLayer(points, names), cancellation);
        }
        else
        {
            InstanceWriter.Write(stream, new PointLayer(points, names), SyntheticPoints.Frame, cancellation);
        }

        batch.Commit();
        bool isPiped = OutputBatch.IsPiped(path);
        string what = $"{Wording.Count(count, "point")} in {Wording.Count(categories, "category", "categories")}";
        terminal.Summarise([$"Wrote {what} to {(isPiped ? "standard output" : path)}."], isPiped);
    }
}
