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

    // A hotter start wastes moves on undoing greedy's work; a colder end freezes before the time is used.
    private const double Hot = 0.3;
    private const double Cold = 0.012;

    // A higher gain meets the limit on labels sooner, and overshoots it more.
    private const double PriceGain = 100;

    // The shares of the search after which missing categories get their word, and the limit on labels is enforced, not just priced.
    private const double GuardFrom = 0.4;
    private const double CapFrom = 0.8;

    private readonly GridModel _model;
    private readonly Neighbourhoods _places;
    private readonly SearchRun _run;
    private readonly MissingWords _missing;
    private readonly int[] _unnamed;
    private readonly int _maxLabels;

    // The places, which each round sorts by sector.
    private readonly Neighbourhood[] _order;
    private List<CellLabel> _labels = [];
    private SeededRandom _random;

    /// <summary>The unnamed categories get a word each before any gets another.</summary>
    public Annealer(GridModel model, GridCandidates candidates, int maxLabels, int[] unnamed, SearchRun run)
        : this(model, new Neighbourhoods(model, candidates), maxLabels, unnamed, run, new SeededRandom(run.Options.Seed))
    {
    }

    private Annealer(GridModel model, Neighbourhoods places, int maxLabels, int[] unnamed, SearchRun run, SeededRandom random)
    {
        (_model, _places, _maxLabels, _unnamed, _run, _random) = (model, places, maxLabels, unnamed, run, random);
        _order = (Neighbourhood[])places.All.Clone();
        _missing = new MissingWords(model, _random.Fork());
    }

    /// <summary>What a label costs, to keep their number at the limit.</summary>
    public float Price { get; private set; }

    private MapPart WholeMap => new(_model.Grid.Bounds, 0, _order.Length);

    /// <summary>Another annealer for the same map, with random numbers of its own, which may run beside this one.</summary>
    public Annealer Twin() => new(_model, _places, _maxLabels, _unnamed, _run, _random.Fork());

    public Budget BudgetFor(List<CellLabel> start, double effort) => new(_model, _order.Length, start, _maxLabels, effort);

    public bool MustName(int category) => Array.IndexOf(_unnamed, category) >= 0;

    public void Report(Schedule schedule, double done) =>
        _run.Report("Improving the layout", 0.15 + (0.8 * double.Lerp(schedule.From, schedule.To, done)));

    /// <summary>
    /// Anneals disjoint labels, and shows each state from the time that every category has its word, with how far cooled it is. A run
    /// that starts cooled goes on from the price of the last.
    /// </summary>
    public List<CellLabel> Run(List<CellLabel> start, Schedule schedule, Action<List<CellLabel>, double>? show = null)
    {
        (_labels, Price) = (start, schedule.Cooled > 0 ? Price : 0);
        var budget = BudgetFor(start, schedule.Effort);
        int rounds = budget.Rounds, moves = (int)(budget.Moves / Math.Max(1, rounds));
        double hot = Math.Max(Cold, Hot * budget.Heat), nextCheck = GuardFrom;
        var begun = _run.Elapsed;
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

            _run.Cancellation.ThrowIfCancellationRequested();
            if (!schedule.IsPaired)
            {
                Report(schedule, done);
            }

            if (done >= nextCheck)
            {
                NameAllAndCap(isCapped: done >= CapFrom);
                nextCheck = (Math.Floor(done * 10) + 1) / 10;
            }

            Search(done, (float)(hot * Math.Pow(Cold / hot, done) * Math.Min(1, (1 - done) * 20)), moves, Price, schedule.IsPaired);
            if (done >= GuardFrom)
            {
                show?.Invoke(_labels, done);
            }

            if (done < CapFrom)
            {
                Reprice(rounds);
            }
        }

        NameAllAndCap(isCapped: true);
        if (rounds > 0)
        {
            Search(1, temperature: 0, moves, price: 0, schedule.IsPaired);
        }

        show?.Invoke(_labels, 1);
        return _labels;
    }

    private void Search(double done, float temperature, int moves, float price, bool isPaired)
    {
        // A run that has a twin beside it needs one cut less to keep the threads busy.
        int depth = Math.Max(1, (int)Math.Ceiling(Math.Log2((double)(_labels.Count + 1) / LabelsPerSector))) - (isPaired ? 1 : 0);
        int movesPerSector = Math.Max(50, moves >> depth);
        var parts = new List<MapPart>();

        // One round in eight, and the last, make fewer cuts, or a label that spans most of the map could never change.
        int cuts = done >= 1 ? Math.Max(0, depth - 1) : _random.Below(8) == 0 ? _random.Below(depth) : depth;
        SectorCuts.Cut(WholeMap, _order, cuts, ref _random, parts);

        var sectors = HandOut(parts, price, isGuarded: done >= GuardFrom, out var unassigned);
        if (done >= CapFrom && _maxLabels < int.MaxValue)
        {
            int spare = Math.Max(0, _maxLabels - _labels.Count), lucky = _random.Below(sectors.Length);
            for (int i = 0; i < sectors.Length; i++)
            {
                sectors[i].Capacity = sectors[i].OwnCount + (spare / sectors.Length) + (i == lucky ? spare % sectors.Length : 0);
            }
        }

        Moves[] searches = [.. sectors.Select(sector => new Moves(_model, sector, _random.Fork()))];
        _run.ForEach(sectors.Length, i => searches[i].Run(_places, _order, parts[i], MovesFor(parts[i]), temperature));
        Collect(sectors, unassigned);

        // Two sectors get equal shares, which keeps two threads busy. More get shares that follow their size.
        int MovesFor(MapPart part) =>
            depth <= 1 ? movesPerSector : (int)Math.Clamp((long)moves * part.PlaceCount / _order.Length, 50, 4L * movesPerSector);
    }

    /// <summary>Gives each unnamed category its word, and if asked drops the weakest labels beyond the limit.</summary>
    private void NameAllAndCap(bool isCapped)
    {
        var sectors = HandOut([WholeMap], Price, isGuarded: true, out var unassigned);
        var map = sectors[0];
        foreach (int category in _unnamed)
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            if (!map.Names(category) && !_run.IsOverdue)
            {
                _missing.Add(map, category);
            }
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
        if (Price == 0 && _labels.Count > _maxLabels)
        {
            Price = CellLabel.BestFirst([.. _labels])[_maxLabels].Score;
        }
        else if (Price > 0)
        {
            double excess = Math.Clamp((_labels.Count - _maxLabels) / (_maxLabels + 1.0), -0.2, 0.2);
            Price *= (float)Math.Exp(excess * Math.Min(1, PriceGain / rounds));
        }
    }

    /// <summary>Hands each label to the sector that holds it. The sector with a category's best label guards that category.</summary>
    private Sector[] HandOut(List<MapPart> parts, float price, bool isGuarded, out List<CellLabel> unassigned)
    {
        Sector[] sectors = [.. parts.Select(part => new Sector(_model, part.Bounds) { LabelPrice = price })];
        var outlines = new LabelList();
        parts.ForEach(part => outlines.Add(new CellLabel(part.Bounds, 0, 0)));
        int[] owners = new int[_labels.Count], met = new int[parts.Count];
        var best = new (float Score, int Owner)[_model.FormsOf.Length];
        unassigned = [];
        for (int i = 0; i < owners.Length; i++)
        {
            var label = _labels[i];
            int count = outlines.Overlapping(label.Box, -1, met);
            owners[i] = count == 1 && parts[met[0]].Bounds.Contains(label.Box) ? met[0] : -1;
            for (int j = 0; j < count && owners[i] < 0; j++)
            {
                sectors[met[j]].AddFixed(label);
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

/// <summary>
/// One run of the annealer: its effort, the part of the whole job's time that it fills, how far cooled it starts, and whether a twin runs
/// beside it, in which case it reports no progress.
/// </summary>
internal sealed record Schedule(double Effort, double From = 0, double To = 1, double Cooled = 0, bool IsPaired = false);
