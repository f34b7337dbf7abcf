namespace Worbel.Formats.Reading;

/// <summary>
/// Finds the round positions that stand for "unknown", such as 0, 0 or -9999, -9999. They are told from real ones by how far they lie from
/// every other point.
/// </summary>
internal sealed class Placeholders
{
    // Data on whole coordinates has round positions everywhere.
    private const int MostRound = 200;

    // A placeholder lies this many times the size of the rest away from it.
    private const double LeastRemoteness = 3;

    // No land lies within this many degrees of 0, 0.
    private const double OpenSea = 3;

    // On a grid whose origin lies just off the land, a stack there is this many times the usual spacing from its neighbours.
    private const int LeastStack = 5;
    private const double StackRemoteness = 20;

    private readonly Dictionary<Position, int> _round = [];

    /// <summary>Counts a point, if its position is round. Both its coordinates are whole numbers.</summary>
    public void Note(Position position, bool mayBeDegrees)
    {
        if (_round.Count <= MostRound && ((mayBeDegrees && DegreeCheck.IsInRange(position.X, position.Y)) || IsPattern(position)))
        {
            _round[position] = _round.GetValueOrDefault(position) + 1;
        }
    }

    public bool HasAny => _round is { Count: > 0 };

    public List<Position> Among(PointSet points, CoordinateSystem? system, CancellationToken cancellation)
    {
        var suspects = _round.Where(spot => spot.Value > 1 || spot.Key == default).OrderByDescending(spot => spot.Value).Take(8).ToList();
        if (suspects.Count == 0 || _round.Count > MostRound)
        {
            return [];
        }

        var rest = new PointSetBuilder(points.Count);
        double[] nearest = [.. suspects.Select(_ => double.MaxValue)];
        for (int i = 0; i < points.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var point = new Position(points.X[i], points.Y[i]);
            if (!(double.IsInteger(point.X) && _round.ContainsKey(point)))
            {
                rest.Add(point.X, point.Y, 0);
                for (int k = 0; k < nearest.Length; k++)
                {
                    nearest[k] = Math.Min(
                        nearest[k], Math.Max(Math.Abs(point.X - suspects[k].Key.X), Math.Abs(point.Y - suspects[k].Key.Y)));
                }
            }
        }

        var others = rest.Build();
        if (others.Spots < 3)
        {
            return [];
        }

        bool isGeographic = system is { IsGeographic: true };
        var core = Spread.Of(others, new SourceExtent(null, IsGeographic: false), cancellation)!.Core;
        double size = Math.Max(core.Width, core.Height);
        return [.. suspects.Where((spot, k) => (nearest[k] > LeastRemoteness * size && (IsPattern(spot.Key) || nearest[k] > OpenSea))
            || (spot.Key == default && (isGeographic ? nearest[k] > OpenSea && (spot.Value > 1 || nearest[k] > size / 2)
                : system is not null && spot.Value >= LeastStack && nearest[k] > StackRemoteness * size / Math.Sqrt(others.Count))))
            .Select(spot => spot.Key)];
    }

    private static bool IsPattern(Position position) => position.X == 0 || position.Y == 0 || Math.Abs(position.X) == Math.Abs(position.Y);
}
