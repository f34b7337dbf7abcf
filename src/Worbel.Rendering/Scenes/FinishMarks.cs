namespace Worbel.Rendering;

/// <summary>Draws the graticule, the frame and the north arrow of a page.</summary>
internal sealed class FinishMarks(Page page, PageFinish finish, ThemeColours theme, MarginMarks margins)
{
    // In ems of the small text.
    private const double GraticuleLineWidth = 0.035;
    private const double FrameLineWidth = 0.075;
    private const double ArrowLineWidth = 0.06;
    private const double FigureHalo = 0.15;

    // In lengths of the arrow with its letter, from their middle towards north.
    private const double Tail = -0.48;
    private const double Notch = -0.33;
    private const double Tip = 0.2;
    private const double HalfWidth = 0.13;
    private const double LetterFoot = 0.27;
    private const double LetterSize = 0.3;

    private readonly double _em = page.Marginalia.TextSize;

    /// <summary>The lines, which lie under the words.</summary>
    public Group Graticule()
    {
        var outline = new Outline();
        foreach (var line in finish.Graticule)
        {
            outline.MoveTo(Spot.At(line[0]));
            foreach (var vertex in line.Skip(1))
            {
                outline.LineTo(Spot.At(vertex));
            }
        }

        return new Group("graticule", finish.Graticule.Count == 0 ? [] : [new Shape(outline, theme.Graticule, GraticuleLineWidth * _em)]);
    }

    /// <summary>What lies over the map and its insets.</summary>
    public Group[] Over() =>
    [
        new("frame", finish.HasFrame ? [new Shape(Outline.Rectangle(page.ViewOnPaper()), theme.Text, FrameLineWidth * _em)] : []),
        new("figures", finish.Figures.Select(figure =>
            margins.Set(figure.Caption, theme.QuietText) with { Angle = figure.Angle, Halo = figure.IsOnMap ? FigureHalo * _em : 0 })),
        new("north arrow", finish.NorthArrow is { } arrow ? Arrow(arrow) : []),
    ];

    private Mark[] Arrow(NorthArrow arrow)
    {
        var (centre, length, north) = arrow;
        Spot At(double right, double up) =>
            new(centre.X + (length * ((up * north.X) - (right * north.Y))), centre.Y + (length * ((up * north.Y) + (right * north.X))));
        var whole = new Outline().WithRing([At(0, Tip), At(HalfWidth, Tail), At(0, Notch), At(-HalfWidth, Tail)]);
        var left = new Outline().WithRing([At(0, Tip), At(0, Notch), At(-HalfWidth, Tail)]);
        var start = At(-LetterSize * page.Marginalia.SmallFace.Measure("N").Advance / 2, LetterFoot);
        return
        [
            new Shape(whole, theme.Paper),
            new Shape(left, theme.Text),
            new Shape(whole, theme.Text, ArrowLineWidth * _em),
            margins.Set(new Caption("N", start.X, start.Y, LetterSize * length), theme.Text) with
            {
                Angle = (int)Math.Round(double.RadiansToDegrees(Math.Atan2(-north.X, -north.Y))),
            },
        ];
    }
}
