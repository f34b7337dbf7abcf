namespace Worbel.Algorithms.Regions;

/// <summary>
/// The territories of the map at the next wider scale, on the cells of this one. Each is the <i>parent</i> of the regions in it, which
/// divide it but do not cross its border. So a reader who zooms in sees more of the same map, and not another.
/// </summary>
internal static class Nesting
{
    /// <summary>The parent of land that has no territory on the wider map.</summary>
    public const int NoParent = -1;

    // A wider border may be off by this share of the smallest word's height, which is somewhat over one cell there.
    private const double Slack = 0.4;
    private const int Directions = 8;

    /// <summary>For each cell, the number of its parent. Null where there is no wider map.</summary>
    /// <param name="survey">The points.</param>
    /// <param name="proposed">For each cell, the category that this scale proposes.</param>
    /// <param name="wider">The wider map.</param>
    public static int[]? ParentsOf(Survey survey, int[] proposed, Layout? wider)
    {
        if (wider is not { Territories.Count: > 0 })
        {
            return null;
        }

        var raster = survey.Raster;
        var locator = new PointLocator(wider.Territories, raster.Count);
        int[] categories = CategoriesOf(wider);
        bool[] isPure = [.. wider.MakeUps.Select((makeUp, i) => makeUp.WeightOf(categories[i]) >= Parameters.PureShare * makeUp.Weight)];
        double reach = Math.Max(raster.CellSize, Slack * wider.Problem.SmallestSide);
        int[] parents = new int[raster.Count];
        for (int cell = 0; cell < parents.Length; cell++)
        {
            parents[cell] = survey.Land[cell] ? ParentOf(raster.CentreOf(cell), proposed[cell]) : NoParent;
        }

        return parents;

        // The border of a pure territory is a fact, which finer cells follow better.
        int ParentOf(Vertex spot, int category)
        {
            int parent = locator.Holding(spot.X, spot.Y);
            bool isInDoubt = parent == NoParent || categories[parent] != category;
            for (int turn = 0; turn < Directions && isInDoubt; turn++)
            {
                var (sin, cos) = double.SinCosPi(2.0 * turn / Directions);
                int near = locator.Holding(spot.X + (reach * cos), spot.Y + (reach * sin));
                if (near != NoParent && isPure[near] && categories[near] == category)
                {
                    return near;
                }
            }

            return parent;
        }
    }

    /// <summary>The category of each parent.</summary>
    public static int[] CategoriesOf(Layout wider) => [.. wider.Labels.Concat(wider.Deleted).Select(label => label.Category)];

    /// <summary>Whether two regions may become one without crossing a wider border.</summary>
    public static bool AreKin(Region one, Region other) => one.Parent == other.Parent || one.Parent == NoParent || other.Parent == NoParent;
}
