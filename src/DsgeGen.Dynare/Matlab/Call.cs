using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Matlab;

/// <summary>A function for MATLAB code. It gives at least the results asked for, or throws <see cref="NoValue"/>.</summary>
internal delegate Value[] Builtin(Call call);

/// <summary>
/// One call of a function. No argument is <see cref="Unknown"/> unless <see cref="Callee.TakesUnknowns"/>, though a field,
/// cell or element of one may be.
/// </summary>
/// <param name="Matlab">The interpreter.</param>
/// <param name="Name">The function.</param>
/// <param name="Arguments">The arguments.</param>
/// <param name="Results">MATLAB's nargout.</param>
/// <param name="At">The call.</param>
internal sealed record Call(Interpreter Matlab, string Name, Value[] Arguments, int Results, Place At)
{
    public Site Site => new(Matlab, At);

    public int Count => Arguments.Length;

    public Value this[int index] =>
        index < Count ? Arguments[index] : throw NoValue.Error(At, $"'{Name}' is given too few arguments. Add the missing ones.");

    /// <summary>Characters count as their codes.</summary>
    public Numbers Numeric(int index) => this[index] switch
    {
        Numbers numbers => numbers,
        Characters { IsString: false } text => new Numbers(text.Size, [.. text.Text.Select(c => (double)c)]),
        _ => throw NotRun(),
    };

    public double Scalar(int index) => Numeric(index) is { Count: 1 } one ? one[0] : throw NotRun();

    public string Text(int index) => this[index] is Characters { Rows: <= 1 } text ? text.Text : throw NotRun();

    /// <summary>For a form of the call that is not understood. Never guess at one.</summary>
    public NoValue NotRun() => NoValue.NotRun(At, $"This form of '{Name}'");

    /// <summary>Counts an array against the limits before it is made.</summary>
    public void Reserve(double elements) => Matlab.Reserve(elements, At);

    /// <summary>Calls a handle, or the function that a string names.</summary>
    public Value[] Invoke(Value function, int results, params Value[] arguments) =>
        Matlab.Invoke(function, arguments, results, At);
}
