using System.Runtime.InteropServices;
using System.Text;

namespace Worbel.Cli;

/// <summary>Connects the command line to the process: its streams and its signals.</summary>
internal static class Program
{
    // SIGXFSZ, on Linux and macOS.
    private const PosixSignal FileTooLarge = (PosixSignal)25;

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

        // The write then fails with a cause, and the temporary files are removed.
        using var tooLarge = OperatingSystem.IsWindows() ? null
            : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = Encoding.UTF8;
        }

        using var output = new StandardStream(Console.OpenStandardOutput(), isError: false);
        using var error = new StandardStream(Console.OpenStandardError(), isError: true);
        var terminal = new Terminal(Writer(output), Writer(error), !Console.IsErrorRedirected)
        {
            OutputBytes = output,
            OpenInputBytes = () => Console.IsInputRedirected ? Console.OpenStandardInput() : null,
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
