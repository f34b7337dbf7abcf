namespace Worbel.Algorithms.Regions;

/// <summary>Finds the connected parts of a raster. Cells join across their sides, not their corners.</summary>
internal static class Components
{
    /// <summary>Numbers the parts whose cells have one value. A cell whose value is negative is in none, and gets -1.</summary>
    public static int[] Of(Raster raster, Func<int, int> valueOf, out int count)
    {
        int[] parts = new int[raster.Count];
        Array.Fill(parts, -1);
        var stack = new Stack<int>();
        count = 0;
        for (int first = 0; first < parts.Length; first++)
        {
            if (parts[first] < 0 && valueOf(first) is >= 0 and var value)
            {
                parts[first] = count++;
                for (stack.Push(first); stack.TryPop(out int cell);)
                {
                    for (int side = 0; side < 4; side++)
                    {
                        if (raster.Beside(cell, side) is >= 0 and var next && parts[next] < 0 && valueOf(next) == value)
                        {
                            parts[next] = parts[first];
                            stack.Push(next);
                        }
                    }
                }
            }
        }

        return parts;
    }

    /// <summary>The cells of each number, in order.</summary>
    public static int[][] CellsOf(int[] numbers, int count)
    {
        int[] sizes = new int[count];
        foreach (int number in numbers)
        {
            if (number >= 0)
            {
                sizes[number]++;
            }
        }

        int[][] cells = Array.ConvertAll(sizes, size => new int[size]);
        for (int cell = numbers.Length - 1; cell >= 0; cell--)
        {
            if (numbers[cell] >= 0)
            {
                cells[numbers[cell]][--sizes[numbers[cell]]] = cell;
            }
        }

        return cells;
    }
}
