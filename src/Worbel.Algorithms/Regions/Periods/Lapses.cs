namespace Worbel.Algorithms.Regions;

/// <summary>
/// Mends the common lobes whose words one period makes false, though it may be by chance. Each joins a neighbour that stays true with it,
/// or else is named for its leader. Under distinctive naming it is blank.
/// </summary>
internal static class Lapses
{
    public static void Mend(LobeMap map, Survey period)
    {
        int[][] cells = map.CellsOfLobes();
        var points = Array.ConvertAll(cells, own => period.Points.CompositionOf(own));
        foreach (int lobe in Enumerable.Range(0, cells.Length).OrderBy(lobe => cells[lobe].Length).ToList())
        {
            if (period.Bears(points[lobe], map.Lobes[lobe].Category) || (points[lobe].Total.Weight == 0 && !period.IsDistinctive))
            {
                continue;
            }

            int host = period.IsDistinctive ? -1 : map.Round(cells[lobe], period.Raster).FirstOrDefault(other => Suits(other, lobe), -1);
            if (host >= 0)
            {
                points[host].Add(points[lobe]);
                cells[host] = [.. cells[host], .. cells[lobe]];
                map.Give(cells[lobe], host);
            }
            else if (period.IsDistinctive)
            {
                map.Give(cells[lobe], -1);
            }
            else
            {
                map.Lobes[lobe] = map.Lobes[map.Add(points[lobe].Leader, map.Lobes[lobe].IsSpeck)];
            }
        }

        bool Suits(int host, int lobe)
        {
            var both = period.Points.NewComposition();
            both.Add(points[host]);
            both.Add(points[lobe]);
            return cells[host].Length >= cells[lobe].Length && period.Bears(both, map.Lobes[host].Category);
        }
    }
}
