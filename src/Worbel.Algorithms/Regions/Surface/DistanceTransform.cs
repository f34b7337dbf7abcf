namespace Worbel.Algorithms.Regions;

/// <summary>The distance from each cell to the nearest of some cells, by Borgefors' chamfer method of two sweeps.</summary>
internal sealed class DistanceTransform
{
    /// <summary>The length of a step to the next cell. A diagonal step is 7 long.</summary>
    public const int Step = 5;

    private const int DiagonalStep = 7;
    private const int Unreached = int.MaxValue / 2;

    public DistanceTransform(Raster raster, Func<int, bool> isSource)
    {
        int[] distances = new int[raster.Count];
        int[] nearest = new int[raster.Count];
        for (int cell = 0; cell < distances.Length; cell++)
        {
            nearest[cell] = isSource(cell) ? cell : -1;
            distances[cell] = nearest[cell] < 0 ? Unreached : 0;
        }

        Sweep(raster, distances, nearest, 1);
        Sweep(raster, distances, nearest, -1);
        Distances = distances;
        Nearest = nearest;
    }

    /// <summary>For each cell, its distance in units of which <see cref="Step"/> make a cell.</summary>
    public int[] Distances { get; }

    /// <summary>For each cell, the nearest source; -1 where there is none.</summary>
    public int[] Nearest { get; }

    private static void Sweep(Raster raster, int[] distances, int[] nearest, int direction)
    {
        int columns = raster.Columns;
        int cell = direction > 0 ? 0 : distances.Length - 1;
        for (int row = 0; row < raster.Rows; row++)
        {
            for (int column = 0; column < columns; column++, cell += direction)
            {
                if (distances[cell] == 0)
                {
                    continue;
                }

                int behind = cell - (direction * columns);
                Offer(distances, nearest, cell, column > 0 ? cell - direction : cell, Step);
                if (row > 0)
                {
                    Offer(distances, nearest, cell, behind, Step);
                    Offer(distances, nearest, cell, column > 0 ? behind - direction : cell, DiagonalStep);
                    Offer(distances, nearest, cell, column < columns - 1 ? behind + direction : cell, DiagonalStep);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Offer(int[] distances, int[] nearest, int cell, int from, int step)
    {
        if (distances[from] + step < distances[cell])
        {
            distances[cell] = distances[from] + step;
            nearest[cell] = nearest[from];
        }
    }
}
