using System.Numerics;

namespace Worbel.MaxSat;

/// <summary>
/// Finds limits that every choice keeps but a fractional solution breaks: the {0, 1/2} cuts of Caprara and Fischetti, 1996. Add up some
/// limits whose capacities come to an odd number, halve the sum, and round down. Five candidates in a ring, each at a half, are the least
/// case. The limits to add are sought by elimination modulo 2, round one candidate at a time, which keeps each cut small.
/// </summary>
internal sealed class OddSetCuts
{
    private const double Tolerance = 0.01;

    // Each cut slows every later solution, so one that is broken by less does not pay.
    private const double LeastViolation = 0.05;

    // Looking among more candidates at a time, from more of them, finds deeper cuts, and takes longer.
    private const int Reach = 50, OneSeedIn = 8, BestPerSeed = 12, MostCuts = 300;

    // A limit with more room than this would eat up most of a cut's violation.
    private const double MostSlack = 0.25;

    private readonly Incidence _model;
    private readonly double[] _values;
    private readonly Dictionary<int, List<Row>> _rowsOn = [];
    private SeededRandom _random;

    public OddSetCuts(Incidence model, double[] values, int seed)
    {
        (_model, _values, _random) = (model, values, new SeededRandom(seed));
        var rows = Enumerable.Range(0, values.Length).Where(i => values[i] > Tolerance)
            .SelectMany(candidate => model.LimitsOn[candidate], (candidate, limit) => (candidate, limit))
            .GroupBy(entry => entry.limit, entry => entry.candidate)
            .Select(used => new Row(
                used.Key,
                Math.Max(0, model.Capacities[used.Key] - model.Members[used.Key].Sum(candidate => values[candidate])),
                [.. used.CountBy(candidate => candidate).Where(entry => entry.Value % 2 == 1).Select(entry => entry.Key)]))
            .Where(row => row.Slack < MostSlack && row.Odd.Length > 1).OrderByDescending(row => model.Members[row.Limit].Length)
            .DistinctBy(row => (string.Join(' ', row.Odd), model.Capacities[row.Limit]));
        foreach (var (row, candidate) in rows.SelectMany(row => row.Odd, (row, candidate) => (row, candidate)))
        {
            _rowsOn.TryAdd(candidate, []);
            _rowsOn[candidate].Add(row);
        }
    }

    /// <summary>The cuts that are found, the most telling first. A member may count several times.</summary>
    public List<AtMost> Find(Deadline deadline)
    {
        var found = _rowsOn.Keys.Where(_ => _rowsOn.Count < Reach || _random.Below(OneSeedIn) == 0).TakeWhile(_ => !deadline.HasPassed)
            .SelectMany(Near)
            .OrderByDescending(cut => cut.Violation / Math.Sqrt(cut.Limits.Length)).DistinctBy(cut => string.Join(' ', cut.Limits));

        // Cuts that rest on the same limits do much the same.
        var uses = new Dictionary<int, int>();
        return [.. found.Where(cut => cut.Limits.Average(limit => uses.GetValueOrDefault(limit)) < 1).Take(MostCuts).Select(cut =>
        {
            Array.ForEach(cut.Limits, limit => uses[limit] = uses.GetValueOrDefault(limit) + 1);
            return new AtMost(
                cut.Limits.Sum(limit => _model.Capacities[limit]) / 2,
                cut.Limits.SelectMany(limit => _model.Members[limit]).CountBy(member => member)
                    .SelectMany(count => Enumerable.Repeat(count.Key, count.Value / 2)).ToArray());
        })];
    }

    private List<(int[] Limits, double Violation)> Near(int seed)
    {
        List<int> columns = [seed];
        List<Row> rows = [];
        Dictionary<int, int> places = new() { [seed] = 0 };
        HashSet<int> seen = [];
        for (int i = 0; i < Math.Min(Reach, columns.Count); i++)
        {
            foreach (var row in _rowsOn[columns[i]].Where(row => seen.Add(row.Limit)))
            {
                rows.Add(row);
                columns.AddRange(row.Odd.Where(candidate => places.TryAdd(candidate, places.Count)).ToList());
            }
        }

        // A sum has a bit for an odd capacity, one for each candidate that it holds an odd number of times, and one for each of its rows.
        rows = [.. rows.OrderBy(row => row.Slack + (0.02 * _random.Fraction()))];
        double[] costs = [0, .. columns.Select(candidate => _values[candidate]), .. rows.Select(row => row.Slack)];
        List<ulong[]> sums = [.. rows.Select((row, i) =>
        {
            ulong[] sum = new ulong[(costs.Length / 64) + 1];
            foreach (int bit in row.Odd.Select(candidate => 1 + places[candidate]).Append(1 + columns.Count + i))
            {
                sum[bit / 64] |= 1UL << bit;
            }

            sum[0] |= (uint)_model.Capacities[row.Limit] % 2;
            return sum;
        })];
        return [.. Eliminate(sums, costs, Enumerable.Range(1, columns.Count).OrderByDescending(bit => costs[bit]))
            .OrderByDescending(cut => cut.Violation).Take(BestPerSeed)
            .Select(cut => (rows.Where((_, i) => Has(cut.Sum, 1 + columns.Count + i)).Select(row => row.Limit).Order().ToArray(),
                cut.Violation))];
    }

    /// <summary>Clears each bit from all sums but one, and returns the sums on the way that make a cut.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<(ulong[] Sum, double Violation)> Eliminate(List<ulong[]> sums, double[] costs, IEnumerable<int> bits)
    {
        List<(ulong[], double)> cuts = [];
        foreach (int bit in bits)
        {
            ulong[]? pivot = null;
            for (int i = 0; i < sums.Count; i++)
            {
                ulong[] sum = sums[i];
                if (!Has(sum, bit))
                {
                    continue;
                }

                if (pivot is null)
                {
                    pivot = sum;
                    sums.RemoveAt(i--);
                    continue;
                }

                // Rounding down gains a half, and gives up half of each slack and of each candidate that is held an odd number of times.
                double left = (sum[0] ^ pivot[0]) & 1;
                for (int word = 0; word < sum.Length; word++)
                {
                    for (ulong rest = sum[word] ^= pivot[word]; rest != 0 && left > 0; rest &= rest - 1)
                    {
                        left -= costs[(64 * word) + BitOperations.TrailingZeroCount(rest)];
                    }
                }

                if (left / 2 > LeastViolation)
                {
                    cuts.Add(([.. sum], left / 2));
                }
            }
        }

        return cuts;
    }

    private static bool Has(ulong[] sum, int bit) => (sum[bit / 64] >> bit & 1) != 0;

    /// <summary>A limit that is nearly full, and the candidates in use that it holds an odd number of times.</summary>
    private sealed record Row(int Limit, double Slack, int[] Odd);
}
