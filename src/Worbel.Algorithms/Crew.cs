using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Worbel.Algorithms;

/// <summary>
/// Shares out pieces of work among threads. A round of annealing lasts about a millisecond, which is what waking a thread can take, so
/// unlike those of <see cref="Parallel"/> its helpers stay awake for a moment after each job. One thread may call it.
/// </summary>
internal sealed class Crew(int threads)
{
    private static readonly long Patience = Stopwatch.Frequency / 250;

    private volatile Job? _job;
    private int _helpers;

    public void Run(int count, Action<int> work)
    {
        var job = _job = new Job(count, work);
        while (Volatile.Read(ref _helpers) < Math.Min(threads, count) - 1)
        {
            Interlocked.Increment(ref _helpers);
            new Thread(Help) { IsBackground = true }.Start();
        }

        job.TakePart();
        job.AwaitEnd();
        _job = null;
    }

    private void Help()
    {
        for (long lastWork = Stopwatch.GetTimestamp(); Stopwatch.GetTimestamp() - lastWork < Patience; Thread.Yield())
        {
            lastWork = _job?.TakePart() == true ? Stopwatch.GetTimestamp() : lastWork;
        }

        Interlocked.Decrement(ref _helpers);
    }

    private sealed class Job(int count, Action<int> work)
    {
        private int _taken;
        private int _finished;
        private volatile ExceptionDispatchInfo? _failure;

        /// <summary>Does pieces while there are any, and says whether it did one. After a failure the rest are passed over.</summary>
        public bool TakePart()
        {
            bool hasWorked = false;
            while (Volatile.Read(ref _taken) < count && Interlocked.Increment(ref _taken) - 1 is var piece && piece < count)
            {
                try
                {
                    (_failure is null ? work : null)?.Invoke(piece);
                }
                catch (Exception failure)
                {
                    _failure ??= ExceptionDispatchInfo.Capture(failure);
                }

                Interlocked.Increment(ref _finished);
                hasWorked = true;
            }

            return hasWorked;
        }

        public void AwaitEnd()
        {
            for (long start = Stopwatch.GetTimestamp(); Volatile.Read(ref _finished) < count;)
            {
                Thread.Sleep(Stopwatch.GetTimestamp() - start < Patience ? 0 : 1);
            }

            _failure?.Throw();
        }
    }
}
