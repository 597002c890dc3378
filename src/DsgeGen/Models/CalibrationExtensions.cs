using DsgeGen.Models;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>Copies of a model with other numbers. The model itself never changes.</summary>
public static partial class CalibrationExtensions
{
    /// <summary>The declared spelling of a name that <see cref="With(IModel, string, double)"/> takes.</summary>
    /// <exception cref="InputException">The name is unknown or ambiguous, or the steady state determines it.</exception>
    public static string DeclaredName(this IModel model, string name) => Quantities.DeclaredName(model.Definition, name);

    /// <summary>What <see cref="With(IModel, string, double)"/> changes for a name: that one, or an array's elements.</summary>
    /// <exception cref="InputException">The name is unknown or ambiguous, or the steady state determines it.</exception>
    public static IReadOnlyList<string> DeclaredNames(this IModel model, string name) =>
        [.. Quantities.FindAlike(model.Definition, name).Select(model.Definition.Declared.NameOf)];

    /// <summary>The model with one number changed.</summary>
    /// <param name="model">The model to copy.</param>
    /// <param name="name">
    /// A parameter; a shock, for its standard deviation; an observable, for its measurement error's; or <c>corr(a,b)</c>.
    /// The name of an array sets every element.
    /// </param>
    /// <param name="value">The new value.</param>
    /// <exception cref="InputException">The name is unknown, or the value impossible.</exception>
    public static IModel With(this IModel model, string name, double value) => new CalibratedModel(Changed(model, name, value));

    /// <inheritdoc cref="With(IModel, string, double)"/>
    public static IModel<TVariable, TShock, TParameter, TObservable> With<TVariable, TShock, TParameter, TObservable>(
        this IModel<TVariable, TShock, TParameter, TObservable> model, string name, double value)
        where TVariable : struct, Enum
        where TShock : struct, Enum
        where TParameter : struct, Enum
        where TObservable : struct, Enum =>
        new CalibratedModel<TVariable, TShock, TParameter, TObservable>(Changed(model, name, value));

    /// <summary>The model with one parameter changed, be it private or not.</summary>
    public static IModel<TVariable, TShock, TParameter, TObservable> With<TVariable, TShock, TParameter, TObservable>(
        this IModel<TVariable, TShock, TParameter, TObservable> model, TParameter parameter, double value)
        where TVariable : struct, Enum
        where TShock : struct, Enum
        where TParameter : struct, Enum
        where TObservable : struct, Enum =>
        model.With(EnumIndex.NameIn(model.Definition.Parameters, parameter), value);

    /// <summary>The model with further variables approximated in logs.</summary>
    /// <exception cref="InputException">A name is not a variable's.</exception>
    public static IModel WithLogs(this IModel model, params IEnumerable<string> variables) =>
        new CalibratedModel(Logged(model, variables));

    /// <inheritdoc cref="WithLogs(IModel, IEnumerable{string})"/>
    public static IModel<TVariable, TShock, TParameter, TObservable> WithLogs<TVariable, TShock, TParameter, TObservable>(
        this IModel<TVariable, TShock, TParameter, TObservable> model, params IEnumerable<TVariable> variables)
        where TVariable : struct, Enum
        where TShock : struct, Enum
        where TParameter : struct, Enum
        where TObservable : struct, Enum =>
        new CalibratedModel<TVariable, TShock, TParameter, TObservable>(
            Logged(model, variables.Select(variable => EnumIndex.NameIn(model.Definition.Variables, variable))));

    private static Calibration Changed(IModel model, string name, double value)
    {
        var calibration = Calibration.Of(model);
        foreach (Quantity quantity in Quantities.FindAlike(model.Definition, name))
        {
            Quantities.ThrowIfImpossible(model.Definition, quantity, value);
            calibration.Change(quantity, value);
        }
        return calibration;
    }

    private static Calibration Logged(IModel model, IEnumerable<string> variables)
    {
        var calibration = Calibration.Of(model);
        foreach (int i in Names.FindAll(model.Definition.Variables, variables, "variable")) calibration.InLogs[i] = true;
        return calibration;
    }
}
