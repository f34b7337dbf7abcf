namespace Worbel.Algorithms.Tiles.Annealing;

/// <summary>
/// Raises the total score of disjoint labels by simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983). Each round cuts the map into
/// sectors and searches them side by side, each with random numbers of its own, so the result does not depend on the number of threads.
/// Every state keeps the rules, so it may stop at any time. It proves nothing.
/// </summary>
internal sealed class Annealer
{
    // Smaller sectors make each move quicker, but fix more labels along their borders.
    private const int LabelsPerSector = 160;

    // Time buys score. At effort 3 a map of the usual number of places gets so many moves; a larger one gets more by the square root,
    // up to the most places, so that a poster still takes seconds.
    private const double UsualMoves = 1.3e6;
    private const double UsualRounds = 140;
    private const double UsualPlaces = 500;
    private const double MostPlaces = 40_000;

    // A hotter start wastes moves on undoing greedy's work; a colder end freezes before the time is used.
    private const double Hot = 0.3;
    private const double Cold = 0.025;

    // A higher gain meets the limit on labels sooner, and overshoots it more.
    private const double PriceGain = 100;

    // The shares of the search after which missing categories get their word, and the limit on labels is enforced, not just priced.
    private const double GuardFrom = 0.4;
    private const double CapFrom = 0.8;

    private readonly GridModel _model;
    private readonly Neighbourhood[] _places;
    private readonly SearchRun _run;
    private readonly MissingWords _missing;
    private readonly int[] _unnamed;
    private readonly int _maxLabels;
    private List<CellLabel> _labels = [];
    private SeededRandom _random;
    private float _price;

    /// <summary>The unnamed categories get a word each before any gets another.</summary>
    public Annealer(GridModel model, GridCandidates candidates, int maxLabels, int[] unnamed, SearchRun run)
    {
        (_model, _maxLabels, _unnamed, _run) = (model, maxLabels, unnamed, run);
        _places = new Neighbourhoods(model, candidates).All;
        _random = new SeededRandom(run.Options.Seed);
        _missing = new MissingWords(model, _random.Fork());
    }

    /// <summary>Anneals disjoint labels. If asked, it notes those that it holds now and then in the cooler half, and at the end.</summary>
    public List<CellLabel> Run(List<CellLabel> start, Schedule schedule, HashSet<CellLabel>? passed = null)
    {
        (_labels, _price) = (start, 0);
        double effort = schedule.Effort;
        double moves = UsualMoves * Math.Pow(2, effort - 3)
            * Math.Pow(Math.Min(_places.Length, MostPlaces) / UsualPlaces, _places.Length < UsualPlaces ? 1 : 0.5);
        int rounds = effort == 0 || _places.Length == 0 ? 0 : (int)(UsualRounds * Math.Pow(2, (effort - 3) * 0.75));
        var begun = _run.Elapsed;
        double nextCheck = GuardFrom, nextLook = 0.5;
        for (int round = (int)(schedule.Cooled * rounds); round < rounds; round++)
        {
            // A time limit speeds the cooling up, as a search that is cut off while hot leaves a poor layout.
            double done = (double)round / rounds;
            if (_run.TimeLimit * schedule.To is { } limit)
            {
                done = Math.Max(done, limit > begun ? (_run.Elapsed - begun) / (limit - begun) : 1);
            }

            if (done >= 1)
            {
                break;
            }

            _run.Report("Improving the layout", 0.15 + (0.8 * double.Lerp(schedule.From, schedule.To, done)));
            if (done >= nextCheck)
            {
                NameAllAndCap(isCapped: done >= CapFrom);
                nextCheck = (Math.Floor(done * 10) + 1) / 10;
            }

            Search(done, (int)(moves / rounds));
            if (done >= nextLook)
            {
                passed?.UnionWith(_labels);
                nextLook += 0.05;
            }

            if (done < CapFrom)
            {
                Reprice(rounds);
            }
        }

        NameAllAndCap(isCapped: true);
        if (rounds > 0)
        {
            _price = 0;
            Search(1, (int)(moves / rounds));
        }

        passed?.UnionWith(_labels);
        return _labels;
    }

    private void Search(double done, int moves)
    {
        int depth = Math.Max(1, (int)Math.Ceiling(Math.Log2((double)(_labels.Count + 1) / LabelsPerSector)));
        int movesPerSector = Math.Max(50, moves >> depth);
        var parts = new List<(CellBox Bounds, Neighbourhood[] Places)>();

        // One round in eight, and the last, make fewer cuts, or a label that spans most of the map could never change.
        int cuts = done >= 1 ? depth - 1 : _random.Below(8) == 0 ? _random.Below(depth) : depth;
        SectorCuts.Cut(_model.Grid.Bounds, _places, cuts, ref _random, parts);

        var sectors = HandOut([.. parts.Select(part => part.Bounds)], isGuarded: done >= GuardFrom, out var unassigned);
        if (done >= CapFrom && _maxLabels < int.MaxValue)
        {
            int spare = Math.Max(0, _maxLabels - _labels.Count), lucky = _random.Below(sectors.Length);
            for (int i = 0; i < sectors.Length; i++)
            {
                sectors[i].Capacity = sectors[i].OwnCount + (spare / sectors.Length) + (i == lucky ? spare % sectors.Length : 0);
            }
        }

        float temperature = done >= 1 ? 0 : (float)(Hot * Math.Pow(Cold / Hot, done) * Math.Min(1, (1 - done) * 20));
        Moves[] searches = [.. sectors.Select((sector, i) => new Moves(_model, sector, parts[i].Places, _random.Fork()))];
        _run.ForEach(sectors.Length, i => searches[i].Run(MovesFor(parts[i].Places), temperature));
        Collect(sectors, unassigned);

        // Two sectors get equal shares, which keeps two threads busy. More get shares that follow their size.
        int MovesFor(Neighbourhood[] places) =>
            depth == 1 ? movesPerSector : (int)Math.Clamp((long)moves * places.Length / _places.Length, 50, 4L * movesPerSector);
    }

    /// <summary>Gives each unnamed category its word, and if asked drops the weakest labels beyond the limit.</summary>
    private void NameAllAndCap(bool isCapped)
    {
        var sectors = HandOut([_model.Grid.Bounds], isGuarded: true, out var unassigned);
        var map = sectors[0];
        var present = _labels.Select(CategoryOf).ToHashSet();
        foreach (int category in _unnamed.Where(category => !present.Contains(category) && !_run.IsOverdue))
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            _missing.Add(map, category);
        }

        while (isCapped && map.OwnCount > _maxLabels)
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            int weakest = map.Weakest([]);
            map.Remove(weakest >= 0 ? weakest : Enumerable.Range(0, map.OwnCount).MinBy(i => map.Labels[i].Score));
        }

        Collect(sectors, unassigned);
    }

    /// <summary>Moves the price of a label towards the one at which the search wants just as many as the limit allows.</summary>
    private void Reprice(int rounds)
    {
        if (_price == 0 && _labels.Count > _maxLabels)
        {
            _price = _labels.Select(label => label.Score).OrderDescending().ElementAt(_maxLabels);
        }
        else if (_price > 0)
        {
            double excess = Math.Clamp((_labels.Count - _maxLabels) / (_maxLabels + 1.0), -0.2, 0.2);
            _price *= (float)Math.Exp(excess * Math.Min(1, PriceGain / rounds));
        }
    }

    /// <summary>Hands each label to the sector that holds it. The sector with a category's best label guards that category.</summary>
    private Sector[] HandOut(CellBox[] bounds, bool isGuarded, out List<CellLabel> unassigned)
    {
        Sector[] sectors = [.. bounds.Select(box => new Sector(_model, box) { LabelPrice = _price })];
        int[] owners = new int[_labels.Count];
        var best = new (float Score, int Owner)[_model.FormsOf.Length];
        unassigned = [];
        for (int i = 0; i < owners.Length; i++)
        {
            var label = _labels[i];
            owners[i] = -1;
            for (int sector = 0; sector < bounds.Length && owners[i] < 0; sector++)
            {
                if (bounds[sector].Contains(label.Box))
                {
                    owners[i] = sector;
                }
                else if (bounds[sector].Overlaps(label.Box))
                {
                    sectors[sector].AddFixed(label);
                }
            }

            if (label.Score > best[CategoryOf(label)].Score)
            {
                best[CategoryOf(label)] = (label.Score, owners[i]);
            }
        }

        for (int i = 0; i < owners.Length; i++)
        {
            if (owners[i] < 0)
            {
                unassigned.Add(_labels[i]);
            }
            else
            {
                sectors[owners[i]].AddOwn(_labels[i]);
            }
        }

        foreach (int category in _unnamed)
        {
            if (isGuarded && best[category] is { Score: > 0, Owner: >= 0 and var owner })
            {
                sectors[owner].Guard(category);
            }
        }

        return sectors;
    }

    private void Collect(Sector[] sectors, List<CellLabel> unassigned)
    {
        _labels = unassigned;
        foreach (var sector in sectors)
        {
            for (int i = sector.FirstOwn; i < sector.Labels.Count; i++)
            {
                _labels.Add(sector.Labels[i]);
            }
        }
    }

    private int CategoryOf(CellLabel label) => _model.Forms[label.Form].Category;
}

/// <summary>One run of the annealer: its effort, the part of the whole job's time that it fills, and how far cooled it starts.</summary>
internal sealed record Schedule(double Effort, double From = 0, double To = 1, double Cooled = 0);
