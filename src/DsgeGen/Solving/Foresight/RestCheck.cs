using DsgeGen.Models;
using DsgeGen.Text;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Solving.Foresight;

/// <summary>Holds the values at one end of a path against the equations at rest.</summary>
internal sealed class RestCheck
{
    /// <summary>Dynare's search stops at residuals of 6e-6, and values typed to six digits leave as much.</summary>
    private const double Rounded = 1e-5;

    /// <summary>What rounding leaves in an equation whose own terms are all zero, and in any other as a share of them.</summary>
    private const double Noise = 1e-10, Precision = 1e-15;

    /// <summary>The share of the largest below which a singular value, or an entry of its vector, is rounding error.</summary>
    private const double Singular = 1e-11, Loaded = 1e-7;

    /// <summary>An SVD of more variables takes longer than the path.</summary>
    private const int MostVariables = 500;

    private readonly DeterministicModel model;
    private readonly double[] residuals, sizes, jacobian;
    private readonly Lazy<double[]?> steady;

    public RestCheck(DeterministicModel model, PathEnd end)
    {
        (this.model, End) = (model, end);
        double[] values = model.WithExpectations(end.Variables, end.Shocks, end.Parameters);
        double[] x = [.. model.Elements.Select(one => values[one.Index])];
        double[] e = [.. model.Shocks.Select(one => end.Shocks[one.Index])];
        (residuals, sizes, jacobian) = (new double[model.Size], new double[model.Size], new double[model.Pattern.Count]);
        model.ResidualsAndDivisors.Run(x, x, x, [], values, end.Parameters, residuals, new double[model.Divisors.Length], e);
        model.JacobianAndMagnitudes.Run(x, x, x, [], values, end.Parameters, jacobian, sizes, e);
        for (int entry = 0; entry < jacobian.Length; entry++)
        {
            if (jacobian[entry] * x[model.Pattern.Columns[entry] % model.Size] is var term && double.IsFinite(term))
                sizes[model.Pattern.Rows[entry]] += Math.Abs(term);
        }

        Worst = Enumerable.Range(0, model.Size).MaxBy(Error);
        steady = new(Search);
    }

    public PathEnd End { get; }

    public bool IsSteady => Error(Worst) <= Rounded;

    /// <summary>The steady state that a search from these values finds under their shocks, or null.</summary>
    public double[]? Steady => steady.Value;

    private int Worst { get; }

    /// <summary>" at e = 0.02", or nothing if all shocks are zero.</summary>
    public string AtShocks(IEnumerable<int> alsoNamed)
    {
        string[] values = [.. Enumerable.Range(0, End.Shocks.Length).Where(i => End.Shocks[i] != 0).Union(alsoNamed).Take(6)
            .Select(i => $"{model.Declared.Shocks[i].Name} = {PlainTable.Number(End.Shocks[i])}")];
        return values.Length == 0 ? "" : $" at {string.Join(", ", values)}";
    }

    public string WorstEquation() => double.IsFinite(residuals[Worst])
        ? $"'{model.EquationName(Worst)}' is off by {PlainTable.Number(Math.Abs(residuals[Worst]))}"
        : $"'{model.EquationName(Worst)}' has no value";

    /// <summary>How far the rounding of these values can move a variable, even one that is zero here.</summary>
    public double RoundingOf(int variable)
    {
        double scale = Enumerable.Range(0, jacobian.Length)
            .Where(entry => model.Pattern.Columns[entry] == model.Size + variable && Math.Abs(jacobian[entry]) > 0)
            .Select(entry => sizes[model.Pattern.Rows[entry]] / Math.Abs(jacobian[entry])).DefaultIfEmpty().Max();
        return IsSteady ? Math.Max(Error(Worst), Precision) * scale : 0;
    }

    /// <summary>The variables that can move together from here and stay at rest: those with a unit root.</summary>
    public HashSet<int> Free()
    {
        int n = model.Size;
        if (n > MostVariables || !Array.TrueForAll(jacobian, double.IsFinite)) return [];
        var atRest = Matrix<double>.Build.Dense(n, n);
        var largest = new double[n];
        foreach ((int entry, int row) in model.Pattern.Rows.Index())
        {
            atRest[row, model.Pattern.Columns[entry] % n] += jacobian[entry];
            largest[row] = Math.Max(largest[row], Math.Abs(jacobian[entry]));
        }

        var svd = atRest.MapIndexed((row, _, slope) => slope == 0 ? 0 : slope / largest[row]).Svd();
        int rank = svd.S.Count(value => value > Singular * Math.Max(svd.S[0], 1));
        return [.. Enumerable.Range(0, n).Where(j => Enumerable.Range(rank, n - rank).Any(k => Math.Abs(svd.VT[k, j]) > Loaded))];
    }

    private double Error(int row) => !double.IsFinite(residuals[row]) ? double.PositiveInfinity
        : Math.Abs(residuals[row]) <= Noise && Math.Abs(residuals[row]) > Rounded * sizes[row] || residuals[row] == 0 ? 0
        : Math.Abs(residuals[row]) / sizes[row];

    private double[]? Search()
    {
        if (IsSteady) return End.Variables;
        var calibration = Calibration.AsDeclared(model.Bare);
        End.Parameters.CopyTo(calibration.Parameters);
        End.Shocks.CopyTo(calibration.ShockMeans, 0);
        calibration.Start = new(End.Variables, SteadyEquations.Noise);
        var trial = new SteadyTrial(calibration, new TrialBudget());
        return trial.Solve() ? trial.Values[..End.Variables.Length] : null;
    }
}
