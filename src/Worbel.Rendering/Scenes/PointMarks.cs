using System.Runtime.InteropServices;

namespace Worbel.Rendering;

/// <summary>
/// Draws the points as pale dots that shrink as they multiply. Of the points that would print on one spot only one is drawn, so the
/// size of a file is bounded however many there are.
/// </summary>
internal static class PointMarks
{
    public const int MostDots = 150_000;

    private const int DotsPerMark = 2000;

    public static IReadOnlyList<Mark> Of(
        WordMap map, MapSheet sheet, double diameter, ThemeColours theme, CancellationToken cancellationToken)
    {
        var (page, points) = (sheet.Page, sheet.Layout.Problem.Points);
        double cell = diameter / 2;
        Dictionary<(long Row, long Column), int>? shown;
        while ((shown = OnePerCell(points, page, cell, cancellationToken)) is null)
        {
            cell *= 1.3;
        }

        // Dots grow with the cells, or a solid mass would come out speckled. Rare categories are drawn last, so that they show.
        double step = Math.Max(diameter, cell) / Dots.StepsAcross;
        return
        [
            .. from point in shown.OrderBy(entry => entry.Key).Select(entry => entry.Value)
               group point by points.Categories[point] into category
               orderby map.Categories[category.Key].Points descending, category.Key
               from chunk in category.Select(point => Position(page.SpotOf(points.X[point], points.Y[point]), step)).Chunk(DotsPerMark)
               select new Dots(chunk, step, Pale(map.Categories[category.Key].Colour, diameter, theme))
               {
                   Name = map.Categories[category.Key].Name,
               },
        ];
    }

    public static double Diameter(Page page, int count) =>
        Math.Clamp(0.2 * Math.Sqrt(page.View.Width / page.UnitsPerPoint * (page.View.Height / page.UnitsPerPoint) / (count + 1)), 0.8, 3);

    /// <summary>A tint, not transparency: a heap of dots never grows as dark as a word, and a printer has nothing to flatten.</summary>
    /// <remarks>Small dots are many, and must be paler for the words to stand out.</remarks>
    public static Colour Pale(Colour colour, double diameter, ThemeColours theme) =>
        theme.Faded(colour, Math.Min(0.17 + (0.2 * diameter), 0.5));

    /// <summary>A number that orders points at random but repeatably, so that a sample does not favour the rows that come first.</summary>
    public static uint Lot(int point)
    {
        uint mixed = (uint)point * 0x9E3779B1;
        return (mixed ^ (mixed >> 15)) * 0x85EBCA6B;
    }

    /// <summary>The point that stands for each cell that has any; null where there would be too many.</summary>
    private static Dictionary<(long Row, long Column), int>? OnePerCell(
        PointSet points, Page page, double cell, CancellationToken cancellationToken)
    {
        Dictionary<(long Row, long Column), int> shown = [];
        for (int i = 0; i < points.Count && shown.Count <= MostDots; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (page.View.Contains(points.X[i], points.Y[i]) && !page.IsFar(points.X[i], points.Y[i]))
            {
                var (x, y) = page.ToPage(points.X[i], points.Y[i]);
                var place = ((long)(y / cell), (long)(x / cell));
                ref int point = ref CollectionsMarshal.GetValueRefOrAddDefault(shown, place, out bool isTaken);
                point = isTaken && Lot(point) < Lot(i) ? point : i;
            }
        }

        return shown.Count <= MostDots ? shown : null;
    }

    private static (long X, long Y) Position(Spot spot, double step) => ((long)Math.Round(spot.X / step), (long)Math.Round(spot.Y / step));
}
