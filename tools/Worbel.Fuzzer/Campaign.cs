using System.Diagnostics;

namespace Worbel.Fuzzer;

/// <summary>Runs numbered inputs through one parser. A number always gives the same input, so any fault can be had again.</summary>
internal sealed class Campaign(string name, Target target)
{
    // One input in so many goes on to a map, as a value that is read may still trip a later stage.
    private const int MappedEvery = 12;

    // No input is over 2 MB. These are far above what that should take, so only a runaway passes them.
    private const long MostAllocated = 1L << 30;
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(10);

    private readonly HashSet<string> _faults = [];
    private readonly HashSet<string> _causes = [];
    private int _accepted;

    /// <summary>Whether every input gave a result or a refusal. Time is judged only in a run that is itself limited by time.</summary>
    public bool Run(int first, int count, TimeSpan? duration)
    {
        var clock = Stopwatch.StartNew();
        var folder = Directory.CreateTempSubdirectory("worbel-fuzz-");
        int done = 0;
        for (; done < count && !(clock.Elapsed > duration); done++)
        {
            int number = first + done;
            var sample = Mutator.Damaged(target, new Random(number));
            Array.ForEach(folder.GetFiles(), file => file.Delete());
            Array.ForEach(sample.Files, file => File.WriteAllBytes(Path.Combine(folder.FullName, file.Name), file.Bytes));
            if (FaultOf(sample, folder.FullName, number, isTimed: duration is not null) is { } fault && _faults.Add(fault.Kind))
            {
                string kept = Directory.CreateTempSubdirectory($"worbel-{name}-{number}-").FullName;
                Array.ForEach(sample.Files, file => File.WriteAllBytes(Path.Combine(kept, file.Name), file.Bytes));
                Console.WriteLine($"FAULT in input {number}, kept in {kept}\n{fault.Story}\n");
            }
        }

        folder.Delete(recursive: true);
        Console.WriteLine(
            $"{name}: {done} inputs, {_accepted} read, the others refused for {_causes.Count} causes, {_faults.Count} kinds of fault");
        return _faults.Count == 0;
    }

    private static void GiveUp(string folder, int number)
    {
        Console.WriteLine($"FAULT in input {number}, kept in {folder}\nIt neither ends nor answers its cancellation.");
        Environment.Exit(1);
    }

    private Fault? FaultOf(Sample sample, string folder, int number, bool isTimed)
    {
        // The work stops at the next check of the token. The time that counts is the processor's, so that a busy machine is no fault.
        using var stop = new CancellationTokenSource(isTimed ? 6 * Longest : Timeout.InfiniteTimeSpan);
        using var watchdog = new Timer(_ => GiveUp(folder, number), null, 30 * Longest, Timeout.InfiniteTimeSpan);
        var time = Environment.CpuUsage.TotalTime;
        long allocated = GC.GetTotalAllocatedBytes();
        try
        {
            var (input, settings) = target.Parse(Path.Combine(folder, sample.Files[0].Name), sample.Settings, stop.Token);
            _accepted++;
            if (GC.GetTotalAllocatedBytes() - allocated > MostAllocated)
            {
                return new Fault("memory", $"It allocated {(GC.GetTotalAllocatedBytes() - allocated) >> 20} MB.");
            }

            if (number % MappedEvery == 0)
            {
                string drawing = settings.IccProfile is null ? "out.svg" : "out.pdf";
                string[] outputs = [Path.Combine(folder, "out.geojson"), Path.Combine(folder, drawing)];
                var quick = settings with { Effort = 0, Threads = 1, TimeLimit = 2, Page = settings.Page ?? PageSize.Parse("A6") };
                new MapJob(input, quick) { Outputs = outputs, Report = Path.Combine(folder, "out.json") }.Run(null, stop.Token);
            }
        }
        catch (InputException refusal)
        {
            _causes.Add(refusal.Refusal.Code);
            if (refusal.Message.Length is < 10 or > 4000)
            {
                return new Fault(refusal.Refusal.Code, $"Its refusal has {refusal.Message.Length} characters: {refusal.Refusal.Code}.");
            }
        }
        catch (Exception error)
        {
            string? place = error.StackTrace?.Split('\n').FirstOrDefault(line => line.Contains("Worbel."));
            return new Fault($"{error.GetType()} {place}", string.Join('\n', error.ToString().Split('\n').Take(9)));
        }

        time = Environment.CpuUsage.TotalTime - time;
        return isTimed && time > Longest ? new Fault($"time {number}", $"It took {time.TotalSeconds:F0} s.") : null;
    }

    private sealed record Fault(string Kind, string Story);
}
