namespace Worbel.Algorithms.Regions;

/// <summary>
/// The land: the cells that the points can be said to occupy. It is a morphological closing whose radius follows the local spacing. Each
/// point floods a disc, and the shore then recedes by most of that radius, so gaps between neighbours close and no bubbles remain.
/// </summary>
internal static class Footprint
{
    // The radius of a point's disc. More closes wider straits, and joins more islands to the mainland.
    private const double ReachInSpacings = 2.4;
    private const double LeastReachInWords = 1.15;
    private const double MostReachOfFrame = 0.1;

    // The share of its reach that a point on the shore keeps. A lone point in dense data keeps no more than a word needs.
    private const double Margin = 0.3;
    private const double WidestMarginInWords = 2.2;

    // The radius over which the shore is smoothed, and that of the island for a point that smoothing drowns.
    private const double SmoothingInWords = 0.4;
    private const double IsletInWords = 0.6;

    // The radius of the largest lake that is filled: in reaches of a point on its shore, or in words.
    private const double LakeInReaches = 1.1;
    private const double LakeInWords = 2;

    // Where an outline will cut the shore, a point reaches this much further and keeps all of it.
    private const double OutlineReach = 1.5;

    public static bool[] Of(Raster raster, BinnedPoints points, Texture texture, bool hasOutline, CancellationToken cancellation)
    {
        // A point far from the rest says little about the land between, so its reach grows more slowly than its spacing.
        double least = LeastReachInWords * raster.WordCells, most = Math.Max(least, MostReachOfFrame * Math.Sqrt(raster.Count));
        float[] reaches = new float[points.Sites.Length];
        for (int i = 0; i < reaches.Length; i++)
        {
            // The shore should close before the frame cuts it off.
            double room = (raster.CellsToFrame(points.Sites[i]) - 1) / Margin;
            double reach = ReachInSpacings * texture.Spacings[i] * Math.Sqrt(Math.Sqrt(texture.UsualSpacing / texture.Spacings[i]));
            reach = hasOutline ? OutlineReach * Math.Clamp(reach, least, most) : Math.Clamp(Math.Min(reach, room), least, most);
            reaches[i] = (float)reach;
        }

        // The flood runs on beyond the frame, or the shore would stick to it.
        var flood = new Canvas(raster, (int)Math.Ceiling(reaches.DefaultIfEmpty().Max()) + 2);
        int[] order = [.. Enumerable.Range(0, reaches.Length)];
        Array.Sort(Array.ConvertAll(order, i => ((long)BitConverter.SingleToInt32Bits(reaches[i]) << 32) + i), order);
        foreach (int i in order)
        {
            cancellation.ThrowIfCancellationRequested();
            flood.Paint(flood.CellOf(points.Sites[i]), reaches[i], reaches[i]);
        }

        double widest = Math.Max(WidestMarginInWords * raster.WordCells, Margin * ReachInSpacings * texture.UsualSpacing);
        foreach (var (cell, reach) in hasOutline ? [] : flood.Shore())
        {
            cancellation.ThrowIfCancellationRequested();
            flood.Paint(cell, reach - Math.Min(Margin * reach, widest), 0);
        }

        for (int i = 0; i < reaches.Length; i++)
        {
            flood.Paint(flood.CellOf(points.Sites[i]), Math.Min(Margin * reaches[i], widest), 1);
        }

        foreach (var crowd in texture.Crowds)
        {
            flood.Paint(flood.CellOf(crowd.Cell), crowd.Radius, 1);
        }

        bool[] land = flood.Smoothed((int)Math.Round(SmoothingInWords * raster.WordCells));
        foreach (int site in Array.FindAll(points.Sites, site => !land[site]))
        {
            raster.ForDisc(site, IsletInWords * raster.WordCells, cell => land[cell] = true);
        }

        FillLakes(raster, land, LakeInWords * raster.WordCells, points, reaches);
        return land;
    }

    /// <summary>Fills each hole that is no wider than a chance gap between the points round it, or than a few words.</summary>
    private static void FillLakes(Raster raster, bool[] land, double leastRadius, BinnedPoints points, float[] reaches)
    {
        int[] waters = Components.Of(raster, cell => land[cell] ? -1 : 0, out int count);
        double[] spare = new double[count];
        Array.Fill(spare, Math.PI * leastRadius * leastRadius);

        // Each point looks for water just beyond its shore, on four sides.
        for (int i = 0; i < reaches.Length; i++)
        {
            var (row, column) = Math.DivRem(points.Sites[i], raster.Columns);
            for (int side = 0, step = (int)(2 * Margin * reaches[i]); side < 4 && LakeInReaches * reaches[i] > leastRadius; side++)
            {
                int x = Math.Clamp(column + (side % 2 * (side - 2) * step), 0, raster.Columns - 1);
                int y = Math.Clamp(row + ((1 - (side % 2)) * (side - 1) * step), 0, raster.Rows - 1);
                if (waters[(y * raster.Columns) + x] is >= 0 and var water)
                {
                    spare[water] = Math.Max(spare[water], Math.PI * Math.Pow(LakeInReaches * reaches[i], 2));
                }
            }
        }

        for (int cell = 0; cell < land.Length; cell++)
        {
            if (!land[cell])
            {
                spare[waters[cell]] -= raster.IsAtFrame(cell) ? double.PositiveInfinity : 1;
            }
        }

        for (int cell = 0; cell < land.Length; cell++)
        {
            land[cell] = land[cell] || spare[waters[cell]] >= 0;
        }
    }

    /// <summary>The raster with a border round it. A dry cell is 0, and a wet one has the greatest reach that wets it.</summary>
    private sealed class Canvas(Raster raster, int border)
    {
        // A little under a half, as smoothing would otherwise wear capes away.
        private const float Wet = 0.42f;

        private readonly int _stride = raster.Columns + (2 * border);
        private readonly int _rows = raster.Rows + (2 * border);
        private readonly float[] _cells = new float[(raster.Columns + (2 * border)) * (raster.Rows + (2 * border))];

        public int CellOf(int cell) => (((cell / raster.Columns) + border) * _stride) + (cell % raster.Columns) + border;

        public void Paint(int centre, double radius, float value)
        {
            var (row, column) = Math.DivRem(centre, _stride);
            for (int y = Math.Max(0, row - (int)radius); y <= Math.Min(_rows - 1, row + (int)radius); y++)
            {
                int half = (int)Math.Sqrt((radius * radius) - ((y - row) * (y - row)));
                int left = Math.Max(0, column - half), right = Math.Min(_stride - 1, column + half);
                _cells.AsSpan((y * _stride) + left, right - left + 1).Fill(value);
            }
        }

        /// <summary>The wet cells that lie beside a dry one.</summary>
        public List<(int Cell, float Reach)> Shore()
        {
            List<(int, float)> shore = [];
            for (int cell = _stride; cell < _cells.Length - _stride; cell++)
            {
                if (_cells[cell] > 0
                    && (_cells[cell - 1] == 0 || _cells[cell + 1] == 0 || _cells[cell - _stride] == 0 || _cells[cell + _stride] == 0))
                {
                    shore.Add((cell, _cells[cell]));
                }
            }

            return shore;
        }

        /// <summary>For each cell of the raster, whether most of its surroundings are wet.</summary>
        public bool[] Smoothed(int radius)
        {
            float[] spare = new float[_cells.Length];
            for (int cell = 0; cell < _cells.Length; cell++)
            {
                _cells[cell] = _cells[cell] > 0 ? 1 : 0;
            }

            for (int pass = 0; pass < 2; pass++)
            {
                Average(_cells, spare, radius, 1);
                Average(spare, _cells, radius, _stride);
            }

            bool[] wet = new bool[raster.Count];
            for (int row = 0; row < raster.Rows; row++)
            {
                for (int column = 0, first = CellOf(row * raster.Columns); column < raster.Columns; column++)
                {
                    wet[(row * raster.Columns) + column] = _cells[first + column] > Wet;
                }
            }

            return wet;
        }

        private static void Average(float[] from, float[] to, int radius, int step)
        {
            Array.Clear(to);
            int length = from.Length - (2 * radius * step);
            for (int offset = -radius * step; offset <= radius * step && length > 0; offset += step)
            {
                Spans.AddScaled(to.AsSpan(radius * step, length), from.AsSpan((radius * step) + offset, length), 1f / ((2 * radius) + 1));
            }
        }
    }
}
