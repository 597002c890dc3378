using DsgeGen.Symbolics;

namespace DsgeGen.Models;

/// <summary>
/// Runs a symbolic model from tapes of the routines that the generator would emit. Each tape is built on first use.
/// </summary>
internal class InterpretedDefinition : ModelDefinition
{
    private readonly Lazy<Tape> residualsTape, jacobianTape, steadyValuesTape, steadyResidualsTape, steadyJacobianTape;
    private readonly Lazy<Tape> linearizationAdjointTape, steadyResidualsAdjointTape;

    public InterpretedDefinition(SymbolicModel model) : base(model)
    {
        residualsTape = Flatten(Lowered.Residuals);
        jacobianTape = Flatten(Lowered.Jacobian);
        steadyValuesTape = Flatten(Lowered.SteadyValues);
        steadyResidualsTape = Flatten(Lowered.SteadyResiduals);
        steadyJacobianTape = Flatten(Lowered.SteadyJacobian);
        linearizationAdjointTape = Flatten(Lowered.LinearizationAdjoint);
        steadyResidualsAdjointTape = Flatten(Lowered.SteadyResidualsAdjoint);
    }

    /// <summary>The interpreted model, at its declared calibration.</summary>
    public static IModel Model(SymbolicModel model) =>
        new CalibratedModel(Calibration.AsDeclared(new InterpretedDefinition(model)));

    public override void Residuals(
        ReadOnlySpan<double> past, ReadOnlySpan<double> present, ReadOnlySpan<double> future, ReadOnlySpan<double> shocks,
        ReadOnlySpan<double> steady, ReadOnlySpan<double> parameters, Span<double> residuals) =>
        residualsTape.Value.Run(past, present, future, shocks, steady, parameters, residuals);

    public override void Jacobian(
        ReadOnlySpan<double> past, ReadOnlySpan<double> present, ReadOnlySpan<double> future, ReadOnlySpan<double> shocks,
        ReadOnlySpan<double> steady, ReadOnlySpan<double> parameters, Span<double> jacobian) =>
        jacobianTape.Value.Run(past, present, future, shocks, steady, parameters, jacobian);

    protected internal override void SteadyValues(
        ReadOnlySpan<double> shocks, ReadOnlySpan<double> steady, ReadOnlySpan<double> parameters,
        Span<double> steadyValues, Span<double> parameterValues) =>
        steadyValuesTape.Value.Run([], [], [], shocks, steady, parameters, steadyValues, parameterValues);

    protected internal override void SteadyResiduals(
        ReadOnlySpan<double> shocks, ReadOnlySpan<double> steady, ReadOnlySpan<double> parameters,
        Span<double> residuals, Span<double> magnitudes) =>
        steadyResidualsTape.Value.Run([], [], [], shocks, steady, parameters, residuals, magnitudes);

    protected internal override void SteadyJacobian(
        ReadOnlySpan<double> shocks, ReadOnlySpan<double> steady, ReadOnlySpan<double> parameters, Span<double> jacobian) =>
        steadyJacobianTape.Value.Run([], [], [], shocks, steady, parameters, jacobian);

    protected internal override void LinearizationAdjoint(
        ReadOnlySpan<double> shocks, ReadOnlySpan<double> steady, ReadOnlySpan<double> parameters, ReadOnlySpan<double> locals,
        Span<double> adjoints) =>
        linearizationAdjointTape.Value.Run([], [], [], shocks, steady, parameters, adjoints, locals: locals);

    protected internal override void SteadyResidualsAdjoint(
        ReadOnlySpan<double> shocks, ReadOnlySpan<double> steady, ReadOnlySpan<double> parameters, ReadOnlySpan<double> locals,
        Span<double> adjoints) =>
        steadyResidualsAdjointTape.Value.Run([], [], [], shocks, steady, parameters, adjoints, locals: locals);

    private static Lazy<Tape> Flatten(Func<Routine> routine) => new(() => new Tape(routine()));
}
