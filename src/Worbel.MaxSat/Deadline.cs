using System.Diagnostics;

namespace Worbel.MaxSat;

/// <summary>When a search must end, by the clock or by cancellation.</summary>
internal sealed class Deadline(TimeSpan limit, CancellationToken cancellation)
{
    private readonly long _start = Stopwatch.GetTimestamp();

    public CancellationToken Cancellation => cancellation;

    public TimeSpan Left => limit - Stopwatch.GetElapsedTime(_start);

    /// <summary>Whether the time is up. It throws where the work was cancelled.</summary>
    public bool HasPassed
    {
        get
        {
            cancellation.ThrowIfCancellationRequested();
            return Left <= TimeSpan.Zero;
        }
    }

    /// <summary>A deadline that falls after a share of the time that is left.</summary>
    public Deadline Share(double share) => new(Left * share, cancellation);
}
