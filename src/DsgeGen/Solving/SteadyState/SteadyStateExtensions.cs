using DsgeGen.Models;
using DsgeGen.Results;
using DsgeGen.Solving;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>A model's deterministic steady state, checked against its equations.</summary>
public class SteadyStateResult : IResult
{
    internal SteadyStateResult(NamedValues variables, NamedValues parameters, IReadOnlyList<string> warnings) =>
        (Variables, Parameters, Warnings) = (variables, parameters, warnings);

    /// <summary>The variables, in levels.</summary>
    public virtual NamedValues Variables { get; }

    /// <summary>The parameters, with the values that targets and assignments gave them.</summary>
    public virtual NamedValues Parameters { get; }

    /// <summary>What to know before relying on the result.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal Glossary? Glossary { get; init; }

    /// <summary>The variables and the parameters.</summary>
    public ResultDescription Describe()
    {
        var description = new ResultDescription(this, "Steady state", Warnings) { Glossary = Glossary };
        description.Values(
            "steady-state", "Steady state", "variable", Variables.Names, new Column("steadyState", "level", Variables));
        return description.Add("parameters", "Parameters", Parameters);
    }

    /// <summary>A table of the variables.</summary>
    public override string ToString() => Variables.ToString();
}

/// <summary>A steady state that is indexed by a model's enums.</summary>
/// <typeparam name="TVariable">The generated enum of variables.</typeparam>
/// <typeparam name="TParameter">The generated enum of parameters.</typeparam>
public sealed class SteadyStateResult<TVariable, TParameter> : SteadyStateResult
    where TVariable : struct, Enum
    where TParameter : struct, Enum
{
    internal SteadyStateResult(SteadyStateResult untyped) : base(untyped.Variables, untyped.Parameters, untyped.Warnings) =>
        (Variables, Parameters, Glossary) = (new(untyped.Variables), new(untyped.Parameters), untyped.Glossary);

    /// <inheritdoc/>
    public override NamedValues<TVariable> Variables { get; }

    /// <inheritdoc/>
    public override NamedValues<TParameter> Parameters { get; }
}

/// <summary>The steady state alone, which exists also where the model has no unique solution around it.</summary>
public static class SteadyStateExtensions
{
    /// <summary>Takes what the model gives of its steady state, solves for the rest, and checks the whole.</summary>
    /// <exception cref="ModelException">There is none: the message names the equations that fail.</exception>
    public static SteadyStateResult FindSteadyState(this IModel model)
    {
        var solver = new SteadyStateSolver(Calibration.Of(model));
        solver.SolveOrThrow();
        ModelDefinition definition = model.Definition;
        return new(new(definition.Variables, solver.Values), new(definition.Parameters, solver.Parameters), solver.Warnings)
        {
            Glossary = definition.Glossary,
        };
    }

    /// <inheritdoc cref="FindSteadyState(IModel)"/>
    public static SteadyStateResult<TVariable, TParameter> FindSteadyState<TVariable, TShock, TParameter, TObservable>(
        this IModel<TVariable, TShock, TParameter, TObservable> model)
        where TVariable : struct, Enum
        where TShock : struct, Enum
        where TParameter : struct, Enum
        where TObservable : struct, Enum =>
        new(FindSteadyState((IModel)model));
}
