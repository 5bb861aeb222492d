using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Simd;
using Rootlight.Numerics.Zeros;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Functions;

/// <summary>One thread's evaluation of a block of members round a disk, a member in each lane.</summary>
internal sealed unsafe class FamilySampler<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private const int Points = LaneSamples.Rim + 1;
    private const int MaxRememberedValues = 1 << 19;

    private readonly FamilyProgram _program;
    private readonly LaneBatch _perMember;
    private readonly LaneBatch _perTile;
    private readonly LaneBatch _rest;
    private readonly AlignedBuffer<double> _values;
    private readonly Dictionary<Disk, Complex[]> _remembered = [];
    private readonly int _memberParts;

    public FamilySampler(FamilyProgram program, int blockSize)
    {
        _program = program;
        _perMember = new(program.PerMember, blockSize);
        _perTile = new(program.PerTile, Points);
        _rest = new(program.Rest, blockSize);
        _values = new(2 * Points * Stride * program.Rest.Outputs.Length);
        _memberParts = program.PerMember.Outputs.Length - 2;
    }

    // The spare cache line keeps a member's samples out of one cache set.
    private int Stride => _rest.Capacity + 8;

    public void Begin(SampleSpace samples, long first, int count)
    {
        samples.Fill(_perMember, first, count);
        _perMember.Run<TLanes>(count);
    }

    /// <summary>The factor without z.</summary>
    public Complex Scale(int member) => _perMember.Output(_memberParts)[member];

    /// <summary>Whether its other parts without z are. One that is not may only have overflowed.</summary>
    public bool ArePartsFinite(int member)
    {
        int part = 0;
        while (part < _memberParts && Complex.IsFinite(_perMember.Output(part)[member]))
        {
            part++;
        }

        return part == _memberParts;
    }

    public bool IsKept(int member) => _perMember.Output(_memberParts + 1)[member].Real > 0;

    /// <summary>Evaluates these members of the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sample(Disk disk, ReadOnlySpan<int> members)
    {
        Complex[] tileParts = TileParts(disk);

        // Spare lanes repeat the last member, so that they hold nothing of an earlier block.
        int lanes = (members.Length + TLanes.Count - 1) / TLanes.Count * TLanes.Count;
        for (int part = 0; part < _memberParts; part++)
        {
            ComplexColumn all = _perMember.Output(part),
                chosen = _rest.Input(part);
            for (int k = 0; k < lanes; k++)
            {
                chosen[k] = all[members[Math.Min(k, members.Length - 1)]];
            }
        }

        for (int j = 0; j < Points; j++)
        {
            for (int part = 0; part < _program.PerTile.Outputs.Length; part++)
            {
                _rest.Input(_memberParts + part).Fill(0, lanes, tileParts[(part * Points) + j]);
            }

            _rest.Run<TLanes>(lanes);
            for (int output = 0; output < _program.Rest.Outputs.Length; output++)
            {
                ComplexColumn from = _rest.Output(output),
                    to = Values(output);
                for (int k = 0; k < lanes; k += TLanes.Count)
                {
                    to.Store((j * Stride) + k, from.Load<TLanes>(k));
                }
            }
        }
    }

    /// <summary>
    /// An output of <see cref="FamilyProgram.Rest"/>, for the vector of sampled members that starts at
    /// <paramref name="first"/>.
    /// </summary>
    public LaneSamples Output(int output, int first) => new(Values(output), first, Stride);

    // Every block walks much the same tiles, and zeta costs more than all the rest.
    private Complex[] TileParts(Disk disk)
    {
        if (_remembered.TryGetValue(disk, out Complex[]? parts))
        {
            return parts;
        }

        ComplexColumn z = _perTile.Z;
        for (int j = 0; j < Points; j++)
        {
            z[j] = j < LaneSamples.Rim ? disk.At(Fourier.RootsOfUnity(LaneSamples.Rim)[j]) : disk.Center;
        }

        _perTile.Run<TLanes>(Points);
        parts = new Complex[_program.PerTile.Outputs.Length * Points];
        for (int k = 0; k < parts.Length; k++)
        {
            parts[k] = _perTile.Output(k / Points)[k % Points];
        }

        if (_remembered.Count * (Points + parts.Length) > MaxRememberedValues)
        {
            _remembered.Clear();
        }

        return _remembered[disk] = parts;
    }

    private ComplexColumn Values(int output)
    {
        double* start = _values.Pointer + (2 * output * Points * Stride);
        return new(start, start + (Points * Stride));
    }
}
