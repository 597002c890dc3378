using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Commands;

/// <summary>The commands write_latex_..._model.</summary>
internal sealed class LatexEquations(Session session, Command command)
{
    private readonly Notation symbols = LatexFiles.Symbols(session);
    private readonly Structure structure = session.File.Structure;

    /// <summary>The model that is solved: with auxiliary variables, without trends, and dated at the end of the period.</summary>
    public void Dynamic()
    {
        var model = session.Layout.Model;
        var printer = new LatexPrinter(symbol => Dated(model, symbol));
        LatexFiles.WriteEquations(session, "dynamic",
            model.Equations.Select((equation, row) => Tags(row) + Display(printer, equation.Left, equation.Right)));
    }

    public void Static()
    {
        var model = session.Layout.Model;
        var printer = new LatexPrinter(symbol => Plain(model, symbol));
        LatexFiles.WriteEquations(session, "static", model.Equations.Select((equation, row) => Tags(row)
            + (equation.StaticResidual is { } residual
                ? Display(printer, residual.AtRest(), model.Graph.Zero)
                : Display(printer, equation.Left.AtRest(), equation.Right.AtRest()))));
    }

    /// <summary>The model as it was written, after its model-local variables.</summary>
    public void Original()
    {
        var (graph, written) = (new Graph(), session.Layout.Written);
        List<string> others = [];
        var printer = new LatexPrinter(symbol => symbol.Op == Op.Local ? others[symbol.Index] : Dated(structure.Model, symbol));
        TermBinder? binder = null;
        Expr Other(Term term)
        {
            others.Add(term.Symbol is not { } symbol ? $@"\Delta\left({printer.Typeset(binder!.Bind(term.A))}\right)"
                : symbol.Kind == SymbolKind.Trend ? symbols.Dated(symbol.Name, term.Lag)
                : symbols[symbol.Name]);
            return graph.Local(others.Count - 1);
        }

        binder = new TermBinder(graph, structure.At, Other);
        LatexFiles.WriteEquations(session, "original",
        [
            .. written.Locals.Select(local =>
                Display(printer, binder.Bind(written.Table.Name(local.Key, 0, local.Value)), binder.Bind(local.Value), "dmath*")),
            .. written.Equations.Select((equation, row) =>
                Tags(row) + Display(printer, binder.Bind(equation.A), binder.Bind(equation.B))),
        ]);
    }

    public void SteadyState()
    {
        var model = structure.Model;
        var printer = new LatexPrinter(symbol => Plain(model, symbol));
        LatexFiles.WriteEquations(session, "steady_state",
            model.SteadyState.Select(step => Display(printer, step.Target, step.Value)));
    }

    private static string Display(LatexPrinter printer, Expr left, Expr right, string environment = "dmath") =>
        $"\\begin{{{environment}}}\n{string.Concat(printer.Terms(left))} = {string.Concat(printer.Terms(right))}\n"
        + $"\\end{{{environment}}}";

    private string Plain(SymbolicModel model, Expr symbol) => symbols[model.NameOf(symbol)];

    private string Dated(SymbolicModel model, Expr symbol) => symbol.Op switch
    {
        Op.Variable or Op.Shock => symbols.Dated(model.NameOf(symbol), symbol.Lag),
        Op.Steady => symbols.Steady(model.NameOf(symbol)),
        _ => Plain(model, symbol),
    };

    private string Tags(int row)
    {
        if (!command.Has("write_equation_tags")
            || structure.Equations.ElementAtOrDefault(row) is not { Tags.Count: > 0 } equation)
            return "";
        string tags = string.Join(", ", equation.Tags.Select(tag => tag.Value == "" ? tag.Key : $"{tag.Key} = {tag.Value}"));
        return $"\\noindent {Latex.Escape($"[{tags}]")}\n";
    }
}
