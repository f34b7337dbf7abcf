using Worbel.Formats.Writing;

namespace Worbel.Formats;

/// <summary>
/// A set of output files that appear together or not at all. Each is written beside its place under a temporary name, and
/// <see cref="Commit"/> moves them in. Disposing without it leaves nothing behind and every existing file as it was.
/// </summary>
public sealed class OutputBatch : IDisposable
{
    private readonly Dictionary<string, string> _inputs = new(FilePaths.Comparer);
    private readonly HashSet<string> _reserved = new(FilePaths.Comparer);
    private readonly List<StagedFile> _files = [];
    private readonly List<IPendingEdit> _edits = [];
    private PipedOutput? _piped;
    private bool _isDisposed;

    /// <summary>
    /// Starts a batch that will not overwrite the given files, nor those that belong to them, such as a Shapefile's .dbf.
    /// </summary>
    public OutputBatch(params IEnumerable<string> inputs)
    {
        foreach (string input in inputs)
        {
            foreach (string part in FilePaths.WithSidecars(SideLayers.Split(input).File))
            {
                _inputs.TryAdd(FilePaths.Resolve(part), input);
            }
        }
    }

    /// <summary>Whether a name stands for the stream of <see cref="PipeTo"/>: a dash, perhaps with the extension of a format.</summary>
    public static bool IsPiped(string path) => path is "-" or ['-', '.', ..] && !path.AsSpan().ContainsAny('/', '\\');

    /// <summary>Sends the one output that is named by a dash to a stream, on <see cref="Commit"/>. The stream is left open.</summary>
    public void PipeTo(Stream stream) => _piped ??= new PipedOutput(stream);

    /// <summary>Warnings of the temporary files that killed runs have left beside the reserved outputs.</summary>
    public IReadOnlyList<Message> FindLeftovers() =>
        [.. _reserved.Select(target => Path.GetDirectoryName(target)!).Distinct().Select(TemporaryFiles.LeftIn).OfType<Message>()];

    /// <summary>Checks, before any work is done, that an output can be written.</summary>
    /// <exception cref="InputException">It cannot, it would overwrite an input, or it has been reserved before.</exception>
    public void Reserve(string path)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        string[] parts = FilePaths.HasExtension(path, ".shp")
            ? [path, .. FilePaths.ShapefileParts.Select(part => FilePaths.Sidecar(path, part))] : [path];
        foreach (string part in parts)
        {
            string target = TargetOf(part);
            if (_inputs.TryGetValue(target, out string? input))
            {
                throw new InputException("output-is-input", $"Writing {path} would overwrite the input {input}. Choose another name.");
            }

            if (!_reserved.Add(target))
            {
                throw target == _piped?.Target ? PipedOutput.Twice()
                    : new InputException("output-twice", $"{part} is named as an output twice. Give each output a name of its own.");
            }

            StagedFile.CheckWritable(part, target);
        }
    }

    /// <summary>Opens an output, reserving it if need be. The stream cannot seek; the caller may dispose of it or leave that.</summary>
    /// <exception cref="InputException">The output cannot be written. The stream throws the same, for a full disk too.</exception>
    public Stream Create(string path) => Stage(path).Open();

    /// <summary>Makes all the outputs appear. If one cannot, the others are taken back.</summary>
    /// <exception cref="InputException">An output cannot be finished or moved into place.</exception>
    public void Commit()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        try
        {
            _files.ForEach(file => file.Finish());

            // What has been sent cannot be taken back, so it follows the moves, which are likelier to fail.
            var piped = _files.Find(file => file.Target == _piped?.Target);
            _files.FindAll(file => file != piped).ForEach(file => file.MoveIn());
            if (piped is not null)
            {
                _piped!.Send(piped);
            }

            _edits.ForEach(edit => edit.Commit());
            _files.ForEach(file => file.Keep());
        }
        finally
        {
            Dispose();
        }
    }

    /// <summary>Takes back whatever has not been committed.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        _edits.ForEach(edit => edit.Dispose());
        _files.ForEach(file => file.Dispose());
        _piped?.Dispose();
        _edits.Clear();
        _files.Clear();
    }

    /// <summary>Reserves the path if need be, and returns the file that it stands for.</summary>
    internal string Claim(string path)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        string target = TargetOf(path);
        if (!_reserved.Contains(target) || _files.Exists(file => FilePaths.Comparer.Equals(file.Target, target)))
        {
            Reserve(path);
        }

        return target;
    }

    /// <summary>A staged file to which nothing is written removes the existing one.</summary>
    internal StagedFile Stage(string path)
    {
        var file = new StagedFile(path, Claim(path));
        _files.Add(file);
        return file;
    }

    internal void Enlist(IPendingEdit edit) => _edits.Add(edit);

    /// <summary>Closes an edit that needs no commit from the batch.</summary>
    internal void Release(IPendingEdit edit)
    {
        _edits.Remove(edit);
        edit.Dispose();
    }

    private string TargetOf(string path) => _piped is not null && IsPiped(path) ? _piped.TargetOf(path) : FilePaths.Resolve(path);
}
