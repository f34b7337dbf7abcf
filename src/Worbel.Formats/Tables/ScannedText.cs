using System.Collections.Concurrent;

namespace Worbel.Formats.Tables;

/// <summary>
/// Passes text on, and knows the plain lines in it, so that they need not be read one by one. A second thread may fetch and scan its
/// chunks ahead of time.
/// </summary>
internal sealed class ScannedText : TextReader
{
    // Enough to ride out a pause in either thread.
    private const int ChunksAhead = 6;

    private readonly TextReader _reader;
    private readonly BlockingCollection<TextChunk> _spent = [];
    private readonly BlockingCollection<TextChunk> _fetched = [];
    private readonly Task? _fetching;

    // Whoever reads has a buffer of its own, so its next row may still lie in the previous chunk.
    private TextChunk _previous;
    private TextChunk _current;
    private int _position;
    private bool _isAtEnd;

    public ScannedText(TextReader reader, PointColumns columns, bool mayUseThread)
    {
        (_reader, _previous, _current) = (reader, new TextChunk(columns), new TextChunk(columns));
        for (int i = 0; i < ChunksAhead && mayUseThread; i++)
        {
            _spent.Add(new TextChunk(columns));
        }

        _fetching = mayUseThread ? Task.Factory.StartNew(FetchAll, TaskCreationOptions.LongRunning) : null;
    }

    /// <summary>The lines from the one that starts so many characters before the next to be read, and the text of their chunk.</summary>
    public ReadOnlySpan<Line> LinesFrom(int back, out ReadOnlySpan<char> text, out ReadOnlySpan<Cell> others)
    {
        var (chunk, start) = back <= _position ? (_current, _position - back) : (_previous, _previous.Text.Length + _position - back);
        text = chunk.Text;
        var lines = chunk.LinesFrom(start);
        others = chunk.OthersOfLast(lines.Length);
        return lines;
    }

    /// <summary>Passes over characters of lines that were given.</summary>
    public void Skip(int count) => _position += count;

    public override int ReadBlock(Span<char> buffer)
    {
        int total = 0;
        while (total < buffer.Length && (_position < _current.Text.Length || TryAdvance()))
        {
            int count = Math.Min(buffer.Length - total, _current.Text.Length - _position);
            _current.Text.Slice(_position, count).CopyTo(buffer[total..]);
            (_position, total) = (_position + count, total + count);
        }

        return total;
    }

    protected override void Dispose(bool disposing)
    {
        // A fault in text that nobody came to read does not matter.
        _spent.CompleteAdding();
        _fetching?.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        _reader.Dispose();
        base.Dispose(disposing);
    }

    private bool TryAdvance()
    {
        if (_isAtEnd)
        {
            return false;
        }

        var next = _previous;
        if (_fetching is null)
        {
            next.Fill(_reader);
        }
        else
        {
            _spent.Add(_previous);
            if (!_fetched.TryTake(out next, Timeout.Infinite))
            {
                // Only a fault ends the chunks before the text.
                _fetching.GetAwaiter().GetResult();
            }
        }

        (_previous, _current, _position, _isAtEnd) = (_current, next!, 0, next!.Text.Length < TextChunk.FullLength);
        if (!next.IsScanned)
        {
            next.Scan();
        }

        return true;
    }

    private void FetchAll()
    {
        try
        {
            while (_spent.TryTake(out var chunk, Timeout.Infinite) && !_spent.IsAddingCompleted)
            {
                // Where the other thread is about to run out of work, it is left to scan the chunk itself.
                chunk.Fill(_reader);
                if (_fetched.Count > 1)
                {
                    chunk.Scan();
                }

                _fetched.Add(chunk);
            }
        }
        finally
        {
            _fetched.CompleteAdding();
        }
    }
}
