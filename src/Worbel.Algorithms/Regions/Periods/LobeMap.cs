namespace Worbel.Algorithms.Regions;

/// <summary>A lobe apart from any points.</summary>
internal sealed record LobeTag(int PatchNumber, int Category, bool DeservesWord, bool IsSpeck);

/// <summary>Lobes that can be changed cell by cell, and then be filled with the points of any period.</summary>
/// <param name="Cells">For each cell, the number of its lobe, or -1.</param>
/// <param name="Lobes">The lobes. Some may have no cell left.</param>
internal sealed record LobeMap(int[] Cells, List<LobeTag> Lobes)
{
    public static LobeMap Of(Subdivision subdivision) => new(
        [.. subdivision.Cells],
        [.. subdivision.Lobes.Select(lobe => new LobeTag(lobe.PatchNumber, lobe.Category, lobe.Patch.DeservesWord, lobe.Patch.IsSpeck))]);

    public LobeMap Copy() => new([.. Cells], [.. Lobes]);

    /// <summary>The category of a cell's lobe, or -1.</summary>
    public int CategoryAt(int cell) => Cells[cell] < 0 ? -1 : Lobes[Cells[cell]].Category;

    public int[][] CellsOfLobes() => Components.CellsOf(Cells, Lobes.Count);

    /// <summary>Adds a lobe that is a patch of its own, and returns its number.</summary>
    public int Add(int category, bool isSpeck)
    {
        int patch = Lobes.Select(lobe => lobe.PatchNumber + 1).Append(0).Max();
        Lobes.Add(new LobeTag(patch, category, DeservesWord: true, isSpeck));
        return Lobes.Count - 1;
    }

    /// <summary>Gives cells to a lobe, or to none.</summary>
    public void Give(int[] cells, int lobe) => Array.ForEach(cells, cell => Cells[cell] = lobe);

    /// <summary>The lobes that touch some cells, that with the longest border first.</summary>
    public List<int> Round(int[] cells, Raster raster)
    {
        Dictionary<int, int> borders = [];
        foreach (int cell in cells)
        {
            for (int side = 0; side < 4; side++)
            {
                int next = raster.Beside(cell, side);
                if (next >= 0 && Cells[next] >= 0 && Cells[next] != Cells[cell])
                {
                    borders[Cells[next]] = borders.GetValueOrDefault(Cells[next]) + 1;
                }
            }
        }

        return [.. borders.OrderByDescending(border => border.Value).Select(border => border.Key)];
    }

    public Subdivision ToSubdivision(Survey survey)
    {
        int[][] cells = CellsOfLobes();
        var points = Array.ConvertAll(cells, own => survey.Points.CompositionOf(own));
        Dictionary<int, Composition> ofPatches = [];
        for (int i = 0; i < cells.Length; i++)
        {
            ofPatches.TryAdd(Lobes[i].PatchNumber, survey.Points.NewComposition());
            ofPatches[Lobes[i].PatchNumber].Add(points[i]);
        }

        List<Lobe> lobes = [];
        int[] numbers = new int[cells.Length];
        foreach (int i in Enumerable.Range(0, cells.Length).Where(i => cells[i].Length > 0))
        {
            var (patch, category, deservesWord, isSpeck) = Lobes[i];
            numbers[i] = lobes.Count;
            lobes.Add(new Lobe(lobes.Count, patch, new Patch(category, ofPatches[patch], deservesWord, isSpeck), cells[i], points[i]));
        }

        return new Subdivision(survey.Raster, Array.ConvertAll(Cells, lobe => lobe < 0 ? -1 : numbers[lobe]), lobes);
    }
}
