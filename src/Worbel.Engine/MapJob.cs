namespace Worbel.Engine;

/// <summary>The whole job, from a file of points to the files of a word map. The outputs appear together or not at all.</summary>
/// <param name="input">The file of points, lines or polygons.</param>
/// <param name="settings">The user's choices. <see cref="MapSettings.Usual"/> has the defaults of the command.</param>
public sealed class MapJob(string input, MapSettings settings)
{
    /// <summary>The file of points, lines or polygons.</summary>
    public string Input => input;

    /// <summary>The user's choices.</summary>
    public MapSettings Settings => settings;

    /// <summary>The drawings and layers to write. The extension of each picks its format.</summary>
    public IReadOnlyList<string> Outputs { get; init; } = [];

    /// <summary>The file for the counts, metrics and warnings, as JSON.</summary>
    public string? Report { get; init; }

    /// <summary>The file for each point with its label and status, as CSV.</summary>
    public string? Assignments { get; init; }

    /// <summary>The layer for the territories.</summary>
    public string? Territories { get; init; }

    /// <summary>The file for the MaxSAT model, as classic WCNF. If nothing else is written, no map is made.</summary>
    public string? Model { get; init; }

    /// <summary>Takes the one output whose name is a dash and an extension, such as <c>-.svg</c>. Without it, that is a file.</summary>
    public Stream? StandardOutput { get; init; }

    /// <summary>What messages call the input, where that is a temporary copy.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public string? InputName { get; init; }

    /// <summary>The solver for <see cref="Solver.MaxSat"/>, in place of the built-in one.</summary>
    public IMaxSatSolver? MaxSat { get; init; }

    /// <summary>The stages that earlier jobs have left. Files are compared by their content, so a changed one is read again.</summary>
    public StageCache Stages { get; init; } = StageCache.None;

    /// <summary>Told of each warning as it arises, so also of those that come before a refusal.</summary>
    public Action<Message>? OnWarning { get; init; }

    /// <summary>Puts the report's warnings and summary into words.</summary>
    public Func<Message, string> Word { get; init; } = message => message.ToString();

    /// <summary>The file that the settings came from, which is not overwritten.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public string? SettingsPath { get; init; }

    /// <summary>What the user should know about the settings. It leads the job's own warnings.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public IReadOnlyList<Message> SettingsWarnings { get; init; } = [];

    /// <summary>The output that the labels to keep were copied out of, where a host has done that.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public string? OriginalOfKept { get; init; }

    /// <summary>Reads, lays out and writes.</summary>
    /// <exception cref="InputException">The job cannot be done; the message says what would help. Nothing was written.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled. Nothing was written.</exception>
    public MapResult Run(IProgress<LayoutProgress>? progress = null, CancellationToken cancellationToken = default) =>
        Stages.Run(new JobRun(this, progress, cancellationToken).Finish);

    /// <summary>Says what the input holds, when it is read with these settings.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public LayerDescription Describe(CancellationToken cancellationToken = default) =>
        PointReader.Describe(Input, MapFiles.OptionsFor(this, Settings.Resolved([])), cancellationToken);

    /// <summary>The WKT of the system that the map would be in, for a host that projects the points itself; null for a plane.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public string? ChooseSystem(CancellationToken cancellationToken = default) =>
        Stages.Run(() => new MapFiles(this, MapFiles.Resolve(this, cancellationToken), _ => { }, cancellationToken))
            .Points.MapSystem?.Wkt;
}
