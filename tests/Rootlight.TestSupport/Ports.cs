using System.Net;
using System.Net.Sockets;

namespace Rootlight.TestSupport;

/// <summary>
/// Ports for servers that start later, or are killed and started again. They lie below those that the system picks by
/// itself, so nobody who asks for any port is given one of them meanwhile.
/// </summary>
public static class Ports
{
    private const int First = 12_000;
    private const int Count = 20_000;

    // Two test runs on one machine seldom start near each other.
    private static int _last = Random.Shared.Next(Count);

    /// <summary>A loopback port that is free, and that this process has not handed out before.</summary>
    public static int Free()
    {
        while (true)
        {
            int port = First + (Interlocked.Increment(ref _last) % Count);
            using var listener = new TcpListener(IPAddress.Loopback, port);
            try
            {
                listener.Start();
                return port;
            }
            catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // On to the next.
            }
        }
    }
}
