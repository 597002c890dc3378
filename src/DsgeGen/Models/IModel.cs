namespace DsgeGen;

/// <summary>
/// Equations and a calibration: an instance of a <see cref="DsgeModelAttribute"/> class, or a loaded .mod file.
/// Everything that solves, filters or estimates takes one, and knows nothing of where it came from.
/// </summary>
public interface IModel
{
    /// <summary>The equations, shared by every calibration of the model.</summary>
    ModelDefinition Definition { get; }

    /// <summary>Writes the calibrated parameters, in the order of <see cref="ModelDefinition.Parameters"/>.</summary>
    void CopyParametersTo(Span<double> parameters);
}

/// <summary>A model with the enums of its class, so that its results refuse another model's names at compile time.</summary>
/// <typeparam name="TVariable">The generated enum of variables.</typeparam>
/// <typeparam name="TShock">The generated enum of shocks.</typeparam>
/// <typeparam name="TParameter">The generated enum of parameters.</typeparam>
/// <typeparam name="TObservable">The generated enum of observables.</typeparam>
public interface IModel<TVariable, TShock, TParameter, TObservable> : IModel
    where TVariable : struct, Enum
    where TShock : struct, Enum
    where TParameter : struct, Enum
    where TObservable : struct, Enum;
