using System.Text.Json;

namespace Worbel.Formats.GeoJson;

/// <summary>Cuts a stream into the JSON of one feature after another, from a collection, an array or a sequence.</summary>
internal sealed class JsonFeatures(Stream stream) : IDisposable
{
    public static readonly JsonReaderOptions Leniency = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.Nesting,
    };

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

    /// <summary>The name in the collection's "crs" member, once that has been passed.</summary>
    public string? CrsName { get; private set; }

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
                throw new InvalidDataException("It holds JSON that is not GeoJSON.");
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
        while (reader.TokenType == JsonTokenType.PropertyName)
        {
            bool isFeatures = reader.ValueSpan.SequenceEqual("features"u8), isCrs = reader.ValueSpan.SequenceEqual("crs"u8);
            if (!reader.Read())
            {
                return false;
            }

            if (isFeatures && reader.TokenType == JsonTokenType.StartArray)
            {
                _place = Place.Features;
                return true;
            }

            int value = _position + (int)reader.TokenStartIndex;
            if (!reader.TrySkip())
            {
                return false;
            }

            CrsName = isCrs ? NameOfCrs(_buffer.AsSpan(value..(_position + (int)reader.BytesConsumed))) : CrsName;
            if (!reader.Read())
            {
                return false;
            }
        }

        if (_place == Place.Top)
        {
            (_feature, HasLooseFeatures) = (start..(_position + (int)reader.BytesConsumed), true);
        }

        _place = Place.Top;
        return true;
    }

    private static string? NameOfCrs(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json, Leniency);
        reader.Read();
        if (reader.TokenType is JsonTokenType.String or JsonTokenType.Null)
        {
            return reader.TokenType == JsonTokenType.Null ? null : JsonText.Of(ref reader);
        }

        while (reader.Read())
        {
            if (reader.TokenType == JsonTokenType.PropertyName && JsonText.Of(ref reader) is "name" or "code" && reader.Read())
            {
                return JsonText.Of(ref reader);
            }
        }

        return Encoding.UTF8.GetString(json);
    }

    private void Fill()
    {
        _buffer.AsSpan(_position.._end).CopyTo(_buffer);
        (_position, _end) = (0, _end - _position);
        if (_end == _buffer.Length)
        {
            Array.Resize(ref _buffer, _end < Limits.RecordSize ? _end * 2 : throw Limits.RecordTooLarge("A feature"));
        }

        var free = _buffer.AsSpan(_end);
        int count = stream.ReadAtLeast(free, free.Length, throwOnEndOfStream: false);

        // RFC 8142 starts each feature with a record separator, which cannot occur within JSON.
        free[..count].Replace((byte)0x1E, (byte)' ');
        (_end, _isAtEnd) = (_end + count, count < free.Length);
    }
}
