using Worbel.Algorithms.Checking;

namespace Worbel.Algorithms.Selection;

/// <summary>The paper's greedy selection in progress: the labels held from before, and the candidates kept since.</summary>
internal sealed class Packing
{
    private readonly LayoutProblem _problem;
    private readonly int _room;

    public Packing(LayoutProblem problem, IReadOnlyList<Placement> held)
    {
        (_problem, _room) = (problem, problem.Rules.MaxLabels - held.Count);
        Taken = new BoxIndex(problem.Frame, Math.Min(problem.Points.Count / 8, 4096));
        foreach (var placement in held)
        {
            Taken.Add(placement.Rectangle.Bounds);
        }
    }

    public BoxIndex Taken { get; }

    public List<Candidate> Chosen { get; } = [];

    public bool IsFull => Chosen.Count >= _room;

    /// <summary>Whether the candidate meets no label so far and lies in the permitted area.</summary>
    public bool HasRoomFor(Candidate candidate) => Taken.Meeting(candidate.Box) < 0 && _problem.Area?.Permits(candidate.Box) != false;

    /// <summary>Goes through sorted candidates, and keeps each that there is room for.</summary>
    public Packing Take(IEnumerable<Candidate> sorted, CancellationToken cancellation)
    {
        foreach (var candidate in sorted.TakeWhile(_ => !IsFull))
        {
            cancellation.ThrowIfCancellationRequested();
            if (HasRoomFor(candidate))
            {
                Taken.Add(candidate.Box);
                Chosen.Add(candidate);
            }
        }

        return this;
    }
}
