namespace Worbel.Algorithms.Tiles;

/// <summary>The constants of a label's score. All are ratios, so they suit any density and any unit of weight.</summary>
/// <param name="SizeExponent">How much more a point is worth in a big word. More keeps words whole, and covers fewer points.</param>
/// <param name="SizeFloor">The share of all points that every label's size counts from. More treats small labels alike.</param>
/// <param name="Wrong">What a misrepresented point costs, in points. More gives truer, smaller words.</param>
/// <param name="Clutter">What being a label of the least size costs. More gives fewer small words.</param>
/// <param name="Drift">What lying one point spacing away from the category's points costs. More gives tighter, smaller words.</param>
/// <param name="LeftOutside">What each point of the category just outside costs. More gives fewer stripes and crumbs.</param>
internal sealed record Costs(double SizeExponent, double SizeFloor, float Wrong, float Clutter, float Drift, float LeftOutside)
{
    public static Costs For(Rules rules)
    {
        // A limit on the number of wrong points already keeps them few. Where most of a label may be wrong, a wrong point costs less,
        // so that a label at the limit still keeps half its worth.
        double wrong = !double.IsFinite(rules.MaxWrong) ? 0.5 : rules.FavourLegibility ? 0.15 : 0.02;
        wrong *= Math.Min(1, (1 - rules.MaxWrongShare) / rules.MaxWrongShare);

        return rules.FavourLegibility
            ? new Costs(SizeExponent: 0.25, SizeFloor: 0, (float)wrong, Clutter: 0.08f, Drift: 0.8f, LeftOutside: 0.15f)
            : new Costs(SizeExponent: 0.33, SizeFloor: 0.02, (float)wrong, Clutter: 0.02f, Drift: 0.4f, LeftOutside: 0);
    }
}
