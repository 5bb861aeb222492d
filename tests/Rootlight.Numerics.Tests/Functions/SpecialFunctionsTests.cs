using System.Numerics;
using CsCheck;
using Rootlight.Numerics.Functions;

namespace Rootlight.Numerics.Tests.Functions;

public class SpecialFunctionsTests
{
    private static readonly Gen<Complex> Point = Gen.Select(Gen.Double[-20, 20], Gen.Double[0.01, 20], (x, y) =>
        new Complex(x, y)
    );

    [Fact]
    public void Known_values_are_real_and_exact_where_they_can_be()
    {
        Assert.Equal(24, SpecialFunctions.Gamma(5));
        Assert.Equal(0, SpecialFunctions.Zeta(-4));
        Assert.Equal(0, SpecialFunctions.Erf(0));
        Assert.Equal(1, SpecialFunctions.BesselJ(0, 0));
        Assert.Equal(0, SpecialFunctions.BesselJ(2, 7.5).Imaginary);
        Assert.Equal(Math.PI * Math.PI / 6, SpecialFunctions.Zeta(2).Real, 1e-15);
    }

    [Fact]
    public void Poles_overflow_and_bad_arguments_give_no_ordinary_number()
    {
        Assert.True(Complex.IsNaN(SpecialFunctions.Gamma(-3)));
        Assert.True(Complex.IsNaN(SpecialFunctions.Zeta(1)));
        Assert.True(Complex.IsNaN(SpecialFunctions.Zeta(new(0.5, 2e6))));
        Assert.Equal(double.PositiveInfinity, SpecialFunctions.Gamma(200).Real);
        Assert.Throws<ArgumentOutOfRangeException>(() => SpecialFunctions.BesselJ(1001, 1));
        Func<Complex, Complex>[] all =
        [
            SpecialFunctions.Gamma,
            SpecialFunctions.Zeta,
            SpecialFunctions.Erf,
            z => SpecialFunctions.BesselJ(3, z),
        ];
        Assert.All(all, function => Assert.True(Complex.IsNaN(function(Complex.NaN))));
    }

    [Fact]
    public void Huge_arguments_are_answered_at_once()
    {
        Assert.Equal(1, SpecialFunctions.Zeta(1e300));
        Assert.Equal(1, SpecialFunctions.Erf(1e100));
        Assert.Equal(0, SpecialFunctions.Gamma(-1e6 - 0.5).Magnitude);
        Assert.InRange(SpecialFunctions.BesselJ(5, 1e14).Magnitude, 0, 1e-7);
    }

    [Fact]
    public void A_turn_round_the_origin_continues_each_Bessel_function_across_its_cut()
    {
        foreach (BesselKind kind in Enum.GetValues<BesselKind>())
        {
            foreach (var (order, turns) in new[] { (0, 0), (2, -1), (-0.3, 0), (4.5, 1), (1.7, -1), (-3, 0) })
            {
                Ball above = BesselFunction.Of(kind, order, new(new(-2.5, 1e-12)), turns),
                    below = BesselFunction.Of(kind, order, new(new(-2.5, -1e-12)), turns + 1);
                Assert.InRange(((above / below).Value - 1).Magnitude, 0, 1e-10);
            }
        }
    }

    [Fact]
    public void The_public_Bessel_and_Airy_functions_have_their_Wronskians()
    {
        const double Order = 1.3;
        var z = new Complex(0.7, -0.4);
        Complex Cross(Func<double, Complex, Complex> f, Func<double, Complex, Complex> g, int sign) =>
            z * ((f(Order + 1, z) * g(Order, z)) + (sign * f(Order, z) * g(Order + 1, z)));
        Complex[] ones =
        [
            Cross(SpecialFunctions.BesselJ, SpecialFunctions.BesselY, -1) * Math.PI / 2,
            Cross(SpecialFunctions.BesselI, SpecialFunctions.BesselK, 1),
            Cross(SpecialFunctions.Hankel1, SpecialFunctions.Hankel2, -1) * Math.PI / new Complex(0, -4),
            Math.PI * SpecialFunctions.AiryAi(z) * SpecialFunctions.AiryBiPrime(z)
                - (Math.PI * SpecialFunctions.AiryAiPrime(z) * SpecialFunctions.AiryBi(z)),
        ];
        Assert.All(ones, one => Assert.InRange((one - 1).Magnitude, 0, 1e-14));
    }

    [Fact]
    public void Gamma_and_Bessel_obey_their_recurrences() =>
        Point
            .Select(Gen.Int[-30, 30])
            .Seeded()
            .Sample(
                (z, n) =>
                {
                    Assert.InRange(
                        (SpecialFunctions.Gamma(z + 1) / (z * SpecialFunctions.Gamma(z)) - 1).Magnitude,
                        0,
                        1e-12
                    );
                    Complex below = SpecialFunctions.BesselJ(n - 1, z),
                        above = SpecialFunctions.BesselJ(n + 1, z);
                    Assert.InRange(
                        (below + above - (2 * n / z * SpecialFunctions.BesselJ(n, z))).Magnitude,
                        0,
                        1e-12 * (below.Magnitude + above.Magnitude)
                    );
                },
                iter: 300,
                threads: 1
            );
}
