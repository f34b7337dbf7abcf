using Worbel.Algorithms.Regions;

namespace Worbel.Algorithms.Tests;

/// <summary>The stages of the regions layout for some points. Each is made when a test first asks for it.</summary>
internal sealed class Staged(LayoutProblem problem)
{
    public Staged(IEnumerable<Tree> points)
        : this(Fields.Problem(points))
    {
    }

    public SearchRun Run { get; } = new(new SearchOptions { Regions = Fields.Regions }, null, default);

    public Survey Survey => field ??= new Survey(problem, Fields.Regions, Run);

    public ShareSurface Surface => field ??= new ShareSurface(Survey, 1, Run);

    public TerritoryScore Score => field ??= new TerritoryScore(Survey, Surface.Evidence, 1);

    public Segmentation Segmentation => field ??= Segmentation.Of(Survey, Surface, Score, null, default);

    public Subdivision Subdivision => field ??= new Subdivision(Survey, Segmentation, Score, 1);

    /// <summary>A sheet on which 100 points earn a word of about 6 units.</summary>
    public Sheet Sheet => field ??= new Sheet(Survey, Subdivision, new SizeScale(problem.Rules.MinFont, 10), true, Run);

    public Proposal[][] Candidates => field ??= Proposals.Of(Sheet, Subdivision.Lobes, Run);

    public int CellAt(double x, double y) => Survey.Raster.CellNear(x, y);

    public string NameOf(int category) => problem.Words[category].Name;
}
