using Worbel.Algorithms.Checking;

namespace Worbel.Algorithms.Selection;

/// <summary>
/// A rectangle that keeps the rules on its own, and the number or weight of all the points in it. Candidates sort as the paper takes
/// them, fullest first; among equals the smallest comes first.
/// </summary>
internal readonly record struct Candidate(Box Box, int Category, double Content) : IComparable<Candidate>
{
    public Placement Placement => new(Box, Category);

    public int CompareTo(Candidate other) =>
        Content != other.Content ? (Content > other.Content ? -1 : 1) : TieBreakers.CompareTo(other.TieBreakers);

    private (double, double, double, double, double) TieBreakers => (Box.Width * Box.Height, Box.Left, Box.Bottom, Box.Right, Box.Top);
}
