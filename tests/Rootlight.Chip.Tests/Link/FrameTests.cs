using System.Text.RegularExpressions;
using CsCheck;
using Rootlight.Chip.Tests.Support;
using Rootlight.Link;
using Rootlight.VirtualBoard.Chip;

namespace Rootlight.Chip.Tests.Link;

/// <summary>The chip's side of the link, against frames that the client would never send.</summary>
public sealed class FrameTests : IDisposable
{
    private readonly ChipBench _bench = new();
    private readonly Frame _frame = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void The_CRC_is_that_of_zlib_however_the_bytes_are_cut()
    {
        static bool Agrees(byte[] bytes, int cut)
        {
            cut %= bytes.Length;
            uint ofHead = Crc32.Append(0, bytes, 0, cut);
            uint ofAll = Crc32.Append(ofHead, bytes, cut, bytes.Length - cut);
            return ofAll == System.IO.Hashing.Crc32.HashToUInt32(bytes);
        }

        Gen.Select(Gen.Byte.Array[1, 300], Gen.Int[0, 300]).Seeded().Sample(Agrees, threads: 1);
    }

    [Fact]
    public void The_transfer_in_the_manual_is_what_the_chip_does()
    {
        string page = File.ReadAllText(Checkout.PathOf("docs/link.md"));
        byte[] Line(string wire)
        {
            string words = Regex.Match(page, wire + " (( [0-9A-F]{8})+)\n").Groups[1].Value;
            return Convert.FromHexString(words.Replace(" ", ""));
        }

        using var chip = new SimulatedChip();
        var received = new byte[32];
        chip.Transfer(Line("MOSI"), received, SimulatedChip.SpiHertz);
        Assert.Equal(Line("MISO"), received);
    }

    [Fact]
    public void A_write_with_any_bit_flipped_or_cut_short_anywhere_does_nothing()
    {
        const int RequestBytes = 16;
        _frame.Write(NextSequence(), Register.Width, 77);
        for (int bit = 0; bit < 8 * RequestBytes; bit++)
        {
            ChipBench.Flip(_frame.Sent, bit);
            Assert.False(Exchange(), $"bit {bit}");
            ChipBench.Flip(_frame.Sent, bit);
        }

        for (int length = 1; length < RequestBytes; length++)
        {
            _bench.Wire.Transfer(_frame.Sent, _frame.Received, length);
        }

        Assert.Equal(1920u, _bench.Link.Read(Register.Width));
        Assert.Equal((8u * RequestBytes) + RequestBytes - 4, _bench.Link.Read(Register.DamagedFrames));
        Assert.True(Exchange());
        Assert.Equal(77u, _bench.Link.Read(Register.Width));
    }

    [Fact]
    public void A_write_whose_sequence_number_is_old_or_early_is_answered_but_not_carried_out()
    {
        int next = NextSequence();
        foreach (int sequence in new[] { next - 1, next + 1, next + 128 })
        {
            _frame.Write(sequence & 0xFF, Register.Width, 77);
            Assert.True(Exchange());
            Assert.Equal(next, _frame.NextSequence);
        }

        Assert.Equal(1920u, _bench.Link.Read(Register.Width));
        Assert.Equal(3u, _bench.Link.Read(Register.RepeatedFrames));
    }

    [Fact]
    public void A_stream_frame_beyond_the_credit_is_refused_whole_and_spoils_nothing()
    {
        var records = _bench.Begin(64, 1);
        _bench.Link.Write(Register.Hold, 1);
        for (int k = 0; k < 3000; k++)
        {
            records.Single(Roots.Monic(Roots.At(k % 64, k / 640)));
        }

        while (_bench.Link.Credit >= Frame.MaxWords)
        {
            records.Drop(_bench.Link.Send(records.Bytes, 0, Frame.MaxWords));
        }

        int next = NextSequence();
        int credit = _frame.Credit;
        _frame.Stream(next, Enumerable.Repeat((byte)0x33, Frame.MaxBytes).ToArray(), 0, credit + 1);
        Assert.True(Exchange());
        Assert.Equal((next, credit), (_frame.NextSequence, _frame.Credit));

        _bench.Link.Write(Register.Hold, 0);
        Assert.Equal(3000, _bench.Run(records, frameWords: 256).Polynomials);
        Assert.All(_bench.Levels(64, 1), level => Assert.Equal(10, level));
    }

    [Fact]
    public void Noise_changes_nothing_and_no_stream_of_sound_frames_gets_past_a_stop()
    {
        var random = new Random(5);
        var noise = new byte[400];
        for (int k = 0; k < 100; k++)
        {
            random.NextBytes(noise);
            noise[0] = (byte)random.Next(6);
            _bench.Wire.Transfer(noise, _frame.Received, random.Next(1, 60));
        }

        Assert.Equal(1, NextSequence());
        for (int k = 0; k < 10; k++)
        {
            random.NextBytes(noise);
            _bench.Link.Send(noise, 0, noise.Length / Words.Bytes);
        }

        var records = _bench.Begin(8, 1);
        records.Single(Roots.Monic(Roots.At(2, 0)));
        _bench.Run(records);
        Assert.Equal([0, 0, 1, 0, 0, 0, 0, 0], _bench.Levels(8, 1));
    }

    [Fact]
    public void The_longest_frame_is_what_spidev_takes()
    {
        _frame.AskForPixels(0, Frame.MaxWords);
        Assert.Equal(4096, _frame.Length);
        Assert.Throws<ArgumentOutOfRangeException>(() => _frame.AskForPixels(0, Frame.MaxWords + 1));
    }

    private int NextSequence()
    {
        _frame.AskForRegisters(0, 0);
        Assert.True(Exchange());
        return _frame.NextSequence;
    }

    private bool Exchange()
    {
        _bench.Wire.Transfer(_frame.Sent, _frame.Received, _frame.Length);
        return _frame.HasSoundReply;
    }
}
