using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Dynare.Legacy;

/// <summary>Stores the result of a MATLAB assignment, in the workspace or in one of Dynare's arrays.</summary>
internal sealed class Assigner(IDynareState state, Workspace workspace, Evaluator evaluator, Messages messages)
{
    /// <summary>Fields of M_, oo_ and options_ that bear on some results and that MATLAB code cannot be followed into.</summary>
    private static readonly Dictionary<string, Tasks> Guarded = new()
    {
        ["M_"] = Tasks.All,
        ["oo_"] = Tasks.All,
        ["oo_.exo_det_steady_state"] = Tasks.All,
        ["M_.H"] = Tasks.Likelihood,
        ["M_.Correlation_matrix"] = Tasks.Estimate,
        ["M_.det_shocks"] = Tasks.Foresight,
        ["M_.endo_histval"] = Tasks.Foresight,
        ["M_.exo_histval"] = Tasks.Foresight,
        ["options_.prefilter"] = Tasks.Likelihood,
        ["options_.loglinear"] = Tasks.Likelihood,
        ["options_.presample"] = Tasks.Likelihood,
        ["options_.first_obs"] = Tasks.Likelihood,
        ["options_.nobs"] = Tasks.Likelihood,
        ["options_.lik_init"] = Tasks.Likelihood,
        ["options_.lmmcp.status"] = Tasks.Foresight,
        ["ys0_"] = Tasks.Foresight,
        ["ex0_"] = Tasks.Foresight,
    };

    public void Assign(Node target, Outcome outcome)
    {
        var (path, indices, isExact) = Resolve(target);
        if (path is null) return;
        if (!isExact) outcome = Outcome.Unknown(Cause.NotRun(target.At, "This assignment"));
        if (state.Array(path) is { } array) Scatter(array, indices, outcome, target.At);
        else if (Guarded.TryGetValue(path, out var tasks) && !TurnsOptionOff(path, outcome)) Refuse(path, tasks, target.At);
        else if (indices is null) workspace.Set(path, outcome, target.At);
        else workspace.Set(path, evaluator.Attempt(Dialect.Matlab, () => Updated(path, indices, outcome, target.At)), target.At);
    }

    /// <summary>The variable that a target changes. It is exact if it is a path with at most one index at its end.</summary>
    public static (string? Path, IReadOnlyList<Node>? Indices, bool IsExact) Resolve(Node target) => target switch
    {
        _ when Evaluator.PathOf(target) is { } path => (path, null, true),
        CallNode call when Evaluator.PathOf(call.Target) is { } path => (path, call.Arguments, true),
        CallNode call => (Resolve(call.Target).Path, null, false),
        IndexNode index => (Resolve(index.Target).Path, null, false),
        FieldNode member => (Resolve(member.Target).Path, null, false),
        _ => (null, null, false),
    };

    private static bool TurnsOptionOff(string path, Outcome outcome) =>
        path.StartsWith("options_", StringComparison.Ordinal) && outcome.Value is Numbers { Count: 1 } flag && flag[0] == 0;

    private void Refuse(string path, Tasks tasks, Place at)
    {
        string text =
            $"This line changes Dynare's {path} from MATLAB, which DsgeGen cannot follow. Use Dynare's own syntax instead.";
        if (tasks == Tasks.All) messages.Error(at, Ids.Unsupported, text);
        else messages.Obstruct(at, tasks, text);
    }

    /// <summary>An unknown value spoils the cells it goes to; an unknown index spoils them all.</summary>
    private void Scatter(SettingArray array, IReadOnlyList<Node>? indices, Outcome outcome, Place at)
    {
        int[]? cells = null;
        var stored = evaluator.Attempt(Dialect.Matlab, () =>
        {
            cells = [.. evaluator.Select(indices, array.Rows, array.Columns, at).Within(array.Rows, array.Columns, at)];
            return Fitting(evaluator.Use(outcome, at), cells.Length, at);
        });
        foreach (var (i, cell) in (cells ?? Enumerable.Range(0, array.Rows * array.Columns)).Index())
        {
            evaluator.Operators.Reserve(1, 20, at);
            array.Write(cell, stored.Value is Numbers numbers
                ? new Setting(numbers[i % numbers.Count], at, null, stored.Sources)
                : stored.AsSetting(at));
        }
    }

    private Numbers Updated(string path, IReadOnlyList<Node> indices, Outcome outcome, Place at)
    {
        var before = workspace.Find(path) ?? (workspace.Clouded is { } cloud ? Outcome.Unknown(cloud) : null);
        var old = (before is null ? Numbers.Of(0, 0, []) : MatrixOperators.Numeric(evaluator.Use(before, at), at)).Matrix;
        var cells = evaluator.Select(indices, old.RowCount, old.ColumnCount, at).Cells;
        var numbers = Fitting(evaluator.Use(outcome, at), cells.Length, at);
        if (cells.Length == 0) throw MatrixOperators.Misfit(at);
        int rows = Math.Max(old.RowCount, cells.Max(cell => cell.Row) + 1);
        int columns = Math.Max(old.ColumnCount, cells.Max(cell => cell.Column) + 1);
        evaluator.Operators.Reserve(rows, columns, at);
        var matrix = CreateMatrix.Dense(rows, columns, (i, j) => i < old.RowCount && j < old.ColumnCount ? old.At(i, j) : 0);
        foreach (var (i, (row, column)) in cells.Index()) matrix[row, column] = numbers[i % numbers.Count];
        return new Numbers(matrix);
    }

    private static Numbers Fitting(Value value, int count, Place at) =>
        value is Numbers { Count: > 0 } numbers && (numbers.Count == 1 || numbers.Count == count)
            ? numbers
            : throw MatrixOperators.Misfit(at);
}
