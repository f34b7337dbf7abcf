namespace Worbel.Cartography;

/// <summary>
/// Finds the round positions that stand for "unknown", such as 0, 0 or -9999, -9999. They are told from real ones by how far they lie from
/// every other point.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Placeholders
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

    private readonly Dictionary<Vertex, int> _round = [];

    /// <summary>Counts a point whose coordinates are both whole numbers.</summary>
    /// <param name="position">Its position.</param>
    /// <param name="mayBeDegrees">Whether that could be a longitude and a latitude, in which any whole numbers are suspect.</param>
    public void Note(Vertex position, bool mayBeDegrees)
    {
        if (_round.Count <= MostRound && (mayBeDegrees || IsPattern(position)))
        {
            _round[position] = _round.GetValueOrDefault(position) + 1;
        }
    }

    /// <summary>The warning for so many rows on these placeholders.</summary>
    public static Message Describe(IReadOnlyList<Vertex> spots, long rows, string noun)
    {
        var places = spots.Take(3).Select(MessageText (spot) => $"{spot.X}, {spot.Y}").Aggregate((earlier, next) => $"{earlier} or {next}");
        return new("placeholders", $"Skipped {new Quantity(rows, noun)} at {places}, far from the rest, as a "
            + $"placeholder for an unknown position. If that place is real, use [far-points=fit].");
    }

    /// <summary>Whether any point has a round position.</summary>
    public bool HasAny => _round is { Count: > 0 };

    /// <summary>The placeholders among the points that were noted.</summary>
    /// <param name="points">All the points.</param>
    /// <param name="isGeographic">Whether they are in degrees; null if their system is unknown.</param>
    /// <param name="cancellation">Stops the work.</param>
    public IReadOnlyList<Vertex> Among(PointSet points, bool? isGeographic, CancellationToken cancellation)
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
            var point = new Vertex(points.X[i], points.Y[i]);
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

        double size = Math.Max(BulkOf(others.X), BulkOf(others.Y));
        return [.. suspects.Where((spot, k) => (nearest[k] > LeastRemoteness * size && (IsPattern(spot.Key) || nearest[k] > OpenSea))
            || (spot.Key == default && (isGeographic == true ? nearest[k] > OpenSea && (spot.Value > 1 || nearest[k] > size / 2)
                : isGeographic is not null && spot.Value >= LeastStack
                    && nearest[k] > StackRemoteness * size / Math.Sqrt(others.Count))))
            .Select(spot => spot.Key)];
    }

    /// <summary>The range of the values, but for a fiftieth of them at each end.</summary>
    internal static double BulkOf(ReadOnlySpan<double> values) => GreatestOfBulk(values, 1) + GreatestOfBulk(values, -1);

    private static double GreatestOfBulk(ReadOnlySpan<double> values, int sign)
    {
        PriorityQueue<double, double> greatest = new();
        foreach (double value in values)
        {
            if (greatest.Count <= values.Length / 50)
            {
                greatest.Enqueue(sign * value, sign * value);
            }
            else
            {
                greatest.EnqueueDequeue(sign * value, sign * value);
            }
        }

        return greatest.Peek();
    }

    private static bool IsPattern(Vertex position) => position.X == 0 || position.Y == 0 || Math.Abs(position.X) == Math.Abs(position.Y);
}
