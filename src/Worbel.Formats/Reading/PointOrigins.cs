namespace Worbel.Formats.Reading;

/// <summary>What is known of each point beside its position, category and weight. It is kept in step as points are dropped.</summary>
internal sealed class PointOrigins(bool hasSeries, bool hasPersons)
{
    public RowNumbers Rows { get; private set; } = new();

    /// <summary>For each point, the number of its value in the field of the series.</summary>
    public List<int>? SeriesValues { get; } = hasSeries ? [] : null;

    public List<int>? Persons { get; } = hasPersons ? [] : null;

    /// <summary>The rows that have some of these points or, if asked, only such points.</summary>
    public List<long> RowsWith(int count, Func<int, bool> isAmong, bool needsAll)
    {
        List<long> rows = [];
        for (int point = 0; point < count;)
        {
            long row = Rows[point];
            int first = point, among = 0;
            for (; point < count && Rows[point] == row; point++)
            {
                among += isAmong(point) ? 1 : 0;
            }

            if (needsAll ? among == point - first : among > 0)
            {
                rows.Add(row);
            }
        }

        return rows;
    }

    /// <summary>The points that stay, and the names of their categories in the order in which they now appear.</summary>
    public (PointSetBuilder Points, List<string> Names) Keep(PointLayer layer, Func<int, bool> stays)
    {
        var all = layer.Points;
        var kept = new PointSetBuilder(all.Count);
        var rows = new RowNumbers();
        List<string> names = [];
        int[] numbers = new int[layer.Categories.Count];
        Array.Fill(numbers, -1);
        for (int i = 0; i < all.Count; i++)
        {
            if (!stays(i))
            {
                continue;
            }

            int category = all.Categories[i];
            if (numbers[category] < 0)
            {
                numbers[category] = names.Count;
                names.Add(layer.Categories[category]);
            }

            rows.Add(kept.Count, Rows[i]);
            SeriesValues?[kept.Count] = SeriesValues[i];
            Persons?[kept.Count] = Persons[i];
            kept.Add(all.X[i], all.Y[i], numbers[category], all.WeightOf(i));
        }

        Rows = rows;
        SeriesValues?.RemoveRange(kept.Count, all.Count - kept.Count);
        Persons?.RemoveRange(kept.Count, all.Count - kept.Count);
        return (kept, names);
    }
}
