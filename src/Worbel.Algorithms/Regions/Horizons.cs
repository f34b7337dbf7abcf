namespace Worbel.Algorithms.Regions;

/// <summary>
/// For each tile of a few of the <see cref="Reader"/>'s blocks, the farthest that any of them must look for its word. On a full map that
/// is not far, so most blocks need not be asked about a new word.
/// </summary>
internal sealed class Horizons(Raster raster, int blockSide)
{
    private const int BlocksPerSide = 4;

    private readonly int _side = BlocksPerSide * blockSide;
    private readonly int _columns = (raster.Columns / (BlocksPerSide * blockSide)) + 1;
    private readonly double _cellSize = Math.Min(raster.Grid.CellWidth, raster.Grid.CellHeight);

    // In cells, with a block to spare; negative for a tile without points.
    private readonly int[] _reaches =
        new int[((raster.Columns / (BlocksPerSide * blockSide)) + 1) * ((raster.Rows / (BlocksPerSide * blockSide)) + 1)];

    /// <summary>Forgets the distances of these blocks, which are whole tiles.</summary>
    public void Clear(CellBox blocks)
    {
        for (int row = blocks.Bottom; row < blocks.Top; row += BlocksPerSide)
        {
            _reaches.AsSpan(TileOf(blocks.Left, row)..(TileOf(blocks.Right - 1, row) + 1)).Fill(-1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(int column, int row, double distance)
    {
        ref int reach = ref _reaches[TileOf(column, row)];
        reach = Math.Max(reach, (int)((distance + (blockSide * raster.CellSize)) / _cellSize) + 1);
    }

    /// <summary>Whole tiles of blocks, among them all that see the bounds within their distance, which is at most as given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CellBox BlocksSeeing(Box bounds, double mostDistance)
    {
        CellBox cells = raster.Grid.Touched(bounds), near = raster.Grid.Touched(bounds.Grown(mostDistance + (blockSide * raster.CellSize)));
        CellBox? tiles = null;
        for (int row = near.Bottom / _side; row * _side < near.Top; row++)
        {
            int up = Math.Max(0, Math.Max((row * _side) - cells.Top, cells.Bottom - ((row + 1) * _side)));
            for (int column = near.Left / _side; column * _side < near.Right; column++)
            {
                int gap = Math.Max(up, Math.Max((column * _side) - cells.Right, cells.Left - ((column + 1) * _side)));
                if (gap <= _reaches[(row * _columns) + column])
                {
                    var tile = CellBox.At(column * BlocksPerSide, row * BlocksPerSide, BlocksPerSide, BlocksPerSide);
                    tiles = tiles?.Union(tile) ?? tile;
                }
            }
        }

        return tiles ?? default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TileOf(int column, int row) => (row / BlocksPerSide * _columns) + (column / BlocksPerSide);
}
