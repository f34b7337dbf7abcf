namespace Worbel.Cartography;

/// <summary>An inset's scale, and its frame in the terms of <see cref="FreeRoom"/>.</summary>
internal sealed record InsetPlace(InsetSubject Subject, double Scale, Box Frame);

/// <summary>
/// Places insets along the edges of the view, from its corners inwards. The main map may move aside on its page, and insets may shrink;
/// of all such arrangements, the one that shows most at the best scales wins.
/// </summary>
internal sealed class InsetPlacer(FreeRoom room, double em)
{
    // In ems of the small text: the clear space to the main map, and between two frames.
    private const double Clearance = 1;
    private const double Gap = 0.6;

    // Against the 1 of an inset at its best scale: moving the main map across the whole view, lying that far from a corner, and lying
    // opposite to the true direction.
    private const double ShiftCost = 1.2;
    private const double CornerCost = 1;
    private const double BearingCost = 0.45;

    // A frame grows by up to this much to line up with its neighbour.
    private const double MostGrowth = 1.7;

    private static readonly double[] Shrinkings = [1, 1.15, 1.35, 1.6, 2, 2.5, 3.2, 4];

    /// <summary>How far the main map moves, and the places of those insets that find one.</summary>
    public (Vertex Shift, List<InsetPlace> Places) Arrange(List<InsetSubject> subjects)
    {
        var best = (from x in Shifts(room.Used.Left, room.Width - room.Used.Right)
                    from y in Shifts(room.Used.Bottom, room.Height - room.Used.Top)
                    from shrinking in Enumerable.Range(0, 4)
                    select Fill(subjects, new Vertex(x, y), shrinking)).MaxBy(arrangement => arrangement.Worth)!;
        LineUp(best);
        return (best.Shift, best.Places);
    }

    // The main map stays clear of the view's edge.
    private double[] Shifts(double before, double after)
    {
        before = Math.Max(0, before - (Clearance * em));
        after = Math.Max(0, after - (Clearance * em));
        return [0, -before / 2, -before, after / 2, after];
    }

    private Arrangement Fill(List<InsetSubject> subjects, Vertex shift, int leastShrinking)
    {
        var arrangement = new Arrangement(shift) { Worth = -ShiftCost * double.Hypot(shift.X / room.Width, shift.Y / room.Height) };
        foreach (var subject in subjects)
        {
            (InsetPlace? best, double most) = (null, 0);
            foreach (double shrinking in Shrinkings[leastShrinking..].TakeWhile(shrinking => subject.WorthAt(shrinking) > most))
            {
                double scale = subject.ScaleAt(shrinking);
                double atBest = subject.WorthAt(shrinking);
                foreach (var frame in Frames(subject.SizeAt(scale), arrangement))
                {
                    double worth = atBest - Cost(frame, subject, arrangement);
                    if (worth > most && IsFree(frame, arrangement, null))
                    {
                        (best, most) = (new InsetPlace(subject, scale, frame), worth);
                    }
                }
            }

            arrangement.Places.AddRange(best is null ? [] : [best]);
            arrangement.Worth += most;
        }

        return arrangement;
    }

    // Frames against an edge of the view: in its corners, beside the frames that are there, and every so often along it.
    private IEnumerable<Box> Frames((double Width, double Height) size, Arrangement arrangement)
    {
        var (width, height) = size;
        var others = arrangement.Places.ConvertAll(place => place.Frame);
        IEnumerable<double> Starts(double last, IEnumerable<double> beside) =>
            beside.Concat(Enumerable.Range(0, 25).Select(i => last * i / 24)).Where(start => start >= 0 && start <= last);
        var lefts = Starts(
            room.Width - width, others.SelectMany(other => new[] { other.Right + (Gap * em), other.Left - (Gap * em) - width }));
        var bottoms = Starts(
            room.Height - height, others.SelectMany(other => new[] { other.Top + (Gap * em), other.Bottom - (Gap * em) - height }));
        return width > room.Width || height > room.Height ? []
            : lefts.SelectMany(left => new[] { At(left, 0), At(left, room.Height - height) })
                .Concat(bottoms.SelectMany(bottom => new[] { At(0, bottom), At(room.Width - width, bottom) }));

        Box At(double left, double bottom) => new(left, bottom, left + width, bottom + height);
    }

    private double Cost(Box frame, InsetSubject subject, Arrangement arrangement)
    {
        double fromCorner = Math.Min(frame.Left, room.Width - frame.Right) + Math.Min(frame.Bottom, room.Height - frame.Top);

        // A row of frames reads as one block in its corner.
        fromCorner *= arrangement.Places.Exists(other => IsBeside(other.Frame, frame)) ? 0.25 : 1;
        double bearing = Math.Atan2(frame.CentreY - (room.Height / 2), frame.CentreX - (room.Width / 2));
        return (CornerCost * fromCorner / (room.Width + room.Height))
            + (BearingCost * Math.Pow((1 - Math.Cos(bearing - subject.Bearing)) / 2, 2));
    }

    private bool IsBeside(Box first, Box second) => first.Grown(1.01 * Gap * em).Meets(second);

    private bool IsFree(Box frame, Arrangement arrangement, InsetPlace? own) =>
        room.IsFree(Box.Around(frame.CentreX - arrangement.Shift.X, frame.CentreY - arrangement.Shift.Y, frame.Width, frame.Height)
            .Grown(Clearance * em))
        && !arrangement.Places.Exists(other => other != own && other.Frame.Grown(0.99 * Gap * em).Meets(frame));

    // Frames side by side get one height, and frames on top of each other one width, as far as there is room.
    private void LineUp(Arrangement arrangement)
    {
        var places = arrangement.Places;
        for (int turn = 0; turn < places.Count * places.Count; turn++)
        {
            int i = turn % places.Count;
            foreach (var other in places.ConvertAll(place => place.Frame))
            {
                var frame = places[i].Frame;
                var lined = other.Left > frame.Right || other.Right < frame.Left
                    ? frame.Union(new Box(frame.Left, other.Bottom, frame.Right, other.Top))
                    : frame.Union(new Box(other.Left, frame.Bottom, other.Right, frame.Top));
                if (IsBeside(other, frame) && lined.Width * lined.Height <= MostGrowth * frame.Width * frame.Height
                    && IsFree(lined, arrangement, places[i]))
                {
                    places[i] = places[i] with { Frame = lined };
                }
            }
        }
    }

    private sealed record Arrangement(Vertex Shift)
    {
        public List<InsetPlace> Places { get; } = [];

        public double Worth { get; set; }
    }
}
