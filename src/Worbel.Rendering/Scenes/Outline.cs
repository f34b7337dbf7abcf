namespace Worbel.Rendering;

internal enum Verb
{
    Move,
    Line,
    Curve,
    Close,
}

/// <summary>One step of an outline. Only a curve has control points.</summary>
internal readonly record struct Step(Verb Verb, Spot End = default, Spot First = default, Spot Second = default);

/// <summary>A path of lines and cubic curves, filled by the non-zero rule.</summary>
internal sealed class Outline
{
    private readonly List<Step> _steps = [];

    public IReadOnlyList<Step> Steps => _steps;

    public static Outline Rectangle(Spot corner, Spot opposite) =>
        new Outline().WithRing([corner, new Spot(opposite.X, corner.Y), opposite, new Spot(corner.X, opposite.Y)]);

    public static Outline Rectangle(Box box) => Rectangle(new Spot(box.Left, box.Bottom), new Spot(box.Right, box.Top));

    /// <summary>Adds a closed ring of straight edges.</summary>
    public Outline WithRing(IEnumerable<Spot> corners)
    {
        var verb = Verb.Move;
        foreach (var corner in corners)
        {
            _steps.Add(new Step(verb, corner));
            verb = Verb.Line;
        }

        Close();
        return this;
    }

    public void MoveTo(Spot end) => _steps.Add(new Step(Verb.Move, end));

    public void LineTo(Spot end) => _steps.Add(new Step(Verb.Line, end));

    public void CurveTo(Spot first, Spot second, Spot end) => _steps.Add(new Step(Verb.Curve, end, first, second));

    public void Close() => _steps.Add(new Step(Verb.Close));

    public void Add(Outline other, Func<Spot, Spot> place)
    {
        foreach (var step in other._steps)
        {
            _steps.Add(new Step(step.Verb, place(step.End), place(step.First), place(step.Second)));
        }
    }
}
