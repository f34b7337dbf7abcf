namespace Worbel.Cartography;

/// <summary>The parcels that the points of one frame live on, without the sea and the countries that the data leaves out.</summary>
internal sealed class Ground : IGround
{
    // In points: the lattice of the footholds, and the radius in its steps of one that stands alone.
    private const double Pitch = 0.4;
    private const int LoneRadius = 5;

    // A parcel without points is foreign if it would hold this many at the density of the others, and is this many square points large.
    private const double ExpectedPoints = 8;
    private const double LeastForeignArea = 9;

    // Points this near a parcel's edge, in points and as a share of its width, may belong to the other side.
    private const double ShallowPoints = 4;
    private const double ShallowShare = 0.03;

    private readonly ParcelIndex _index;
    private readonly ParcelTally _tally;
    private readonly bool[] _isForeign;
    private readonly ParcelIndex? _onFootholds;

    /// <param name="parcels">The parcels in and round the frame.</param>
    /// <param name="index">Their index.</param>
    /// <param name="tally">The points on them.</param>
    /// <param name="problem">The points and the frame.</param>
    /// <param name="point">The length of a point on the page.</param>
    /// <param name="isOutline">Whether the points off the parcels are no part of the map.</param>
    public Ground(List<Parcel> parcels, ParcelIndex index, ParcelTally tally, LayoutProblem problem, double point, bool isOutline)
    {
        Parcels = parcels;
        _index = index;
        _tally = tally;
        IsOfFeatures = parcels.Exists(parcel => parcel.Category >= 0);
        Owners = IsOfFeatures ? [.. parcels.Select(parcel => parcel.Category)] : tally.Owners();
        _isForeign = IsOfFeatures ? new bool[parcels.Count] : Foreign(problem.Points, point);

        var footholds = new Footholds(Pitch * point, problem.Frame);
        var points = problem.Points;
        foreach (int[] block in isOutline || IsOfFeatures ? [] : tally.Outside)
        {
            AddAshore(block, points, footholds);
        }

        for (int parcel = 0; parcel < parcels.Count; parcel++)
        {
            foreach (int i in _isForeign[parcel] ? tally.Listed[parcel] ?? [] : [])
            {
                footholds.Add(points.X[i], points.Y[i], LoneRadius / 2);
            }
        }

        Footholds = footholds.Trace();
        _onFootholds = Footholds.Outlines.Count == 0 ? null : new ParcelIndex([Footholds], problem.Frame.Grown(LoneRadius * point));
    }

    public List<Parcel> Parcels { get; }

    public Parcel Footholds { get; }

    /// <summary>Whether the parcels are the polygons that the points were sampled from.</summary>
    public bool IsOfFeatures { get; }

    /// <summary>The category whose tint should follow each parcel's border, or -1; null where no tint does.</summary>
    public int[]? Owners { get; }

    public bool HasForeignParcels => _isForeign.AsSpan().Contains(true);

    public int ParcelAt(double x, double y) => _index.Holding(x, y) is >= 0 and int parcel && !_isForeign[parcel] ? parcel : -1;

    public bool IsAfloat(int category) => !IsOfFeatures && _tally.IsAfloat(category);

    public bool IsForeign(int parcel) => _isForeign[parcel];

    public bool IsOnFoothold(double x, double y) => _onFootholds?.Holding(x, y) >= 0;

    private void AddAshore(int[] outside, PointSet points, Footholds footholds)
    {
        ReadOnlySpan<double> x = points.X, y = points.Y;
        foreach (int i in outside)
        {
            if (!IsAfloat(points.Categories[i]))
            {
                footholds.Add(x[i], y[i], _index.IsNearEdge(x[i], y[i]) ? 1 : LoneRadius);
            }
        }
    }

    private bool[] Foreign(PointSet points, double point)
    {
        double[] areas = new double[Parcels.Count];
        double settled = 0;
        for (int parcel = 0; parcel < areas.Length; parcel++)
        {
            areas[parcel] = Parcels[parcel].Area;
            settled += IsSettled(parcel) ? areas[parcel] : 0;
        }

        double least = Math.Max(LeastForeignArea * point * point, ExpectedPoints * settled / Math.Max(1, _tally.Counts.Sum()));
        bool[] isForeign = new bool[areas.Length];
        for (int parcel = 0; parcel < areas.Length; parcel++)
        {
            isForeign[parcel] = areas[parcel] > least && !IsSettled(parcel);
        }

        return isForeign;

        // A few points on its very edge are a neighbour's border towns or exclaves, unless they are much of the data.
        bool IsSettled(int parcel)
        {
            int count = _tally.Counts[parcel];
            double shallow = Math.Min(ShallowPoints * point, ShallowShare * Math.Sqrt(areas[parcel]));
            return count > 0 && (count > ParcelTally.MostListed || 100 * count > points.Count
                || _tally.Listed[parcel]!.Exists(i => Parcels[parcel].DistanceToEdge(points.X[i], points.Y[i]) > shallow));
        }
    }
}
