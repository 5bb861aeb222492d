using Rootlight.Messages;

namespace Rootlight.Dashboard.Appliances;

/// <summary>An appliance's state as it sent it, with the few parts of it that the dashboard itself reads.</summary>
internal sealed record KnownState(
    string Json,
    string Boot,
    string? Title,
    bool Paused,
    double Progress,
    IReadOnlyList<FaultState> Faults,
    IReadOnlyList<SpoolRange> Spool
)
{
    public bool SpoolOnDisk { get; init; }

    public bool Closed { get; init; }

    public long Polynomials { get; init; }

    public long Solved { get; init; }
}

/// <summary>
/// An appliance's newest telemetry. <c>ReceivedAt</c> is by the dashboard's clock, since the appliance's may be wrong.
/// </summary>
internal sealed record KnownTelemetry(string Json, Telemetry Message, DateTimeOffset ReceivedAt);

/// <summary>A PNG that an appliance sent.</summary>
internal sealed record TaggedPicture(byte[] Png, PictureTag? Tag);

/// <summary>What is known of one appliance now. Each property is replaced whole, so any thread may read it.</summary>
internal sealed class Device(string name, TimeProvider clock)
{
    /// <summary>
    /// Telemetry comes each second. After this long without any, the figures are no longer called live.
    /// </summary>
    public static readonly TimeSpan StaleAfter = TimeSpan.FromSeconds(5);

    private TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public string Name => name;

    /// <summary>The last word on the availability topic; null if none came over this connection.</summary>
    public bool? Available
    {
        get;
        set => Change(ref field, value);
    }

    public KnownState? State
    {
        get;
        set => Change(ref field, value);
    }

    public KnownTelemetry? Telemetry
    {
        get;
        private set => Change(ref field, value);
    }

    /// <summary>The time of the energy report that came last.</summary>
    public DateTime? EnergyReport
    {
        get;
        set => Change(ref field, value);
    }

    /// <summary>Only while somebody is looking.</summary>
    public TaggedPicture? Preview
    {
        get;
        set => Change(ref field, value);
    }

    public bool Online => Available ?? !Stale;

    public TimeSpan? Silence => clock.GetUtcNow() - Telemetry?.ReceivedAt;

    public bool Stale => !(Silence < StaleAfter);

    /// <summary>Ends at the next change. Take it before reading, so that no change slips between the two.</summary>
    public Task Changed => Volatile.Read(ref _changed).Task;

    /// <summary>Whether this message follows the newest without a gap, and the appliance has it on its disk.</summary>
    public bool IsSpooledNext(Telemetry message) =>
        Telemetry?.Message is { } newest
        && (message.Boot, message.Sequence) == (newest.Boot, newest.Sequence + 1)
        && State is { SpoolOnDisk: true } state
        && state.Boot == message.Boot;

    /// <summary>Keeps the message if it is the newest, which one that was sent again is not.</summary>
    public void TakeTelemetry(KnownTelemetry received)
    {
        Telemetry message = received.Message;
        bool newest = Telemetry?.Message switch
        {
            null => true,
            var known when known.Boot == message.Boot => message.Sequence > known.Sequence,

            // A board without a battery may start with its clock behind, so the state's word on the boot comes first.
            var known => message.Boot == State?.Boot || (known.Boot != State?.Boot && message.Time > known.Time),
        };
        if (newest)
        {
            Telemetry = received;
        }
    }

    private void Change<T>(ref T property, T value)
    {
        property = value;
        Interlocked
            .Exchange(ref _changed, new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously))
            .SetResult();
    }
}
