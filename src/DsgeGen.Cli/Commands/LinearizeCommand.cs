using System.CommandLine;
using System.Text.Json.Nodes;
using DsgeGen.Analysis;
using DsgeGen.Cli.Loading;
using DsgeGen.Cli.Output;

namespace DsgeGen.Cli.Commands;

internal sealed class LinearizeCommand : ModelCommand
{
    private readonly Option<bool> formulas = new("--formulas")
    {
        Description = "Write coefficients as formulas in parameters and steady states, not as numbers.",
    };

    private readonly Option<bool> latex = new("--latex") { Description = "Write LaTeX for the package amsmath." };

    public LinearizeCommand() : base("linearize", "Each equation in deviations from the steady state: log deviations with --log.")
    {
        Add(formulas);
        Add(latex);
    }

    protected override void Run(Invocation call, LoadedModel source)
    {
        Linearization linear = source.Model.Linearize();
        string Written() => call.Get(latex) ? linear.ToLatex(call.Get(formulas)) : linear.ToText(call.Get(formulas));
        call.Warn(linear.Warnings);
        call.Report(page => page.Content.Add(linear));
        call.Print(
            () => new JsonObject
            {
                ["equations"] = new JsonArray([.. linear.Equations.Select(Equation)]),
                ["helpers"] = JsonResult.ByName(
                    [.. linear.Helpers.Select(helper => linear.NameOf(helper.Symbol))],
                    i => TextNotation.Formula(linear.Helpers[i].Formula, linear.NameOf)),
                ["text"] = Written(),
            },
            report => report.Line(Written()));
    }

    private static JsonObject Equation(LinearEquation equation) => new()
    {
        ["name"] = equation.Name,
        ["left"] = new JsonArray([.. equation.Left.Select(Term)]),
        ["right"] = new JsonArray([.. equation.Right.Select(Term)]),
    };

    private static JsonObject Term(LinearTerm term) => new()
    {
        ["name"] = term.Name,
        ["date"] = term.Date,
        ["knownAt"] = term.KnownAt,
        ["log"] = term.InLogs,
        ["coefficient"] = JsonResult.Of(term.Coefficient),
        ["formula"] = term.Formula,
    };
}
