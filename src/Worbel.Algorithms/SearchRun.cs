using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Worbel.Algorithms;

/// <summary>How far a job has come.</summary>
/// <param name="Step">What is being done, in words for the user.</param>
/// <param name="Fraction">How much of the whole job is done, from 0 to 1.</param>
public readonly record struct LayoutProgress(string Step, double Fraction);

/// <summary>What the parts of one search share: its options, clock, threads, progress, warnings and cancellation.</summary>
internal sealed class SearchRun(SearchOptions options, IProgress<LayoutProgress>? progress, CancellationToken cancellation)
{
    private readonly long _start = Stopwatch.GetTimestamp();

    public SearchOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public List<Message> Warnings { get; } = [];

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_start);

    /// <summary>The user's limit, or the usual one of a method that would otherwise go on for hours.</summary>
    public TimeSpan? TimeLimit { get; set; } = options.TimeLimit;

    /// <summary>The period of a series that this search is for; null for a single map.</summary>
    public Regions.Period? Period { get; init; }

    public bool IsOutOfTime => Elapsed > TimeLimit;

    /// <summary>Whether the time is so far gone that even the steps which every layout needs should be cut short.</summary>
    public bool IsOverdue => Elapsed > TimeLimit + TimeSpan.FromSeconds(0.5);

    /// <summary>Whether the share of wrong points is the user's own, so that a callout must keep it too.</summary>
    public bool IsShareSet => options.Regions?.MayRaiseShare != true;

    public int Threads => options.Threads > 0 ? options.Threads : Environment.ProcessorCount;

    public void Report(string step, double fraction)
    {
        cancellation.ThrowIfCancellationRequested();
        progress?.Report(new LayoutProgress(step, fraction));
    }

    /// <summary>Runs independent pieces of work, in any order.</summary>
    public void ForEach(int count, Action<int> work) => ForEach(count, Threads, work, cancellation);

    /// <summary>The same outside a search, on at most so many threads; 0 for all.</summary>
    public static void ForEach(int count, int threads, Action<int> work, CancellationToken cancellation)
    {
        threads = threads > 0 ? threads : Environment.ProcessorCount;
        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation }, work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
