using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Models;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Commands;

/// <summary>Puts the numbers of M_ and oo_ into a calibration. Only a number that the model uses has to have a value.</summary>
internal sealed partial class CalibrationReader(Session session, SteadyInputs inputs, CompiledModel compiled)
{
    private readonly SymbolicModel model = compiled.Definition.Declared;
    private readonly List<SourceError> errors = [];

    public Calibration Read()
    {
        var calibration = Calibration.AsDeclared(compiled.Definition);
        ReadParameters(calibration.Parameters);
        ReadShocks(calibration.ShockMeans);
        calibration.Start = new SteadyStart(Guesses(), inputs.Tolerance)
        {
            IsUnchecked = inputs.IsUnchecked && compiled.IsGiven,
        };
        if (inputs.NeedsCovariance)
        {
            ReadCovariance(calibration, "M_.Sigma_e", "M_.Correlation_matrix", QuantityKind.ShockDeviation,
                QuantityKind.ShockCorrelation, [.. model.Shocks.Take(session.Declared.StochasticCount)]);
            if (model.Observables.Count > 0 && inputs.Peek("M_.H") is not (null or Numbers { Raw: [] or [0] }))
                ReadCovariance(calibration, "M_.H", "M_.Correlation_matrix_ME", QuantityKind.MeasurementDeviation,
                    QuantityKind.MeasurementCorrelation, [.. model.Observables]);
        }
        if (errors.Count == 0) return calibration;
        foreach (var error in errors[..^1]) session.Messages.Error(error);
        throw errors[^1];
    }

    private Setting At(Numbers array, int index, string path)
    {
        var value = array.SettingAt(index, session.At);
        if (array.Origins?[index] is null) value = value with { At = session.PlaceOf(path) };
        return array.Imaginary?[index] is null or 0 ? value : value with { Cause = Cause.Complex.Placed(value.At) };
    }

    private static bool IsSound(Numbers array, int index) => !double.IsNaN(array.Raw[index])
        && array.Origins?[index]?.Cause is null && array.Imaginary?[index] is null or 0;

    private bool IsExcused(Numbers array, int index) =>
        inputs.AllowsNaN && array.Origins?[index]?.Cause is null or { Id: Ids.NoValue };

    private void ReadParameters(Span<double> values)
    {
        var given = inputs.Array(session, "M_.params", session.Declared.Parameters.Length);
        foreach (var parameter in session.Declared.Parameters)
        {
            int i = parameter.Index;
            values[i] = IsSound(given, i) ? given.Raw[i] : double.NaN;
            if (!compiled.Inputs.Contains(model.Graph.Parameter(i))) continue;
            if (IsSound(given, i)) WarnOfTrap(parameter, values[i]);
            else if (model.SteadyProgram is not null || IsExcused(given, i)) continue;
            else if (model.Estimated.Any(line => line.Quantity == new Quantity(QuantityKind.Parameter, i))) continue;
            else if (given.Origins is { } origins && origins[i] is null && double.IsNaN(given.Raw[i]))
                ReportUnassigned(parameter);
            else Require(At(given, i, "M_.params"), $"The parameter '{parameter.Name}'");
        }
    }

    private static string Trap(Symbol parameter) =>
        "Dynare takes all of a line that starts with MATLAB as MATLAB, so this does not set the parameter "
        + $"'{parameter.Name}'. Put the assignment on a line of its own, below the parameter's declaration.";

    private void WarnOfTrap(Symbol parameter, double value)
    {
        if (session.Matlab.Assigned.GetValueOrDefault(parameter.Name) is { } line
            && session.Matlab.Base.Find(parameter.Name)?.Value is Numbers { Raw: [var other], Cause: null } && other != value)
            session.Messages.Warn(line, Trap(parameter));
    }

    private void ReportUnassigned(Symbol parameter)
    {
        var matlab = session.Matlab;
        if (matlab.Assigned.GetValueOrDefault(parameter.Name) is { } line)
        {
            if (matlab.Base.Find(parameter.Name) is { Cause: not null } unknown)
                Require(unknown.AsSetting(line), $"The parameter '{parameter.Name}'");
            else errors.Add(new(line, Ids.NoValue, Trap(parameter)));
            return;
        }
        string hint = matlab.Base.Clouded is { } cloud
            ? $" If {cloud.At.SeenFrom(parameter.At)} is meant to set it: that is MATLAB which DsgeGen does not run."
            : Names.Nearest(matlab.Assigned.Keys.Take(Limits.Symbols / 10), parameter.Name) is [var slip, ..]
                ? $" Is '{slip}' on {matlab.Assigned[slip].SeenFrom(parameter.At)} meant for it?"
                : "";
        errors.Add(new(parameter.At, Ids.NoValue,
            $"The model uses the parameter '{parameter.Name}', which has no value before the first "
            + $"computing command.{hint} Assign it, as in {parameter.Name} = 0.5;."));
    }

    private void ReadShocks(double[] means)
    {
        foreach (var shock in session.Declared.Shocks)
        {
            var (path, index, count) = session.Layout.SlotOf(shock);
            var given = inputs.Array(session, path, count);
            means[shock.Index] = given.Raw[index];
            if (!IsSound(given, index)) Require(At(given, index, path), $"The steady state of '{shock.Name}'");
        }
    }

    private double[] Guesses()
    {
        var given = inputs.Array(session, "oo_.steady_state", session.Layout.VariableCount);
        var guesses = new double[model.Variables.Count];
        given.Raw.AsSpan(0, Math.Min(given.Count, guesses.Length)).CopyTo(guesses);
        foreach (var variable in session.Declared.Variables)
        {
            if (IsSound(given, variable.Index) || IsExcused(given, variable.Index) || model.SteadyProgram is not null) continue;
            if (compiled.Inputs.Contains(model.Graph.Steady(variable.Index)))
                Require(At(given, variable.Index, "oo_.steady_state"), $"The initial value of '{variable.Name}'");
        }
        return guesses;
    }

    private bool Require(Setting setting, string what)
    {
        if (setting.Cause?.Placed(setting.At) is { } cause)
        {
            string where = cause.At.File == setting.At.File && cause.At.Line == setting.At.Line
                ? ""
                : $", set on {setting.At.SeenFrom(cause.At)},";
            errors.Add(new(cause.At, cause.Id, $"{what}{where} depends on this. {cause.Text}"));
        }
        else if (double.IsNaN(setting.Value))
        {
            errors.Add(new(setting.At, Ids.NoValue, $"{what} is not a number. Check the values that it is computed from."));
        }
        return setting.Cause is null && !double.IsNaN(setting.Value);
    }
}
