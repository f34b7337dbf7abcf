using System.Diagnostics;
using System.Text;

namespace Worbel.Testing;

/// <summary>What a program printed and returned.</summary>
internal sealed record Command(int ExitCode, string Output, string Error)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    public static Command Run(string program, params string[] arguments) => Run(new ProcessStartInfo(program, arguments));

    public static Command Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardOutputEncoding = start.StandardErrorEncoding = Encoding.UTF8;
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{start.FileName} did not end.");
        }

        return new Command(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>Fails the test unless the program succeeded.</summary>
    public Command Succeeded()
    {
        Assert.That(ExitCode, Is.Zero, Output + Error);
        return this;
    }
}
