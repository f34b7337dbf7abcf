namespace Worbel.Algorithms.Regions;

/// <summary>
/// How well a pose names a lobe, after Imhof's rules for naming areas: large, on its own land, in its middle, and level unless the shape
/// runs another way. It is <c>log size + earned − overhang − remoteness − turning − line breaks</c>, so 0.1 is worth a tenth in size.
/// </summary>
internal sealed class PoseScore
{
    /// <summary>The score of a pose that is not allowed.</summary>
    public const double Forbidden = double.NegativeInfinity;

    private const int FewestScanLines = 6;
    private const int MostScanLines = 14;

    private readonly Sheet _sheet;
    private readonly LobeShape _shape;
    private readonly TurnedBox[] _locked;
    private readonly Vertex[] _tiny;
    private readonly double _purity;
    private readonly double _range;
    private readonly double _seaCost;
    private readonly bool _isPure;
    private readonly double _direction;
    private readonly double _levelCost;

    public PoseScore(Sheet sheet, Lobe lobe, LobeShape shape)
    {
        _sheet = sheet;
        _shape = shape;
        _purity = lobe.Points.ShareOf(lobe.Category);
        _range = Math.Max(sheet.MostSize(lobe) - sheet.Sizes.Least, WordForm.Rounding * sheet.Sizes.Least);
        _isPure = lobe.Patch.IsPure;
        double excess = shape.Elongation - Parameters.RoundElongation;
        _direction = Math.Clamp(excess / (Parameters.StripElongation - Parameters.RoundElongation), 0, 1);
        _levelCost = Parameters.AthwartCost * Math.Pow(_purity, 4) * _direction * Math.Pow(double.SinPi(shape.Axis / 180.0), 2);

        // The shore round a few places is only a guess, so it binds less.
        double places = lobe.Cells.Count(cell => sheet.Survey.Points.CountIn(cell) > 0);
        _seaCost = Parameters.SeaCost * places / (places + (Parameters.Few / 3));
        double longest = sheet.Problem.Forms[lobe.Category].Max(form => form.EmWidth + form.EmHeight) * sheet.MostSize(lobe);
        _locked = sheet.LockedNear(shape.Bounds.Grown(longest));
        _tiny = sheet.Tiny.In(shape.Bounds.Grown(longest), lobe);
    }

    public Fit FitOf(in Pose pose) => new(pose, Of(pose));

    /// <summary>The score of a pose, or some number no higher than <paramref name="toBeat"/> where it does not beat that.</summary>
    public double Of(in Pose pose, double toBeat = Forbidden)
    {
        var rectangle = pose.Rectangle;

        // The border of a mixed lobe is less sure, so it binds less, and the weight decides more of the size. That is no reason to turn.
        double worth = Parameters.EarnedWorth + (pose.Angle == 0 ? Parameters.MixedWorth * (1 - (_purity * _purity)) : 0);
        double score = Math.Log(pose.Size / _sheet.Sizes.Least) + (worth * (pose.Size - _sheet.Sizes.Least) / _range)
            - Remoteness(rectangle)
            - (pose.Angle == 0 ? _levelCost : Turning(pose))
            - (Parameters.BreakCost * pose.Form.Shape);
        if (score <= toBeat)
        {
            return score;
        }

        var withGap = WithGap(pose);
        var (own, land, pure) = Cover(new TurnedBox(rectangle.Box.Grown(Parameters.BorderGap * _purity * pose.Size), pose.Slant));
        double onPure = pure - (_isPure ? own : 0);
        double onMixed = land - own - onPure;
        double overhang = (_sheet.IsLeast(pose.Size) ? 0 : onPure) + (_sheet.IsSmall(pose.Size) ? 0 : onMixed);
        if (overhang > Parameters.MostOverhang || own == 0 || !_sheet.Permits(rectangle) || MeetsLocked(withGap))
        {
            return Forbidden;
        }

        // A small word takes the mixed land under it, and so still stands on its own tint.
        double onOthers = onPure + (onMixed * (_sheet.IsSmall(pose.Size) ? Math.Pow(_purity, 4) : 0.5));

        // A little sea under a word is no harm, but much of it parts a large word from its land.
        double sea = 1 - land;
        double adrift = _sheet.IsSmall(pose.Size) ? 0 : Math.Max(0, (sea / Parameters.HarmlessSea) - 1);
        return score - (Parameters.OverhangCost * onOthers) - (_seaCost * ((sea * (1 + sea)) + adrift)) - Hiding(withGap);
    }

    /// <summary>Whether a pose lies on a tiny territory.</summary>
    public bool Hides(in Pose pose) => Hiding(WithGap(pose)) > 0;

    private static TurnedBox WithGap(in Pose pose) => new(pose.Rectangle.Box.Grown(Parameters.WordGap * pose.Size), pose.Slant);

    /// <summary>The cost of lying on a tiny territory, which no leader could then reach.</summary>
    private double Hiding(in TurnedBox rectangle)
    {
        foreach (var (x, y) in _tiny)
        {
            if (rectangle.DistanceTo(x, y) < Parameters.TinyGap * _sheet.Sizes.Least)
            {
                return Parameters.HidingCost;
            }
        }

        return 0;
    }

    private bool MeetsLocked(in TurnedBox rectangle)
    {
        foreach (var locked in _locked)
        {
            if (locked.Meets(rectangle))
            {
                return true;
            }
        }

        return false;
    }

    private double Turning(in Pose pose)
    {
        double alignment = Math.Pow(double.CosPi((pose.Angle - _shape.Axis) / 180.0), 4);
        double length = Math.Max(pose.Form.EmWidth, pose.Form.EmHeight);
        return (Parameters.TurnCost * (1 + (_sheet.Sizes.Least / pose.Size)))
            + (Parameters.AcrossCost * (1 - (_purity * _direction * alignment)))
            + (Parameters.StubCost / Math.Pow(length, 6))
            + (4 * Parameters.BreakCost * pose.Form.Shape);
    }

    /// <summary>The cost of the mean distance from the lobe to the rectangle, and of that between their middles.</summary>
    private double Remoteness(in TurnedBox rectangle)
    {
        double radius = Math.Max(_shape.Radius, _sheet.Sizes.Least);
        double distance = 0;
        foreach (var (spot, share) in _shape.Masses)
        {
            distance += share * rectangle.DistanceTo(spot.X, spot.Y);
        }

        double across = (rectangle.Box.CentreX - _shape.Middle.X) / radius;
        double up = (rectangle.Box.CentreY - _shape.Middle.Y) / radius;
        return (Parameters.RemotenessCost * distance / radius) + (Parameters.OffsetCost * ((across * across) + (up * up)));
    }

    /// <summary>The shares of a rectangle that lie on the lobe, on any land and on pure land, measured along level lines.</summary>
    private (double Own, double Land, double Pure) Cover(in TurnedBox rectangle)
    {
        var raster = _sheet.Raster;
        var box = rectangle.Box;
        var (sin, cos) = rectangle.Turn;
        double height = rectangle.Bounds.Height;
        int lines = Math.Clamp((int)(height / raster.Grid.CellHeight) + 1, FewestScanLines, MostScanLines);
        double all = 0, own = 0, land = 0, pure = 0;
        for (int line = 0; line < lines; line++)
        {
            // The rectangle is where two strips cross. Along the line, each of them spans a range of x.
            double y = height * (((line + 0.5) / lines) - 0.5);
            double left = ((-box.Width / 2) - (y * sin)) / cos;
            double right = ((box.Width / 2) - (y * sin)) / cos;
            if (rectangle.Slant != 0)
            {
                left = Math.Max(left, (y * cos / sin) - (box.Height / 2 / Math.Abs(sin)));
                right = Math.Min(right, (y * cos / sin) + (box.Height / 2 / Math.Abs(sin)));
            }

            int row = (int)Math.Floor((box.CentreY + y - raster.Frame.Bottom) / raster.Grid.CellHeight);
            left = (box.CentreX + left - raster.Frame.Left) / raster.Grid.CellWidth;
            right = (box.CentreX + right - raster.Frame.Left) / raster.Grid.CellWidth;
            all += right - left;
            own += _shape.Cover.Between(row, left, right);
            land += _sheet.Land.Between(row, left, right);
            pure += _sheet.PureLand.Between(row, left, right);
        }

        return (own / all, land / all, pure / all);
    }
}
