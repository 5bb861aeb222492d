namespace Rootlight.Numerics;

/// <summary>
/// Scratch memory that grows to the largest size asked for, so that a solver in a loop allocates only once.
/// </summary>
internal sealed class Workspace<T>(int room = 0)
{
    private T[] _items = room == 0 ? [] : new T[room];

    /// <summary>The contents survive until a call asks for more than any before it.</summary>
    public Span<T> Take(int length)
    {
        if (_items.Length < length)
        {
            _items = new T[length];
        }

        return _items.AsSpan(0, length);
    }
}
