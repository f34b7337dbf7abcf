namespace Worbel.MaxSat;

/// <summary>
/// Works on the model with fractions allowed. Cuts bring its bound down towards the best choice; a dive then settles the largest fractions,
/// a few at a time, until a choice is left. The bound is true at every step. A dive proves nothing.
/// </summary>
internal sealed class CutAndDive(Incidence model, int[] start)
{
    // More restarts give truer fractions to cut and to dive by, in fewer rounds for the same time.
    private const int FirstRestarts = 200, RestartsPerCut = 16, RestartsPerStep = 4;

    // Cutting stops when three rounds add less than this share of what all have gained.
    private const double LeastGain = 0.02;

    // A dive settles one fraction for so many open ones at each step, and cuts every few steps. Bolder is quicker, and ends lighter.
    private const int OpenPerSettled = 300, StepsPerCut = 3;

    private readonly PrimalDual _root = new(model, start);
    private int _rounds;

    public int[] Best { get; private set; } = start;

    /// <summary>The prices that gave the lowest bound.</summary>
    public Relaxation Proof { get; private set; } = new(model, new double[model.Members.Length], new bool[model.Weights.Length]);

    private long Target => model.WeightOf(Best) + 1;

    /// <summary>Adds cuts for as long as they pay.</summary>
    public void Tighten(Deadline deadline)
    {
        List<double> bounds = [];
        do
        {
            var prices = _root.Solve(Target, bounds.Count == 0 ? FirstRestarts : RestartsPerCut, deadline);
            Proof = prices.Bound < Proof.Bound ? prices : Proof;
            bounds.Add(Proof.Bound);
            Round(_root);
        }
        while (Proof.Bound >= Target && !deadline.HasPassed
            && (bounds.Count < 5 || bounds[^4] - bounds[^1] > (LeastGain * (bounds[0] - bounds[^1])) + 0.01) && Cut(_root, deadline));
    }

    /// <summary>Each dive finds other cuts on its way, and so ends elsewhere.</summary>
    public void Dive(Deadline deadline)
    {
        var program = _root.Copy();
        for (int step = 1; Proof.Bound >= Target && !deadline.HasPassed && Settle(program); step++)
        {
            double bound = program.Solve(Target, RestartsPerStep, deadline).Bound;
            Round(program);
            if (bound < Target)
            {
                return;
            }

            if (step % StepsPerCut == 1 && Cut(program, deadline))
            {
                program.Solve(Target, RestartsPerStep, deadline);
            }
        }
    }

    private static IEnumerable<int> InUse(PrimalDual program) =>
        Enumerable.Range(0, program.Values.Length).Where(i => program.Values[i] > 0.01).OrderByDescending(i => program.Values[i]);

    private bool Cut(PrimalDual program, Deadline deadline)
    {
        var cuts = new OddSetCuts(program.Model, program.Values, _rounds++).Find(deadline);
        program.Cut(cuts);
        return cuts.Count > 0;
    }

    /// <summary>Bans the rivals of all that are nearly whole, and of the few largest other fractions. False where there are none.</summary>
    private bool Settle(PrimalDual program)
    {
        var (isBanned, used) = (program.IsBanned, InUse(program).ToList());
        int left = 1 + (used.Count(IsOpen) / OpenPerSettled), banned = 0;
        foreach (int candidate in used.Where(i => !isBanned[i]).TakeWhile(_ => left > 0))
        {
            int before = banned;
            foreach (int limit in model.LimitsOn[candidate].Where(limit => model.Capacities[limit] == 1))
            {
                foreach (int rival in model.Members[limit])
                {
                    (isBanned[rival], banned) = rival == candidate || isBanned[rival] ? (isBanned[rival], banned) : (true, banned + 1);
                }
            }

            left -= banned > before && IsOpen(candidate) ? 1 : 0;
        }

        return banned > 0;

        bool IsOpen(int candidate) => program.Values[candidate] < 0.9;
    }

    private void Round(PrimalDual program) =>
        Best = model.Fill(InUse(program)) is var chosen && model.WeightOf(chosen) >= Target ? chosen : Best;
}
