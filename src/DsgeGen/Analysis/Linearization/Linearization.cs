using System.Text.Json.Nodes;
using DsgeGen.Analysis;
using DsgeGen.Results;
using DsgeGen.Solving;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>A model's equations to first order around its steady state: log-linear in the variables that are in logs.</summary>
public sealed partial class Linearization : IResult
{
    internal Linearization(IModel model)
    {
        var linearized = LinearizedModel.Of(model);
        var linearizer = new Linearizer(linearized.Calibration, linearized.Steady);
        Model = model.Definition.Declared;
        NameOf = linearizer.NameOf;
        Warnings = linearized.Steady.Warnings;
        Equations = [.. Model.Equations.Select(linearizer.Linearize)];
        Helpers = [.. linearizer.HelpersOf(Equations.SelectMany(equation => equation.Terms).Select(term => term.Expression))];
        InLogs = linearized.Calibration.NamesInLogs();
    }

    /// <summary>The equations, in the order of declaration.</summary>
    public IReadOnlyList<LinearEquation> Equations { get; }

    /// <summary>What to know before relying on the result.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal SymbolicModel Model { get; }

    internal Func<Expr, string> NameOf { get; }

    internal IReadOnlyList<(Expr Symbol, Expr Formula)> Helpers { get; }

    internal IReadOnlyList<string> InLogs { get; }

    /// <summary>An equation by its name.</summary>
    /// <exception cref="InputException">No name matches, or several do.</exception>
    public LinearEquation this[string equation] =>
        Equations[Names.Find([.. Equations.Select(e => e.Name)], equation, "equation")];

    /// <summary>The equations as text, with numbers for coefficients or with formulas.</summary>
    public string ToText(bool formulas = false) => new TextNotation(this).Write(formulas);

    /// <summary>
    /// The equations as an align* environment for the package amsmath, with numbers for coefficients or with formulas.
    /// </summary>
    public string ToLatex(bool formulas = false) => new LatexNotation(this).Write(formulas);

    /// <summary>The equations written out, and a table of their terms.</summary>
    /// <param name="formulas">Writes them with formulas for coefficients.</param>
    /// <param name="latex">Writes them as LaTeX.</param>
    public ResultDescription Describe(bool formulas = false, bool latex = false)
    {
        string text = latex ? ToLatex(formulas) : ToText(formulas);
        var description = new ResultDescription(this, "Linearised equations", Warnings) { OwnText = text };
        if (latex) description.AddWarnings(new LatexNotation(this).Warnings);
        description.Member(["equations"], () => ResultJson.List(Equations, equation => new JsonObject
        {
            ["name"] = equation.Name,
            ["left"] = ResultJson.List(equation.Left, Json),
            ["right"] = ResultJson.List(equation.Right, Json),
        }));
        description.Member(["helpers"], () => ResultJson.ByName(
            [.. Helpers.Select(helper => NameOf(helper.Symbol))], i => TextNotation.Formula(Helpers[i].Formula, NameOf)));
        description.Member("text", text);

        var terms = Equations.SelectMany(equation => equation.Terms.Select((term, i) =>
            (Equation: equation.Name, Side: i < equation.Left.Count ? "left" : "right", Term: term))).ToArray();
        description.Put(ResultTable.Of(
            "terms", "Terms of the linearised equations", "equation", [.. terms.Select(row => row.Equation)],
            new(null, "side", i => terms[i].Side), new(null, "term", i => TextNotation.Dated(terms[i].Term)),
            new(null, "coefficient", i => terms[i].Term.Coefficient), new(null, "formula", i => terms[i].Term.Formula)));
        return description;
    }

    ResultDescription IResult.Describe() => Describe();

    /// <summary>The equations as text, with numbers for coefficients.</summary>
    public override string ToString() => ToText();

    private static JsonObject Json(LinearTerm term) => new()
    {
        ["name"] = term.Name,
        ["date"] = term.Date,
        ["knownAt"] = term.KnownAt,
        ["log"] = term.InLogs,
        ["coefficient"] = ResultJson.Of(term.Coefficient),
        ["formula"] = term.Formula,
    };
}

/// <summary>Linearises a model's equations without solving them.</summary>
public static class LinearizationExtensions
{
    /// <summary>Each equation in deviations from the steady state.</summary>
    /// <exception cref="ModelException">
    /// There is no steady state, or a derivative or a logarithm does not exist there.
    /// </exception>
    public static Linearization Linearize(this IModel model) => new(model);
}
