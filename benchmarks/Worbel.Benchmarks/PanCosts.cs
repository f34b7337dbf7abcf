using System.Diagnostics;
using System.Globalization;
using Worbel.Browsers;

namespace Worbel.Benchmarks;

/// <summary>Measures what a pan of the web page costs with and without its points, and prints a Markdown table. It needs Linux.</summary>
internal static class PanCosts
{
    private const int Rounds = 5;
    private const int Frames = 120;

    // In pixels from end to end. The page must then draw again on the way, as it does on any long drag.
    private const int Reach = 600;

    private const string Rest = "do { await new Promise(requestAnimationFrame); } while (document.querySelector('[aria-busy=true]'));";

    public static void Run(string page)
    {
        Console.WriteLine("| browser | pixels a frame | ms without points | ms with points | ratio |\n| --- | ---: | ---: | ---: | ---: |");
        Measure("Chromium", BrowserProcess.Chromium("/usr/bin/chromium", "chromedriver"), page);
        Measure("Firefox", BrowserProcess.Firefox("firefox-esr"), page);
    }

    private static void Measure(string name, BrowserProcess process, string page)
    {
        using var browser = new Browser(process);
        browser.Open(new Uri(page), 1280, 800);
        browser.Type(Browser.Tab + "++");
        browser.Ask<object>("addEventListener('pointermove', event => { window.mouse = event.pointerId; }, { once: true });");
        browser.Hover(new Pixel(400, 400));
        foreach (int speed in (int[])[10, 40])
        {
            // They take turns, so that a slow spell of the machine hits both alike.
            List<double> without = [];
            List<double> with = [];
            for (int round = 0; round < Rounds; round++)
            {
                without.Add(CostOfFrame(browser, process, speed, showsPoints: false));
                with.Add(CostOfFrame(browser, process, speed, showsPoints: true));
            }

            double bare = without.Median();
            double full = with.Median();
            Console.WriteLine(Invariant($"| {name} {browser.Version} | {speed} | {bare:F1} | {full:F1} | {full / bare:F2} |"));
        }
    }

    // The page makes the events itself, one a frame. Sent from here, their own cost would flatter the ratio.
    private static double CostOfFrame(Browser browser, BrowserProcess process, int speed, bool showsPoints)
    {
        browser.Ask<object>($$"""
            const button = document.getElementById('show-points');
            if (button.ariaPressed !== '{{(showsPoints ? "true" : "false")}}') {
              button.click();
            }
            {{Rest}}
            await new Promise(done => setTimeout(done, 500));
            """);
        var before = ProcessorTime(process.Id);
        browser.Ask<object>($$"""
            const map = document.getElementById('map');
            const send = (type, x) => map.dispatchEvent(new PointerEvent(type, { pointerId: mouse, clientX: x, clientY: 400 }));
            send('pointerdown', 0);
            for (let frame = 1; frame <= {{Frames}}; frame++) {
              const way = (frame * {{speed}} + {{Reach / 2}}) % {{2 * Reach}};
              send('pointermove', {{Reach / 2}} - Math.abs(way - {{Reach}}));
              await new Promise(requestAnimationFrame);
            }
            send('pointercancel', 0);
            {{Rest}}
            """);
        return (ProcessorTime(process.Id) - before).TotalMilliseconds / Frames;
    }

    /// <summary>That of a process and all that it has started.</summary>
    private static TimeSpan ProcessorTime(int root)
    {
        var children = Process.GetProcesses().ToLookup(ParentOf);
        TimeSpan Of(Process process) => children[process.Id].Aggregate(process.TotalProcessorTime, (sum, child) => sum + Of(child));
        return Of(Process.GetProcessById(root));
    }

    private static int? ParentOf(Process process)
    {
        try
        {
            string line = File.ReadLines($"/proc/{process.Id}/status").First(each => each.StartsWith("PPid:", StringComparison.Ordinal));
            return int.Parse(line["PPid:".Length..], CultureInfo.InvariantCulture);
        }
        catch (IOException)
        {
            // It has ended meanwhile.
            return null;
        }
    }
}
