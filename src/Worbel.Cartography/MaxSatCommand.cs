using Worbel.MaxSat;

namespace Worbel.Cartography;

/// <summary>The released name of <see cref="ExternalSolver"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MaxSatCommand(string program, params IEnumerable<string> arguments) : IMaxSatSolver
{
    /// <inheritdoc cref="ExternalSolver.TimeLimitVariable"/>
    public const string TimeLimitVariable = ExternalSolver.TimeLimitVariable;

    private readonly ExternalSolver _solver = new(program, arguments);

    /// <inheritdoc/>
    public MaxSatAnswer Solve(MaxSatModel model, TimeSpan timeLimit, CancellationToken cancellationToken) =>
        _solver.Solve(model, timeLimit, cancellationToken);
}
