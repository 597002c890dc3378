using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Running;

/// <summary>Holds the size of a command's results against the memory and the fixed limits, in the words of its options.</summary>
internal static class Room
{
    /// <summary>A result is held as the runtime's matrices, as Dynare's arrays, and as the tables that show it.</summary>
    private const int UsualCopies = 3;

    /// <param name="session">The run.</param>
    /// <param name="option">What the file would have to lower.</param>
    /// <param name="count">Its value.</param>
    /// <param name="numbersEach">What the result has for each unit of that.</param>
    /// <param name="most">The fixed limit on those numbers.</param>
    /// <param name="heldEach">The numbers in memory at the peak, for each unit.</param>
    public static void RequireRoom(
        this Session session, string option, double count, double numbersEach, int most = Limits.ArrayElements,
        double? heldEach = null)
    {
        double bytesEach = sizeof(double) * (heldEach ?? UsualCopies * numbersEach);
        var amount = new Amount(option, count, bytesEach, Most: most / numbersEach);
        MemoryLimit.Require($"With {option} at {count:N0}, the results", amount);
        if (count * numbersEach <= most) return;
        throw Limits.Exceeded(
            session.At, FormattableString.Invariant($"The size of the results, {count * numbersEach:N0} numbers,"), most,
            amount.Most >= 1 ? $"Lower {option} to about {MemoryLimit.About(amount.Most)}." : "Use a smaller model.");
    }
}
