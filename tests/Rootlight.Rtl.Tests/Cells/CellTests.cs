using CsCheck;
using Rootlight.Rtl.Tests.Benches;
using Rootlight.VirtualBoard.Verilator;

namespace Rootlight.Rtl.Tests.Cells;

public sealed class CellTests : IDisposable
{
    private const int WordsPerFifo = 4;
    private const int FifoLatency = 2;
    private const int FirstLineWord = 12;
    private const int WatchInputWord = 4;

    // Stretches of cycles, each with its own odds that the input is valid and that the output is ready.
    private static readonly Gen<(bool Valid, bool Ready)[]> Traffic = Gen.Select(Gen.Int[0, 4], Gen.Int[0, 4])
        .SelectMany(
            (valid, ready) => Gen.Select(Gen.Int[0, 3], Gen.Int[0, 3], (v, r) => (v < valid, r < ready)).Array[1, 80]
        )
        .Array[1, 12]
        .Select(stretches => stretches.SelectMany(cycles => cycles).ToArray());

    private readonly Bench _bench = new("cells_bench");

    [Theory]
    [InlineData(0, 2)]
    [InlineData(1, 4)]
    [InlineData(2, 32)]
    public void A_FIFO_is_a_queue_of_exactly_its_depth(int fifo, int depth) =>
        Traffic
            .Seeded()
            .Sample(
                cycles =>
                {
                    Tick(reset: true, valid: true, 0, ready: false);
                    var inside = new Queue<int>();
                    for (int cycle = 0; cycle < cycles.Length; cycle++)
                    {
                        // Each word is the number of the cycle in which it went in.
                        (bool valid, bool ready) = cycles[cycle];
                        Tick(reset: false, valid, cycle, ready);
                        ulong[] shown = _bench.Out[(fifo * WordsPerFifo)..];
                        bool hasRoom = inside.Count < depth;
                        bool hasWord = inside.TryPeek(out int oldest) && cycle >= oldest + FifoLatency;
                        Assert.Equal((Bench.Bit(hasRoom), Bench.Bit(hasWord)), (shown[0], shown[1]));
                        Assert.True(!hasWord || shown[2] == (ulong)oldest, "The oldest word must show.");
                        Assert.Equal((ulong)inside.Count, shown[3]);
                        if (hasWord && ready)
                        {
                            inside.Dequeue();
                        }

                        if (hasRoom && valid)
                        {
                            inside.Enqueue(cycle);
                        }
                    }
                },
                threads: 1
            );

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 1)]
    [InlineData(2, 2)]
    [InlineData(3, 3)]
    [InlineData(4, 4)]
    [InlineData(5, 33)]
    [InlineData(6, 70)]
    public void Lines_delay_by_their_length_and_a_reset_empties_the_valid_line(int line, int delay) =>
        Traffic
            .Seeded()
            .Sample(
                cycles =>
                {
                    Tick(reset: true, valid: true, 0, ready: false);
                    for (int cycle = 0; cycle < cycles.Length; cycle++)
                    {
                        Tick(reset: false, cycles[cycle].Valid, cycle, ready: false);
                        Assert.True(cycle < delay || _bench.Out[FirstLineWord + 2 * line] == (ulong)(cycle - delay));
                        // The bench makes each valid line one cycle longer, as none can be empty.
                        Assert.Equal(
                            Bench.Bit(cycle > delay && cycles[cycle - delay - 1].Valid),
                            _bench.Out[FirstLineWord + 2 * line + 1]
                        );
                    }
                },
                iter: 20,
                threads: 1
            );

    [Theory]
    [InlineData(false, 7, "valid_stays_until_taken")]
    [InlineData(true, 8, "data_stays_until_taken")]
    public void A_broken_handshake_fails_with_the_name_and_place_of_its_assertion(bool valid, int data, string name)
    {
        _bench.In[WatchInputWord] = 1;
        Tick(reset: true, valid: false, 0, ready: false);
        Tick(reset: false, valid: true, 7, ready: false);
        Tick(reset: false, valid: true, 7, ready: false);

        var error = Assert.Throws<RtlAssertionException>(() => Tick(reset: false, valid, data, ready: true));

        Assert.Matches($@"assertion cells_bench\.u_check\.{name} \(stream_check\.sv:\d+\)", error.Message);
    }

    public void Dispose() => _bench.Dispose();

    private void Tick(bool reset, bool valid, int data, bool ready)
    {
        _bench.In[0] = Bench.Bit(reset);
        _bench.In[1] = Bench.Bit(valid);
        _bench.In[2] = (ulong)data;
        _bench.In[3] = Bench.Bit(ready);
        _bench.Tick();
    }
}
