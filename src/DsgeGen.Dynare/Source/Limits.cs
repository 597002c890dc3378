using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace DsgeGen.Dynare.Source;

/// <summary>Bounds on what a file may ask for, far above any real model. docs/dynare-matlab.md lists them.</summary>
internal static class Limits
{
    public const int FileBytes = 16 << 20;
    public const int ExpandedCharacters = 16 << 20;
    public const int Nesting = 200;
    public const int EvaluationDepth = 600;
    public const int IncludeDepth = 50;
    public const int PathFolders = 500;
    public const int MacroSteps = 5_000_000;
    public const int MatlabSteps = 50_000_000;

    /// <summary>A step is an operation on scalars, or on eight elements of an array.</summary>
    public const int InterpreterSteps = 150_000_000;
    public const int ArrayElements = 25_000_000;
    public const int LiveElements = 100_000_000;
    public const int EvaluatedCharacters = 1 << 20;
    public const int Recursion = 256;
    public const int ValueDepth = 50;
    public const int Dimensions = 32;
    public const int ModelTerms = 5_000_000;
    public const int Symbols = 20_000;
    public const int Shocks = 2_000;
    public const int LeadOrLag = 1_000;
    public const int Periods = 1_000_000;
    public const int Messages = 200;

    /// <summary>The results that a run keeps. Beyond them it keeps only each statement's first few.</summary>
    public const int Steps = 200;
    public const int WrittenBytes = 1 << 30;

    /// <summary>What a thrown error counts for, in steps, so that a loop of errors ends as soon as any other.</summary>
    public const int ErrorCost = 500;

    public static LimitExceeded Exceeded(Place at, string what, int limit, string remedy) =>
        new(at, Invariant($"{what} exceeds the limit of {limit:N0}. {remedy}"));

    /// <summary>For memory that runs out although the work was let through.</summary>
    public static LimitExceeded OutOfMemory(Place at) =>
        new(at, $"{MemoryLimit.Exhausted()} Use a smaller model, keep smaller or fewer arrays, or {MemoryLimit.MoreMemory}.");

    /// <summary>For recursions whose limits multiply, as those of calls, blocks and brackets do.</summary>
    public static void CheckStack(Place at)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new LimitExceeded(at, "Calls and brackets are nested too deeply here. Look for a function that calls itself.");
    }
}

/// <summary>Ends the reading of a file at once; a <see cref="SourceError"/> ends only one statement.</summary>
internal sealed class LimitExceeded(Place at, string message) : Exception(message)
{
    public Place At => at;
}

/// <summary>Counts work against a limit, so that no file can make the reader hang.</summary>
internal sealed class Budget(int limit, string what, string remedy)
{
    /// <summary>Set it back to renew the budget.</summary>
    public long Spent { get; set; }

    public void Spend(long amount, Place at)
    {
        Spent += amount;
        if (Spent > limit) throw Limits.Exceeded(at, what, limit, remedy);
    }
}

/// <summary>Counts recursion against a limit, so that no file can overflow the stack.</summary>
internal sealed class DepthGuard(int limit, string what, string remedy)
{
    private int depth;

    public Level Enter(Place at)
    {
        if (depth >= limit) throw Limits.Exceeded(at, what, limit, remedy);
        depth++;
        return new Level(this);
    }

    public readonly struct Level(DepthGuard guard) : IDisposable
    {
        public void Dispose() => guard.depth--;
    }
}
