using static System.FormattableString;

namespace DsgeGen.Analysis;

internal static class Require
{
    /// <exception cref="InputException">The option is outside its range.</exception>
    public static void InRange(long value, long least, long most, string what)
    {
        if (value < least || value > most)
            throw new InputException(Invariant($"{what} is {value}. It must be from {least} to {most}."));
    }
}
