using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;
using static System.FormattableString;

namespace DsgeGen.Dynare.Legacy;

/// <summary>Puts the file's numbers into the model. Only a number that the model uses has to have a value.</summary>
internal sealed class CalibrationAssembler(Structure structure, Session session, Messages messages)
{
    private readonly DynareState state = session.State;
    private readonly Declared declared = structure.Declared;

    public List<DerivedQuantity> Derived { get; } = [];

    /// <summary>The parameters that the model uses and that nothing assigns.</summary>
    public List<Symbol> Unassigned { get; } = [];

    public SymbolicModel AddTo(SymbolicModel model)
    {
        var inputs = ModelInputs.Of(model);
        foreach (var parameter in declared.Parameters.Where(symbol => inputs.Contains(model.Graph.Parameter(symbol.Index))))
            Check(parameter);
        foreach (var shock in declared.Shocks) Require(state.Shocks[shock.Index], $"The steady state of '{shock.Name}'");

        // Dynare's next search starts from the last steady state found, which matters once the parameters have changed.
        if (state.Steady is { } last && !last.Parameters.SequenceEqual(state.Snapshot().Parameters) && !messages.HasErrors)
            state.Settle();
        var given = model.SteadyState.Select(step => step.Target).ToHashSet();
        foreach (var variable in declared.Variables.Where(symbol => !given.Contains(model.Graph.Steady(symbol.Index))))
            Require(state.Variables[variable.Index], $"The initial value of '{variable.Name}'");

        model = state.Snapshot().Fill(model);
        return model with
        {
            Shocks = [.. model.Shocks.Select((shock, i) => shock with { StandardDeviation = Deviation(declared.Shocks[i]) })],
            ShockCorrelations = Correlations(),
        };
    }

    private void Check(Symbol parameter)
    {
        var matlabLine = session.Matlab.Assigned.GetValueOrDefault(parameter.Name);
        string trap = "Dynare takes all of a line that starts with MATLAB as MATLAB, so this does not set the parameter "
            + $"'{parameter.Name}'. Put the assignment on a line of its own, below the parameter's declaration.";
        if ((state.Parameters[parameter.Index] ?? StartingValue(parameter)) is { } value)
        {
            state.SetParameter(parameter, value);
            Require(value, $"The parameter '{parameter.Name}'");
            Track(new Quantity(QuantityKind.Parameter, parameter.Index), $"'{parameter.Name}'", value);
            if (matlabLine is not null && session.Matlab.Workspace.Find(parameter.Name)?.Value is Numbers { Count: 1 } other
                && other[0] != value.Value)
                messages.Warn(matlabLine, trap);
        }
        else if (matlabLine is not null && session.Matlab.Workspace.Find(parameter.Name) is { Cause: not null } unknown)
            Require(unknown.AsSetting(matlabLine), $"The parameter '{parameter.Name}'");
        else if (matlabLine is not null) messages.Error(matlabLine, Ids.NoValue, trap);
        else if (!session.Broken.Contains(parameter)) Unassigned.Add(parameter);
    }

    /// <summary>Files made for estimation often give an estimated parameter no other value than its start.</summary>
    private Setting? StartingValue(Symbol parameter)
    {
        if (session.Estimation.Estimates.Find(estimate => estimate.First == parameter) is not { } line) return null;
        double start = double.IsNaN(line.Start) ? line.PriorMean : line.Start;
        if (double.IsNaN(start)) return null;
        messages.Warn(line.At,
            Invariant($"'{parameter.Name}' is never assigned, so its starting value here, {start}, serves as its calibration. ")
            + "Assign it to use another.", Tasks.All & ~Tasks.Estimate);
        return Setting.Of(start, line.At);
    }

    private bool Require(Setting setting, string what)
    {
        if (setting.Cause is { } cause)
        {
            // Once the file has an error, a value that is missing may only be its echo.
            if (cause.Id == Ids.NoValue && session.Broken.Count > 0) return false;
            string where = cause.At.File == setting.At.File && cause.At.Line == setting.At.Line
                ? ""
                : $", set on {setting.At.SeenFrom(cause.At)},";
            messages.Error(cause.At, cause.Id, $"{what}{where} depends on this. {cause.Text}");
        }
        else if (double.IsNaN(setting.Value))
        {
            messages.Error(setting.At, Ids.NoValue, $"{what} is not a number. Check the values that it is computed from.");
        }
        return setting.Cause is null && !double.IsNaN(setting.Value);
    }

    private double Deviation(Symbol shock)
    {
        if (state.Covariances[shock, shock] is not { } variance || !Require(variance, $"The variance of '{shock.Name}'"))
            return 0;
        if (variance.Value is < 0 or double.PositiveInfinity)
            messages.Error(variance.At, Ids.Invalid,
                Invariant($"The variance of '{shock.Name}' is {variance.Value}. Make it zero or positive, and finite."));
        Track(new Quantity(QuantityKind.ShockDeviation, shock.Index), $"The standard deviation of '{shock.Name}'", variance);
        return Math.Sqrt(variance.Value);
    }

    private List<Correlation> Correlations()
    {
        List<Correlation> correlations = [];
        var pairs = state.Covariances.All.Where(entry => entry.First.IsShock && entry.First != entry.Second);
        foreach (var (first, second, value) in pairs)
        {
            string what = $"The correlation of '{first.Name}' and '{second.Name}'";
            if (!Require(value, what) || messages.HasErrors) continue;
            if (value.Value != 0 && state.Covariances.Deviation(first) * state.Covariances.Deviation(second) == 0)
            {
                messages.Warn(value.At, $"The covariance of '{first.Name}' and '{second.Name}' is left out, since one of them "
                    + "has no variance. Give it one, or remove this entry.");
            }
            messages.Try(
                () => correlations.Add(new Correlation(first.Index, second.Index, state.Covariances.Correlation(first, second))));
            Track(new Quantity(QuantityKind.ShockCorrelation, first.Index, second.Index), what, value);
        }
        return correlations.FindAll(correlation => correlation.Value != 0);
    }

    private void Track(Quantity quantity, string description, Setting value)
    {
        int[] others = [.. value.Sources.Select(source => source.Index)
            .Where(i => quantity != new Quantity(QuantityKind.Parameter, i)).Order()];
        if (others.Length > 0) Derived.Add(new DerivedQuantity(quantity, description, value.At, others));
    }
}
