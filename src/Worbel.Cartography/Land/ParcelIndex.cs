using System.Runtime.CompilerServices;

namespace Worbel.Cartography;

/// <summary>
/// Finds which parcel a spot is in. Each cell of a grid knows the parcel at its centre and the edges that pass through it, so most spots
/// cost one look-up. Unlike territories, the parcels may overlap a little, and need not be valid polygons. Several threads may use it.
/// </summary>
internal sealed class ParcelIndex
{
    private const double Cells = 150_000;

    private readonly Box _box;
    private readonly double _side;
    private readonly int _columns;
    private readonly int _rows;
    private readonly int[] _atCentre;
    private readonly List<Edge>?[] _edges;

    public ParcelIndex(List<Parcel> parcels, Box box)
    {
        _box = box;
        _side = Math.Max(Math.Sqrt(box.Width) * Math.Sqrt(box.Height / Cells), Math.Max(box.Width, box.Height) / Cells);
        _columns = (int)(box.Width / _side) + 1;
        _rows = (int)(box.Height / _side) + 1;
        _atCentre = new int[_columns * _rows];
        _edges = new List<Edge>?[_atCentre.Length];
        Array.Fill(_atCentre, -1);
        for (int number = 0; number < parcels.Count; number++)
        {
            Add(parcels[number], number);
        }
    }

    /// <summary>The number of the parcel that holds a spot, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Holding(double x, double y)
    {
        if (!_box.Contains(x, y))
        {
            return -1;
        }

        (x, y) = ((x - _box.Left) / _side, (y - _box.Bottom) / _side);
        int cell = ((int)y * _columns) + (int)x;
        if (_edges[cell] is not { } edges)
        {
            return _atCentre[cell];
        }

        // Each parcel's edges stand together. The way from the centre enters or leaves a parcel if it crosses an odd number of them.
        double centreX = (int)x + 0.5, centreY = (int)y + 0.5;
        int answer = _atCentre[cell];
        int crossings = 0;
        for (int i = 0; i < edges.Count; i++)
        {
            crossings += edges[i].Crosses(centreX, centreY, x, y) ? 1 : 0;
            int parcel = edges[i].Parcel;
            if (i + 1 == edges.Count || edges[i + 1].Parcel != parcel)
            {
                answer = crossings % 2 == 0 ? answer : parcel != _atCentre[cell] ? parcel : answer == parcel ? -1 : answer;
                crossings = 0;
            }
        }

        return answer;
    }

    /// <summary>Notes a spot as having land beside it.</summary>
    public void AddSpeck(Vertex spot)
    {
        if (_box.Contains(spot.X, spot.Y))
        {
            _edges[((int)((spot.Y - _box.Bottom) / _side) * _columns) + (int)((spot.X - _box.Left) / _side)] ??= [];
        }
    }

    /// <summary>Whether an edge or a speck lies in the cell of a spot, or in one next to it. On A4 that is within about 1 mm.</summary>
    public bool IsNearEdge(double x, double y)
    {
        int column = (int)((x - _box.Left) / _side), row = (int)((y - _box.Bottom) / _side);
        for (int near = Math.Max(0, row - 1); near <= Math.Min(_rows - 1, row + 1); near++)
        {
            for (int beside = Math.Max(0, column - 1); beside <= Math.Min(_columns - 1, column + 1); beside++)
            {
                if (_edges[(near * _columns) + beside] is not null)
                {
                    return true;
                }
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Parcel parcel, int number)
    {
        // The cells, counted along the rows, at whose centres the parcel begins or ends.
        List<int> changes = [];
        foreach (var ring in parcel.Outlines)
        {
            for (int i = 0; i < ring.Count; i++)
            {
                var start = ring[i];
                var end = ring[i + 1 < ring.Count ? i + 1 : 0];
                (start, end) = start.Y <= end.Y ? (start, end) : (end, start);
                var edge = new Edge(
                    (start.X - _box.Left) / _side, (start.Y - _box.Bottom) / _side,
                    (end.X - _box.Left) / _side, (end.Y - _box.Bottom) / _side,
                    number);
                Add(edge, changes);
            }
        }

        changes.Sort();
        for (int i = 1; i < changes.Count; i += 2)
        {
            _atCentre.AsSpan(changes[i - 1], changes[i] - changes[i - 1]).Fill(number);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Edge edge, List<int> changes)
    {
        for (int row = Math.Max(0, (int)edge.LowY); row <= Math.Min(_rows - 1, (int)edge.HighY); row++)
        {
            if (edge.LowY <= row + 0.5 && row + 0.5 < edge.HighY)
            {
                changes.Add((row * _columns) + Math.Clamp((int)Math.Ceiling(edge.XAt(row + 0.5) - 0.5), 0, _columns));
            }

            double enter = edge.LowY >= row ? edge.LowX : edge.XAt(row);
            double leave = edge.HighY <= row + 1 ? edge.HighX : edge.XAt(row + 1);
            int last = Math.Min(_columns - 1, (int)Math.Max(enter, leave));
            for (int column = Math.Max(0, (int)Math.Min(enter, leave)); column <= last; column++)
            {
                (_edges[(row * _columns) + column] ??= []).Add(edge);
            }
        }
    }

    /// <summary>An edge from its lower end, in cells.</summary>
    private sealed record Edge(double LowX, double LowY, double HighX, double HighY, int Parcel)
    {
        public double XAt(double y) => LowX + ((HighX - LowX) * (y - LowY) / (HighY - LowY));

        public bool Crosses(double fromX, double fromY, double toX, double toY) =>
            IsLeft(LowX, LowY, HighX, HighY, fromX, fromY) != IsLeft(LowX, LowY, HighX, HighY, toX, toY)
            && IsLeft(fromX, fromY, toX, toY, LowX, LowY) != IsLeft(fromX, fromY, toX, toY, HighX, HighY);

        private static bool IsLeft(double fromX, double fromY, double toX, double toY, double x, double y) =>
            (toX - fromX) * (y - fromY) > (toY - fromY) * (x - fromX);
    }
}
