namespace Worbel.Algorithms.Pairs;

/// <summary>The paper's candidates for one problem. They are made afresh for each use, as there may be too many to hold.</summary>
internal sealed class PairCandidates(LayoutProblem problem, SearchRun run, int shortlistSize = 30_000)
{
    // A larger sample makes a truer estimate, and delays every job.
    private const int SampleSize = 96;
    private const long SampleWork = 6_000_000;
    private const int BatchSize = 4096;

    private readonly Sites _sites = new(problem);
    private Predicate<Box>? _isBlocked;

    /// <summary>
    /// About how many candidates there are and how many steps it takes to list them, from a sample of the sweeps. On a job too large
    /// for the sample to finish, both come out too low, but still large.
    /// </summary>
    public (double Count, double Work) Estimate()
    {
        var sweep = new PairSweep(problem, _sites);
        int sites = _sites.All.Length, sampled = 0;
        long count = 0;
        for (; sampled < Math.Min(sites, SampleSize) && sweep.Work < SampleWork; sampled++)
        {
            // Steps of the golden ratio spread evenly, wherever they stop.
            int site = sites <= SampleSize ? sampled : (int)((0.25 + (sampled * 0.6180339887)) % 1 * sites);
            sweep.From(site, _ => count++, () => sweep.Work < SampleWork && !run.Cancellation.IsCancellationRequested);
            run.Cancellation.ThrowIfCancellationRequested();
        }

        double factor = (double)sites / Math.Max(1, sampled);
        return (count * factor, sweep.Work * factor);
    }

    /// <summary>All the candidates in order, or null where there are more than the limit, or the time is long up.</summary>
    public List<Candidate>? All(int limit)
    {
        var list = new Shortlist((limit / 2) + 1);
        Sweep(list, null, null, isCounting: true, () => list.Last is null && !run.IsOverdue);
        return list.Last is null && !run.IsOverdue ? list.Sorted() : null;
    }

    /// <summary>
    /// Greedy selection in passes. Each pass shortlists the first candidates that still have room and selects among them, so the result
    /// is that of one pass over all. What was chosen blocks most of the next pass's work.
    /// The number of candidates is right only if they are counted, which makes the first pass list them all.
    /// </summary>
    public (List<Candidate> Chosen, long Count) Select(GreedySelection greedy, bool isCounting = true)
    {
        if (problem.Area is not null)
        {
            // Asking the area itself about millions of boxes would take minutes.
            var grid = Resolution.Choose(problem, run.Options.Effort).Grid;
            var blocked = BlockedCells.Of(problem, [], grid, run.Cancellation)!.Value;
            _isBlocked = box => blocked.Sum(grid.Touched(box)) > 0;
        }

        List<Candidate> chosen = [];
        long count = 0;
        Candidate? done = null;
        do
        {
            var list = new Shortlist(shortlistSize);
            long seen = Sweep(list, done is null ? null : greedy.Taken, done, isCounting && done is null, () => !run.IsOutOfTime);
            count = done is null ? seen : count;
            chosen.AddRange(greedy.Take(list.Sorted(), candidate => candidate.Box, run.Cancellation));
            done = list.Last;
            run.Report("Selecting labels", 0.3 + (0.6 * chosen.Count / (chosen.Count + 20)));
        }
        while (done is not null && !greedy.IsFull && !run.IsOutOfTime);

        return (chosen, count);
    }

    private long Sweep(Shortlist list, BoxIndex? taken, Candidate? after, bool isCounting, Func<bool> mayGoOn)
    {
        bool[]? isCovered = taken is null
            ? null
            : [.. _sites.All.Select(site => taken.Holding(_sites.X[site.Column], _sites.Y[site.Row]) >= 0)];
        long total = 0;
        int next = -1;
        run.ForEach(run.Threads, _ =>
        {
            var sweep = new PairSweep(problem, _sites)
            {
                Taken = taken,
                IsCovered = isCovered,
                IsBlocked = _isBlocked,
                Wanted = isCounting ? null : list,
            };
            var batch = new List<Candidate>();
            long count = 0;
            Action<Candidate> receive = Receive;
            Func<bool> goesOn = () => !run.Cancellation.IsCancellationRequested && mayGoOn();
            for (int site = Interlocked.Increment(ref next); site < _sites.All.Length && goesOn(); site = Interlocked.Increment(ref next))
            {
                sweep.From(site, receive, goesOn);
            }

            list.Add(batch);
            Interlocked.Add(ref total, count);

            void Receive(Candidate candidate)
            {
                count++;
                if (list.MayWant(candidate.Worth) && _isBlocked?.Invoke(candidate.Box) != true
                    && (after is not { } last || (candidate.CompareTo(last) > 0 && taken!.Meeting(candidate.Box) < 0)))
                {
                    batch.Add(candidate);
                    if (batch.Count == BatchSize)
                    {
                        run.Cancellation.ThrowIfCancellationRequested();
                        list.Add(batch);
                        batch.Clear();
                    }
                }
            }
        });
        run.Cancellation.ThrowIfCancellationRequested();
        return total;
    }
}
