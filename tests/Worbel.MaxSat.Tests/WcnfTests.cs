using System.Text;
using Worbel.Algorithms;

namespace Worbel.MaxSat.Tests;

public class WcnfTests
{
    private static readonly MaxSatModel Model = new([5, 4, 4, 3, 1], [new(1, [0, 1]), new(1, [0, 2]), new(2, [0, 1, 2, 3, 4])], [0, 3]);

    [TestCase("p wcnf 2 3 10\n10 -1 -2 0\n3 1 0\n4 2 0\n", "o 3|s OPTIMUM FOUND|v -1 2 0")]
    [TestCase("\uFEFFc new format\r\nh -1 -2 0\r\n\r\n  5\t1 0\r\n4 2 0", "o 4|s OPTIMUM FOUND|v 1 -2 0")]
    [TestCase("p cnf 1 3\n1 0\n-1 0\n-1 0\n", "o 1|s OPTIMUM FOUND|v -1 0")]
    [TestCase("h 1 0\nh -1 0\n", "s UNSATISFIABLE")]
    [TestCase("3 1 0\n4 2 0\n5 3 0\nk 2 1 2 3 0\n", "o 3|s OPTIMUM FOUND|v -1 2 3 0")]
    [TestCase("3 1 0\n4 2 0\n5 3 0\nk 2 1 2 3 0\nh 1 0\n", "o 4|s OPTIMUM FOUND|v 1 -2 3 0")]
    [TestCase("p wcnf 0 0 1\n", "o 0|s OPTIMUM FOUND|v 0")]
    [TestCase("c at-most 1 3 1 2 0\n3 1 0\n4 2 0\n", "o 0|s OPTIMUM FOUND|v 1 2 0")]
    [TestCase("3 1 0\n4 2 0\nc at-most 1 3 1 2 0\nh -1 3 0\nh -2 -3 0\nh 3 0\n", "o 4|s OPTIMUM FOUND|v 1 -2 3 0")]
    public void Any_problem_is_solved_by_its_clauses_whatever_its_comments_say(string wcnf, string expected) =>
        Assert.That(string.Join('|', Solve(wcnf).Where(line => line[0] != 'c')), Is.EqualTo(expected));

    [TestCase("", "no header")]
    [TestCase("lon,lat\n", "Line 1 has 'lon,lat' where it should have a weight")]
    [TestCase("p wcnf 2 2 9\n1 1 0\n", "declares 2 clauses but has 1")]
    [TestCase("1 1 0\n1 2", "Line 2 has nothing")]
    [TestCase("1 99999999999 0", "a literal")]
    [TestCase("9000000000000000000 1 0", "2^60")]
    public void A_file_that_is_not_WCNF_is_refused_with_the_place(string wcnf, string expected) =>
        Assert.That(() => Solve(wcnf), Throws.TypeOf<InvalidDataException>().With.Message.Contains(expected));

    [Test]
    public void An_exported_model_comes_back_whole()
    {
        var read = new WcnfProblem(new MemoryStream(Encoding.UTF8.GetBytes(Exported())), default).AsModel()!;
        Assert.That((read.Weights, read.Hint), Is.EqualTo((Model.Weights, Model.Hint)));
        Assert.That(
            read.Limits.Select(limit => (limit.Count, limit.Candidates)),
            Is.EqualTo(Model.Limits.Select(limit => (limit.Count, limit.Candidates))));
    }

    [Test]
    public void The_printed_model_satisfies_every_hard_clause([Values] bool hasComments)
    {
        string[] lines = [.. Exported().Split('\n').Where(line => hasComments || !line.StartsWith('c'))];
        string[] answer = Solve(string.Join('\n', lines));
        Assert.That(answer, Does.Contain("o 9"));
        foreach (string clause in lines.Where(line => line.StartsWith("18 ", StringComparison.Ordinal)))
        {
            Assert.That(clause.Split(' ')[1..^1].Intersect(answer[^1].Split(' ')), Is.Not.Empty, clause);
        }
    }

    [Test]
    public void A_damaged_file_is_solved_or_refused()
    {
        var random = new Random(1);
        int solved = 0;
        for (int trial = 0; trial < 150; trial++)
        {
            char[] text = [.. Exported()];
            text[random.Next(text.Length)] = "0123-9 \nchp"[random.Next(11)];
            try
            {
                Assert.That(Solve(new string(text)), Has.One.StartWith("s "));
                solved++;
            }
            catch (InvalidDataException refusal)
            {
                Assert.That(refusal.Message, Does.StartWith("Line").Or.StartWith("It"));
            }
        }

        Assert.That(solved, Is.InRange(10, 140));
    }

    private static string Exported()
    {
        using var text = new StringWriter();
        Model.WriteWcnf(text);
        return text.ToString();
    }

    private static string[] Solve(string wcnf)
    {
        using var output = new StringWriter();
        WcnfSolver.Solve(new MemoryStream(Encoding.UTF8.GetBytes(wcnf)), output, TimeSpan.MaxValue, default);
        return output.ToString().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }
}
