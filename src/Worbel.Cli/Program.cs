using System.Runtime.InteropServices;
using System.Text;

namespace Worbel.Cli;

/// <summary>Connects the command line to the process: its streams and its signals.</summary>
internal static class Program
{
    private static int Main(string[] arguments)
    {
        if (arguments is ["label" or "serve", ..])
        {
            WarmUp.Start(arguments);
        }

        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = Encoding.UTF8;
        }

        var terminal = new Terminal(Writer(Console.OpenStandardOutput()), Writer(Console.OpenStandardError()), !Console.IsErrorRedirected)
        {
            OpenInput = () => new StreamReader(Console.OpenStandardInput(), Encoding.UTF8),
        };
        return CommandLine.Run(arguments, terminal, stop.Token);

        // The first signal lets the work tidy up. A second ends the process at once.
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }
    }

    private static StreamWriter Writer(Stream stream) => new(stream, new UTF8Encoding(false)) { AutoFlush = true };
}
