using Worbel.Algorithms;
using Worbel.Cartography;

namespace Worbel.Cli;

/// <summary>Writes a job's MaxSAT model as WCNF. It takes the solver's place to be handed the model, and solves nothing.</summary>
internal sealed class ModelExport(TextWriter writer) : IMaxSatSolver
{
    public static void Write(Stream output, MapInput input, MapSettings settings, ITextMeasurer measurer, CancellationToken cancellation)
    {
        using var writer = new StreamWriter(output, bufferSize: 1 << 16);
        var export = new ModelExport(writer);
        var map = WordMapper.Make(input, settings with { Solver = Solver.MaxSat }, measurer, export, null, cancellation);
        if (map.Sheets.Count > 1)
        {
            throw new InputException("--export-wcnf writes the model of one scale. Give one --scale.");
        }
    }

    public MaxSatAnswer Solve(MaxSatModel model, TimeSpan timeLimit, CancellationToken cancellationToken)
    {
        if (model.IsPartial)
        {
            throw new InputException("These candidates overlap in too many ways to be written as WCNF. "
                + "Use fewer points or --candidates grid, or leave --export-wcnf out.");
        }

        model.WriteWcnf(writer, cancellationToken);
        return new MaxSatAnswer([], null);
    }
}
