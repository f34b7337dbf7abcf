namespace Worbel.Algorithms.Regions;

/// <summary>
/// Finds the best band for one lobe's word. It starts level, along the lobe's axis, and along the parabola that fits the lobe best, and
/// improves the best starts by a pattern search.
/// </summary>
internal sealed class BandSearch(Sheet sheet, LobeShape shape, BandScore score, WordForm form, double mostSize)
{
    private const int Moves = 14;
    private const int MostSteps = 30;
    private const int SizesTried = 3;
    private const int Finalists = 3;
    private const double RoughStride = 0.3;
    private const double FinestStride = 0.06;
    private const double LeastGain = 0.004;

    // In ems. Spacing comes in steps, so that neighbours do not differ by a hair.
    private const double SpacingStep = 0.1;

    // Where words have no classes of size, the factor between the sizes that are tried.
    private const double SizeStep = 1.15;

    private readonly Rules _rules = sheet.Problem.Rules;

    /// <summary>The best band that passes a test; null if no start does.</summary>
    /// <param name="isAllowed">The test.</param>
    /// <param name="refused">A good band that failed it. A little shift may be all that it needs.</param>
    public BandFit? Best(Func<BandPose, bool> isAllowed, BandPose? refused = null)
    {
        var level = new BandPose(shape.Middle, 0, 0, 0, 0);
        List<BandPose[]> kinds = [[level, level with { Middle = shape.Heart }]];
        if (score.Direction > 0)
        {
            int angle = !form.MaySlant || Math.Abs(shape.Axis) > Parameters.MostSlant ? 90 : shape.Axis;
            kinds.Add([level with { Angle = angle }, level with { Angle = angle, Middle = shape.Heart }]);
            kinds.AddRange(MayCurve ? Arcs() : []);
        }

        if (refused is not null)
        {
            double along = shape.Radius / 3;
            double across = refused.Size / 4;
            kinds.Add([refused.Moved(along, 0), refused.Moved(-along, 0), refused.Moved(0, across), refused.Moved(0, -across)]);
        }

        // A larger word starts worse off, as it must find its room first. So each size has a start of its own.
        List<BandFit> rough = [];
        foreach (var kind in kinds)
        {
            var fits = kind.SelectMany(Variants).Select(pose => new BandFit(pose, ScoreOf(pose, PoseScore.Forbidden)));
            var sound = fits.Where(fit => fit.Score > PoseScore.Forbidden).OrderByDescending(fit => fit.Score);
            var starts = sound.Where(fit => isAllowed(fit.Pose)).DistinctBy(fit => fit.Pose.Size).Take(SizesTried);
            rough.AddRange(starts.Select(start => Improved(start, isAllowed, 1, RoughStride)));
        }

        var finalists = rough.OrderByDescending(fit => fit.Score).Take(Finalists);
        var best = finalists.Select(fit => Improved(fit, isAllowed, RoughStride, FinestStride)).MaxBy(fit => fit.Score);
        return best is { Pose: { Bend: 0, Angle: not 0 } } && MayCurve ? Bent(best, isAllowed) : best;
    }

    /// <summary>A turned band, or a better one that is bent a little. No step of the search leads from straight to bent.</summary>
    private BandFit Bent(BandFit straight, Func<BandPose, bool> isAllowed)
    {
        var bent = from bend in (int[])[Parameters.LeastBend, -Parameters.LeastBend]
                   from across in (int[])[0, 1, -1]
                   let pose = (straight.Pose with { Bend = bend }).Moved(0, across * straight.Pose.Size / 4)
                   select new BandFit(pose, ScoreOf(pose, PoseScore.Forbidden));
        var starts = bent.Where(fit => fit.Score > PoseScore.Forbidden && isAllowed(fit.Pose)).OrderByDescending(fit => fit.Score);
        var improved = starts.DistinctBy(fit => fit.Pose.Bend).Select(fit => Improved(fit, isAllowed, RoughStride, FinestStride));
        return improved.Prepend(straight).MaxBy(fit => fit.Score)!;
    }

    /// <summary>A pose moved, turned, bent, spaced and resized while that raises its score and passes a test.</summary>
    private BandFit Improved(BandFit fit, Func<BandPose, bool> isAllowed, double stride, double finest)
    {
        for (int step = 0; step < MostSteps && stride > finest; step++)
        {
            double before = fit.Score;
            for (int move = 0; move < Moves; move++)
            {
                var next = Moved(fit.Pose, move, stride);
                double gained = next == fit.Pose ? fit.Score : ScoreOf(next, fit.Score + LeastGain);
                if (gained > fit.Score + LeastGain && isAllowed(next))
                {
                    fit = new BandFit(next, gained);
                }
            }

            stride = fit.Score > before ? stride : stride / 2;
        }

        return fit;
    }

    private bool MayCurve => _rules.AllowCurves && form.MaySlant && form.Gaps >= Parameters.FewestCurvedGaps;

    private double Step => sheet.Sizes.ClassStep > 0 ? sheet.Sizes.ClassStep : SizeStep;

    /// <summary>
    /// Arcs through the apex of the least-squares parabola along the axis, bent its way; and level ones through the heart.
    /// </summary>
    private BandPose[][] Arcs()
    {
        var (sin, cos) = double.SinCosPi(shape.Axis / 180.0);
        double square = 0, fourth = 0, product = 0;
        foreach (var (spot, share) in shape.Masses)
        {
            double along = ((spot.X - shape.Middle.X) * cos) + ((spot.Y - shape.Middle.Y) * sin);
            double above = ((spot.Y - shape.Middle.Y) * cos) - ((spot.X - shape.Middle.X) * sin);
            square += share * along * along;
            fourth += share * Math.Pow(along, 4);
            product += share * along * along * above;
        }

        double curvature = fourth > square * square ? product / (fourth - (square * square)) : 0;
        var apex = new BandPose(shape.Middle, 0, 0, shape.Axis, 0).Moved(0, -curvature * square);
        int[] bends = [Parameters.LeastBend, Parameters.MostBend / 2, Parameters.MostBend];
        var arch = new BandPose(shape.Heart, 0, 0, 0, -Parameters.MostBend / 2);
        return
        [
            Array.ConvertAll(bends, bend => Upright(apex with { Bend = curvature < 0 ? -bend : bend })),
            [arch, arch with { Bend = -arch.Bend }],
        ];
    }

    /// <summary>The pose, turned back as far as it takes for no letter to be upside down.</summary>
    private static BandPose Upright(BandPose pose)
    {
        int steepest = (180 - Math.Abs(pose.Bend)) / 2;
        return pose with { Angle = Math.Clamp(pose.Angle, -Math.Min(89, steepest), steepest) };
    }

    /// <summary>A pose in each size, spaced to a few lengths.</summary>
    private IEnumerable<BandPose> Variants(BandPose pose)
    {
        for (double size = mostSize; size >= sheet.Sizes.Least * (1 - WordForm.Rounding); size /= Step)
        {
            yield return Spanning(pose, size, 0);
            yield return Spanning(pose, size, 1.5 * shape.Radius);
            yield return Spanning(pose, size, 2.5 * shape.Radius);
        }
    }

    private BandPose Spanning(BandPose pose, double size, double length)
    {
        size = Math.Clamp(size, sheet.Sizes.Least, mostSize);
        return Spaced(pose with { Size = size }, ((length / size) - form.EmWidth) / form.Gaps);
    }

    private BandPose Spaced(BandPose pose, double spacing) =>
        pose with { Spacing = Math.Clamp(SpacingStep * Math.Round(spacing / SpacingStep), 0, _rules.MaxSpacing) };

    private BandPose Moved(BandPose pose, int move, double stride)
    {
        int sign = move % 2 == 0 ? 1 : -1;
        double length = pose.Size * (form.EmWidth + (pose.Spacing * form.Gaps));
        var spaced = Spaced(pose, pose.Spacing + (sign * SpacingStep));
        int bend = pose.Bend + (sign * (int)Math.Ceiling(24 * stride));
        bool isLevel = pose is { Angle: 0, Bend: 0 };
        return (move / 2) switch
        {
            0 => pose.Moved(sign * stride * length / 8, 0),
            1 => pose.Moved(0, sign * stride * Math.Max(pose.Size / 2, shape.Radius / 8)),
            2 => spaced,
            3 => Spanning(pose, pose.Size * Math.Pow(Step, sign), length),
            4 => isLevel ? pose : pose with { Angle = pose.Angle + (sign * (int)Math.Ceiling(10 * stride)) },

            // The band bends about its centre of gravity, so that it stays on its land.
            5 => pose.Bend == 0 ? pose
                : Upright(pose.Moved(0, -double.DegreesToRadians(bend - pose.Bend) * length / 24) with { Bend = bend }),

            // Growing from one end lets a word that touches something grow away from it.
            _ => Spaced(pose, pose.Spacing + SpacingStep).Moved(sign * SpacingStep * form.Gaps * pose.Size / 2, 0),
        };
    }

    private double ScoreOf(BandPose pose, double toBeat)
    {
        if (!IsWellSet(pose))
        {
            return PoseScore.Forbidden;
        }

        var band = pose.BandOf(form);
        bool isGentle = double.DegreesToRadians(Math.Abs(pose.Bend)) * Parameters.LeastRadius * band.Height <= band.Length;
        return isGentle ? score.Of(band, pose.Size, pose.Spacing, toBeat) : PoseScore.Forbidden;
    }

    /// <summary>Whether no letter is upside down, and no slant or bend is so slight that it looks like a mistake.</summary>
    private bool IsWellSet(BandPose pose)
    {
        int steepness = Math.Abs(pose.Angle);
        int bend = Math.Abs(pose.Bend);
        if (bend > 0)
        {
            return bend is >= Parameters.LeastBend and <= Parameters.MostBend && (2 * steepness) + bend <= 180;
        }

        return pose.Angle == 0
            || (pose.Angle == 90 && _rules.AllowUpright)
            || (form.MaySlant && steepness is >= Parameters.LeastSlant and <= Parameters.MostSlant);
    }
}
