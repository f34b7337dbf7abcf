using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Worbel.Browsers;

/// <summary>A browser without a window, with a new profile, and with its own network traffic switched off.</summary>
internal sealed class BrowserProcess : IDisposable
{
    private const string FirefoxPreferences = """
        user_pref("network.dns.disabled", true);
        user_pref("network.trr.mode", 5);
        user_pref("network.proxy.type", 0);
        user_pref("network.captive-portal-service.enabled", false);
        user_pref("network.connectivity-service.enabled", false);
        user_pref("app.normandy.enabled", false);
        user_pref("browser.newtabpage.enabled", false);
        user_pref("browser.region.network.url", "");
        user_pref("browser.safebrowsing.downloads.enabled", false);
        user_pref("browser.safebrowsing.malware.enabled", false);
        user_pref("browser.safebrowsing.phishing.enabled", false);
        user_pref("browser.safebrowsing.update.enabled", false);
        user_pref("browser.startup.page", 0);
        user_pref("datareporting.healthreport.uploadEnabled", false);
        user_pref("datareporting.policy.dataSubmissionEnabled", false);
        user_pref("datareporting.usage.uploadEnabled", false);
        user_pref("dom.push.connection.enabled", false);
        user_pref("extensions.getAddons.cache.enabled", false);
        user_pref("extensions.systemAddon.update.enabled", false);
        user_pref("extensions.update.enabled", false);
        user_pref("media.gmp-manager.updateEnabled", false);
        user_pref("services.settings.server", "data:,#remote-settings-dummy/v1");
        """;

    private readonly DirectoryInfo _profile;
    private readonly Process _process;
    private readonly TaskCompletionSource<string> _port = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private BrowserProcess(ProcessStartInfo start, DirectoryInfo profile, JsonObject capabilities)
    {
        _profile = profile;
        Capabilities = capabilities;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        _process = Process.Start(start)!;
        _process.OutputDataReceived += LookForPort;
        _process.ErrorDataReceived += LookForPort;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>What a session must ask for.</summary>
    public JsonObject Capabilities { get; }

    public int Id => _process.Id;

    /// <summary>Chromium speaks WebDriver through chromedriver, which starts it with the session.</summary>
    public static BrowserProcess Chromium(string program, string driver)
    {
        var profile = Directory.CreateTempSubdirectory("worbel-chromium-");
        JsonArray arguments =
        [
            "--headless", "--disable-gpu", "--enable-unsafe-swiftshader", "--no-first-run", $"--user-data-dir={profile.FullName}",
            "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--remote-debugging-pipe",
        ];
        if (Environment.IsPrivilegedProcess)
        {
            arguments.Add("--no-sandbox");
        }

        var options = new JsonObject { ["binary"] = program, ["args"] = arguments };
        return new BrowserProcess(new ProcessStartInfo(driver, ["--port=0"]), profile, new() { ["goog:chromeOptions"] = options });
    }

    public static BrowserProcess Firefox(string program)
    {
        var profile = Directory.CreateTempSubdirectory("worbel-firefox-");
        File.WriteAllText(Path.Combine(profile.FullName, "user.js"), FirefoxPreferences);
        var start = new ProcessStartInfo(program, ["--headless", "--profile", profile.FullName, "--remote-debugging-port", "0"]);
        start.Environment["HOME"] = profile.FullName;
        start.Environment["MOZ_CRASHREPORTER_DISABLE"] = "1";

        // Only with this does a released Firefox heed the preference that ends its remote settings.
        start.Environment["MOZ_DISABLE_NONLOCAL_CONNECTIONS"] = "1";
        return new BrowserProcess(start, profile, []);
    }

    /// <summary>Waits until it listens for a session, and says where.</summary>
    public Uri Address(CancellationToken cancellation) =>
        new($"ws://127.0.0.1:{_port.Task.WaitAsync(cancellation).GetAwaiter().GetResult()}/session");

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit(TimeSpan.FromSeconds(10));
        _process.Dispose();
        try
        {
            _profile.Delete(recursive: true);
        }
        catch (IOException)
        {
            // A child that is still dying may write once more. The folder is a temporary one.
        }
    }

    private void LookForPort(object sender, DataReceivedEventArgs line)
    {
        var match = Regex.Match(line.Data ?? "", @"(?:started successfully on port |BiDi listening on ws://127\.0\.0\.1:)(\d+)");
        if (match.Success)
        {
            _port.TrySetResult(match.Groups[1].Value);
        }
    }
}
