namespace Worbel.Algorithms;

/// <summary>Finds a heaviest choice of candidates.</summary>
public interface IMaxSatSolver
{
    /// <summary>Solves the model, or returns the best choice found when the time is up. The caller checks the answer.</summary>
    /// <exception cref="InputException">The solver could not be used; the message says why.</exception>
    MaxSatAnswer Solve(MaxSatModel model, TimeSpan timeLimit, CancellationToken cancellationToken);
}

/// <summary>What a solver found.</summary>
/// <param name="Chosen">The numbers of the chosen candidates; none where it found nothing in time.</param>
/// <param name="Bound">A weight that it proved no choice to exceed; null where it proved nothing.</param>
public sealed record MaxSatAnswer(IReadOnlyList<int> Chosen, long? Bound);
