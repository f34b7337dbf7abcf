using Worbel.Algorithms.Measuring;

namespace Worbel.Algorithms;

/// <summary>
/// The paper's measures of a layout, and drift; for each, less is better. Counts are divided by the number of points, and distances by
/// the diagonal of the points' bounding box. Weights play no part.
/// </summary>
public sealed record LayoutMetrics
{
    private const int DriftSamples = 8;

    private LayoutMetrics()
    {
    }

    /// <summary>SIZE: the labels.</summary>
    public double Size { get; private init; }

    /// <summary>MISS#: the uncovered points.</summary>
    public double MissCount { get; private init; }

    /// <summary>MISS_H: their summed distance to the nearest label of their category, or the whole diagonal where it has none.</summary>
    public double MissDistance { get; private init; }

    /// <summary>TEXT#: the covered points that lie outside the word's own box.</summary>
    public double TextCount { get; private init; }

    /// <summary>TEXT_H: their summed distance to that box.</summary>
    public double TextDistance { get; private init; }

    /// <summary>DENS: the variance of points per area, over the labels that have an area.</summary>
    public double Density { get; private init; }

    /// <summary>The mean distance from labelled area to the nearest point of the label's category, in the points' units.</summary>
    public double Drift { get; private init; }

    /// <summary>Measures a layout. With no points, every measure is 0.</summary>
    public static LayoutMetrics Of(Layout layout, CancellationToken cancellationToken = default)
    {
        var (problem, labels, points) = (layout.Problem, layout.Labels, layout.Problem.Points);
        double count = Math.Max(1, points.Count), diagonal = double.Hypot(points.Bounds.Width, points.Bounds.Height);
        diagonal = diagonal > 0 ? diagonal : 1;

        var index = BoxIndex.OfBands([.. labels.Select(label => label.Band)]);
        TurnedBox[] words = [.. labels.Select(label => WordBox(label, problem.Words[label.Category].Shapes[label.Shape]))];
        var labelsOf = new NearestTree?[problem.Words.Count];
        foreach (var group in labels.GroupBy(label => label.Category))
        {
            labelsOf[group.Key] = new NearestTree([.. group.SelectMany(label => label.Band.Boxes())]);
        }

        double missDistance = 0, textCount = 0, textDistance = 0;
        for (int i = 0; i < points.Count; i++)
        {
            if ((i & 0xFFF) == 0)
            {
                cancellationToken.ThrowIfCancellationRequested();
            }

            double x = points.X[i], y = points.Y[i];
            int label = index.Holding(x, y);
            if (label < 0)
            {
                missDistance += labelsOf[points.Categories[i]]?.DistanceTo(x, y) ?? diagonal;
            }
            else if (labels[label].Bend == 0 && words[label].DistanceTo(x, y) is var distance && distance > 1e-12 * diagonal)
            {
                (textCount, textDistance) = (textCount + 1, textDistance + distance);
            }
        }

        double[] densities = [.. labels.Where(label => label.Box is { Width: > 0, Height: > 0 }).Select(label =>
            (label.Represented + label.Misrepresented) / count
            / (label.Straightened.Width / diagonal) / (label.Straightened.Height / diagonal))];
        double mean = densities.DefaultIfEmpty().Average();
        return new LayoutMetrics
        {
            Size = labels.Count / count,
            MissCount = layout.Uncovered / count,
            MissDistance = missDistance / diagonal,
            TextCount = textCount / count,
            TextDistance = textDistance / diagonal,
            Density = densities.Select(density => (density - mean) * (density - mean)).DefaultIfEmpty().Average(),
            Drift = MeasureDrift(layout, diagonal, cancellationToken),
        };
    }

    /// <summary>The largest box of the word's own aspect in the middle of its rectangle.</summary>
    private static TurnedBox WordBox(Label label, WordShape shape)
    {
        var box = label.Box;
        double ratio = label.IsUpright ? 1 / shape.Ratio : shape.Ratio;
        double width = Math.Min(box.Width, box.Height * ratio), height = Math.Min(box.Height, box.Width / ratio);
        return new TurnedBox(Box.Around(box.CentreX, box.CentreY, width, height), label.Slant);
    }

    private static double MeasureDrift(Layout layout, double unit, CancellationToken cancellation)
    {
        int[][] members = layout.Problem.Points.NumbersByCategory(layout.Problem.Words.Count);
        double total = 0, area = 0;
        foreach (var group in layout.Labels.GroupBy(label => label.Category).Where(group => members[group.Key].Length > 0))
        {
            var own = new NearestTree(layout.Problem.Points, members[group.Key]);
            foreach (var rectangle in group.SelectMany(label => label.Band.Boxes()))
            {
                var box = rectangle.Box;
                cancellation.ThrowIfCancellationRequested();
                double share = box.Width / unit * (box.Height / unit) / (DriftSamples * DriftSamples);
                for (int i = 0; i < DriftSamples * DriftSamples && share > 0; i++)
                {
                    double across = ((i % DriftSamples) + 0.5) / DriftSamples, up = ((i / DriftSamples) + 0.5) / DriftSamples;
                    var (x, y) = rectangle.At(across - 0.5, up - 0.5);
                    total += share * own.DistanceTo(x, y);
                    area += share;
                }
            }
        }

        return area > 0 ? total / area : 0;
    }
}
