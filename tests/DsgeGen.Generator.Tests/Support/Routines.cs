using System.Reflection;

namespace DsgeGen.Generator.Tests;

/// <summary>Calls a model's residuals and Jacobian at a point that is laid out as the Jacobian's columns are.</summary>
internal sealed class Routines
{
    private const BindingFlags AnyMember = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly ModelDefinition definition;
    private readonly int size;

    public Routines(IModel model)
    {
        (definition, size) = (model.Definition, model.Definition.Size);
        Parameters = new double[definition.Parameters.Count];
        model.CopyParametersTo(Parameters);
        Steady = [.. Enumerable.Range(0, size).Select(i => 1.1 + 0.01 * i)];
    }

    public double[] Parameters { get; }

    public double[] Steady { get; }

    /// <summary>
    /// The independent answer to what a body means: .NET runs it. A Dated holds one value, so every date has that one.
    /// </summary>
    public static object RunAsCSharp(IModel model, string method, params IEnumerable<(string Field, double Value)> values)
    {
        foreach ((string field, double value) in values) model.GetType().GetField(field, AnyMember).SetValue(model, (Dated)value);
        return model.GetType().GetMethod(method, AnyMember).Invoke(model, null);
    }

    public static double FieldOf(IModel model, string name) =>
        model.GetType().GetField(name, AnyMember).GetValue(model) is var value && value is Dated dated ? dated : (double)value;

    public double[] Point(Func<int, double> value) => [.. Enumerable.Range(0, 3 * size + definition.Shocks.Count).Select(value)];

    public double[] Residuals(double[] x)
    {
        double[] residuals = new double[size];
        definition.Residuals(Part(x, 0), Part(x, 1), Part(x, 2), x.AsSpan(3 * size), Steady, Parameters, residuals);
        return residuals;
    }

    public double[] Jacobian(double[] x)
    {
        double[] jacobian = new double[definition.JacobianRows.Length];
        definition.Jacobian(Part(x, 0), Part(x, 1), Part(x, 2), x.AsSpan(3 * size), Steady, Parameters, jacobian);
        return jacobian;
    }

    /// <summary>Every derivative, the zeros outside the pattern too, against central differences of fourth order.</summary>
    public void AssertJacobianMatchesDifferences(double[] x = null)
    {
        const double Step = 1e-4;
        x ??= Point(i => 0.3 + 0.4 * (0.618 * (i + 1) % 1));
        double[,] dense = new double[size, x.Length];
        foreach ((int entry, double value) in Jacobian(x).Index())
            dense[definition.JacobianRows[entry], definition.JacobianColumns[entry]] = value;
        for (int column = 0; column < x.Length; column++)
        {
            double[] Moved(int steps) => Residuals([.. x.Select((value, i) => i == column ? value + steps * Step : value)]);
            double[][] f = [Moved(-2), Moved(-1), Moved(1), Moved(2)];
            for (int row = 0; row < size; row++)
            {
                double slope = (8 * (f[2][row] - f[1][row]) - (f[3][row] - f[0][row])) / (12 * Step);
                Close.To(slope, dense[row, column], 1e-8, $"entry ({row}, {column})");
            }
        }
    }

    private ReadOnlySpan<double> Part(double[] x, int date) => x.AsSpan(date * size, size);
}
