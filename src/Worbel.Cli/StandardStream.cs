namespace Worbel.Cli;

/// <summary>
/// Standard output or error, which may be full or closed. A failure of the first is a refusal; of the second there is nowhere to tell.
/// The framework itself passes over a pipe whose reader has gone.
/// </summary>
internal sealed class StandardStream(Stream stream, bool isError) : Stream
{
    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            stream.Write(buffer, offset, count);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            if (!isError)
            {
                string cause = error is ArgumentOutOfRangeException ? "The file is too large" : error.GetBaseException().Message;
                throw new InputException("cannot-write", $"Cannot write to standard output: {cause.TrimEnd('.')}.", error);
            }
        }
    }

    // The console's streams have no buffer.
    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
