using System.Globalization;

namespace Worbel.MaxSat;

/// <summary>
/// Writes classic WCNF. A comment before each counter names its variables, and another gives the hint, so that a solver that knows
/// these comments can take the constraints whole. Any other solver sees plain clauses.
/// </summary>
internal static class ClassicWcnf
{
    public const string CounterComment = "at-most";
    public const string HintComment = "hint";

    private const long MaxClauses = 100_000_000;

    public static void Write(MaxSatModel model, TextWriter writer, CancellationToken cancellation)
    {
        long helpers = model.Limits.Sum(limit => CounterClauses.HelperCount(limit.Count, limit.Candidates.Count));
        long clauses = model.Weights.Count + model.Limits.Sum(limit => CounterClauses.ClauseCount(limit.Count, limit.Candidates.Count));
        if (clauses > MaxClauses)
        {
            throw new InputException("model-too-large", $"As WCNF this model has {clauses:N0} clauses, and the limit is {MaxClauses:N0}. "
                + $"Use the built-in solver, fewer points, or no [max-labels].");
        }

        long top = model.Weights.Sum() + 1;
        writer.Write("p wcnf ");
        Line(writer, [model.Weights.Count + helpers, clauses, top]);
        WriteCandidates(model, writer);
        int helper = model.Weights.Count + 1;
        foreach (var limit in model.Limits)
        {
            cancellation.ThrowIfCancellationRequested();
            int[] variables = [.. limit.Candidates.Select(candidate => candidate + 1)];
            writer.Write($"c {CounterComment} ");
            Line(writer, [limit.Count, helper, .. variables.Select(variable => (long)variable), 0]);
            foreach (var (first, second, third) in CounterClauses.Of(limit.Count, variables, helper))
            {
                Line(writer, third == 0 ? [top, first, second, 0] : [top, first, second, third, 0]);
            }

            helper += (int)CounterClauses.HelperCount(limit.Count, variables.Length);
        }
    }

    public static void WriteCandidates(MaxSatModel model, TextWriter writer)
    {
        writer.Write($"c {HintComment} ");
        Line(writer, [.. model.Hint.Select(candidate => candidate + 1L), 0]);
        for (int i = 0; i < model.Weights.Count; i++)
        {
            Line(writer, [model.Weights[i], i + 1, 0]);
        }
    }

    public static void Line(TextWriter writer, ReadOnlySpan<long> numbers)
    {
        Span<char> digits = stackalloc char[24];
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i].TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
            digits[length] = i == numbers.Length - 1 ? '\n' : ' ';
            writer.Write(digits[..(length + 1)]);
        }
    }
}
