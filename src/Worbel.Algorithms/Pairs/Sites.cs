namespace Worbel.Algorithms.Pairs;

/// <summary>The points of one category on one spot. Its column and row number the distinct x and y values.</summary>
internal readonly record struct Site(int Column, int Row, int Rank, double Weight);

/// <summary>A box whose edges pass through sites, by the numbers of its outermost columns and rows.</summary>
internal readonly record struct TightBox(int Left, int Bottom, int Right, int Top);

/// <summary>
/// The points that can matter to a label, sorted along both axes. A category goes by its rank among the names, so nothing depends on
/// the order of the input.
/// </summary>
internal sealed class Sites
{
    public Sites(LayoutProblem problem)
    {
        var points = problem.Points;
        int[] ranks = new int[problem.Words.Count];
        for (int rank = 0; rank < ranks.Length; rank++)
        {
            ranks[problem.CategoriesByName[rank]] = rank;
        }

        (double Y, double X, int Rank, double Weight)[] used = [.. Enumerable.Range(0, points.Count)
            .Where(i => points.WeightOf(i) > 0 && problem.Frame.Contains(points.X[i], points.Y[i]))
            .Select(i => (points.Y[i], points.X[i], ranks[points.Categories[i]], points.WeightOf(i)))];
        Array.Sort(used);
        double[] xs = [.. used.Select(point => point.X).Distinct().Order()], ys = [.. used.Select(point => point.Y).Distinct()];
        var sites = new List<Site>();
        foreach (var point in used)
        {
            var site = new Site(Array.BinarySearch(xs, point.X), Array.BinarySearch(ys, point.Y), point.Rank, point.Weight);
            if (sites.Count > 0 && (sites[^1] with { Weight = site.Weight }) == site)
            {
                sites[^1] = site with { Weight = sites[^1].Weight + site.Weight };
            }
            else
            {
                sites.Add(site);
            }
        }

        All = [.. sites];
        X = new SiteAxis(xs, [.. All.Select(site => (site.Column, ys[site.Row])).Order()], problem.Frame.Left, problem.Frame.Right);
        Y = new SiteAxis(ys, [.. All.Select(site => (site.Row, xs[site.Column]))], problem.Frame.Bottom, problem.Frame.Top);
    }

    /// <summary>Row by row from the bottom, and in each row from the left.</summary>
    public Site[] All { get; }

    public SiteAxis X { get; }

    public SiteAxis Y { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Box ToBox(TightBox box) => new(X[box.Left], Y[box.Bottom], X[box.Right], Y[box.Top]);

    /// <summary>Whether this is the first of the sites on its spot.</summary>
    public bool OpensSpot(int site) => site == 0 || All[site - 1].Row != All[site].Row || All[site - 1].Column != All[site].Column;
}
