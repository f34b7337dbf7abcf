namespace Worbel.Algorithms.Pairs;

/// <summary>
/// The paper's candidates: the box of each pair of points, grown leftwards within its strip, each result grown rightwards, until the
/// tolerance fails or the box is too flat. Points with the same x enter together. Where several points lie on a box's bottom or top
/// edge, it comes from the leftmost of each, so no box comes twice.
/// <para>
/// From each lower point one sweep goes up the map. Its window narrows to the columns that a tolerable box can still reach, so nearly
/// all of the pairs that would fail cost one comparison. One thread may use it.
/// </para>
/// </summary>
internal sealed class PairSweep(LayoutProblem problem, Sites sites)
{
    private readonly Rules _rules = problem.Rules;
    private readonly Stretcher _stretcher = new(problem, sites);
    private readonly Tally _tally = new(problem.Words.Count, sites.All.Length);

    // The sites between the lower point's row and the present one whose columns lie strictly between the walls, from left to right.
    private readonly Site[] _strip = new Site[sites.All.Length];
    private int _count;
    private int _leftWall;
    private int _rightWall;

    /// <summary>Labels already chosen. Boxes that meet them are not grown further.</summary>
    public BoxIndex? Taken { get; init; }

    /// <summary>Whether a box lies where no label may. It is not grown further.</summary>
    public Predicate<Box>? IsBlocked { get; init; }

    /// <summary>For each site, whether a chosen label covers it.</summary>
    public bool[]? IsCovered { get; init; }

    /// <summary>Where the candidates go. Given this, boxes that hold too little for it are left out.</summary>
    public Shortlist? Wanted { get; init; }

    /// <summary>The steps taken so far, as a measure of time.</summary>
    public long Work { get; private set; }

    /// <summary>Hands over each candidate whose lowest point is this site. Before each row it asks whether to go on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void From(int lowest, Action<Candidate> receive, Func<bool> mayGoOn)
    {
        var all = sites.All;
        var start = all[lowest];
        if (!sites.OpensSpot(lowest))
        {
            return;
        }

        (_count, _leftWall, _rightWall) = (0, ColumnBefore(lowest), sites.X.Count);
        Work += (all.Length - lowest) / 16;
        for (int i = lowest; i < all.Length; i++)
        {
            if (all[i].Column <= _leftWall || all[i].Column >= _rightWall)
            {
                continue;
            }

            int end = sites.Y.Start(all[i].Row + 1);
            if (!TakeIn(i, end, start.Column) || !mayGoOn())
            {
                return;
            }

            for (int upper = i; upper < (i == lowest ? i + 1 : end) && all[upper].Column < _rightWall; upper++)
            {
                int wall = Math.Max(_leftWall, ColumnBefore(upper)), column = all[upper].Column;
                if (sites.OpensSpot(upper) && wall < Math.Min(start.Column, column))
                {
                    Grow(
                        new TightBox(Math.Min(start.Column, column), start.Row, Math.Max(start.Column, column), all[i].Row), wall, receive);
                }
            }

            i = end - 1;
        }
    }

    private int ColumnBefore(int site) => site > 0 && sites.All[site - 1].Row == sites.All[site].Row ? sites.All[site - 1].Column : -1;

    /// <summary>Adds a row's sites to the strip and moves the walls in. Returns false once they have closed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TakeIn(int first, int end, int column)
    {
        for (int i = first; i < end && sites.All[i].Column < _rightWall; i++)
        {
            var site = sites.All[i];
            if (IsCovered?[i] == true)
            {
                (_leftWall, _rightWall) = site.Column < column ? (site.Column, _rightWall) : (_leftWall, site.Column);
                continue;
            }

            int place = Find(site.Column + 1);
            Array.Copy(_strip, place, _strip, place + 1, _count++ - place);
            _strip[place] = site;
        }

        if (double.IsFinite(_rules.MaxWrong))
        {
            _rightWall = Math.Min(_rightWall, FirstIntolerable(Find(column), 1) ?? _rightWall);
            _leftWall = Math.Max(_leftWall, FirstIntolerable(Find(column + 1) - 1, -1) ?? _leftWall);
        }

        int skipped = Find(_leftWall + 1);
        _count = Math.Max(0, Find(_rightWall) - skipped);
        Array.Copy(_strip, skipped, _strip, 0, skipped > 0 ? _count : 0);
        return _leftWall < column && column < _rightWall;
    }

    // The weight outside the commonest category never falls as a box grows, so no box can pass this column.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? FirstIntolerable(int from, int step)
    {
        int i = from;
        for (; i >= 0 && i < _count; i += step)
        {
            _tally.Add(_strip[i]);
            if (_tally.Now.Wrong > _rules.MaxWrong + (1e-9 * _tally.Now.Total))
            {
                break;
            }
        }

        Work += _tally.Now.Sites / 8;
        _tally.GoBackTo(default);
        return i >= 0 && i < _count ? _strip[i].Column : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow(TightBox pair, int leftWall, Action<Candidate> receive)
    {
        int left = Find(pair.Left), right = Find(pair.Right + 1);
        double onRight = WeightOf(right, _count);
        if (!MayReach(WeightOf(0, right) + onRight))
        {
            return;
        }

        Work += (right - left) / 8;
        for (int i = left; i < right; i++)
        {
            _tally.Add(_strip[i]);
        }

        for (var box = pair; Offer(box, receive);)
        {
            var grownLeft = _tally.Now;
            for (int i = MayReach(grownLeft.Total + onRight) ? right : _count; i < _count;)
            {
                int column = _strip[i].Column;
                for (; i < _count && _strip[i].Column == column; i++)
                {
                    _tally.Add(_strip[i]);
                }

                if (!Offer(box with { Right = column }, receive))
                {
                    break;
                }
            }

            _tally.GoBackTo(grownLeft);
            if (left == 0 || _strip[left - 1].Column <= leftWall)
            {
                break;
            }

            box = box with { Left = _strip[left - 1].Column };
            for (; left > 0 && _strip[left - 1].Column == box.Left; left--)
            {
                _tally.Add(_strip[left - 1]);
            }
        }

        _tally.GoBackTo(default);
    }

    /// <summary>Hands over the rectangles of the box in the tally, and says whether it may grow on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Offer(TightBox box, Action<Candidate> receive)
    {
        Work++;
        var content = _tally.Now;
        if (!_rules.Tolerates(content.Wrong, content.Total) || Taken?.Meeting(sites.ToBox(box)) >= 0
            || IsBlocked?.Invoke(sites.ToBox(box)) == true)
        {
            return false;
        }

        int category = problem.CategoriesByName[content.Rank];
        double worth = _rules.FavourLegibility ? content.Own + (_rules.WorthOfWrong * content.Wrong) : content.Total;
        if (worth <= 0 || Wanted?.MayWant(worth) == false)
        {
            return _stretcher.MayGrow(box, category);
        }

        bool mayGrow = _stretcher.Stretch(box, category);
        for (int i = 0; i < _stretcher.Boxes.Count; i++)
        {
            receive(new Candidate(_stretcher.Boxes[i], category, worth));
        }

        return mayGrow;
    }

    private bool MayReach(double content) => Wanted?.MayWant(content * (1 + 1e-9)) != false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double WeightOf(int from, int to)
    {
        double weight = 0;
        for (int i = Wanted is null ? to : from; i < to; i++)
        {
            weight += _strip[i].Weight;
        }

        return weight;
    }

    /// <summary>The first place in the strip whose column is at least this one.</summary>
    private int Find(int column)
    {
        int low = 0, high = _count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = _strip[middle].Column < column ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
