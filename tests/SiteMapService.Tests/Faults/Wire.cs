using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace SiteMapService.Tests.Faults;

/// <summary>Carries TCP to a port on loopback, and can fail as a network does.</summary>
internal sealed class Wire : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentBag<Socket> _sockets = [];
    private volatile int _generation;
    private volatile bool _isCut;

    public Wire(int targetPort)
    {
        _listener.Start();
        _ = AcceptAsync(targetPort);
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>The open connections stay open and carry nothing more. New ones work.</summary>
    public void Silence() => _generation++;

    /// <summary>Closes every connection, new ones too, until <see cref="Mend"/>.</summary>
    public void Cut()
    {
        _isCut = true;
        while (_sockets.TryTake(out var socket))
        {
            socket.Dispose();
        }
    }

    public void Mend() => _isCut = false;

    public void Dispose()
    {
        _listener.Dispose();
        Cut();
    }

    private async Task AcceptAsync(int targetPort)
    {
        while (true)
        {
            var client = await _listener.AcceptSocketAsync();
            var server = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
            await server.ConnectAsync(IPAddress.Loopback, targetPort);
            client.NoDelay = true;
            _sockets.Add(client);
            _sockets.Add(server);
            _ = Task.WhenAll(CarryAsync(client, server, _generation), CarryAsync(server, client, _generation));
            if (_isCut)
            {
                Cut();
            }
        }
    }

    private async Task CarryAsync(Socket from, Socket to, int generation)
    {
        var buffer = new byte[16_384];
        while (await from.ReceiveAsync(buffer) is var length && generation == _generation)
        {
            if (length == 0)
            {
                to.Shutdown(SocketShutdown.Send);
                return;
            }

            await to.SendAsync(buffer.AsMemory(0, length));
        }
    }
}
