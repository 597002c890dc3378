using DsgeGen.Analysis;
using DsgeGen.Models;
using DsgeGen.Reports.Pages;
using DsgeGen.Results;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Reports.Sections;

/// <summary>A model's equations and calibration.</summary>
internal static class ModelSection
{
    /// <summary>A helper with dates is written out where it is used, unless it has more nodes than this.</summary>
    private const int LargestInlined = 25;

    public static void Write(Contents page, IModel model)
    {
        SymbolicModel declared = model.Definition.Declared;
        page.Begin("Model");
        page.Warn(SymbolChecks.TexNames(declared).Select(finding => finding.Message));
        WriteEquations(page, declared, model.Definition.Glossary);
        WriteCalibration(page, model, declared);
        WriteVariables(page, model.Definition);
        WriteSymbols(page, model.Definition);
    }

    public static void Write(Contents page, ResultDescription description, Linearization linear)
    {
        var notation = new LatexNotation(linear);
        page.Warn(notation.Warnings);
        page.Take(description, "terms"); // The typeset equations show them.
        page.Begin(description);
        page.Add("A hat marks a log deviation from the steady state, a tilde a deviation in levels, and a bar a steady state.");
        page.Typeset("linear-equations", "At the calibration", notation.Lines(formulas: false));
        page.Typeset("linear-formulas", "With formulas for coefficients", notation.Lines(formulas: true));
    }

    /// <summary>An observable is listed only for its unit.</summary>
    private static void WriteVariables(Contents page, ModelDefinition model)
    {
        Declaration[] listed = [.. model.Declared.Variables
            .Concat<Declaration>(model.Declared.Observables.Where(one => one.Unit is not null)).DistinctBy(one => one.Name)];
        bool described = listed.Any(one => one.Description is not null);
        if (!described && listed.All(one => model.Glossary.UnitOf(one.Name) is null)) return;
        page.Table(ResultTable.Of(
            "variables", "Variables", "variable", [.. listed.Select(one => one.Name)],
            new Column(null, described ? "meaning" : null, i => listed[i].Description)).Label(model.Glossary));
    }

    /// <summary>The page's tables and figures have names, and a symbol that was given need not look like its name.</summary>
    private static void WriteSymbols(Contents page, ModelDefinition model)
    {
        if (!model.Glossary.GivesTex) return;
        page.Typeset("symbols", "Symbols", model.Declared.Labelled.Select(one => one.Name).Distinct()
            .Select(name => new MathLine(name, [model.Glossary.Notation[name]], [])));
    }

    private static void WriteEquations(Contents page, SymbolicModel model, Glossary glossary)
    {
        ObservableDeclaration[] measured = [.. model.Observables.Where(observable => !observable.IsVariable)];
        Expr[] sides = [.. model.Equations.SelectMany(e => new[] { e.Left, e.Right }), .. measured.Select(o => o.Value)];
        NamedExpression[] helpers = Helpers(model, sides, [.. model.Labelled.Select(declaration => declaration.Name)]);
        Notation symbols = glossary.With(helpers.Select(h => new Named(h.Name, IsDated: h.Value.Has(SymbolKinds.Dated))));
        page.Omissions.AddRange(symbols.Warnings);

        string Today(string name) => symbols.Dated(name, 0);
        string Symbol(Expr symbol) => symbol.Op switch
        {
            Op.Variable or Op.Shock => symbols.Dated(model.NameOf(symbol), symbol.Lag),
            Op.Steady => symbols.Steady(model.NameOf(symbol)),
            _ => symbols[model.NameOf(symbol)],
        };

        var names = helpers.ToDictionary(h => h.Value, h => h.Value.Has(SymbolKinds.Dated) ? Today(h.Name) : symbols[h.Name]);
        IEnumerable<string> Terms(Expr side, bool defines = false) =>
            new LatexPrinter(Symbol, node => defines && node == side ? null : names.GetValueOrDefault(node)).Terms(side);

        page.Typeset(
            "equations", "Equations",
            [
                .. model.Equations.Select(equation => new MathLine(equation.Name, Terms(equation.Left), Terms(equation.Right))),
                .. measured.Select(observable => new MathLine("observed", [Today(observable.Name)], Terms(observable.Value))),
                .. helpers.Select((h, i) => new MathLine(i == 0 ? "where" : "", [names[h.Value]], Terms(h.Value, defines: true))),
            ]);
        if (sides.Any(side => side.VariableLead > 0)) page.Add("An equation with a lead holds in expectation at date t.");
        string[] stocks = [.. model.Variables.Where(variable => variable.Predetermined).Select(variable => variable.Name)];
        if (stocks.Length > 0)
            page.Add($"The equations date {Names.List(stocks)} at the start of the period, and results at its end.");
    }

    /// <summary>The helpers that keep their names, each after those that it uses.</summary>
    private static NamedExpression[] Helpers(SymbolicModel model, Expr[] sides, HashSet<string> taken)
    {
        static bool KeepsName(Expr value) => !value.Has(SymbolKinds.Dated) || Traversal.PostOrder([value]).Count > LargestInlined;
        var named = model.Helpers
            .Where(helper => helper.Value.Arity > 0 && KeepsName(helper.Value))
            .DistinctBy(helper => helper.Value)
            .ToDictionary(helper => helper.Value);
        return [.. Traversal.PostOrder(sides).Where(named.ContainsKey).Select(node => named[node]).Where(h => taken.Add(h.Name))];
    }

    private static void WriteCalibration(Contents page, IModel model, SymbolicModel declared)
    {
        var calibration = Calibration.Of(model);
        IReadOnlyList<double> parameters = Parameters(model, calibration);
        List<(string Name, double Value, string? Meaning)> rows =
        [
            .. declared.Parameters.Select((parameter, i) => (parameter.Name, parameters[i], parameter.Description)),
            .. declared.Shocks.Select((shock, i) => ($"sd({shock.Name})", calibration.Shocks.Deviations[i], shock.Description)),
            .. declared.Observables
                .Select((o, i) => ($"sd({o.Name})", Value: calibration.MeasurementErrors.Deviations[i], "Measurement error"))
                .Where(row => row.Value != 0),
            .. Pairs(QuantityKind.ShockCorrelation, declared.Shocks.Count)
                .Concat(Pairs(QuantityKind.MeasurementCorrelation, declared.Observables.Count))
                .Where(pair => calibration[pair] != 0)
                .Select(pair => (declared.NameOf(pair), calibration[pair], (string?)null)),
        ];
        page.Table(ResultTable.Of(
            "calibration", "Calibration", "name", [.. rows.Select(row => row.Name)],
            new Column(null, "value", i => rows[i].Value),
            new(null, rows.Any(row => row.Meaning is not null) ? "meaning" : null, i => rows[i].Meaning))
            .Label(model.Definition.Glossary));
        if (page.Tables.Any(table => table.Name == "estimates")) page.Add("These are the model's own values, not the estimates.");
        if (model.FixedQuantities().Names is [_, ..] held)
            page.Add($"Fixed, and so not estimated: {Wording.List(held, most: int.MaxValue)}.");
    }

    private static IEnumerable<Quantity> Pairs(QuantityKind kind, int count) =>
        Enumerable.Range(0, count)
            .SelectMany(second => Enumerable.Range(0, second).Select(first => new Quantity(kind, first, second)));

    /// <summary>
    /// With the values that the steady state gives some of them, which are unknown if there is no steady state.
    /// </summary>
    private static IReadOnlyList<double> Parameters(IModel model, Calibration calibration)
    {
        SymbolicModel declared = model.Definition.Declared;
        double[] values = calibration.Parameters.ToArray();
        int[] derived =
        [
            .. declared.Targets.Select(target => target.Parameter),
            .. declared.SteadyState.Where(step => step.Target.Op == Op.Parameter).Select(step => step.Target.Index),
        ];
        try
        {
            return derived.Length == 0 ? values : model.FindSteadyState().Parameters.Values;
        }
        catch (ModelException)
        {
            return [.. values.Select((value, i) => derived.Contains(i) ? double.NaN : value)];
        }
    }
}
