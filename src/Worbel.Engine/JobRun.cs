using System.Diagnostics;
using Worbel.MaxSat;
using Worbel.Rendering;

namespace Worbel.Engine;

/// <summary>One run of a job: it resolves the settings, reads the files, makes the map and writes every output.</summary>
internal sealed class JobRun(MapJob job, IProgress<LayoutProgress>? progress, CancellationToken cancellation) : IProgress<LayoutProgress>
{
    private const double LayoutStart = 0.1;
    private const double LayoutEnd = 0.9;

    // The seconds by which a run may pass its time limit without a warning.
    private const double Grace = 2;

    private static readonly CpSatSolver BuiltInSolver = new();

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly List<Message> _warnings = [];

    public MapResult Finish()
    {
        using var outputs = new Outputs(job);
        var settings = MapFiles.Resolve(job, cancellation);
        using var typesetter = Typesetter.Load(settings.Font, settings.FontWeight);
        using var usualFont = settings is { Font: null, FontWeight: FontWeight.Regular } ? null : Typesetter.Load();
        MapDrawing.Check(settings);
        Warn([.. job.SettingsWarnings, .. outputs.Unheeded(settings), .. outputs.FindLeftovers()]);

        progress?.Report(new("Reading the points", 0));
        var files = new MapFiles(job, settings, Warn, cancellation);
        outputs.Check(files.Points, settings.Layout!.Value);
        double reading = _clock.Elapsed.TotalSeconds;
        var input = files.Input with { WantsInsets = outputs.HaveDrawing, UsualFont = usualFont };
        if (outputs.OpenModel() is { } model)
        {
            Export(model, input with { ShareOfTime = ShareOfTime(settings, reading) }, settings, typesetter);
        }

        WordMap? map = null;
        if (outputs.NeedMap)
        {
            input = input with { ShareOfTime = ShareOfTime(settings, reading) };
            map = WordMapper.Make(input, settings, typesetter, job.MaxSat ?? BuiltInSolver, this, cancellation);
            Warn(map.Messages);
            double laidOut = _clock.Elapsed.TotalSeconds;
            progress?.Report(new("Writing", LayoutEnd));
            Warn(outputs.Write(map, files, typesetter, cancellation));
            WarnIfLate(settings, reading, laidOut);
            outputs.WriteReport(map, files.Notes with { Messages = _warnings }, cancellation);
        }

        cancellation.ThrowIfCancellationRequested();
        var written = outputs.Commit();
        progress?.Report(new("Done", 1));
        return new MapResult(map, written, _warnings);
    }

    void IProgress<LayoutProgress>.Report(LayoutProgress value)
    {
        if (value.Fraction < 1)
        {
            progress?.Report(value with { Fraction = LayoutStart + (value.Fraction * (LayoutEnd - LayoutStart)) });
        }
    }

    private void Warn(IEnumerable<Message> warnings)
    {
        foreach (var warning in warnings.Where(warning => !_warnings.Exists(known => known.ToString() == warning.ToString())))
        {
            _warnings.Add(warning);
            job.OnWarning?.Invoke(warning);
        }
    }

    // A late map is of more use than none, so the steps that every map needs are finished.
    private void WarnIfLate(MapSettings settings, double reading, double laidOut)
    {
        double all = _clock.Elapsed.TotalSeconds;
        if (all > settings.TimeLimit + Grace)
        {
            Warn([new("time-limit-passed", $"The run passed its [time-limit], as even the quickest map of this input takes longer: "
                + $"{reading:F1} s to read, {laidOut - reading:F1} s to lay out and {all - laidOut:F1} s to write.")]);
        }
    }

    // The limit is for the whole run. Checking and writing take about as long as reading did, but may not starve the search.
    private double ShareOfTime(MapSettings settings, double reading) => settings.TimeLimit is not { } limit ? 1
        : Math.Max(0.001, limit - _clock.Elapsed.TotalSeconds - Math.Min(reading, limit / 4)) / limit;

    private void Export(Stream output, MapInput input, MapSettings settings, Typesetter typesetter)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(settings.TimeLimit * input.ShareOfTime is { } seconds ? TimeSpan.FromSeconds(seconds) : Timeout.InfiniteTimeSpan);
        try
        {
            using var writer = new StreamWriter(output, bufferSize: 1 << 16);
            WordMapper.ModelOf(input, settings, typesetter, limit.Token).WriteWcnf(writer, limit.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new InputException("export-out-of-time",
                $"The model cannot be written within the [time-limit]. Raise that, or leave it out.");
        }
    }
}
