namespace Worbel.MaxSat;

/// <summary>
/// A price for each limit. For any prices, a choice weighs exactly the bound, less the price of each limit's unused places, less the
/// penalty of each candidate in it, less the bonus of each left out. So the bound holds however well the prices were chosen.
/// </summary>
internal sealed class Relaxation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Relaxation(Incidence model, double[] prices, bool[] isBanned)
    {
        (Model, Prices) = (model, prices);
        Penalties = Array.ConvertAll(model.Weights, weight => -(double)weight);
        double bound = 0;
        for (int i = 0; i < prices.Length; i++)
        {
            bound += prices[i] * model.Capacities[i];
            foreach (int candidate in prices[i] > 0 ? model.Members[i] : [])
            {
                Penalties[candidate] += prices[i];
            }
        }

        // The margin covers the rounding of these sums.
        Bound = ((bound - Penalties.Where((penalty, i) => penalty < 0 && !isBanned[i]).Sum()) * (1 + 1e-11)) + 1e-4;
    }

    /// <summary>The model that the prices are for, with any cuts.</summary>
    public Incidence Model { get; }

    public double[] Prices { get; }

    /// <summary>For each candidate, the prices of its limits less its weight. A negative penalty is a bonus.</summary>
    public double[] Penalties { get; }

    public double Bound { get; }
}
