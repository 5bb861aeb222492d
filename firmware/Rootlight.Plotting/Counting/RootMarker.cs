using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Counting;

/// <summary>
/// Turns one thread's roots into dots. They wait twice: for a batch of members, whose formulas are worked out together,
/// and then for enough others in their band of the ink.
/// </summary>
internal sealed class RootMarker
{
    private const int DotsInBand = 128;

    private readonly View _view;
    private readonly InkBands _ink;
    private readonly HueScale? _hues;
    private readonly double? _dotScale;
    private readonly double _margin;
    private readonly List<(double Column, double Row)> _places = [];
    private readonly (int End, uint Weight)[] _waiting = new (int, uint)[MemberMarks.Capacity];
    private readonly List<Dot>[] _bands;
    private MemberMarks _members;
    private int _count;

    public RootMarker(Scene scene, View view, InkBands ink)
    {
        Marks marks = scene.Marks!;
        (_view, _ink, _hues) = (view, ink, marks.HueScale);
        _members = new MemberMarks(marks, scene.Family, scene.Samples.Parameters.Count);
        _dotScale = scene.HasDots ? scene.DotScale : null;
        _margin = scene.DotReach;
        _bands = [.. Enumerable.Range(0, ink.Count).Select(_ => new List<Dot>())];
    }

    /// <summary>The roots from now on are those of another part of the scene.</summary>
    public void TurnTo(MemberMarks part)
    {
        MakeDots();
        _members = part;
    }

    /// <summary>Takes a root's place, unless no dot there could reach the view.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double column, double row)
    {
        if (column >= -_margin && column < _view.Columns + _margin && row >= -_margin && row < _view.Rows + _margin)
        {
            _places.Add((column, row));
        }
    }

    /// <summary>Says whose the roots since the last call were, and how many times each counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EndMember(Member member, uint weight)
    {
        if (_places.Count == (_count == 0 ? 0 : _waiting[_count - 1].End))
        {
            return;
        }

        if (_members.NeedsParameters)
        {
            _members.Set(_count, member.Source.ParametersOf(member.Number));
        }

        _waiting[_count++] = (_places.Count, weight);
        if (_count == _waiting.Length)
        {
            MakeDots();
        }
    }

    /// <summary>Paints all that waits.</summary>
    public void Flush()
    {
        MakeDots();
        for (int band = 0; band < _bands.Length; band++)
        {
            Paint(band);
        }
    }

    /// <summary>
    /// The reach and the strength that give a dot the area πr². An edge that fades over one pixel adds π/12 to it, and
    /// a dot too small to have a middle grows fainter instead of smaller.
    /// </summary>
    private static (double Reach, double Strength) ShapeOf(double radius)
    {
        double square = Math.Min(radius * radius, Marks.MaxRadius * Marks.MaxRadius);
        return !(radius > 0) || double.IsInfinity(radius) ? (0, 0)
            : square >= 1.0 / 3 ? (Math.Sqrt(square - (1.0 / 12)) + 0.5, 1)
            : (1, 3 * square);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MakeDots()
    {
        _members.Compute(_count);
        for (int member = 0, root = 0; member < _count; member++)
        {
            var (reach, strength) = _dotScale is { } scale ? ShapeOf(scale * _members.Radius(member)) : (0, 1);
            var hue = _hues is null ? default : Ink.PointOf(_hues.HueOf(_members.Hue(member)), _hues.IsCyclic);
            strength *= (double)_waiting[member].Weight * Ink.Unit;
            for (; root < _waiting[member].End; root++)
            {
                var (column, row) = _places[root];
                if (strength > 0 && column + reach >= 0 && column - reach < _view.Columns && row + reach >= 0)
                {
                    Queue(new Dot(column, row, (float)reach, (float)strength, hue));
                }
            }
        }

        _places.Clear();
        _count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Queue(in Dot dot)
    {
        int last = Math.Min(_bands.Length - 1, (int)(dot.Row + dot.Reach) / InkBands.RowsInBand);
        for (int band = Math.Max(0, (int)(dot.Row - dot.Reach)) / InkBands.RowsInBand; band <= last; band++)
        {
            _bands[band].Add(dot);
            if (_bands[band].Count == DotsInBand)
            {
                Paint(band);
            }
        }
    }

    private void Paint(int band)
    {
        _ink.Paint(band, CollectionsMarshal.AsSpan(_bands[band]));
        _bands[band].Clear();
    }
}
