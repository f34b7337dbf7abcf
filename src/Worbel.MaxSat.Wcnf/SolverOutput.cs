using System.Text;

namespace Worbel.MaxSat;

/// <summary>What a MaxSAT solver printed: its status, its last cost and its last model, as literals or as a string of bits.</summary>
internal sealed class SolverOutput
{
    private bool[] _reading;
    private bool _isOpen;

    /// <summary>Reads to the end of the stream, keeping the values of the first variables.</summary>
    public SolverOutput(Stream stream, int variables)
    {
        _reading = new bool[variables];
        var reader = new DimacsReader(stream);
        while (reader.NextLine())
        {
            switch (reader.NextWord())
            {
                case [(byte)'s']:
                    Status = Encoding.UTF8.GetString(reader.NextWord());
                    break;
                case [(byte)'o'] when DimacsReader.TryNumber(reader.NextWord(), out long cost):
                    Cost = cost;
                    break;
                case [(byte)'c'] when reader.NextWord().SequenceEqual("lower-bound"u8)
                    && DimacsReader.TryNumber(reader.NextWord(), out long least):
                    LeastCost = least;
                    break;
                case [(byte)'v']:
                    ReadValues(reader);
                    break;
            }
        }
    }

    /// <summary>The first word of the <c>s</c> line.</summary>
    public string? Status { get; }

    public long? Cost { get; }

    /// <summary>A cost that the solver proved every model to reach.</summary>
    public long? LeastCost { get; }

    public bool[]? Model { get; private set; }

    /// <summary>Whether a <c>v</c> line held anything but values.</summary>
    public bool IsGarbled { get; private set; }

    private void ReadValues(DimacsReader reader)
    {
        var word = reader.NextWord();
        if (word.Length > 1 && word.Length >= Math.Min(_reading.Length, 20) && !word.ContainsAnyExcept((byte)'0', (byte)'1'))
        {
            ReadBits(word, reader);
            return;
        }

        for (; !word.IsEmpty; word = reader.NextWord())
        {
            IsGarbled |= !DimacsReader.TryNumber(word, out long literal);

            // Some solvers print each better model in turn.
            if (!_isOpen || literal is 1 or -1)
            {
                Model = _reading = new bool[_reading.Length];
            }

            _isOpen = literal != 0;
            if (literal > 0 && literal <= _reading.Length)
            {
                _reading[literal - 1] = true;
            }
        }
    }

    private void ReadBits(ReadOnlySpan<byte> bits, DimacsReader reader)
    {
        Model = _reading = new bool[_reading.Length];
        int count = 0;
        do
        {
            for (int i = 0; i < bits.Length && count < _reading.Length; i++)
            {
                _reading[count++] = bits[i] == '1';
            }

            bits = reader.NextWord();
        }
        while (reader.IsContinuation);
    }
}
