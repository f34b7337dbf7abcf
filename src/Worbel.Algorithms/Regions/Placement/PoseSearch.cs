namespace Worbel.Algorithms.Regions;

/// <summary>
/// Finds good poses for one lobe's word. It tries a spread of them, and improves the best few by a pattern search (Hooke and Jeeves, 1961).
/// </summary>
internal sealed class PoseSearch(Sheet sheet, Lobe lobe, LobeShape shape, PoseScore score, Func<Pose, bool> isTrue)
{
    private const int Moves = 12;
    private const int MostSteps = 60;
    private const double FinestStride = 0.02;
    private const double LeastGain = 0.002;

    // Each size that is tried is this share of the one before.
    private const double SizeStep = 0.8;

    private static readonly int[] Sides = [1, -1];

    private readonly double _mostSize =
        Math.Max(sheet.Sizes.Least, sheet.Sizes.Classed(Math.Min(sheet.MostSize(lobe), sheet.Problem.Rules.MaxFont)));

    /// <summary>The best poses that keep the rules, from so many starts of each kind, level and turned.</summary>
    public List<Fit> Best(int starts)
    {
        List<Fit> found = [];
        var heaviest = shape.Masses.OrderByDescending(mass => mass.Share).Take(4 * starts);
        Mass[] spots = [new(shape.Middle, 0), new(shape.Heart, 0), .. heaviest];
        foreach (bool isTurned in (bool[])[false, true])
        {
            var sized = from form in sheet.Problem.Forms[lobe.Category]
                        from slant in Slants(form, isTurned)
                        from mass in spots
                        select Sized(new Pose(form, mass.Spot.X, mass.Spot.Y, 0, slant));
            Fit[] ranked = [.. sized.Where(fit => fit.Score > PoseScore.Forbidden).OrderByDescending(fit => fit.Score)];

            // A turned start that is behind by the whole cost of turning does not catch up.
            double hopeless = found.Count == 0 ? PoseScore.Forbidden : found.Max(fit => fit.Score) - Parameters.AcrossCost;
            ranked = [.. ranked.TakeWhile(fit => fit.Score > hopeless).Take(6 * starts)];

            // Counting points costs more than scoring, so the search heeds the points only where its best pose would break a rule.
            Fit[] free = [.. ranked.Take(starts).Select(fit => Aside(Improved(fit, _ => true))).OrderByDescending(fit => fit.Score)];
            if (free.Length > 0 && isTrue(free[0].Pose))
            {
                found.Add(free[0]);
                continue;
            }

            found.AddRange(ranked.Where(fit => isTrue(fit.Pose)).Take(starts).Select(fit => Improved(fit, isTrue)));
        }

        return [.. found.OrderByDescending(fit => fit.Score)];
    }

    /// <summary>Shifted and smaller copies of a pose that keep the rules, with which it can give way to a neighbour.</summary>
    public IEnumerable<Fit> Retreats(Pose pose) => Allowed(
        from step in Enumerable.Range(0, 4)
        let smaller = pose with { Size = sheet.Sizes.Least + ((pose.Size - sheet.Sizes.Least) * Math.Pow(SizeStep, step * step / 2.0)) }
        from move in Enumerable.Range(1, 5)
        select score.FitOf(move == 1 ? smaller : Moved(smaller, move, stride: 0.25 * Math.Max(1, step))));

    /// <summary>The largest copy of a pose of the least size that keeps the rules, growing upwards, and that growing downwards.</summary>
    public IEnumerable<Fit> Enlarged(Pose pose)
    {
        double most = Math.Min(_mostSize, Parameters.SmallWord * pose.Size);
        double height = Math.Min(pose.Form.EmWidth, pose.Form.EmHeight);
        return Sides.SelectMany(side => Allowed(
            from step in Enumerable.Range(0, 3)
            let size = most - ((most - pose.Size) * step / 3)
            select score.FitOf(pose.Moved(0, side * height * (size - pose.Size) / 2) with { Size = size })).Take(1));
    }

    /// <summary>A pose moved and resized while that raises its score and passes a test.</summary>
    public Fit Improved(Fit fit, Func<Pose, bool> isAllowed)
    {
        double stride = 0.5;
        for (int step = 0; step < MostSteps && stride > FinestStride; step++)
        {
            double before = fit.Score;
            for (int move = 0; move < Moves; move++)
            {
                var next = Moved(fit.Pose, move, stride);
                double gained = next == fit.Pose ? fit.Score : score.Of(next, fit.Score + LeastGain);
                if (gained > fit.Score + LeastGain && isAllowed(next))
                {
                    fit = new Fit(next, gained);
                }
            }

            stride = fit.Score > before ? stride : stride / 2;
        }

        return fit;
    }

    /// <summary>A pose that lies on a tiny territory, or a better one beside it. No small step would lead there.</summary>
    private Fit Aside(Fit fit)
    {
        if (!score.Hides(fit.Pose))
        {
            return fit;
        }

        double step = fit.Pose.Size / 2;
        var starts = from along in (int[])[-3, -1, 0, 1, 3]
                     from across in (int[])[-1, 0, 1]
                     select Sized(fit.Pose.Moved(along * step, across * step / 2));
        var clear = starts.Where(start => start.Score > PoseScore.Forbidden && !score.Hides(start.Pose));
        var best = clear.OrderByDescending(start => start.Score).Take(4).Select(start => Improved(start, _ => true));
        return best.Prepend(fit).MaxBy(found => found.Score)!;
    }

    private IEnumerable<Fit> Allowed(IEnumerable<Fit> fits) => fits.Where(fit => fit.Score > PoseScore.Forbidden && isTrue(fit.Pose));

    private int[] Slants(WordForm form, bool isTurned)
    {
        if (form.IsUpright == isTurned)
        {
            return [0];
        }

        return isTurned && form.MaySlant && Math.Abs(shape.Axis) >= Parameters.LeastSlant
            ? [Math.Clamp(shape.Axis, -Parameters.MostSlant, Parameters.MostSlant)]
            : [];
    }

    /// <summary>The pose at the best of a few sizes, from the greatest downwards.</summary>
    private Fit Sized(Pose pose)
    {
        var best = new Fit(pose, PoseScore.Forbidden);
        for (double size = _mostSize; ; size = Clamped(SizeStep * size))
        {
            pose = pose with { Size = size };
            double scored = score.Of(pose);
            if (scored < best.Score)
            {
                return best;
            }

            best = new Fit(pose, scored);
            if (size <= sheet.Sizes.Least)
            {
                return best;
            }
        }
    }

    private Pose Moved(Pose pose, int move, double stride)
    {
        double sign = move % 2 == 0 ? 1 : -1;
        double step = sign * stride * pose.Size;
        double factor = 1 + (0.3 * stride);
        double grown = Clamped(pose.Size * factor);
        double growth = sign * (grown - pose.Size) / 2;
        var (length, height) = pose.Form.IsUpright ? (pose.Form.EmHeight, pose.Form.EmWidth) : (pose.Form.EmWidth, pose.Form.EmHeight);
        int slant = pose.Slant + (int)(sign * Math.Ceiling(16 * stride));
        bool maySlant = pose.Slant != 0 && Math.Abs(slant) is >= Parameters.LeastSlant and <= Parameters.MostSlant;
        return (move / 2) switch
        {
            0 => pose with { Size = sign > 0 ? grown : Clamped(pose.Size / factor) },
            1 => pose.Moved(1.5 * step, 0),
            2 => pose.Moved(0, step),

            // Growing from one edge lets a word that touches something grow away from it.
            3 => pose.Moved(growth * length, 0) with { Size = grown },
            4 => pose.Moved(0, growth * height) with { Size = grown },
            _ => maySlant ? pose with { Slant = slant } : pose,
        };
    }

    private double Clamped(double size) => Math.Clamp(size, sheet.Sizes.Least, _mostSize);
}
