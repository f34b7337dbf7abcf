namespace Worbel.Formats.Xml;

/// <summary>Gives an XML reader only so much text for each node, as it holds a node whole. Space before the first tag is dropped.</summary>
internal sealed class BoundedText : TextReader
{
    private readonly TextReader _inner;
    private long _left = Limits.XmlNodeLength;

    public BoundedText(TextReader inner)
    {
        _inner = inner;
        while (inner.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            inner.Read();
        }
    }

    public static InvalidDataException TooLong() =>
        new(Invariant($"A tag or a text in it is longer than the limit of {Limits.XmlNodeLength:N0} characters."));

    public void Allow() => _left = Limits.XmlNodeLength;

    public override int Read(char[] buffer, int index, int count)
    {
        int read = _inner.Read(buffer, index, Math.Min(count, 1 << 16));
        _left -= read;
        return _left >= 0 ? read : throw TooLong();
    }

    protected override void Dispose(bool disposing)
    {
        _inner.Dispose();
        base.Dispose(disposing);
    }
}
