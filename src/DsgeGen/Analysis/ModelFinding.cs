using System.Text.RegularExpressions;
using DsgeGen.Models;
using DsgeGen.Solving;

namespace DsgeGen;

/// <summary>A mistake that shows only when a model is solved at its calibration.</summary>
public sealed partial class ModelFinding
{
    private ModelFinding(ModelFailure failure, Diagnosis diagnosis) =>
        (Failure, Message, Equation, Parameter) = (failure, diagnosis.Text, diagnosis.Equation, diagnosis.Parameter);

    /// <summary>
    /// DSGE050 for no steady state, DSGE051 for indeterminacy, DSGE052 for no stable solution, DSGE053 for dependent equations,
    /// and DSGE054 for whatever else kept the model from being solved.
    /// </summary>
    public string Id => Failure switch
    {
        ModelFailure.NoSteadyState => "DSGE050",
        ModelFailure.Indeterminate => "DSGE051",
        ModelFailure.NoStableSolution or ModelFailure.RankFailure => "DSGE052",
        ModelFailure.SingularModel => "DSGE053",
        _ => "DSGE054",
    };

    /// <summary>The kind of failure.</summary>
    public ModelFailure Failure { get; }

    /// <summary>The cause and the remedy.</summary>
    public string Message { get; }

    /// <summary>The equation to look at first, or null.</summary>
    public string? Equation { get; }

    /// <summary>The parameter to look at first, or null. At most one of this and <see cref="Equation"/> is given.</summary>
    public string? Parameter { get; }

    /// <summary>The id and the message.</summary>
    public override string ToString() => $"{Id}: {Message}";

    /// <summary>What a step throws, as a finding. A class's own code runs in it, and may throw anything.</summary>
    internal static ModelFinding? Of(IModel model, Action step)
    {
        try
        {
            step();
            return null;
        }
        catch (ModelException failure)
        {
            bool isPlaced = failure.Diagnosis is not { Equation: null, Parameter: null };
            bool isOwn = failure.Failure != ModelFailure.InvalidModel;
            return new(failure.Failure, isPlaced || !isOwn ? failure.Diagnosis : AtFirstName(failure.Message, model.Definition));
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return new(ModelFailure.InvalidModel, new($"The model could not be solved: {failure.GetBaseException().Message}"));
        }
    }

    internal static ModelFinding? InSolution(IModel model) =>
        Of(model, () => new ModelSolver(Calibration.Of(model)).SolveOrThrow());

    /// <summary>A message that gives no place still quotes the equation or parameter that it is about.</summary>
    private static Diagnosis AtFirstName(string message, ModelDefinition model)
    {
        foreach (string name in Quoted().Matches(message).Select(match => match.Groups[1].Value))
        {
            if (model.Equations.Contains(name)) return new(message, Equation: name);
            if (model.Parameters.Contains(name)) return new(message, Parameter: name);
        }
        return new(message);
    }

    [GeneratedRegex(@"(?<!\w)'([^']+)'")]
    private static partial Regex Quoted();
}
