namespace Worbel.Formats.Reading;

/// <summary>Passes a stream on, answering cancellation and, where it is packed, refusing to unpack without bound.</summary>
/// <param name="inner">The content.</param>
/// <param name="packedLength">How many packed bytes it has come from so far.</param>
/// <param name="cancellation">Stops the work.</param>
/// <param name="onTightPacking">Called once, if the content turns out to be packed far tighter than data usually is.</param>
internal sealed class MeteredStream(Stream inner, Func<long>? packedLength, CancellationToken cancellation, Action? onTightPacking = null)
    : ForwardStream
{
    public const int TightRatio = 25;

    private const int LeastTight = 8 << 20;

    private Action? _onTightPacking = onTightPacking;
    private long _total;

    public override bool CanRead => true;

    public override int Read(Span<byte> buffer)
    {
        cancellation.ThrowIfCancellationRequested();
        int count;
        try
        {
            count = inner.Read(buffer);
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException("Its packed data is damaged or cut short: copy or pack it again.", error);
        }

        _total += count;
        if (packedLength?.Invoke() is not { } packed)
        {
            return count;
        }

        if (_total > LeastTight && _total > TightRatio * packed)
        {
            Interlocked.Exchange(ref _onTightPacking, null)?.Invoke();
        }

        return _total > Limits.Unpacked(packed) ? throw Limits.UnpacksTooFar(packed) : count;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }
}
