using System.Runtime.InteropServices;
using Worbel.Algorithms.Checking;

namespace Worbel.Rendering;

/// <summary>The points in one word's band, or those in none. All are counted, but of very many only a sample is kept.</summary>
internal sealed class PointGroup
{
    public const int UsualMost = 250_000;

    // A small word keeps about so many of its points, however thin the sample is elsewhere.
    private const int LeastPerWord = 50;

    private readonly double _chance;

    private PointGroup(int count, int total) => _chance = Math.Max((double)UsualMost / total, (double)LeastPerWord / count);

    /// <summary>The numbers of the points that are kept.</summary>
    public List<int> Sample { get; } = [];

    /// <summary>How many points each category has here.</summary>
    public Dictionary<int, int> Counts { get; } = [];

    /// <summary>A group for each word of the sheet, then one of the uncovered points.</summary>
    public static PointGroup[] Of(MapSheet sheet, CancellationToken cancellationToken)
    {
        var (points, words) = (sheet.Layout.Problem.Points, sheet.Labels.Words);
        PointGroup[] groups =
        [
            .. words.Select(word => new PointGroup(word.Represented + word.Misrepresented, points.Count)),
            new PointGroup(sheet.Layout.Uncovered, points.Count),
        ];
        var index = BoxIndex.OfBands([.. words.Select(word => word.Band)]);
        for (int i = 0; i < points.Count; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var group = groups[index.Holding(points.X[i], points.Y[i]) is >= 0 and var word ? word : words.Count];
            CollectionsMarshal.GetValueRefOrAddDefault(group.Counts, points.Categories[i], out _)++;
            if (PointMarks.Lot(i) <= group._chance * uint.MaxValue && !sheet.Page.IsFar(points.X[i], points.Y[i]))
            {
                group.Sample.Add(i);
            }
        }

        return groups;
    }
}
