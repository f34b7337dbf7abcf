namespace Worbel.Algorithms.Regions;

/// <summary>
/// Rounds the borders between territories. Each cell on a border goes to the territory that has most of its surroundings, while its own
/// points vote for their categories: so a border straightens where it is free to, and still passes between the points.
/// </summary>
internal sealed class BorderSmoothing(Landscape landscape, IReadOnlyList<Label> words, int[] territories, bool[] isFixed)
{
    // More passes and a wider radius give rounder borders, and leave more points on the wrong side.
    private const int Passes = 4;
    private const double RadiusInWords = 0.75;

    // What a cell's own points count, against 1 for all its surroundings. More follows single points, with a rougher border.
    private const double PointVoteIfPure = 0.6;
    private const double PointVoteIfMixed = 0.7;

    private readonly int _radius = (int)Math.Round(RadiusInWords * landscape.Raster.WordCells);

    /// <summary>
    /// Changes cells until no two of one value meet at a corner alone, where a polygon would touch itself. Values only rise, so it ends.
    /// </summary>
    public static void JoinCorners(Raster raster, int[] values)
    {
        for (bool hasChanged = true; hasChanged;)
        {
            hasChanged = false;
            for (int row = 1; row < raster.Rows; row++)
            {
                for (int cell = (row * raster.Columns) + 1, end = cell + raster.Columns - 1; cell < end; cell++)
                {
                    int below = cell - raster.Columns;
                    hasChanged |= values[cell] != values[cell - 1]
                        && (Join(cell, below - 1, cell - 1, below) | Join(cell - 1, below, cell, below - 1));
                }
            }
        }

        bool Join(int first, int second, int left, int right)
        {
            int value = values[first];
            if (value != values[second] || value == values[left] || value == values[right] || value == TerritoryGrowth.Nobody)
            {
                return false;
            }

            int lower = values[left] < values[right] ? left : right;
            (values[lower], values[first]) = values[lower] < value ? (value, value) : (values[lower], values[lower]);
            return true;
        }
    }

    public void Run(CancellationToken cancellation)
    {
        var raster = landscape.Raster;
        double pointVote = landscape.Texture.Blend(PointVoteIfPure, PointVoteIfMixed);
        double usual = (double)landscape.Points.Total / landscape.Points.Sites.Length;
        double[] votes = new double[words.Count];
        var held = landscape.Points.NewWeights();
        List<int> voted = [];
        for (int pass = 0; pass < Passes; pass++)
        {
            for (int cell = 0; cell < territories.Length; cell++)
            {
                if (territories[cell] != TerritoryGrowth.Nobody && !isFixed[cell] && IsOnBorder(raster, cell))
                {
                    cancellation.ThrowIfCancellationRequested();
                    held.Clear();
                    double all = Poll(raster, cell, votes, voted), weight = landscape.Points.AddCell(cell, held), most = -1;
                    foreach (int word in voted)
                    {
                        // A heavy cell has a louder voice.
                        double share = weight > 0 ? held[words[word].Category] / Math.Sqrt(weight * Math.Min(weight, usual)) : 0;
                        double vote = (votes[word] / all) + (pointVote * share);
                        (territories[cell], most) = vote > most ? (word, vote) : (territories[cell], most);
                        votes[word] = 0;
                    }
                }
            }
        }
    }

    private bool IsOnBorder(Raster raster, int cell)
    {
        for (int side = 0; side < 4; side++)
        {
            if (raster.Beside(cell, side) is >= 0 and var next
                && territories[next] != territories[cell] && territories[next] != TerritoryGrowth.Nobody)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Poll(Raster raster, int cell, double[] votes, List<int> voted)
    {
        var (row, column) = Math.DivRem(cell, raster.Columns);
        double all = 0;
        voted.Clear();
        for (int y = Math.Max(0, row - _radius); y <= Math.Min(raster.Rows - 1, row + _radius); y++)
        {
            for (int x = Math.Max(0, column - _radius); x <= Math.Min(raster.Columns - 1, column + _radius); x++)
            {
                int word = territories[(y * raster.Columns) + x];
                int vote = (_radius * (_radius + 1)) + 1 - ((x - column) * (x - column)) - ((y - row) * (y - row));
                if (word != TerritoryGrowth.Nobody && vote > 0)
                {
                    if (votes[word] == 0)
                    {
                        voted.Add(word);
                    }

                    (votes[word], all) = (votes[word] + vote, all + vote);
                }
            }
        }

        return all;
    }
}
