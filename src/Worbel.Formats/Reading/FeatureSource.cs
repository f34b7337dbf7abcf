namespace Worbel.Formats.Reading;

/// <summary>One pass over the features of a layer, whatever its format. Values and the shape last until the next move.</summary>
internal abstract class FeatureSource(string path, string format) : IDisposable
{
    /// <summary>Parts the values of a field that has several, such as an array.</summary>
    public const char ValueSeparator = '\u001f';

    public string Path { get; } = path;

    public string Format { get; set; } = format;

    /// <summary>Starts another pass, which must end before this source does.</summary>
    public Func<FeatureSource> OpenAgain { get; set; } = null!;

    /// <summary>The copies that it reads from, which go with it.</summary>
    public IDisposable? Copies { get; set; }

    public IReadOnlyList<string> Layers { get; set; } = [];

    public string? Layer { get; set; }

    public IReadOnlyList<string> Fields { get; protected init; } = [];

    /// <summary>The system that the options name or, failing that, the file's own.</summary>
    public CoordinateSystem? System { get; protected set; }

    /// <summary>Whether <see cref="System"/> is only the format's habit, and not stated by the file or the user.</summary>
    public bool IsSystemImplied { get; protected set; }

    public Box? Frame { get; protected set; }

    /// <summary>About how many features there are; 0 if unknown.</summary>
    public long ExpectedCount { get; protected set; }

    public List<Message> Warnings { get; } = [];

    public Shape Shape { get; } = new();

    /// <summary>The number by which a user finds the current feature.</summary>
    public long Row { get; protected set; }

    /// <summary>What <see cref="Row"/> counts.</summary>
    public virtual string RowNoun => "feature";

    /// <summary>Whether the format knows no types, so that "11.0" may be a number.</summary>
    public virtual bool IsUntyped => false;

    /// <summary>Whether a value may be several, parted by <see cref="ValueSeparator"/>.</summary>
    public bool MayHaveLists { get; protected init; }

    /// <summary>Whether the text was decoded as UTF-8 for want of any statement.</summary>
    public bool IsEncodingAssumed { get; protected init; }

    /// <summary>What to do when longitude and latitude are the wrong way round.</summary>
    public virtual MessageText SwapCure => $"Swap them in the file: longitude comes first.";

    public abstract bool MoveNext();

    /// <summary>The value of a field as text; empty for none.</summary>
    public abstract ReadOnlySpan<char> Text(int field);

    public virtual bool TryNumber(int field, out double value) => Numbers.TryPlain(Text(field).Trim(), out value);

    /// <summary>Reads a value of a field as a number, whichever row it is from.</summary>
    public virtual bool TryNumber(int field, ReadOnlySpan<char> text, out double value) => Numbers.TryPlain(text, out value);

    /// <summary>Whether the current value of a field is an array, even if of one item.</summary>
    public virtual bool IsArray(int field) => false;

    /// <summary>Whether the field is other than a coordinate or a key.</summary>
    public virtual bool IsAttribute(int field) => true;

    /// <summary>What the file says that the codes in a field stand for.</summary>
    public virtual IEnumerable<CategoryStyle> MeaningsOf(int field) => [];

    /// <summary>The text of the <see cref="MapRecord"/> that is stored with a layer of labels; null where it has none.</summary>
    public virtual string? ReadRecord() =>
        new FileInfo(Path + LabelWriter.RecordExtension) is { Exists: true, Length: < 128 << 20 } file
            ? File.ReadAllText(file.FullName) : null;

    public virtual int Require(string name, string key) => FieldNames.Require(Fields, name, key, Path);

    /// <summary>
    /// Whether a name is that of a field. One with a comma or a colon, which a setting may use to part names, must be exact but for case.
    /// </summary>
    public bool HasField(string name) => name.AsSpan().ContainsAny(',', ':')
        ? Fields.Any(field => field.Equals(name, StringComparison.OrdinalIgnoreCase)
            || field.EndsWith("." + name, StringComparison.Ordinal))
        : FieldNames.Find(Fields, name) >= 0;

    public void Dispose()
    {
        Close();
        Copies?.Dispose();
    }

    protected abstract void Close();

    protected void ChooseSystem(ReadOptions options, Func<CoordinateSystem?> own) =>
        System = options.Crs is null ? own()
            : options.Crs.Trim().Equals("none", StringComparison.OrdinalIgnoreCase) ? null
            : CoordinateSystem.Parse(options.Crs);
}
