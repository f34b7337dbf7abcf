namespace Worbel.MaxSat;

/// <summary>
/// The fractions or the prices of <see cref="PrimalDual"/>. Each moves by how far the sum of the other side falls short of its target.
/// </summary>
internal sealed class PrimalDualSide
{
    private readonly double[] _start, _next, _targets, _steps;
    private readonly SparseLists _lists;
    private readonly double _most;

    public PrimalDualSide(IEnumerable<double> start, IEnumerable<double> targets, SparseLists lists, double step, double most)
    {
        (_start, _targets, _lists, _most) = ([.. start], [.. targets], lists, most);
        (Now, Reflected, _next) = ([.. _start], [.. _start], [.. _start]);
        _steps = [.. Enumerable.Range(0, _start.Length).Select(i => 0.99 * step / lists.LengthOf(i))];
    }

    public double[] Now { get; }

    public double[] Reflected { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(double[] other)
    {
        for (int i = 0; i < _next.Length; i++)
        {
            double next = Now[i] + (_steps[i] * (_targets[i] - _lists.Sum(i, other)));
            _next[i] = next = next < 0 ? 0 : next > _most ? _most : next;
            Reflected[i] = (2 * next) - Now[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Anchor(int step)
    {
        double pull = 1.0 / (step + 1);
        for (int i = 0; i < _next.Length; i++)
        {
            Now[i] = Reflected[i] + (pull * (_start[i] - Reflected[i]));
        }
    }

    public double Distance() => Math.Sqrt(_next.Select((next, i) => (next - _start[i]) * (next - _start[i]) * _lists.LengthOf(i)).Sum());

    public void CopyTo(double[] all, int[] places)
    {
        for (int i = 0; i < places.Length; i++)
        {
            all[places[i]] = _next[i];
        }
    }
}

/// <summary>Lists of numbers, cut down to some of them and renumbered.</summary>
internal sealed class SparseLists
{
    private readonly int[] _starts, _entries;

    public SparseLists(IEnumerable<int[]> lists, int[] kept, int all)
    {
        int[] places = new int[all];
        for (int i = 0; i < kept.Length; i++)
        {
            places[kept[i]] = i + 1;
        }

        List<int> starts = [0], entries = [];
        foreach (int[] list in lists)
        {
            foreach (int entry in list)
            {
                if (places[entry] > 0)
                {
                    entries.Add(places[entry] - 1);
                }
            }

            starts.Add(entries.Count);
        }

        (_starts, _entries) = ([.. starts], [.. entries]);
    }

    public int LengthOf(int list) => Math.Max(1, _starts[list + 1] - _starts[list]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum(int list, double[] values)
    {
        double sum = 0;
        foreach (int entry in _entries.AsSpan(_starts[list], _starts[list + 1] - _starts[list]))
        {
            sum += values[entry];
        }

        return sum;
    }
}
