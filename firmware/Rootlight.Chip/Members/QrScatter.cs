using System.Numerics;
using Rootlight.Link;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Polynomials;
using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Chip.Members;

/// <summary>
/// The chip's QR has no check, and FP32 scatters a triple root by 1/200 of its size. This tells the polynomials that it
/// would draw more than half a pixel wrong.
/// </summary>
internal sealed class QrScatter
{
    /// <summary>
    /// QR's roots are those of coefficients that are wrong by up to this share. At a double root it may deflate early,
    /// with four times that, which moves the root twice as far: so what passes stays within a pixel.
    /// </summary>
    private const double QrError = 4 * RoundingEstimate.Rounding;

    private readonly DiskView _disk;
    private readonly FloatCheck _inFloats;
    private readonly CompanionQr _qr = new(Gateware.MaxDegree);
    private readonly Complex[] _coefficients = new Complex[Tracker.MaxDegree + 1];
    private readonly Complex[] _roots = new Complex[Gateware.MaxDegree];

    public QrScatter(View view)
    {
        _disk = new DiskView(view);
        _inFloats = new(Gateware.MaxDegree, PixelPrecision.Of(_disk.View, tolerancePixels: 0.5), QrError);
    }

    /// <summary>Whether it spoils any of the <see cref="SampleMembers"/>.</summary>
    public static bool SpoilsSome(Scene scene, View view)
    {
        var member = new MemberPolynomials(scene);
        var scatter = new QrScatter(view);
        return SampleMembers
            .Of(scene.Samples)
            .Any(parameters =>
            {
                member.Values.Set(parameters);
                return scatter.Spoils(member.Evaluate());
            });
    }

    /// <param name="polynomial">Lowest first.</param>
    public bool Spoils(ReadOnlySpan<Complex> polynomial)
    {
        int degree = Math.Max(0, Monic.InUnitDisk(polynomial, _disk.Exponent, _coefficients));
        _coefficients[degree] = 1;

        // Roots at zero are exact on the chip.
        Span<Complex> coefficients = _coefficients.AsSpan(0, degree + 1).TrimStart(Complex.Zero);
        coefficients.Reverse();

        // The CPU engine's check clears nearly all members, for a fraction of the cost of QR in doubles.
        if (coefficients.Length < 3 || _inFloats.Places(coefficients))
        {
            return false;
        }

        bool spoils = !_qr.TrySolve(coefficients, _roots, out int count);
        foreach (Complex root in _roots.AsSpan(0, spoils ? 0 : count))
        {
            double noise = QrError * RootBlur.Size(coefficients, root.Magnitude);
            spoils |= _disk.IsBlurred(coefficients, root, noise);
        }

        return spoils;
    }
}
