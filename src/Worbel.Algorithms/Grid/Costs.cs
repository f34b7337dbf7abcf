namespace Worbel.Algorithms.Grid;

/// <summary>The constants of a label's score. All are ratios, so they suit any density and any unit of weight.</summary>
/// <param name="SizeExponent">How much more a point is worth in a big word.</param>
/// <param name="HeadStart">The share of all points that is added to a label's own for that, so that small labels are alike in size.</param>
/// <param name="Wrong">What a misrepresented point costs, in points.</param>
/// <param name="Clutter">What being a label of the least size costs.</param>
/// <param name="Drift">What lying one point spacing away from the category's points costs.</param>
/// <param name="Cut">What each point of the category that is left just outside costs, which tells against stripes and crumbs.</param>
internal sealed record Costs(double SizeExponent, double HeadStart, float Wrong, float Clutter, float Drift, float Cut)
{
    public static Costs For(Rules rules)
    {
        // A limit on the number of wrong points already keeps them few. Where most of a label may be wrong, a wrong point costs less,
        // so that a label at the limit still keeps half its worth.
        double wrong = !double.IsFinite(rules.MaxWrong) ? 0.5 : rules.FavourLegibility ? 0.15 : 0.02;
        wrong *= Math.Min(1, (1 - rules.MaxWrongShare) / rules.MaxWrongShare);

        return rules.FavourLegibility
            ? new Costs(SizeExponent: 0.25, HeadStart: 0, (float)wrong, Clutter: 0.08f, Drift: 0.8f, Cut: 0.15f)
            : new Costs(SizeExponent: 0.33, HeadStart: 0.02, (float)wrong, Clutter: 0.02f, Drift: 0.4f, Cut: 0);
    }
}
