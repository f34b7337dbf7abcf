namespace Worbel.Algorithms.Regions;

/// <summary>A pose that keeps the rules, and its <see cref="Regions.Merit"/>.</summary>
internal sealed record Fit(Pose Pose, double Merit);

/// <summary>Finds the best pose for one patch's word. It tries a spread of them, and improves the best few by a pattern search.</summary>
internal sealed class WordFit
{
    // A word that is nearly level or nearly upright looks like a mistake.
    private const int LeastSlant = 12;
    private const int MostSlant = 74;

    // More steps and a smaller least gain give slightly larger words, and take longer.
    private const int Moves = 12;
    private const int MostSteps = 60;
    private const double LeastGain = 0.004;

    // A turned start that is this far behind the best level pose does not catch up.
    private const double Hopeless = 0.6;

    // A patch of fewer cells and points is fitted sooner than another thread wakes.
    private const int LeastShared = 1000;

    // More sizes of each pose let a solver pack the words more closely, in a larger model.
    private static readonly double[] Shrinkings = [1, 0.85, 0.7];

    private readonly Board _board;
    private readonly Patch _patch;
    private readonly WordForm[] _forms;
    private readonly double _mostSize;
    private readonly Merit _merit;
    private readonly double _finestStride;

    public WordFit(Board board, Home home, double mostSize, Predicate<MapWord>? isIgnored = null)
    {
        var patch = home.Patch;
        (_board, _patch, _mostSize, _forms) = (board, patch, mostSize, board.Problem.Forms[patch.Category]);
        _finestStride = mostSize > 3 * board.LeastSize ? 0.04 : 0.1;
        double longest = 0;
        foreach (var form in _forms)
        {
            longest = Math.Max(longest, form.SizeAt(mostSize).Width + form.SizeAt(mostSize).Height);
        }

        (Room, _merit) = (new Room(board, patch.Category, patch.Bounds.Grown(longest), mostSize, isIgnored), new Merit(board, home));
    }

    public Room Room { get; }

    /// <summary>The best pose that keeps the rules, or null where none is found.</summary>
    /// <param name="effort">How many starts of each kind, level and turned, are improved.</param>
    /// <param name="mayTurn">Whether to try other poses than level ones.</param>
    /// <param name="present">A pose that keeps the rules, to be improved too.</param>
    public Fit? Best(int effort, bool mayTurn = true, Pose? present = null)
    {
        (Fit? level, Fit? improved, List<Fit> turned, var spots) = (null, null, [], Starts(effort));
        Action[] steps =
        [
            () => level = BestFrom(SizedAt(spots, isTurned: false), effort, null),
            () => turned = mayTurn ? SizedAt(spots, isTurned: true) : [],
            () => improved = present is { } pose ? Improved(pose) : null,
        ];
        if (_patch.Cells.Length + _patch.OwnCount < LeastShared)
        {
            Array.ForEach(steps, step => step());
        }
        else
        {
            _board.Run.ForEach(steps.Length, step => steps[step]());
        }

        var best = BestFrom(turned, effort, level);
        return improved is null ? best : Better(best, improved);
    }

    /// <summary>
    /// A pose that keeps the rules, moved and resized while that raises its merit. One that is too large shrinks if it can.
    /// </summary>
    public Fit Improved(Pose pose)
    {
        var shrunk = pose with { Size = Math.Min(pose.Size, _mostSize) };
        pose = IsTrue(shrunk) ? shrunk : pose;
        return Improved(new Fit(pose, pose.Size > _mostSize ? double.MinValue : _merit.Of(pose, pose.Rectangle)));
    }

    /// <summary>The present pose and others that keep the rules: the best ones, moved and shrunk. Each merit is over the first's.</summary>
    public List<Fit> Alternatives(Pose present, int effort)
    {
        Pose[] best = [present, Improved(present).Pose,
            .. new[] { Best(effort), Best(effort, mayTurn: false) }.OfType<Fit>().Select(fit => fit.Pose)];
        var others = from pose in best
                     from share in Shrinkings
                     from move in Enumerable.Range(1, 5)
                     let smaller = pose with { Size = Math.Max(_board.LeastSize, share * pose.Size) }
                     select move == 1 ? smaller : Moved(smaller, move, stride: 1.2 - share);
        double merit = _merit.Of(present, present.Rectangle);
        return [.. others.Where(pose => Room.IsFree(pose.Rectangle, pose.Size) && IsTrue(pose)).Prepend(present).Distinct()
            .Select(pose => new Fit(pose, _merit.Of(pose, pose.Rectangle) - merit))];
    }

    public static Fit Better(Fit? first, Fit second) => first?.Merit >= second.Merit ? first : second;

    /// <summary>Each form and slant at each spot, the best first.</summary>
    private List<Fit> SizedAt(Vertex[] spots, bool isTurned)
    {
        List<Fit> starts = [];
        foreach (var form in _forms)
        {
            foreach (int slant in Slants(form, isTurned))
            {
                foreach (var spot in spots)
                {
                    if (Sized(new Pose(form, spot.X, spot.Y, 0, slant)) is { } start)
                    {
                        starts.Insert(starts.FindLastIndex(other => other.Merit >= start.Merit) + 1, start);
                    }
                }
            }
        }

        return starts;
    }

    private Fit? BestFrom(List<Fit> starts, int effort, Fit? best)
    {
        double least = best is null ? double.MinValue : best.Merit - Hopeless;
        for (int i = 0, left = effort; i < Math.Min(starts.Count, 6 * effort) && left > 0 && starts[i].Merit > least; i++)
        {
            if (IsTrue(starts[i].Pose))
            {
                (best, left) = (Better(best, Improved(starts[i])), left - 1);
            }
        }

        return best;
    }

    private bool IsTrue(Pose pose) => _board.Represented(_patch.Category, pose.Rectangle) > 0;

    private Vertex[] Starts(int effort)
    {
        int more = (int)Math.Clamp((Math.Sqrt(_patch.Cells.Length) / _board.Landscape.Raster.WordCells) - 1, 0, 3 * effort);
        var spots = new Vertex[3 + more];
        (spots[0], spots[1], spots[2]) = (_patch.Middle, _patch.Heart, _patch.Focus);
        for (int i = 0; i < more; i++)
        {
            spots[3 + i] = _patch.Sample(i, more, _board.Landscape.Raster);
        }

        return spots;
    }

    private int[] Slants(WordForm form, bool isTurned) => form.IsUpright == isTurned ? [0]
        : !isTurned || !form.MaySlant ? []
        : Math.Abs(_patch.Axis) < LeastSlant ? [-25, 25]
        : [Math.Clamp(_patch.Axis, -MostSlant, MostSlant), Math.Sign(_patch.Axis) * (Math.Abs(_patch.Axis) > 45 ? 35 : 55)];

    /// <summary>The pose at the best of a few sizes, from the greatest downwards; null where none has room.</summary>
    private Fit? Sized(Pose pose)
    {
        Fit? best = null;
        for (double size = Math.Sqrt(0.7 * _patch.Area / (pose.Form.EmWidth * pose.Form.EmHeight)); ; size *= 0.72)
        {
            pose = pose with { Size = size = Clamped(size) };
            var rectangle = pose.Rectangle;
            if (Room.IsFree(rectangle, size))
            {
                double merit = _merit.Of(pose, rectangle);
                if (merit < best?.Merit)
                {
                    return best;
                }

                best = new Fit(pose, merit);
            }

            if (size <= _board.LeastSize)
            {
                return best;
            }
        }
    }

    private Fit Improved(Fit start)
    {
        var (pose, merit) = start;
        double stride = 0.5;
        for (int step = 0; step < MostSteps && stride > _finestStride; step++)
        {
            double before = merit;
            for (int move = 0; move < Moves; move++)
            {
                var next = Moved(pose, move, stride);
                var rectangle = next.Rectangle;
                if (!next.IsSame(pose) && Room.IsFree(rectangle, next.Size)
                    && _merit.Of(next, rectangle, merit + LeastGain) is var gained && gained > merit + LeastGain && IsTrue(next))
                {
                    (pose, merit) = (next, gained);
                }
            }

            stride = merit > before ? stride : stride / 2;
        }

        return new Fit(pose, merit);
    }

    private Pose Moved(Pose pose, int move, double stride)
    {
        double sign = move % 2 == 0 ? 1 : -1, step = sign * stride * pose.Size, factor = 1 + (0.3 * stride);
        double grown = Clamped(pose.Size * factor), growth = sign * (grown - pose.Size) / 2;
        var (length, height) = pose.Form.IsUpright ? (pose.Form.EmHeight, pose.Form.EmWidth) : (pose.Form.EmWidth, pose.Form.EmHeight);
        int slant = pose.Slant + (int)(sign * Math.Ceiling(16 * stride));
        return (move / 2) switch
        {
            0 => pose with { Size = sign > 0 ? grown : Clamped(pose.Size / factor) },
            1 => pose.Moved(1.5 * step, 0),
            2 => pose.Moved(0, step),

            // Growing from one edge lets a word that touches something grow away from it.
            3 => pose.Moved(growth * length, 0) with { Size = grown },
            4 => pose.Moved(0, growth * height) with { Size = grown },
            _ => pose.Slant != 0 && Math.Abs(slant) is >= LeastSlant and <= MostSlant ? pose with { Slant = slant } : pose,
        };
    }

    private double Clamped(double size) => Math.Clamp(size, _board.LeastSize, _mostSize);
}
