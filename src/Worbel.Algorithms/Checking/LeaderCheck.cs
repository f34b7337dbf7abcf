namespace Worbel.Algorithms.Checking;

/// <summary>Judges the leaders of a finished layout, as lines against the words' boxes and the territories' polygons.</summary>
internal static class LeaderCheck
{
    /// <summary>The first callout whose leader breaks a rule, and that rule; null where all are sound.</summary>
    /// <param name="labels">The labels. The deleted ones are not drawn, and so not judged.</param>
    /// <param name="territories">The territory of each.</param>
    public static Verdict? FirstFault(IReadOnlyList<Label> labels, IReadOnlyList<Territory> territories)
    {
        var locator = new PointLocator(territories, labels.Count);
        var boxes = labels.Select(label => label.IsDeleted ? [] : label.Band.Boxes()).ToArray();
        for (int i = 0; i < labels.Count; i++)
        {
            if (labels[i] is { Leader: { } leader, IsDeleted: false } && FaultOf(i, leader) is { } fault)
            {
                return new Verdict(labels[i], fault, IsFaultOfContent: false);
            }
        }

        return null;

        string? FaultOf(int number, Leader leader)
        {
            if (locator.Holding(leader.Foot.X, leader.Foot.Y) != number)
            {
                return "has a leader that ends outside its territory";
            }

            for (int other = 0; other < labels.Count; other++)
            {
                if (other != number && Array.Exists(boxes[other], box => Enters(leader, box)))
                {
                    return "has a leader that crosses a word";
                }

                if (other != number && labels[other] is { Leader: { } second, IsDeleted: false }
                    && Crosses(leader, second.Foot, second.Head))
                {
                    return "has a leader that crosses another";
                }
            }

            return null;
        }
    }

    private static bool Enters(Leader leader, TurnedBox box)
    {
        if (box.DistanceTo(leader.Foot.X, leader.Foot.Y) > leader.Length)
        {
            return false;
        }

        var corners = box.Corners();
        return box.Contains(leader.Foot.X, leader.Foot.Y)
            || Enumerable.Range(0, 4).Any(side => Crosses(leader, corners[side], corners[(side + 1) % 4]));
    }

    private static bool Crosses(Leader leader, Vertex from, Vertex to) =>
        Side(leader.Foot, leader.Head, from) * Side(leader.Foot, leader.Head, to) < 0
        && Side(from, to, leader.Foot) * Side(from, to, leader.Head) < 0;

    private static int Side(Vertex from, Vertex to, Vertex spot) =>
        Math.Sign(((to.X - from.X) * (spot.Y - from.Y)) - ((to.Y - from.Y) * (spot.X - from.X)));
}
