namespace Worbel.Algorithms.Pairs;

/// <summary>The weight of each category in a growing box. It can go back to any earlier state exactly.</summary>
internal sealed class Tally(int categories, int capacity)
{
    private readonly double[] _weights = new double[categories];
    private readonly (int Rank, double Weight)[] _history = new (int, double)[capacity];
    private State _now;

    public State Now => _now;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Site site)
    {
        ref double weight = ref _weights[site.Rank];
        _history[_now.Sites++] = (site.Rank, weight);
        weight += site.Weight;
        _now.Total += site.Weight;
        if (weight > _now.Own || (weight == _now.Own && site.Rank < _now.Rank))
        {
            (_now.Own, _now.Rank) = (weight, site.Rank);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void GoBackTo(in State state)
    {
        for (int i = _now.Sites - 1; i >= state.Sites; i--)
        {
            _weights[_history[i].Rank] = _history[i].Weight;
        }

        _now = state;
    }

    /// <summary>The commonest category by its rank, the first among equals, with its weight and that of all.</summary>
    internal record struct State(int Sites, int Rank, double Own, double Total)
    {
        public readonly double Wrong => Total - Own;
    }
}
