using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Binding;

/// <summary>Gives the targets the results of a MATLAB function of the values or, without a function, the one value.</summary>
internal sealed record SteadyStep(Place At, Expr[] Targets, string? Function, Expr[] Values);

/// <summary>A steady_state_model that calls MATLAB, as steps in which each call stands alone.</summary>
internal sealed class SteadyStateCodeBinder(ModelBuilder builder, ModSyntax syntax, Messages messages)
    : SteadyStateBinder(builder, syntax, messages)
{
    public List<SteadyStep> Steps { get; } = [];

    public void Add(SteadyLine line)
    {
        string? function = SteadyStateParser.MatlabFunctionOf(line.Value, Symbols);
        Expr[] values = function is null ? [Bind(line.Value)] : Arguments((CallNode)line.Value);
        Steps.Add(new(line.Value.At, [.. line.Names.Select(Target)], function, values));
    }

    protected override Expr? Special(CallNode call, int shift)
    {
        if (SteadyStateParser.MatlabFunctionOf(call, Symbols) is not { } function) return null;
        var step = new SteadyStep(call.At, [Local(function)], function, Arguments(call));
        Steps.Add(step);
        return step.Targets[0];
    }

    private Expr[] Arguments(CallNode call) => [.. call.Arguments.Select(argument => Bind(argument))];
}
