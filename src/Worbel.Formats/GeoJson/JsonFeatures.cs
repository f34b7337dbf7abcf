using System.Text.Json;

namespace Worbel.Formats.GeoJson;

/// <summary>Cuts a stream into the JSON of one feature after another, from a collection, an array or a sequence.</summary>
/// <param name="stream">The JSON.</param>
/// <param name="path">The names of the members that lead to a collection's array.</param>
internal sealed class JsonFeatures(Stream stream, string[] path) : IDisposable
{
    public static readonly JsonReaderOptions Leniency = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.Nesting,
    };

    // The buffer is filled on to the end of a bare word such as Infinity.
    private const int LongestWord = 10;

    // A feature outside any collection can state its system, and nothing else about the file.
    private static readonly string[] Systems = ["crs", "spatialReference"];
    private static readonly string[] Noted = [.. Systems, "fields", "transform", LabelWriter.RecordName, .. JsonDownloads.Members];

    private byte[] _buffer = new byte[1 << 16];
    private JsonReaderState _state = new(Leniency);
    private Place _place;
    private int _position;
    private int _end;
    private bool _isAtEnd;
    private Range? _feature;

    private enum Place
    {
        Top,
        BareArray,
        Features,
        AfterFeatures,
    }

    /// <summary>The JSON of the members that describe the collection, once they have been passed.</summary>
    public Dictionary<string, byte[]> Members { get; } = [];

    /// <summary>Whether a feature stood outside any collection.</summary>
    public bool HasLooseFeatures { get; private set; }

    public ReadOnlySpan<byte> Current => _buffer.AsSpan(_feature!.Value);

    public bool MoveNext()
    {
        for (_feature = null; _feature is null;)
        {
            var reader = new Utf8JsonReader(_buffer.AsSpan(_position.._end), _isAtEnd, _state);
            if (reader.Read() && TryStep(ref reader))
            {
                (_position, _state) = (_position + (int)reader.BytesConsumed, reader.CurrentState);
            }
            else if (_isAtEnd)
            {
                return false;
            }
            else
            {
                Fill();
            }
        }

        return true;
    }

    public void Dispose() => stream.Dispose();

    // False where the buffer ends too early; the step is then taken again with more.
    private bool TryStep(ref Utf8JsonReader reader)
    {
        int start = _position + (int)reader.TokenStartIndex;
        switch (_place, reader.TokenType)
        {
            case (Place.Top, JsonTokenType.StartArray):
                _place = Place.BareArray;
                return true;
            case (Place.Top, JsonTokenType.StartObject):
                return reader.Read() && TryMembers(ref reader, start);
            case (Place.Top, _):
                throw new InvalidDataException("It holds JSON that is not GeoJSON or a list of records.");
            case (Place.AfterFeatures, _):
                return TryMembers(ref reader, start);
            case (_, JsonTokenType.EndArray):
                _place = _place == Place.Features ? Place.AfterFeatures : Place.Top;
                return true;
            default:
                _feature = reader.TrySkip() ? start..(_position + (int)reader.BytesConsumed) : null;
                return _feature is not null;
        }
    }

    // Goes through the members of an outermost object, up to its features or its end.
    private bool TryMembers(ref Utf8JsonReader reader, int start)
    {
        while (reader.TokenType == JsonTokenType.PropertyName || reader.CurrentDepth > 0)
        {
            if ((reader.TokenType == JsonTokenType.PropertyName && !TryMember(ref reader)) || (_place != Place.Features && !reader.Read()))
            {
                return false;
            }

            if (_place == Place.Features)
            {
                return true;
            }
        }

        if (_place == Place.Top)
        {
            _feature = start..(_position + (int)reader.BytesConsumed);
            NoteLooseFeature();
        }

        _place = Place.Top;
        return true;
    }

    private void NoteLooseFeature()
    {
        if (HasLooseFeatures)
        {
            return;
        }

        HasLooseFeatures = true;
        foreach (string name in Noted.AsSpan(Systems.Length))
        {
            Members.Remove(name);
        }
    }

    // Passes over a member, or steps into it if it lies on the way to the features.
    private bool TryMember(ref Utf8JsonReader reader)
    {
        int depth = reader.CurrentDepth;
        bool isOnTheWay = depth <= path.Length && JsonText.Is(ref reader, path[depth - 1]);
        string? noted = null;
        foreach (string name in HasLooseFeatures ? Systems : Noted)
        {
            noted = Ascii.Equals(reader.ValueSpan, name) ? name : noted;
        }

        if (!reader.Read())
        {
            return false;
        }

        if (isOnTheWay && reader.TokenType == (depth == path.Length ? JsonTokenType.StartArray : JsonTokenType.StartObject))
        {
            _place = depth == path.Length ? Place.Features : _place;
            return true;
        }

        int value = _position + (int)reader.TokenStartIndex;
        if (!reader.TrySkip())
        {
            return false;
        }

        if (noted is not null)
        {
            Members[noted] = _buffer[value..(_position + (int)reader.BytesConsumed)];
        }

        return true;
    }

    private void Fill()
    {
        _buffer.AsSpan(_position.._end).CopyTo(_buffer);
        (_position, _end) = (0, _end - _position);
        if (_end >= _buffer.Length - LongestWord)
        {
            Array.Resize(ref _buffer, _buffer.Length < Limits.RecordSize ? _buffer.Length * 2 : throw Limits.RecordTooLarge("A feature"));
        }

        var free = _buffer.AsSpan(_end..^LongestWord);
        int count = stream.ReadAtLeast(free, free.Length, throwOnEndOfStream: false);

        // RFC 8142 starts each feature with a record separator, which cannot occur within JSON.
        free[..count].Replace((byte)0x1E, (byte)' ');
        (_end, _isAtEnd) = (_end + count, count < free.Length);
        while (!_isAtEnd && _end < _buffer.Length && char.IsAsciiLetter((char)_buffer[_end - 1]) && stream.ReadByte() is >= 0 and int next)
        {
            _buffer[_end++] = (byte)(next == 0x1E ? ' ' : next);
        }

        JsonText.BlankNonNumbers(_buffer.AsSpan(0, _end));
    }
}
