namespace Worbel.Formats.Writing;

/// <summary>An output that is written under a temporary name, and can be moved into place and out again.</summary>
internal sealed class StagedFile(string path, string target) : IDisposable
{
    private readonly string _backup = TemporaryFiles.Beside(target);
    private FileStream? _stream;
    private bool _isMovedIn;
    private bool _isKept;

    public string Target { get; } = target;

    public string Temporary { get; } = TemporaryFiles.Beside(target);

    public static void CheckWritable(string path, string target)
    {
        if (Directory.Exists(target) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException("cannot-write", $"The output {path} is a folder. Name a file in it.");
        }

        // Moving a file onto a device would replace the device.
        if (Path.GetDirectoryName(target) is "/dev" or "/dev/pts" || target.StartsWith("/proc/", StringComparison.Ordinal))
        {
            throw new InputException("cannot-write", $"The output {path} is a device. Name an ordinary file.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(target)))
        {
            throw new InputException("cannot-write", $"Cannot write {path}: its folder does not exist. Create it, or choose another.");
        }

        if (File.Exists(target) && new FileInfo(target).IsReadOnly)
        {
            throw new InputException("cannot-write", $"Cannot write {path}: the file is read-only. Choose another name.");
        }

        Guard(path, () => File.OpenHandle(
            TemporaryFiles.Beside(target), FileMode.CreateNew, FileAccess.Write, options: FileOptions.DeleteOnClose).Dispose());
    }

    public static InputException Failure(string path, string cause, Exception error)
    {
        // Windows also denies permission for a file that another program has open.
        string cure = error switch
        {
            UnauthorizedAccessException when OperatingSystem.IsWindows() => "Close any program that has it open, or write elsewhere",
            UnauthorizedAccessException => "Write to a folder in which you may make files",
            ArgumentOutOfRangeException => "Raise the system's limit on the size of a file, or write elsewhere",
            _ => "Free some space, close any program that has it open, or write elsewhere",
        };
        return new("cannot-write", $"Cannot write {path}: {cause}. {cure}.", error);
    }

    public Stream Open()
    {
        Guard(path, () => _stream = new FileStream(Temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16));
        return new OutputStream(_stream!, path);
    }

    /// <summary>Gets the content onto the disk, which is where a full one may first show.</summary>
    public void Finish() => Guard(path, () =>
    {
        _stream?.Flush(flushToDisk: true);
        _stream?.Dispose();
    });

    public void MoveIn() => Guard(path, () =>
    {
        if (!File.Exists(Temporary))
        {
            MoveIfPresent(Target, _backup);
        }
        else if (File.Exists(Target))
        {
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(Temporary, File.GetUnixFileMode(Target));
            }

            File.Replace(Temporary, Target, _backup, ignoreMetadataErrors: true);
        }
        else
        {
            File.Move(Temporary, Target);
        }

        _isMovedIn = true;
    });

    public void Keep() => _isKept = true;

    public void Dispose()
    {
        Quietly(() => _stream?.Dispose());
        Quietly(() => File.Delete(Temporary));
        if (_isKept || (!_isMovedIn && File.Exists(Target)))
        {
            Quietly(() => File.Delete(_backup));
        }
        else if (File.Exists(_backup))
        {
            Quietly(() => File.Move(_backup, Target, overwrite: true));
        }
        else if (_isMovedIn)
        {
            Quietly(() => File.Delete(Target));
        }
    }

    private static void MoveIfPresent(string from, string to)
    {
        if (File.Exists(from))
        {
            File.Move(from, to, overwrite: true);
        }
    }

    // The framework reports a file that has grown past the system's limit as an argument out of range.
    private static bool IsWriteFailure(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    private static InputException Failure(string path, Exception error)
    {
        string cause = error switch
        {
            UnauthorizedAccessException => "permission is denied",
            ArgumentOutOfRangeException => "the file is too large",
            _ => error.Message.Split(" : '")[0].TrimEnd('.'),
        };
        return Failure(path, cause, error);
    }

    private static void Guard(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (IsWriteFailure(error))
        {
            throw Failure(path, error);
        }
    }

    private static void Quietly(Action cleanUp)
    {
        try
        {
            cleanUp();
        }
        catch (Exception error) when (IsWriteFailure(error))
        {
            // Cleaning up must not hide the failure that led here.
        }
    }

    // Leaves the file open when disposed of: the batch closes it.
    private sealed class OutputStream(FileStream file, string path) : ForwardStream
    {
        // The last flush cannot be cancelled, so it must not have much left to do.
        private const int MostUnflushed = 32 << 20;

        private long _unflushed;

        public override bool CanWrite => true;

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            try
            {
                file.Write(buffer);
                _unflushed += buffer.Length;
                if (_unflushed > MostUnflushed)
                {
                    file.Flush(flushToDisk: true);
                    _unflushed = 0;
                }
            }
            catch (Exception error) when (IsWriteFailure(error))
            {
                throw Failure(path, error);
            }
        }
    }
}
