namespace Worbel.Formats.Tables;

/// <summary>Finds the first two axes of an embedding or an ordination, such as UMAP_1 and UMAP_2. They lie on a plane.</summary>
internal static class EmbeddingColumns
{
    // These are made to be looked at, often from principal components that are in the table too.
    private static readonly string[] Pictures = ["umap", "tsne", "phate", "pacmap", "trimap", "densmap"];

    private static readonly string[] Others =
    [
        "pc", "pca", "xpca", "pcoa", "mds", "nmds", "dc", "ld", "dca", "dim", "dimension", "axis", "comp", "component",
        "principalcomponent", "emb", "embedding", "spatial", "isomap", "fa",
    ];

    public static bool IsAxis(string name) => Parse(name) is not null || IsPicture(FieldNames.Key(name));

    public static List<PositionColumns> In(string[] names)
    {
        Dictionary<(string Method, int Axis), int> columns = [];
        for (int column = 0; column < names.Length; column++)
        {
            if (Parse(names[column]) is { } axis)
            {
                columns.TryAdd(axis, column);
            }
        }

        List<(string Method, PositionColumns Columns)> pairs = [];
        foreach (var ((method, axis), x) in columns)
        {
            // Python counts from 0, and R from 1.
            bool isFirst = axis == 0 || (axis == 1 && !columns.ContainsKey((method, 0)));
            if (isFirst && columns.TryGetValue((method, axis + 1), out int y))
            {
                pairs.Add((method, new PositionColumns(x, y, AreDegrees: false)));
            }
        }

        bool hasPicture = pairs.Exists(pair => IsPicture(pair.Method));
        return [.. pairs.Where(pair => IsPicture(pair.Method) == hasPicture).Select(pair => pair.Columns)];
    }

    private static bool IsPicture(string key) => Array.Exists(Pictures, method => key.Contains(method, StringComparison.Ordinal));

    private static (string Method, int Axis)? Parse(string name)
    {
        string key = name is [.., >= '0' and <= '2'] ? FieldNames.Key(name) : "";
        return key is [.. var method, var digit] && (IsPicture(method) || Array.IndexOf(Others, method) >= 0) ? (method, digit - '0')
            : null;
    }
}
