using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Running;
using DsgeGen.Models;
using DsgeGen.Solving.Foresight;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>A model ready to run, with the symbols whose given values it reads.</summary>
internal sealed record CompiledModel(ModelDefinition Definition, HashSet<Expr> Inputs);

/// <summary>One definition for each symbolic model of a run. All numbers lie in the calibration.</summary>
internal sealed class CompiledModels(Session session)
{
    private readonly Dictionary<SymbolicModel, CompiledModel> compiled = new(ReferenceEqualityComparer.Instance);

    public static CompiledModels Of(Session session) => session.Part(session => new CompiledModels(session));

    public CompiledModel For(SymbolicModel model) => compiled.TryGetValue(model, out var known)
        ? known
        : compiled[model] = new(new InterpretedDefinition(model), ModelInputs.Of(model));

    /// <summary>From here on takes the real parts of logarithms that are of negative numbers at this point, if they cancel.</summary>
    public void AllowNegativeLogs(SymbolicModel model, Calibration point)
    {
        var before = point.Definition.Declared;
        var here = new PathEnd(point.Start!.Guesses, point.ShockMeans, [.. point.Parameters], []).Fill(before);
        var real = new SteadyStateHabits(here).AllowNegativeLogs(session.File.Structure.EquationPlaces, session.Messages);
        if (real.Equations.SequenceEqual(before.Equations)) return;
        compiled[model] = compiled[model] with { Definition = new InterpretedDefinition(before with { Equations = real.Equations }) };
    }
}
