using Worbel.Algorithms;

namespace Worbel.MaxSat.Tests;

/// <summary>The solvers here are shell scripts that stand in for real ones.</summary>
[Parallelizable(ParallelScope.All)]
public class CommandTests
{
    private static readonly MaxSatModel Model = new([5, 4, 4], [new(1, [0, 1]), new(1, [0, 2])], [0]);

    [TestCase("echo 'o 5'; echo 's OPTIMUM FOUND'; echo 'v -1 2'; echo 'v 3 -4 -5 0'; exit 30", 8)]
    [TestCase("echo 's OPTIMUM FOUND'; echo 'v 01100'", 8)]
    [TestCase("echo 'v 1 -2 -3'; echo 'o 8'; echo 'v -1 2 3'; echo 'o 5'; echo 's SATISFIABLE'; exit 10", null)]
    [TestCase("echo 'c lower-bound 4'; echo 's SATISFIABLE'; echo 'v 2 3 0'", 9)]
    [TestCase("trap 'echo s SATISFIABLE; echo v 2 3 0; exit' TERM; while :; do sleep 0.1; done", null)]
    public void The_last_model_and_the_bound_are_read(string script, int? bound)
    {
        var answer = Run(script);
        Assert.That(answer.Chosen, Is.EqualTo([1, 2]));
        Assert.That(answer.Bound, Is.EqualTo(bound));
    }

    [Test]
    public void A_solver_that_ran_out_of_time_chooses_nothing() => Assert.That(Run("echo s UNKNOWN").Chosen, Is.Empty);

    [TestCase("echo 'out of memory' >&2; exit 3", "exit code 3 and no answer (out of memory)")]
    [TestCase("kill -SEGV $$", "no answer")]
    [TestCase("trap '' TERM; while :; do sleep 0.1; done", "no answer within the time limit")]
    [TestCase("echo 's OPTIMUM FOUND'; echo 'v 1 2 3'", "breaks a hard clause")]
    [TestCase("echo 'o 0'; echo 's OPTIMUM FOUND'; echo 'v 1'", "costs 8 and not the 0")]
    [TestCase("echo 's OPTIMUM FOUND'", "no valid model")]
    [TestCase("echo 's OPTIMUM FOUND'; echo 'v x1 x2'", "no valid model")]
    [TestCase("echo 's UNSATISFIABLE'", "no valid model")]
    public void A_failing_solver_gives_a_clear_error(string script, string expected)
    {
        // The assertion would take a skip for the wrong exception.
        Needs.Program("sh");
        Assert.That(() => Run(script), Throws.TypeOf<InputException>().With.Message.Contains(expected));
    }

    [Test]
    public void A_missing_solver_is_named() => Assert.That(
        () => new ExternalSolver("no-such-solver").Solve(Model, TimeSpan.FromSeconds(1), default),
        Throws.TypeOf<InputException>().With.Message.Contains("'no-such-solver' cannot be started"));

    [Test]
    public void A_false_claim_of_optimality_is_refused()
    {
        var liar = new ExternalSolver(Needs.Program("sh"), "-c", "echo 's OPTIMUM FOUND'; echo 'v 0'");
        var problem = Cases.Of(Rules.Free, Cases.Frame, (1, 1, "oak"));
        Assert.That(
            () => LayoutEngine.Solve(problem, new() { Solver = Solver.MaxSat, MaxSat = liar }),
            Throws.TypeOf<InputException>().With.Message.Contains("worse than greedy"));
    }

    [Test]
    public async Task Cancelling_ends_the_solver_and_removes_its_file()
    {
        using var scratch = new Scratch();
        using var stop = new CancellationTokenSource();
        string script = "echo $$ \"$1\" > \"$0.part\"; mv \"$0.part\" \"$0\"; exec sleep 600";
        var solver = new ExternalSolver(Needs.Program("sh"), "-c", script, scratch["started"]);
        var work = Task.Run(() => solver.Solve(Model, TimeSpan.FromHours(1), stop.Token));
        while (!File.Exists(scratch["started"]) && !work.IsCompleted)
        {
            await Task.Delay(20);
        }

        await stop.CancelAsync();
        await Assert.ThatAsync(() => work, Throws.InstanceOf<OperationCanceledException>());
        string[] noted = (await File.ReadAllTextAsync(scratch["started"])).Trim().Split(' ', 2);
        Assert.That(Command.Run("sh", "-c", $"kill -0 {noted[0]}").ExitCode, Is.Not.Zero);
        Assert.That(noted[1], Does.Not.Exist);
    }

    private static MaxSatAnswer Run(string script) =>
        new ExternalSolver(Needs.Program("sh"), "-c", script)
            .Solve(Model, TimeSpan.FromSeconds(script.Contains("trap") ? 0.5 : 60), default);
}
