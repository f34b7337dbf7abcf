using System.Net.WebSockets;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Worbel.Browsers;

/// <summary>Sends commands of WebDriver BiDi, the W3C's protocol for browsers, one at a time.</summary>
internal sealed class BidiConnection : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly ClientWebSocket _socket = new();
    private int _lastId;

    public BidiConnection(BrowserProcess browser)
    {
        using var patience = new CancellationTokenSource(Patience);
        _socket.Options.Proxy = null;
        _socket.Options.KeepAliveInterval = TimeSpan.Zero;
        _socket.ConnectAsync(browser.Address(patience.Token), patience.Token).GetAwaiter().GetResult();
    }

    /// <summary>The events that came while answers were awaited.</summary>
    public List<JsonNode> Events { get; } = [];

    public JsonNode Send(string method, object parameters)
    {
        using var patience = new CancellationTokenSource(Patience);
        _lastId++;
        byte[] command = JsonSerializer.SerializeToUtf8Bytes(new { id = _lastId, method, @params = parameters });
        _socket.SendAsync(command, WebSocketMessageType.Text, endOfMessage: true, patience.Token).GetAwaiter().GetResult();
        var message = Receive(patience.Token);
        while ((string?)message["type"] == "event")
        {
            Events.Add(message);
            message = Receive(patience.Token);
        }

        return message["result"] ?? throw new InvalidOperationException($"{method} failed: {message["message"]}");
    }

    public void Dispose() => _socket.Dispose();

    private JsonNode Receive(CancellationToken cancellation)
    {
        using var message = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        WebSocketReceiveResult part;
        do
        {
            part = _socket.ReceiveAsync(buffer, cancellation).GetAwaiter().GetResult();
            message.Write(buffer, 0, part.Count);
        }
        while (!part.EndOfMessage);

        return JsonNode.Parse(message.ToArray())!;
    }
}
