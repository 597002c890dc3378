namespace DsgeGen.Models;

/// <summary>A model that carries its whole calibration, and not the parameters alone.</summary>
internal interface ICalibratedModel : IModel
{
    /// <summary>Never changed: work on <see cref="Calibration.Of"/>.</summary>
    Calibration Calibration { get; }
}

internal class CalibratedModel(Calibration calibration) : ICalibratedModel
{
    public Calibration Calibration => calibration;

    public ModelDefinition Definition => calibration.Definition;

    public void CopyParametersTo(Span<double> parameters) => calibration.Parameters.CopyTo(parameters);

    public override string ToString() => calibration.ToString();
}

internal sealed class CalibratedModel<TVariable, TShock, TParameter, TObservable>(Calibration calibration)
    : CalibratedModel(calibration), IModel<TVariable, TShock, TParameter, TObservable>
    where TVariable : struct, Enum
    where TShock : struct, Enum
    where TParameter : struct, Enum
    where TObservable : struct, Enum;
