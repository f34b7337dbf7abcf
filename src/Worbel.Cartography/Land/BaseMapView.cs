namespace Worbel.Cartography;

/// <summary>The built-in land, sea and borders as one box of a map shows them, in map units. No ring repeats its first vertex.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class BaseMapView
{
    /// <summary>At a larger scale than one to this, the errors of Natural Earth's coasts would show.</summary>
    internal const double LargestScale = 700_000;

    // In points: how far a line may stray from its course.
    private const double Tolerance = 0.25;

    // In square points. Smaller lakes would only speckle the tints.
    private const double LeastLake = 25;

    private readonly IMapProjection _projection;
    private readonly Box _box;
    private readonly double _leastLake;
    private readonly List<Corner> _globe = [];

    internal BaseMapView(Page page, Box box)
    {
        _projection = page.Projection!;
        _box = box;
        _leastLake = LeastLake * page.UnitsPerPoint * page.UnitsPerPoint;
        if (DegreeWindow.Of(_projection, box) is not { } window)
        {
            return;
        }

        _globe = Projected([.. new TurnedBox(window).Corners().Select(corner => new Corner(corner.X, corner.Y, EdgeKind.Seam))]);
        int rank = NaturalEarth.RankFor(Tolerance * page.TrueScale * Page.MetresPerPoint);
        for (double east = 360 * Math.Floor((window.Left + 180) / 360); east - 180 < window.Right; east += 360)
        {
            var reach = new Box(window.Left - east, window.Bottom, window.Right - east, window.Top);
            foreach (var rings in NaturalEarth.World.Parcels)
            {
                if (rings[0].Bounds.Meets(reach))
                {
                    Add(rings, rank, east, window);
                }
            }
        }
    }

    /// <summary>The outline of all that is on the Earth. What is not land there is water.</summary>
    public IReadOnlyList<Vertex> Globe => _globe.ConvertAll(VertexOf);

    /// <summary>The rings of the land. Holes run the other way round.</summary>
    public IEnumerable<IReadOnlyList<Vertex>> Land =>
        Parcels.SelectMany(parcel => parcel.Outlines).Select(ring => ring.ConvertAll(VertexOf));

    /// <summary>The shores of seas and lakes.</summary>
    public IEnumerable<IReadOnlyList<Vertex>> Coasts => Lines(EdgeKind.Coast);

    /// <summary>The borders between countries.</summary>
    public IEnumerable<IReadOnlyList<Vertex>> Borders => Lines(EdgeKind.Border);

    internal List<Parcel> Parcels { get; } = [];

    /// <summary>The islands that are too small to have a shape at this scale.</summary>
    internal List<Vertex> Specks { get; } = [];

    private static Vertex VertexOf(Corner corner) => new(corner.X, corner.Y);

    private void Add(NaturalEarth.Ring[] rings, int rank, double east, Box window)
    {
        List<List<Corner>> outlines = [];
        foreach (var ring in rings)
        {
            var corners = NaturalEarth.World.CornersOf(ring, rank, east);
            var outline = corners.Count > 2 ? Projected(Rings.Clipped(corners, window)) : [];

            // A ring round the antipode of an azimuthal projection comes out inside out.
            if (outline.Count > 2 && (outlines.Count == 0 ? Rings.AreaOf(outline) > 0 : !IsPond(outline)))
            {
                outlines.Add(outline);
            }
            else if (outlines.Count == 0)
            {
                Specks.AddRange(corners.Count > 2 ? [] : corners.ConvertAll(corner => _projection.FromDegrees(VertexOf(corner))));
                return;
            }
        }

        Parcels.Add(new Parcel(outlines));
    }

    // A hole with a border round it is another country, however small.
    private bool IsPond(List<Corner> hole) =>
        -Rings.AreaOf(hole) < _leastLake && hole.TrueForAll(corner => corner.Kind == EdgeKind.Coast);

    // A long edge is divided at whole degrees, so that it follows its curve, and edges that lie on one another still do.
    private List<Corner> Projected(List<Corner> ring)
    {
        List<Corner> projected = new(ring.Count);
        for (int i = 0; i < ring.Count; i++)
        {
            var start = ring[i];
            var end = ring[(i + 1) % ring.Count];
            Append(start.X, start.Y, start.Kind);
            bool runsEast = Math.Abs(end.X - start.X) > Math.Abs(end.Y - start.Y);
            var (from, to) = runsEast ? (start.X, end.X) : (start.Y, end.Y);
            if (Math.Abs(to - from) < 1)
            {
                continue;
            }

            var (low, high) = from < to ? (start, end) : (end, start);
            int step = Math.Sign(to - from);
            for (double whole = step * (Math.Floor(step * from) + 1); step * whole < step * to; whole += step)
            {
                double share = (whole - Math.Min(from, to)) / Math.Abs(to - from);
                double x = runsEast ? whole : low.X + (share * (high.X - low.X));
                double y = runsEast ? low.Y + (share * (high.Y - low.Y)) : whole;
                Append(x, y, start.Kind);
            }
        }

        return Rings.Clipped(projected, _box);

        void Append(double longitude, double latitude, EdgeKind kind)
        {
            var (x, y) = _projection.FromDegrees(new Vertex(longitude, latitude));
            if (double.IsFinite(x + y))
            {
                projected.Add(new Corner(x, y, kind));
            }
        }
    }

    private List<List<Vertex>> Lines(EdgeKind kind)
    {
        List<List<Vertex>> lines = [];
        foreach (var ring in Parcels.SelectMany(parcel => parcel.Outlines))
        {
            for (int i = 0; i < ring.Count; i++)
            {
                if (ring[i].Kind != kind)
                {
                    continue;
                }

                if (i == 0 || ring[i - 1].Kind != kind)
                {
                    lines.Add([VertexOf(ring[i])]);
                }

                lines[^1].Add(VertexOf(ring[(i + 1) % ring.Count]));
            }
        }

        return lines;
    }
}
