using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>The user's function, which is a solver's first argument, as a function of plain numbers.</summary>
/// <param name="call">The solver's call.</param>
/// <param name="size">The size in which the function takes its point.</param>
/// <param name="firstExtra">The place of the first of the arguments that are passed on to it.</param>
internal sealed class Problem(Call call, int[] size, int firstExtra)
{
    private Numbers? last;

    public Call Call => call;

    /// <summary>
    /// For a start where the function is complex: Re - Im continues a square root below zero, so that a search can leave.
    /// Otherwise a complex value counts as NaN.
    /// </summary>
    public bool IsContinued { get; set; }

    public Numbers Shaped(double[] x) => new(size, [.. x]);

    public Value Evaluate(double[] x) =>
        call.Invoke(call[0], 1, [Shaped(x), .. call.Arguments.Skip(firstExtra)]) is [var result, ..]
            ? result
            : throw call.NotRun();

    /// <summary>NaN where the function has no real value.</summary>
    public double[] Values(double[] x)
    {
        try
        {
            Value result = Evaluate(x);
            Numbers values = result as Numbers ?? throw (result is Unknown unknown ? new NoValue(unknown.Cause) : call.NotRun());
            // A function may return one large number in place of its residuals where it has none.
            if (last is not null && values.Count != last.Count) return Nothing();
            last = values;
            return [.. values.ToComplex().Select(z => z.Imaginary == 0 || IsContinued ? z.Real - z.Imaginary : double.NaN)];
        }
        catch (NoValue none) when (none.Cause.Id == Ids.NoValue && last is not null)
        {
            return Nothing();
        }
    }

    public double Value(double[] x) =>
        Values(x) is [var only] ? only : throw call.Fails("needs a function that gives one number. Check it.");

    /// <summary>
    /// What stands for the point that a search has not found. The cause is told only if a result depends on it.
    /// </summary>
    public Numbers NotFound(string what)
    {
        var cause = new Cause(call.At, Ids.NoValue, $"'{call.Name}' finds no {what} from this start. Give it another one.");
        return new(size, [.. Enumerable.Repeat(double.NaN, Matlab.Value.CountOf(size))])
        {
            Origins = [.. Enumerable.Repeat(new Origin(call.At, cause, []), Matlab.Value.CountOf(size))],
        };
    }

    /// <summary>MATLAB's account of a search, which would be of another search than ours.</summary>
    public Unknown Account() => new(Cause.NotRun(call.At, $"This result of '{call.Name}'"));

    private double[] Nothing() => [.. Enumerable.Repeat(double.NaN, last!.Count)];
}
