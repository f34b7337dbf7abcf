using System.Text.Json;
using System.Text.Json.Nodes;

namespace Worbel.Browsers;

/// <summary>A position in the window, in CSS pixels.</summary>
internal readonly record struct Pixel(int X, int Y)
{
    public Pixel Plus(int right, int down) => new(X + right, Y + down);
}

/// <summary>One tab of a real browser. Its input comes through the browser, as a user's does.</summary>
internal sealed class Browser : IDisposable
{
    // WebDriver's codes for keys that write nothing.
    public const string Tab = "\uE004";
    public const string Enter = "\uE006";
    public const string Escape = "\uE00C";

    private readonly BrowserProcess _process;
    private readonly BidiConnection _connection;
    private readonly string _context;

    /// <summary>Takes over the process, and ends it when disposed.</summary>
    public Browser(BrowserProcess process)
    {
        _process = process;
        try
        {
            _connection = new BidiConnection(process);
            var session = _connection.Send("session.new", new { capabilities = new { alwaysMatch = process.Capabilities } });
            Version = (string)session["capabilities"]!["browserVersion"]!;
            _context = (string)_connection.Send("browsingContext.create", new { type = "tab" })["context"]!;
            string[] events = ["log.entryAdded", "network.beforeRequestSent"];
            _connection.Send("session.subscribe", new { events, contexts = new[] { _context } });
        }
        catch
        {
            process.Dispose();
            throw;
        }
    }

    public string Version { get; }

    /// <summary>The errors in the console since the page was opened.</summary>
    public IEnumerable<string> Errors =>
        Logged("log.entryAdded").Where(entry => (string?)entry["level"] == "error").Select(entry => $"{entry["text"]}");

    /// <summary>The addresses that were asked for since the page was opened.</summary>
    public IEnumerable<string> Requests => Logged("network.beforeRequestSent").Select(entry => $"{entry["request"]!["url"]}");

    public void Open(Uri address, int width, int height)
    {
        Resize(width, height);
        _connection.Events.Clear();
        _connection.Send("browsingContext.navigate", new { context = _context, url = address.AbsoluteUri, wait = "complete" });
    }

    public void Resize(int width, int height) =>
        _connection.Send("browsingContext.setViewport", new { context = _context, viewport = new { width, height } });

    /// <summary>Runs the body of an async function in the page, and gives what it returns.</summary>
    public T Ask<T>(string body)
    {
        string expression = $"(async () => {{ {body} }})().then(value => JSON.stringify(value ?? null))";
        var answer = _connection.Send("script.evaluate", new { expression, target = new { context = _context }, awaitPromise = true });
        var result = answer["result"] ?? throw new InvalidOperationException($"{answer["exceptionDetails"]!["text"]} in: {body}");
        return JsonSerializer.Deserialize<T>((string)result["value"]!, JsonSerializerOptions.Web)!;
    }

    /// <summary>How many elements a screen reader would find by a role and a name.</summary>
    public int CountAccessible(string role, string name)
    {
        var locator = new { type = "accessibility", value = new { role, name } };
        return _connection.Send("browsingContext.locateNodes", new { context = _context, locator })["nodes"]!.AsArray().Count;
    }

    public void Hover(Pixel at) => Perform(Pointer("mouse", 0, [Move(at)]));

    /// <summary>Presses the mouse at the first position, and lets go at the last. With one position that is a click.</summary>
    public void Drag(params Pixel[] path) => Perform(Pointer("mouse", 0, Stroke(path)));

    /// <summary>The same with fingers, which move together.</summary>
    public void Touch(params Pixel[][] paths) => Perform([.. paths.Select((path, finger) => Pointer("touch", finger, Stroke(path)))]);

    public void Scroll(Pixel at, int down)
    {
        object[] actions = [new { type = "scroll", x = at.X, y = at.Y, deltaX = 0, deltaY = down }];
        Perform(new { type = "wheel", id = "wheel", actions });
    }

    public void Type(string keys)
    {
        var actions = keys.SelectMany(key => new[] { new { type = "keyDown", value = key }, new { type = "keyUp", value = key } });
        Perform(new { type = "key", id = "keys", actions });
    }

    public void Dispose()
    {
        _connection.Dispose();
        _process.Dispose();
    }

    private static object Move(Pixel to) => new { type = "pointerMove", x = to.X, y = to.Y, duration = 0 };

    private static object[] Stroke(Pixel[] path) =>
        [Move(path[0]), new { type = "pointerDown", button = 0 }, .. path.Skip(1).Select(Move), new { type = "pointerUp", button = 0 }];

    private static object Pointer(string pointerType, int number, object[] actions) =>
        new { type = "pointer", id = $"{pointerType}{number}", parameters = new { pointerType }, actions };

    private void Perform(params object[] actions) => _connection.Send("input.performActions", new { context = _context, actions });

    private IEnumerable<JsonNode> Logged(string method) =>
        _connection.Events.Where(each => (string?)each["method"] == method).Select(each => each["params"]!);
}
