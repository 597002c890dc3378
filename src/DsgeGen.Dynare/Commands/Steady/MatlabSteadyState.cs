using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Commands;

/// <summary>What a file's steady-state code leaves.</summary>
/// <param name="Variables">At least the declared ones, unless it has failed.</param>
/// <param name="Parameters">All of M_.params.</param>
/// <param name="Failure">Why there is no steady state, with the remedy, or null.</param>
internal sealed record ComputedSteadyState(double[] Variables, Numbers Parameters, string? Failure = null)
{
    /// <summary>A sentence on the line of the code at which numbers first fail, if that is known.</summary>
    public string? FirstFault { get; init; }
}

/// <summary>NAME_steadystate.m, or a steady_state_model that calls MATLAB.</summary>
internal interface ISteadyCode
{
    /// <summary>What messages call it.</summary>
    string Name { get; }

    /// <summary>The functions that it calls first.</summary>
    IEnumerable<string> Functions { get; }

    /// <summary>All of its source that lies in the .mod file.</summary>
    string Text { get; }

    ComputedSteadyState Compute(SteadyInputs inputs, double[] shocks, double[] guesses, Numbers parameters);
}

/// <summary>A steady state that comes from the interpreter, and follows the parameters wherever the model goes.</summary>
internal sealed class MatlabSteadyState(Session session, SymbolicModel model, ISteadyCode code) : ISteadyProgram
{
    private readonly HashSet<Expr> needed = ModelInputs.Of(model);

    public string Text => field ??= code.Text + SteadySources.Of(session, code.Functions);

    /// <summary>The model with the file's steady-state code, if the file has any.</summary>
    /// <param name="session">The run. It may have stopped; its variables are read as they stand at each call.</param>
    /// <param name="model">The file's model, with or without auxiliary variables.</param>
    public static SymbolicModel AddTo(Session session, SymbolicModel model) => CodeOf(session) is { } code
        ? model with { SteadyProgram = new MatlabSteadyState(session, model, code) }
        : model;

    public string? Run(double[] shocks, double[] variables, double[] parameters)
    {
        lock (session)
        {
            var known = session.Peek("M_.params") as Numbers;
            var given = new Numbers([parameters.Length, 1], [.. parameters])
            {
                Origins = [.. parameters.Select((x, i) => double.IsNaN(x) ? known?.Origins?.ElementAtOrDefault(i) : null)],
            };
            var restoreFiles = Interpreter.Undo(session.Output.Files);
            var result = session.Matlab.Aside(() => Attempt(shocks, variables[..model.Variables.Count], given));
            restoreFiles();
            if (result.Failure is not null) return result.Failure;
            result.Variables.CopyTo(variables, 0);
            result.Parameters.Raw.CopyTo(parameters, 0);
            return null;
        }
    }

    /// <summary>As one of Dynare's commands calls the code: what it prints and sets stays, and its errors stop the run.</summary>
    public ComputedSteadyState Compute(SteadyInputs inputs, double[] shocks, double[] guesses, Numbers parameters)
    {
        var variables = new double[session.Layout.Model.Variables.Count];
        guesses.AsSpan(0, Math.Min(guesses.Length, variables.Length)).CopyTo(variables);
        var result = session.Matlab.WithOwnBudget(() => code.Compute(inputs, shocks, [.. variables], parameters));
        if (result.Failure is not null) return result with { Variables = guesses };
        result.Variables.AsSpan(0, session.Declared.Variables.Length).CopyTo(variables);
        session.Layout.CompleteAuxiliaries(variables, shocks, result.Parameters.Raw);
        Array.Resize(ref variables, guesses.Length);
        return new(variables, result.Parameters, WhyIncomplete(variables, result.Parameters, result.FirstFault));
    }

    private static ISteadyCode? CodeOf(Session session) =>
        session.File.Syntax.SteadyCode.Count > 0 ? session.Part(session => new SteadyStateBlock(session))
        : session.File.Structure.HasClosedForm ? null
        : SteadyStateFile.Of(session);

    /// <summary>An error in the code rules one point out. MATLAB that is not run must not pass for such an error.</summary>
    private ComputedSteadyState Attempt(double[] shocks, double[] guesses, Numbers parameters)
    {
        ComputedSteadyState Stopped(Place at, string id, string text)
        {
            string where = at.File.Name == "" ? code.Name : $"{Path.GetFileName(at.File.Name)}, line {at.Line}";
            return id is Ids.Unsupported or Ids.Limit
                ? throw new ModelException(ModelFailure.InvalidModel, $"The steady state cannot be computed. {where}: {text}")
                : new(guesses, parameters, $"The model has no steady state at these parameters. {where}: {text}");
        }
        try
        {
            return Compute(SteadyInputs.Of(session), shocks, guesses, parameters);
        }
        catch (NoValue missing)
        {
            return Stopped(missing.Cause.At, missing.Cause.IsError ? Ids.Failed : missing.Cause.Id, missing.Cause.Text);
        }
        catch (SourceError error)
        {
            return Stopped(error.At, error.Id, error.Message);
        }
        catch (LimitExceeded limit)
        {
            return Stopped(limit.At, Ids.Limit, limit.Message);
        }
    }

    private string? WhyIncomplete(double[] variables, Numbers parameters, string? firstFault)
    {
        var missing = session.Declared.Parameters
            .Where(symbol => double.IsNaN(parameters.Raw[symbol.Index]) || parameters.Imaginary?[symbol.Index] is not (null or 0))
            .ToList();
        var used = missing.FindAll(symbol => needed.Contains(model.Graph.Parameter(symbol.Index)));
        if (used.Select(symbol => parameters.Origins?[symbol.Index]?.Cause).OfType<Cause>().FirstOrDefault() is { } cause)
            throw new NoValue(cause);
        if (used.Count > 0)
        {
            return $"The model uses {Names.List(used.Select(symbol => symbol.Name))}, which {code.Name} leaves without a real "
                + "value. Assign each there or in the file, and check what it is computed from.";
        }
        string[] bad = [.. session.Declared.Variables.Where(x => !double.IsFinite(variables[x.Index])).Select(x => x.Name)];
        string unset = missing.Count == 0 ? ""
            : $", and whether they use {Names.List(missing.Select(x => x.Name))}, still unset";
        return bad.Length == 0 ? null
            : $"The model has no steady state: {code.Name} gives no finite value to {Names.List(bad, most: 6)}. "
                + $"{firstFault} Check its formulas{unset}.".TrimStart();
    }
}
