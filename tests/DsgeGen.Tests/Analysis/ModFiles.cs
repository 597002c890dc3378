using DsgeGen.Dynare;
using DsgeGen.Kernels;
using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Tests.Analysis;

/// <summary>The reference models, and ways to compare their solutions.</summary>
internal static class ModFiles
{
    // The sixty cohorts would take longer than all the others together.
    public static TheoryData<string> All => [.. Directory.GetFiles(Repository.File("tests/data/models"), "*.mod")
        .Select(Path.GetFileNameWithoutExtension).Except(["overlapping_generations"]).Order(StringComparer.Ordinal)];

    public static IModel Load(string name) => ModFile.Load(Repository.ModFile(name));

    public static IModel WithAll(this IModel model, params (string Name, double Value)[] settings) =>
        settings.Aggregate(model, (changed, setting) => changed.With(setting.Name, setting.Value));

    /// <summary>
    /// The same economy with each variable measured in a random unit and each equation multiplied by a random number.
    /// </summary>
    public static (IModel Model, double[] Units) InRandomUnits(IModel model, int seed, double decades)
    {
        var random = new RandomStream(seed);
        double Factor() => Math.Pow(10, decades * (2 * random.NextUniform() - 1));
        SteadyStateResult steady = model.FindSteadyState();
        SymbolicModel declared = model.Definition.Declared;
        double[] units = [.. declared.Variables.Select(_ => Factor())];
        Expr Rescaled(Expr expression) =>
            expression.Substitute(SymbolKinds.Variable | SymbolKinds.Steady, symbol => units[symbol.Index] * symbol);

        Graph graph = declared.Graph;
        return (InterpretedDefinition.Model(declared with
        {
            Parameters =
                [.. declared.Parameters.Select((parameter, i) => parameter with { Value = steady.Parameters.Values[i] })],
            Equations = [.. declared.Equations.Select(
                old => new EquationDeclaration(old.Name, Factor() * Rescaled(old.Residual), graph.Zero))],
            SteadyState = [.. units.Select((unit, i) =>
                new Assignment(graph.Variable(i).AtRest(), graph.Constant(steady.Variables.Values[i] / unit)))],
        }), units);
    }

    /// <summary>Each response, in the first solution's units, within a share of the largest response to its shock.</summary>
    public static void AssertSameResponses(Solution expected, Solution actual, double tolerance, double[] units = null)
    {
        Assert.Equal(expected.Variables, actual.Variables);
        foreach (string shock in expected.Shocks)
        {
            NamedSeries first = expected.ImpulseResponse(shock), second = actual.ImpulseResponse(shock);
            double size = first.Max(series => series.Value.Max(Math.Abs)) + double.Epsilon;
            foreach ((int i, string name) in expected.Variables.Index())
            {
                double unit = units?[i] ?? 1;
                Close.To([.. first[name].Select(x => x / size)], [.. second[name].Select(x => x * unit / size)], tolerance,
                    $"{shock}: {name}");
            }
        }
    }
}
