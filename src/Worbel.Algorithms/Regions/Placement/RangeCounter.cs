namespace Worbel.Algorithms.Regions;

/// <summary>What a word's rectangle may hold.</summary>
/// <param name="Category">The word's category.</param>
/// <param name="Rules">The tolerance.</param>
/// <param name="LeastLead">The standard deviations by which the category must lead.</param>
internal readonly record struct Terms(int Category, Rules Rules, double LeastLead);

/// <summary>Weighs exactly what a rectangle holds. Only in the cells along its edges are single points looked at. For one thread.</summary>
internal sealed class RangeCounter(Survey survey)
{
    private const int CrowdedCell = 20;

    private readonly Raster _raster = survey.Raster;
    private readonly BinnedPoints _bins = survey.Points;
    private readonly CategoryWeights _weights = survey.Points.NewWeights();
    private readonly Vertex[] _fetched = new Vertex[32];

    /// <summary>What the rectangle holds, until the next is weighed.</summary>
    public CategoryWeights Weigh(in TurnedBox rectangle) => Weigh(rectangle, worstFor: -1);

    /// <summary>What the band holds, until the next is weighed.</summary>
    public CategoryWeights Weigh(Band band)
    {
        var rectangle = band.Rectangle;
        if (band.Bend == 0)
        {
            return Weigh(rectangle);
        }

        double radius = 0.75 * _raster.CellSize;
        _weights.Clear();
        for (var rows = new RowsUnder(_raster, rectangle); rows.MoveNext();)
        {
            var span = rows.Current;
            for (int column = span.Left; column < span.Right; column++)
            {
                int cell = (span.Bottom * _raster.Columns) + column;
                var centre = _raster.At(column + 0.5, span.Bottom + 0.5);
                double beyond = _bins.CountIn(cell) == 0 ? double.MaxValue : band.Beyond(centre.X, centre.Y);
                if (beyond < -radius)
                {
                    _bins.AddCell(cell, _weights);
                }
                else if (beyond < radius)
                {
                    AddPointsIn(cell, rectangle, band);
                }
            }
        }

        return _weights;
    }

    /// <summary>
    /// How well a rectangle keeps the rules on what it holds: 0 or more where it does, and down to -1 the further it is from doing so.
    /// </summary>
    public double Slack(Terms terms, in TurnedBox rectangle) => Slack(terms, Weigh(rectangle));

    /// <summary>The same for a band.</summary>
    public double Slack(Terms terms, Band band) => Slack(terms, Weigh(band));

    /// <summary>The same as the slack where that is negative, and otherwise perhaps less. In crowded cells that is far quicker.</summary>
    public double SureSlack(Terms terms, in TurnedBox rectangle)
    {
        double worst = _bins.Count > CrowdedCell * _bins.Sites.Length ? Slack(terms, Weigh(rectangle, terms.Category)) : -1;
        return worst >= 0 ? worst : Slack(terms, rectangle);
    }

    /// <summary>What a rectangle holds, or the worst that it could for a category: along its edges, only the others.</summary>
    private CategoryWeights Weigh(in TurnedBox rectangle, int worstFor)
    {
        var box = rectangle.Box;
        double diagonal = 1.5 * _raster.CellSize;
        bool hasCore = Math.Min(box.Width, box.Height) > diagonal;
        var core = hasCore ? new TurnedBox(box.Grown(-diagonal / 2), rectangle.Slant) : default;
        _weights.Clear();
        for (var rows = new RowsUnder(_raster, rectangle); rows.MoveNext();)
        {
            var span = rows.Current;
            for (int column = span.Left; column < span.Right; column++)
            {
                int cell = (span.Bottom * _raster.Columns) + column;
                if (_bins.CountIn(cell) == 0)
                {
                    continue;
                }

                var centre = _raster.At(column + 0.5, span.Bottom + 0.5);
                if (hasCore && core.Contains(centre.X, centre.Y))
                {
                    _bins.AddCell(cell, _weights);
                }
                else if (worstFor < 0)
                {
                    AddPointsIn(cell, rectangle, null);
                }
                else
                {
                    AddOthersIn(cell, worstFor);
                }
            }
        }

        return _weights;
    }

    private double Slack(Terms terms, CategoryWeights weights)
    {
        var (category, rules, leastLead) = terms;
        double own = weights[category];
        double wrong = weights.Total - weights[category];
        double rival = weights.RivalOf(category);
        if (own == 0)
        {
            return -1;
        }

        double lead = (weights[category] - weights.RivalOf(category)) / (own + rival);
        if (survey.IsDistinctive)
        {
            // The verifier adds the weights in another order, so a tie is avoided.
            double needed = survey.Problem.LeastShare(category) * weights.Total * (1 + 1e-6);
            lead = (own - needed) / (own + needed);
        }
        else if (leastLead > 0)
        {
            lead -= leastLead / Math.Sqrt(weights.CountOf(category) * (own + rival) / own);
        }

        if (rules.Tolerates(wrong / _bins.UnitsPerWeight, weights.Total / _bins.UnitsPerWeight))
        {
            return lead;
        }

        double allowed = Math.Min(rules.MaxWrong * _bins.UnitsPerWeight, rules.MaxWrongShare * weights.Total);
        return Math.Min(lead, (allowed - wrong) / weights.Total);
    }

    private void AddOthersIn(int cell, int category)
    {
        foreach (var bin in _bins.BinsIn(cell))
        {
            if (bin.Category != category)
            {
                _weights.Add(bin.Category, bin.Count, bin.Weight);
            }
        }
    }

    private void AddPointsIn(int cell, in TurnedBox rectangle, Band? curved)
    {
        ReadOnlySpan<double> x = survey.Problem.Points.X, y = survey.Problem.Points.Y;
        var left = _bins.PointsIn(cell);
        foreach (var bin in _bins.BinsIn(cell))
        {
            for (int first = 0; first < bin.Count; first += _fetched.Length)
            {
                // The points lie all over the memory. A loop that does nothing but fetch them waits for many at once.
                var batch = left.Slice(first, Math.Min(_fetched.Length, bin.Count - first));
                for (int i = 0; i < batch.Length; i++)
                {
                    _fetched[i] = new Vertex(x[batch[i]], y[batch[i]]);
                }

                for (int i = 0; i < batch.Length; i++)
                {
                    if (rectangle.Contains(_fetched[i].X, _fetched[i].Y) && curved?.Contains(_fetched[i].X, _fetched[i].Y) != false)
                    {
                        _weights.Add(bin.Category, 1, _bins.UnitsOf(batch[i]));
                    }
                }
            }

            left = left[bin.Count..];
        }
    }
}
