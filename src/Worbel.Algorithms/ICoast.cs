namespace Worbel.Algorithms;

/// <summary>The ground that the points lie on. Territories stop at its edge, but words may run over it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ICoast
{
    /// <summary>The territories without their parts at sea. Each keeps all of its points.</summary>
    /// <param name="territories">Territories that do not overlap.</param>
    /// <param name="categories">The category of each.</param>
    /// <param name="problem">The problem that they were found for.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    Territory[] Cut(Territory[] territories, int[] categories, LayoutProblem problem, CancellationToken cancellationToken);
}
