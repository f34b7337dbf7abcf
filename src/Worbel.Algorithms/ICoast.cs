namespace Worbel.Algorithms;

/// <summary>The ground that the points lie on. Territories stop at its edge, but words may run over it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ICoast
{
    /// <summary>The ground in a problem's frame; null where its points do not lie on any.</summary>
    IGround? GroundOf(LayoutProblem problem, CancellationToken cancellationToken);

    /// <summary>The territories without their parts off the ground. No point is left outside that was inside.</summary>
    /// <param name="territories">Territories that do not overlap.</param>
    /// <param name="categories">The category of each.</param>
    /// <param name="problem">The problem that they were found for.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    Territory[] Cut(Territory[] territories, int[] categories, LayoutProblem problem, CancellationToken cancellationToken);
}

/// <summary>The islands, countries or other parcels that the points of one frame live on.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IGround
{
    /// <summary>The number of the parcel at a spot; -1 at sea, and on land that the data leaves out.</summary>
    int ParcelAt(double x, double y);

    /// <summary>Whether a category belongs at sea, so that its territories are not cut.</summary>
    bool IsAfloat(int category);
}
