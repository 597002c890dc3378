using System.Collections.Immutable;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Dynare.Legacy;

/// <summary>A MATLAB value of one of the kinds that calibrations use.</summary>
internal abstract record Value;

internal sealed record Numbers(Matrix<double> Matrix, bool IsLogical = false) : Value
{
    public int Count => Matrix.RowCount * Matrix.ColumnCount;

    /// <summary>Counted down the columns, from 0.</summary>
    public double this[int index] => Matrix.At(index % Matrix.RowCount, index / Matrix.RowCount);

    public static Numbers Of(double value) => new(CreateMatrix.Dense(1, 1, [value]));

    public static Numbers Of(bool truth) => Of(truth ? 1.0 : 0.0) with { IsLogical = true };

    public static Numbers Of(int rows, int columns, IEnumerable<double> columnMajor) =>
        new(CreateMatrix.Dense(rows, columns, columnMajor.ToArray()));

    public double[] ToArray() => Matrix.ToColumnMajorArray();
}

internal sealed record Characters(string Text) : Value;

/// <summary>A cell array of strings, such as M_.param_names.</summary>
internal sealed record Strings(IReadOnlyList<string> Items) : Value;

/// <summary>Why something has no value: a sentence with its remedy, and the place to blame.</summary>
internal sealed record Cause(Place At, string Id, string Text)
{
    public static Cause NotRun(Place at, string what) => new(at, Ids.Unsupported,
        $"{what} is MATLAB that DsgeGen does not run. Compute the number in MATLAB and write it into the file.");
}

/// <summary>Abandons an evaluation. It becomes an error only if the model turns out to depend on the result.</summary>
internal sealed class NoValue(Cause cause) : Exception(cause.Text)
{
    public Cause Cause => cause;

    public static NoValue NotRun(Place at, string what) => new(Cause.NotRun(at, what));
}

/// <summary>A result or the cause of its absence, with the parameters that it was computed from.</summary>
internal sealed record Outcome(Value? Value, Cause? Cause, ImmutableHashSet<Symbol> Sources)
{
    public static Outcome Unknown(Cause cause) => new(null, cause, []);

    public Setting AsSetting(Place at) => Value switch
    {
        Numbers { Count: 1 } number => new Setting(number[0], at, null, Sources),
        _ => new Setting(double.NaN, at,
            Cause ?? new Cause(at, Ids.Invalid, "This value is not a single number. Pick one element."), []),
    };
}

/// <summary>One number of the model, and where it was last set. Without a value it is NaN and has a cause.</summary>
internal sealed record Setting(double Value, Place At, Cause? Cause, ImmutableHashSet<Symbol> Sources)
{
    public static Setting Of(double value, Place at) => new(value, at, null, []);
}

/// <summary>One of Dynare's arrays, such as M_.params, as MATLAB code sees it. Indices run down the columns from 0.</summary>
internal sealed record SettingArray(int Rows, int Columns, Func<int, Place, Setting> Read, Action<int, Setting> Write);

/// <summary>What MATLAB code can reach of the model being read.</summary>
internal interface IDynareState
{
    SymbolTable Symbols { get; }

    /// <summary>The current value of a declared name, which is not the MATLAB variable of that name.</summary>
    Setting Read(Symbol symbol, Place at);

    void SetParameter(Symbol parameter, Setting value);

    /// <summary>The array with a path such as "M_.params", or null.</summary>
    SettingArray? Array(string path);

    /// <summary>A field that cannot change, such as "M_.endo_nbr", or null.</summary>
    Value? Constant(string path);
}
