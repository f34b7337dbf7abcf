namespace Worbel.Algorithms.Selection;

/// <summary>
/// A rectangle that keeps the rules on its own, and its worth: for the paper, the number or weight of all the points in it. Candidates
/// sort as greedy takes them, worthiest first; among equals the smallest comes first.
/// </summary>
internal readonly record struct Candidate(Box Box, int Category, double Worth) : IComparable<Candidate>
{
    public int CompareTo(Candidate other)
    {
        var (own, others) = (Box, other.Box);
        double area = own.Width * own.Height, otherArea = others.Width * others.Height;
        return Worth != other.Worth ? other.Worth.CompareTo(Worth)
            : area != otherArea ? area.CompareTo(otherArea)
            : own.Left != others.Left ? own.Left.CompareTo(others.Left)
            : own.Bottom != others.Bottom ? own.Bottom.CompareTo(others.Bottom)
            : own.Right != others.Right ? own.Right.CompareTo(others.Right)
            : own.Top.CompareTo(others.Top);
    }
}
