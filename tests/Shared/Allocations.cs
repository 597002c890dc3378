namespace DsgeGen.Testing;

internal static class Allocations
{
    /// <summary>The bytes that the action allocates on this thread once it has been warmed up.</summary>
    public static long After(Action action, int warmUps = 3, int calls = 10)
    {
        for (int i = 0; i < warmUps; i++) action();
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < calls; i++) action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
