using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Worbel.Algorithms.Checking;

namespace Worbel.Rendering;

/// <summary>Describes the area that each word speaks for: its territory, or in tiles its rectangle.</summary>
internal sealed class AreaData(WebMap web, CancellationToken cancellationToken)
{
    private const int MostNamed = 5;

    private readonly Dictionary<string, int> _numbers =
        web.Map.Categories.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index, StringComparer.Ordinal);

    /// <summary>A category's number, its points and their weight.</summary>
    public static JsonNode Of(CategoryAmount amount) => new JsonArray(amount.Category, amount.Points, amount.Weight);

    /// <summary>What each of some groups of points holds, the heaviest category first. A point of group -1 is in none.</summary>
    public static CategoryAmount[][] Tally(PointSet points, int groups, Func<int, int> groupOf)
    {
        Dictionary<(int Group, int Category), (int Points, double Weight)> sums = [];
        for (int i = 0; i < points.Count; i++)
        {
            ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, (groupOf(i), points.Categories[i]), out _);
            sum = (sum.Points + 1, sum.Weight + points.WeightOf(i));
        }

        var amounts = sums.OrderByDescending(sum => sum.Value.Weight).ThenBy(sum => sum.Key.Category)
            .ToLookup(sum => sum.Key.Group, sum => new CategoryAmount(sum.Key.Category, sum.Value.Points, sum.Value.Weight));
        return [.. Enumerable.Range(0, groups).Select(group => amounts[group].ToArray())];
    }

    /// <param name="sheet">A main map or an inset.</param>
    /// <param name="placing">The page that places its positions on the common paper.</param>
    /// <param name="layer">The name of the layer that has its words.</param>
    public JsonArray Of(MapSheet sheet, Page placing, string layer)
    {
        var words = sheet.Labels.Words;
        var inBands = InBands(sheet);
        List<JsonNode> areas = [];
        foreach (var (number, word) in words.Concat(sheet.Labels.Deleted).Index())
        {
            bool isDeleted = number >= words.Count;
            if (!sheet.Page.Shows(word) || (isDeleted && word.Territory is null))
            {
                continue;
            }

            var area = Describe(word, word.Territory is null ? inBands[number] : sheet.Layout.MakeUps[number].Parts, sheet, placing);
            if (!isDeleted)
            {
                area["word"] = new JsonObject
                {
                    ["id"] = $"{layer}-{number}",
                    ["size"] = Math.Round(word.FontSize * sheet.Page.UnitsPerPoint / placing.UnitsPerPoint, 3),
                    ["edge"] = web.Packed(word.Edge().Select(placing.SpotOf)),
                    ["isCallout"] = word.Leader is not null,
                    ["share"] = ShareOf(_numbers[word.Category], inBands[number]),
                };
            }

            areas.Add(area);
        }

        return [.. areas];
    }

    private static double? ShareOf(int category, IReadOnlyList<CategoryAmount> parts)
    {
        double all = parts.Sum(part => part.Weight);
        return all > 0 ? parts.Where(part => part.Category == category).Sum(part => part.Weight) / all : null;
    }

    private CategoryAmount[][] InBands(MapSheet sheet)
    {
        var points = sheet.Layout.Problem.Points;
        var index = BoxIndex.OfBands([.. sheet.Labels.Words.Select(word => word.Band)]);
        return Tally(points, sheet.Labels.Words.Count, point =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            return index.Holding(points.X[point], points.Y[point]);
        });
    }

    private JsonObject Describe(PlacedWord word, IReadOnlyList<CategoryAmount> parts, MapSheet sheet, Page placing)
    {
        int category = _numbers[word.Category];

        // The word's own category is always named, however little it has.
        var own = parts.FirstOrDefault(part => part.Category == category) ?? new CategoryAmount(category, 0, 0);
        var named = parts.Take(MostNamed).Union([own]);
        double? lift = word.Territory?.Lift ?? ShareOf(category, parts) / sheet.Layout.Problem.UsualShares?[category];
        var rings = word.Territory?.Shape.Rings ?? [];
        return new JsonObject
        {
            ["category"] = category,
            ["anchor"] = web.Packed([placing.SpotOf(word.Leader?.Foot ?? word.Band.At(0, 0))]),
            ["rings"] = new JsonArray([.. rings.Select(ring => (JsonNode)web.Packed(ring.Select(placing.SpotOf)))]),
            ["points"] = parts.Sum(part => part.Points),
            ["weight"] = parts.Sum(part => part.Weight),
            ["kinds"] = parts.Count + (own.Points == 0 ? 1 : 0),
            ["parts"] = new JsonArray([.. named.Select(Of)]),
            ["meaning"] = lift is { } times && double.IsFinite(times) ? Lift.InWords(times) : null,
        };
    }
}
