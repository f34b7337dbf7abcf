namespace Worbel.Algorithms.Selection;

/// <summary>
/// Chooses disjoint boxes greedily, as in Bhore et al., 2023: offered by falling worth, each is kept if it meets none kept before and lies
/// in the permitted area. Nothing that is left out can then be added. There is no bound: one wide box may block many tall ones.
/// </summary>
internal sealed class GreedySelection
{
    private readonly IPermittedArea? _area;
    private int _room;

    /// <summary>Starts on an empty frame, for boxes that are known to be permitted.</summary>
    public GreedySelection(Box frame, int expected, int room = int.MaxValue) =>
        (Taken, _room) = (new BoxIndex(frame, Math.Min(expected, 4096)), room);

    /// <summary>Starts round the labels that are held, and keeps to the problem's area and number of labels.</summary>
    public GreedySelection(LayoutProblem problem, IReadOnlyList<Label> held)
        : this(problem.Frame, problem.Points.Count / 8)
    {
        (_area, _room) = (problem.Area, problem.Rules.MaxLabels - held.Count);
        foreach (var label in held)
        {
            Taken.Add(label.Rectangle.Bounds);
        }
    }

    public BoxIndex Taken { get; }

    public bool IsFull => _room <= 0;

    public bool HasRoomFor(Box box) =>
        !IsFull && Taken.Holding(box.CentreX, box.CentreY) < 0 && Taken.Meeting(box) < 0 && _area?.Permits(box) != false;

    /// <summary>The same for a rectangle at any angle, which is known to be permitted.</summary>
    public bool HasRoomFor(TurnedBox rectangle) => !IsFull && Taken.Meeting(rectangle) < 0;

    /// <summary>Keeps a rectangle that has room.</summary>
    public void Take(TurnedBox rectangle)
    {
        Taken.Add(rectangle);
        _room--;
    }

    /// <summary>Goes through the candidates in their order, and returns those that it keeps.</summary>
    public List<T> Take<T>(IEnumerable<T> bestFirst, Func<T, Box> boxOf, CancellationToken cancellation)
    {
        List<T> kept = [];
        foreach (var candidate in bestFirst)
        {
            if (IsFull)
            {
                break;
            }

            cancellation.ThrowIfCancellationRequested();
            if (boxOf(candidate) is var box && HasRoomFor(box))
            {
                Take(new TurnedBox(box));
                kept.Add(candidate);
            }
        }

        return kept;
    }
}
