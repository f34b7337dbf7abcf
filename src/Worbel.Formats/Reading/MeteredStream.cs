namespace Worbel.Formats.Reading;

/// <summary>Passes a stream on, answering cancellation and, where a packed size is given, refusing to unpack without bound.</summary>
internal sealed class MeteredStream(Stream inner, long? packedLength, CancellationToken cancellation) : ForwardStream
{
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
        return packedLength is { } packed && _total > Limits.Unpacked(packed) ? throw Limits.UnpacksTooFar(packed) : count;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }
}
