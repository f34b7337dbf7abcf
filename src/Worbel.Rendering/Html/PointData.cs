using System.Text.Json.Nodes;

namespace Worbel.Rendering;

/// <summary>Lists the points for the page to draw, once for all scales. Of very many it keeps a sample.</summary>
internal sealed class PointData
{
    public const int UsualMost = 250_000;

    /// <summary>The size of the heaviest point's dot. A dot's area shows its weight.</summary>
    public const int GreatestSize = 32;

    // A rare category keeps about so many of its points, however thin the sample is elsewhere.
    private const int LeastPerCategory = 50;

    private readonly WebMap _web;
    private readonly CancellationToken _cancellation;
    private readonly double _heaviest;
    private readonly double _meanWeight;
    private readonly double[] _chances;

    public PointData(WebMap web, CancellationToken cancellation)
    {
        _web = web;
        _cancellation = cancellation;
        var all = web.Map.Points;
        _heaviest = Enumerable.Range(0, all.Count).Select(all.WeightOf).Append(double.Epsilon).Max();
        _meanWeight = Math.Max(double.Epsilon, web.Map.Weight / Math.Max(1, all.Count));

        double usual = (double)UsualMost / web.Scales[0].Sum(sheet => sheet.Layout.Problem.Points.Count);
        double least = Math.Min(LeastPerCategory, (double)UsualMost / web.Map.Categories.Count);
        _chances = [.. web.Map.Categories.Select(category => Math.Max(usual, least / category.Points))];
    }

    /// <summary>Whether a point has been left out to keep the page small.</summary>
    public bool IsSample { get; private set; }

    /// <summary>Runs of points of one category and size, in the order of drawing: small dots and rare categories on top.</summary>
    /// <param name="sheet">A main map or an inset.</param>
    /// <param name="placing">The page that places its positions on the common paper.</param>
    public JsonArray Of(MapSheet sheet, Page placing)
    {
        var points = sheet.Layout.Problem.Points;
        var runs = Kept(sheet)
            .GroupBy(
                point => (Size: SizeOf(points.WeightOf(point)), Category: points.Categories[point]),
                point => placing.SpotOf(points.X[point], points.Y[point]))
            .OrderByDescending(run => run.Key.Size)
            .ThenByDescending(run => _web.Map.Categories[run.Key.Category].Points)
            .ThenBy(run => run.Key.Category);

        // In order from the top they pack smaller, and tell nothing of the order of the rows.
        return [.. runs.Select(run =>
            new JsonArray(run.Key.Category, run.Key.Size, _web.Packed(run.OrderBy(spot => spot.Y).ThenBy(spot => spot.X))))];
    }

    private int SizeOf(double weight) => (int)Math.Round(GreatestSize * Math.Sqrt(Math.Min(1, weight / _heaviest)));

    private List<int> Kept(MapSheet sheet)
    {
        var page = sheet.Page;
        var points = sheet.Layout.Problem.Points;
        Box[] insets = [.. sheet.Insets.Select(inset => inset.Sheet.Page.ViewOnPaper())];
        var view = page.View.Union(page.Frame);
        List<int> kept = [];
        for (int i = 0; i < points.Count; i++)
        {
            _cancellation.ThrowIfCancellationRequested();
            var (x, y) = (points.X[i], points.Y[i]);
            if (!view.Contains(x, y) || page.IsFar(x, y) || IsCovered(page.SpotOf(x, y), insets))
            {
                continue;
            }

            // A heavy point is a fact that a sample should not lose.
            double chance = _chances[points.Categories[i]] * Math.Max(1, points.WeightOf(i) / _meanWeight);
            if (PointMarks.Lot(i) <= chance * uint.MaxValue)
            {
                kept.Add(i);
            }
            else
            {
                IsSample = true;
            }
        }

        return kept;
    }

    private static bool IsCovered(Spot spot, Box[] frames) => Array.Exists(frames, frame => frame.Contains(spot.X, spot.Y));
}
