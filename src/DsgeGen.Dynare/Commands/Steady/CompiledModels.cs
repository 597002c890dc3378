using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Running;
using DsgeGen.Models;
using DsgeGen.Solving.Foresight;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>A model ready to run.</summary>
/// <param name="Definition">Its equations.</param>
/// <param name="Inputs">The symbols whose given values it reads.</param>
/// <param name="IsGiven">The file gives its steady state, so that Dynare would not search for it.</param>
internal sealed record CompiledModel(ModelDefinition Definition, HashSet<Expr> Inputs, bool IsGiven);

/// <summary>One definition for each symbolic model of a run. All numbers lie in the calibration.</summary>
internal sealed class CompiledModels(Session session)
{
    private readonly Dictionary<SymbolicModel, CompiledModel> whole = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<SymbolicModel, CompiledModel> bare = new(ReferenceEqualityComparer.Instance);

    /// <summary>Whether the run has said that an unchecked steady state drops a drift.</summary>
    public bool HasWarnedOfDrift { get; set; }

    public static CompiledModels Of(Session session) => session.Part(session => new CompiledModels(session));

    /// <param name="model">The equations.</param>
    /// <param name="usesGiven">False for the equations alone, without the steady state that the file gives.</param>
    public CompiledModel For(SymbolicModel model, bool usesGiven)
    {
        var known = usesGiven ? whole : bare;
        if (known.TryGetValue(model, out var compiled)) return compiled;
        var own = usesGiven ? MatlabSteadyState.AddTo(session, model) : model with { SteadyState = [] };
        bool isGiven = usesGiven && (session.File.Structure.HasClosedForm || own.SteadyProgram is not null);
        return known[model] = new(new InterpretedDefinition(own), ModelInputs.Of(own), isGiven);
    }

    /// <summary>
    /// From here on takes the real parts of logarithms that are of negative numbers at this point, where the imaginary ones
    /// cancel. False if there are none.
    /// </summary>
    public bool AllowNegativeLogs(SymbolicModel model, bool usesGiven, Calibration point)
    {
        var before = point.Definition.Declared;
        var here = new PathEnd(point.Start!.Guesses, point.ShockMeans, [.. point.Parameters], []).Fill(before);
        var real = new SteadyStateHabits(here).AllowNegativeLogs(session.File.Structure.EquationPlaces, session.Messages);
        if (real.Equations.SequenceEqual(before.Equations)) return false;
        var definition = new InterpretedDefinition(before with { Equations = real.Equations });
        (usesGiven ? whole : bare)[model] = For(model, usesGiven) with { Definition = definition };
        return true;
    }
}
