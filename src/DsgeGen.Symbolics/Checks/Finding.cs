namespace DsgeGen.Symbolics;

/// <summary>The lists of a <see cref="SymbolicModel"/>.</summary>
internal enum Part
{
    Model,
    Variable,
    Shock,
    Parameter,
    Equation,
    SteadyState,
    SteadyStateBlock,
    Target,
    Observable,
    ShockCorrelation,
    MeasurementCorrelation,
    Prior,
    Bounds,
}

/// <summary>An entry of one of a model's lists. Priors and bounds count <see cref="SymbolicModel.Estimated"/>.</summary>
internal readonly record struct ModelEntry(Part Part, int Index = 0);

/// <summary>A mistake in a symbolic model. The front end that read the model knows where each place was written.</summary>
/// <param name="Id">One of <see cref="Rule"/>.</param>
/// <param name="Entry">The declaration, equation or step at fault.</param>
/// <param name="Message">The fact and the remedy.</param>
/// <param name="Term">The symbol at fault within that place, if there is one.</param>
internal sealed record Finding(string Id, ModelEntry Entry, string Message, Expr? Term = null);
