using System.Collections.Concurrent;
using System.CommandLine;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Worbel.Cli;

/// <summary>
/// <c>worbel serve</c>: answers requests on standard input, one line of JSON each, and keeps the stages between them. It ends with its
/// input, so it never outlives its host. docs/serve.md has the protocol.
/// </summary>
internal sealed class ServeCommand : Command
{
    // A job that has not stopped by then is abandoned.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    public ServeCommand(Terminal terminal, CancellationToken cancellation)
        : base("serve", "Make maps for another program, which sends each job as a line of JSON and gets quick redraws.")
    {
        SetAction(_ => Serve(terminal, cancellation));
    }

    private static void Serve(Terminal terminal, CancellationToken cancellation)
    {
        // A thread that is abandoned may still use these, so they are not disposed of.
        var end = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        BlockingCollection<Waiting> queue = [];
        InputException? unheard = null;
        var worker = Start(() =>
        {
            try
            {
                Answer(queue, terminal.Output);
            }
            catch (InputException failure)
            {
                // Only writing an answer fails so.
                unheard = failure;
                end.Cancel();
            }
        });
        Start(() => Listen(terminal.OpenInput(), queue, end));
        end.Token.WaitHandle.WaitOne();
        queue.Add(new Waiting(null, end.Token), CancellationToken.None);
        worker.Join(Patience);
        if (unheard is not null)
        {
            throw unheard;
        }
    }

    private static Thread Start(ThreadStart work)
    {
        var thread = new Thread(work, maxStackSize: 8 << 20) { IsBackground = true };
        thread.Start();
        return thread;
    }

    private static void Listen(TextReader input, BlockingCollection<Waiting> queue, CancellationTokenSource end)
    {
        var stop = CancellationTokenSource.CreateLinkedTokenSource(end.Token);
        try
        {
            for (string? line = input.ReadLine(); line is not null; line = input.ReadLine())
            {
                if (line.Trim() == "cancel")
                {
                    stop.Cancel();
                    stop = CancellationTokenSource.CreateLinkedTokenSource(end.Token);
                }
                else if (!string.IsNullOrWhiteSpace(line))
                {
                    queue.Add(new Waiting(line, stop.Token));
                }
            }
        }
        catch (IOException)
        {
            // The host has gone.
        }

        end.Cancel();
    }

    private static void Answer(BlockingCollection<Waiting> queue, TextWriter output)
    {
        var stages = new StageCache();
        var progress = new ProgressLines(output);
        foreach (var (line, cancellation) in queue.GetConsumingEnumerable().TakeWhile(waiting => waiting.Line is not null))
        {
            try
            {
                Write(output, "done", new ServeRequest(line!).Answer(stages, progress, cancellation));
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                Write(output, "cancelled", true);
            }
            catch (Exception failure)
            {
                // Whatever the cache holds may be the cause of a fault, or of a lack of memory.
                stages = failure is InputException ? stages : new StageCache();
                var fault = new Message("fault", $"This is a fault in Worbel. Please report it with these lines. {failure}");
                Write(output, "error", MapReport.Describe(CommandLine.CauseOf(failure) ?? fault));
            }
        }
    }

    private static void Write(TextWriter output, string kind, JToken content) =>
        output.WriteLine(new JObject { [kind] = content }.ToString(Formatting.None));

    /// <summary>A request that is not yet answered. One without a line is the last.</summary>
    private sealed record Waiting(string? Line, CancellationToken Cancellation);

    private sealed class ProgressLines(TextWriter output) : IProgress<LayoutProgress>
    {
        private LayoutProgress _shown;

        public void Report(LayoutProgress value)
        {
            value = value with { Fraction = Math.Round(value.Fraction, 2) };
            if (value != _shown)
            {
                _shown = value;
                Write(output, "progress", new JObject { ["fraction"] = value.Fraction, ["step"] = value.Step });
            }
        }
    }
}
