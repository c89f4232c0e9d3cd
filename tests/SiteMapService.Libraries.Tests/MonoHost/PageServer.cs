using System.Net;
using System.Net.Sockets;
using System.Web;
using System.Web.Hosting;

namespace MonoHost;

/// <summary>
/// Serves the Web Forms application in the working folder on a free loopback port, through System.Web's own pipeline.
/// Only GET. Mono's own server, xsp4, does not start on Debian 12: it needs a type that Mono.Security no longer has.
/// </summary>
public sealed class PageServer : MarshalByRefObject
{
    public static void Main()
    {
        // Mono adds a thread only now and then, and each request holds one while it waits for the service.
        ThreadPool.SetMinThreads(64, 64);
        var server = ApplicationHost.CreateApplicationHost(typeof(PageServer), "/", Environment.CurrentDirectory);
        ((PageServer)server).Serve(FreePort());
    }

    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Performance",
        "CA1822",
        Justification = "Only a call on the instance crosses into the application's domain."
    )]
    public void Serve(int port)
    {
        using var listener = new HttpListener { Prefixes = { $"http://127.0.0.1:{port}/" } };
        listener.Start();
        Console.WriteLine($"Now listening on: http://127.0.0.1:{port}");
        while (true)
        {
            var exchange = listener.GetContext();
            ThreadPool.QueueUserWorkItem(_ => HttpRuntime.ProcessRequest(new WorkerRequest(exchange)));
        }
    }

    private static int FreePort()
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)socket.LocalEndPoint).Port;
    }

    private sealed class WorkerRequest(HttpListenerContext exchange)
        : SimpleWorkerRequest(
            exchange.Request.Url.LocalPath.TrimStart('/'),
            exchange.Request.Url.Query.TrimStart('?'),
            TextWriter.Null
        )
    {
        public override string GetRawUrl() => exchange.Request.RawUrl;

        // The listener turns away any Host header but its own.
        public override string GetServerName() => exchange.Request.Headers["X-Forwarded-Host"] ?? "127.0.0.1";

        public override void SendStatus(int statusCode, string statusDescription) =>
            exchange.Response.StatusCode = statusCode;

        public override void SendResponseFromMemory(byte[] data, int length) =>
            exchange.Response.OutputStream.Write(data, 0, length);

        public override void EndOfRequest() => exchange.Response.Close();
    }
}
