namespace DsgeGen.Testing;

internal static class Allocations
{
    /// <summary>The bytes that the action allocates on this thread once it has been warmed up.</summary>
    public static long After(Action action, int warmUps = 3, int calls = 10)
    {
        for (int i = 0; i < warmUps; i++) action();
        // A collection on another test's thread can charge this one for an unused buffer. A real allocation shows in every round.
        long least = long.MaxValue;
        for (int round = 0; round < 3 && least > 0; round++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int i = 0; i < calls; i++) action();
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        return least;
    }
}
