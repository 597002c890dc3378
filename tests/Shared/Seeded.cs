using CsCheck;

namespace DsgeGen.Testing;

internal static class Seeded
{
    /// <summary>Checks a property on the same cases in every run. CsCheck's own seed fixes only its first iteration.</summary>
    public static void Check<T>(this Gen<T> generator, int cases, Action<T> assert)
    {
        for (uint i = 0; i < cases; i++)
            generator.Sample(assert, seed: new PCG(i, 0x9E3779B97F4A7C15 * (i + 1)).ToString(), iter: 1, threads: 1);
    }
}
