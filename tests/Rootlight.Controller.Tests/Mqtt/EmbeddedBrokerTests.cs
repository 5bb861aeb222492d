using System.Net;
using System.Net.Sockets;
using CsCheck;
using Rootlight.Controller.Mqtt.Embedded;

namespace Rootlight.Controller.Tests.Mqtt;

public sealed class EmbeddedBrokerTests
{
    [Theory]
    [InlineData("311")]
    [InlineData("5")]
    public async Task Mosquittos_clients_need_no_name_but_the_password_if_there_is_one(string version)
    {
        await using EmbeddedBroker broker = await EmbeddedBroker.StartAsync(IPAddress.Loopback, 0, "hunter2");
        Task<Outcome> Run(string program, params string[] arguments) =>
            Task.Run(() =>
                ChildProcess.Run(
                    program,
                    [
                        "-h",
                        "127.0.0.1",
                        "-p",
                        $"{broker.Address.Port}",
                        "-V",
                        version,
                        "-t",
                        "a/b",
                        "-q",
                        "1",
                        .. arguments,
                    ]
                )
            );

        (await Run("mosquitto_pub", "-u", "anyone", "-P", "hunter2", "-r", "-m", "right")).Succeeded();
        Assert.NotEqual(0, (await Run("mosquitto_pub", "-u", "anyone", "-P", "hunter", "-r", "-m", "wrong")).Status);
        Assert.NotEqual(0, (await Run("mosquitto_pub", "-r", "-m", "none")).Status);

        Assert.Equal("right\n", (await Run("mosquitto_sub", "-u", "other", "-P", "hunter2", "-C", "1")).Succeeded());
    }

    [Fact]
    public async Task It_hangs_up_on_a_client_that_announces_a_huge_packet()
    {
        await using EmbeddedBroker broker = await EmbeddedBroker.StartAsync(IPAddress.Loopback, 0, null);
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, broker.Address.Port);
        NetworkStream stream = client.GetStream();

        // CONNECT without a keep-alive, so that nothing else would end the connection; then its acknowledgement.
        await stream.WriteAsync((byte[])[0x10, 12, 0, 4, .. "MQTT"u8, 4, 2, 0, 0, 0, 0]);
        var answer = new byte[4];
        await stream.ReadExactlyAsync(answer);
        Assert.Equal([0x20, 2, 0, 0], answer);

        await stream.WriteAsync(Header(PacketSizeCheck.MaxPacketBytes + 1));

        Assert.Equal(0, await stream.ReadAsync(answer).AsTask().WaitAsync(TimeSpan.FromMinutes(2)));
        await using Watcher other = await Watcher.StartAsync(broker.Address);
    }

    [Fact]
    public void The_gauge_follows_packets_however_the_stream_is_cut() =>
        Gen.Select(Gen.OneOf(Gen.Int[0, 130], Gen.Int[16_380, 16_390]).Array[1, 5], Gen.Int[1, 300])
            .Seeded()
            .Sample(
                (lengths, piece) =>
                {
                    var gauge = new PacketSizeCheck();
                    byte[] stream =
                    [
                        .. lengths.SelectMany(length => Header(length).Concat(Enumerable.Repeat((byte)0xFF, length))),
                    ];

                    Assert.All(stream.Chunk(piece), bytes => Assert.True(gauge.Admits(bytes)));
                    Assert.False(gauge.Admits(Header(PacketSizeCheck.MaxPacketBytes + 1)));
                },
                iter: 100,
                threads: 1
            );

    [Fact]
    public void The_first_packet_has_a_lower_limit()
    {
        Assert.False(new PacketSizeCheck().Admits(Header(PacketSizeCheck.MaxConnectBytes + 1)));
        Assert.True(new PacketSizeCheck().Admits([.. Header(0), .. Header(PacketSizeCheck.MaxPacketBytes)]));
    }

    private static byte[] Header(int length)
    {
        using var header = new MemoryStream();
        using var writer = new BinaryWriter(header);
        writer.Write((byte)0x30);
        writer.Write7BitEncodedInt(length);
        return header.ToArray();
    }
}
