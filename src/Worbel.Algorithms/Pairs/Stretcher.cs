namespace Worbel.Algorithms.Pairs;

/// <summary>Turns a tight box into the rectangles that hold the same points and suit its word. One thread may use it.</summary>
internal sealed class Stretcher(LayoutProblem problem, Sites sites)
{
    // Where the rules set an aspect but no size, a lone point's box is this share of the frame.
    private const double SpeckShare = 1e-5;

    private readonly (double From, double To)[] _across = new (double, double)[3];
    private readonly (double From, double To)[] _up = new (double, double)[3];
    private readonly double[] _widest =
        Array.ConvertAll(problem.Forms, forms => forms.Select(form => form.MaxRatio).DefaultIfEmpty().Max());

    /// <summary>The rectangles found by the last call.</summary>
    public List<Box> Boxes { get; } = [];

    /// <summary>What <see cref="Stretch"/> would return, mostly without stretching.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayGrow(TightBox tight, int category) =>
        sites.X[tight.Right] - sites.X[tight.Left] <= (sites.Y[tight.Top] - sites.Y[tight.Bottom]) * _widest[category]
        || Stretch(tight, category);

    /// <summary>Finds the rectangles. Returns false where there are none because the box is too flat, as any wider one will be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Stretch(TightBox tight, int category)
    {
        Boxes.Clear();
        var box = sites.ToBox(tight);
        var forms = problem.Forms[category];
        WordForm? nearest = null;
        double leastArea = double.PositiveInfinity;
        foreach (var form in forms)
        {
            if (form.Admits(box.Width, box.Height))
            {
                Boxes.Add(box);
                return true;
            }

            var (width, height) = form.LeastSizeOver(box.Width, box.Height);
            (nearest, leastArea) = width * height < leastArea ? (form, width * height) : (nearest, leastArea);
        }

        // A box of the wrong aspect keeps its orientation. An undersized one has none yet, so each is tried.
        bool isUndersized = nearest is null || box.Width < nearest.MinWidth || box.Height < nearest.MinHeight || leastArea == 0;
        foreach (var form in forms)
        {
            if (isUndersized || form == nearest)
            {
                StretchTo(form, tight, box);
            }
        }

        return Boxes.Count > 0 || isUndersized || box.Width <= box.Height * _widest[category];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StretchTo(WordForm form, TightBox tight, Box box)
    {
        var (width, height) = form.LeastSizeOver(box.Width, box.Height);
        if (width == 0 && height == 0)
        {
            double speck = SpeckShare * Math.Min(problem.Frame.Width, problem.Frame.Height);
            (width, height) = form.LeastSizeOver(speck, speck);
        }

        // Along x with the tight height, then along y with each new width. A point that the second step would meet lies above or below.
        int earlier = Boxes.Count, spans = sites.X.Stretch(tight.Left, tight.Right, width, (box.Bottom, box.Top), _across);
        for (int i = 0; i < spans; i++)
        {
            int count = sites.Y.Stretch(tight.Bottom, tight.Top, height, _across[i], _up);
            for (int j = 0; j < count; j++)
            {
                var stretched = new Box(_across[i].From, _up[j].From, _across[i].To, _up[j].To);
                if (form.Admits(stretched.Width, stretched.Height) && (earlier == 0 || Boxes.IndexOf(stretched, 0, earlier) < 0))
                {
                    Boxes.Add(stretched);
                }
            }
        }
    }
}
