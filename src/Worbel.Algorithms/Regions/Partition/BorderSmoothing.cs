namespace Worbel.Algorithms.Regions;

/// <summary>
/// Rounds the borders between regions, by iterated conditional modes (Besag, 1986). Each cell on a border goes to the region that has most
/// of its surroundings, while its own points vote for their categories, the more so the purer the region. So a border straightens where it
/// is free to, and in pure places still passes between the points.
/// </summary>
internal sealed class BorderSmoothing
{
    private const int Passes = 4;

    private readonly Survey _survey;
    private readonly IReadOnlyList<Region> _regions;
    private readonly int[] _labels;
    private readonly int _radius;
    private readonly double[] _purities;
    private readonly double[] _boosts;
    private readonly double[] _votes;
    private readonly List<int> _voted = [];

    private BorderSmoothing(Survey survey, IReadOnlyList<Region> regions, int[] labels)
    {
        _survey = survey;
        _regions = regions;
        _labels = [.. labels];
        _radius = (int)Math.Round(Parameters.SmoothingRadius * survey.Raster.WordCells);
        _purities = [.. regions.Select(region => region.Points.ShareOf(region.Category))];

        // Rounding wears a small region away, by the curvature of its border. The votes of a pure one count more, to make up for that.
        _boosts = [.. regions.Select(region =>
            1 + (Parameters.Buoyancy * Math.Pow(region.Points.ShareOf(region.Category), 2) * _radius / Math.Sqrt(region.Area)))];
        _votes = new double[regions.Count];
    }

    /// <summary>The smoothed labels. Each is a place among the regions, or -1 off the land.</summary>
    public static int[] Of(Survey survey, IReadOnlyList<Region> regions, int[] labels, CancellationToken cancellation)
    {
        var smoothing = new BorderSmoothing(survey, regions, labels);
        for (int pass = 0; pass < Passes; pass++)
        {
            cancellation.ThrowIfCancellationRequested();
            smoothing.Sweep();
        }

        return smoothing._labels;
    }

    private void Sweep()
    {
        var held = _survey.Points.NewWeights();
        double usual = _survey.Points.All.Total.Count / _survey.Points.Sites.Length;
        for (int cell = 0; cell < _labels.Length; cell++)
        {
            if (_labels[cell] < 0 || !IsOnBorder(cell) || _survey.SeatIn(cell) == _regions[_labels[cell]].Category)
            {
                continue;
            }

            held.Clear();
            _survey.Points.AddCell(cell, held);

            // A crowded cell has a louder voice.
            double voice = held.Count == 0 ? 0 : Math.Sqrt(Math.Max(1, held.Count / usual)) / held.Total;
            double surroundings = Poll(cell);
            double most = -1;
            foreach (int label in _voted)
            {
                double own = _purities[label] > 0 ? held[_regions[label].Category] : 0;
                double vote = (_boosts[label] * _votes[label] / surroundings) + (_purities[label] * voice * own);
                if (vote > most)
                {
                    most = vote;
                    _labels[cell] = label;
                }

                _votes[label] = 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOnBorder(int cell)
    {
        for (int side = 0; side < 4; side++)
        {
            int next = _survey.Raster.Beside(cell, side);
            if (next >= 0 && _labels[next] != _labels[cell] && _labels[next] >= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Counts the votes of the cells round one, the nearer the more, and returns their sum.</summary>
    private double Poll(int cell)
    {
        var raster = _survey.Raster;
        var (row, column) = Math.DivRem(cell, raster.Columns);
        double all = 0;
        _voted.Clear();
        for (int y = Math.Max(0, row - _radius); y <= Math.Min(raster.Rows - 1, row + _radius); y++)
        {
            for (int x = Math.Max(0, column - _radius); x <= Math.Min(raster.Columns - 1, column + _radius); x++)
            {
                int label = _labels[(y * raster.Columns) + x];
                int vote = (_radius * (_radius + 1)) + 1 - ((x - column) * (x - column)) - ((y - row) * (y - row));
                if (label < 0 || vote <= 0)
                {
                    continue;
                }

                if (_votes[label] == 0)
                {
                    _voted.Add(label);
                }

                _votes[label] += vote;
                all += vote;
            }
        }

        return all;
    }
}
