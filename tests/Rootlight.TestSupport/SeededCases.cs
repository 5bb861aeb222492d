using CsCheck;

namespace Rootlight.TestSupport;

/// <summary>CsCheck's own seed fixes only a property's first case, and draws the others anew in each run.</summary>
public static class SeededCases
{
    /// <summary>The same cases in every run, if they are sampled on one thread.</summary>
    public static Gen<T> Seeded<T>(this Gen<T> cases) => new Fixed<T>(cases);

    private sealed class Fixed<T>(Gen<T> cases) : Gen<T>
    {
        private readonly PCG _random = new(1, 1);

        public override T Generate(PCG pcg, Size? min, out Size size) => cases.Generate(_random, min, out size);
    }
}
