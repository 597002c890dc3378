using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;
using static System.FormattableString;

namespace DsgeGen.Dynare.Binding;

/// <summary>The equations and the given steady state: all of the model that does not depend on the order of statements.</summary>
internal sealed class Structure
{
    private readonly ModSyntax syntax;
    private readonly Messages messages;
    private readonly ModelBuilder builder;
    private readonly List<Equation> equations;

    public Structure(string name, ModSyntax syntax, Messages messages)
    {
        (this.syntax, this.messages, builder) = (syntax, messages, new ModelBuilder(name));
        // An occasionally binding constraint is slack in the regime that Dynare approximates.
        equations =
            syntax.Equations.FindAll(equation => !equation.Tags.ContainsKey("bind") && !equation.Tags.ContainsKey("static"));
        if (syntax.Symbols.Lenient) DeclareUnknownNames();
        DropUnusedVariables();
        Declared = new Declared(syntax.Symbols);
        Declare();
        BindEquations();
        var steady = new SteadyStateBinder(builder, syntax, messages);
        foreach (var step in syntax.SteadyState ?? []) messages.Try(() => steady.Add(step));
        Model = builder.Build();
    }

    public Declared Declared { get; }

    /// <summary>The model without its numbers.</summary>
    public SymbolicModel Model { get; }

    public IReadOnlyList<Equation> Equations => equations;

    public bool HasClosedForm => syntax.SteadyState is not null;

    public static string DefaultName(int equation) => Invariant($"equation {equation + 1}");

    public void CheckCounts(Place start)
    {
        if (syntax.IsIncomplete) return;
        if (syntax.Model is null || equations.Count == 0)
        {
            messages.Error(syntax.Model?.At ?? start, Ids.EquationCount,
                "The file has no equations before its first computing command. Put them between 'model;' and 'end;'.");
        }
        else if (equations.Count != Declared.Variables.Length)
        {
            string[] unused = [.. Unused().Select(symbol => symbol.Name)];
            messages.Error(syntax.Model.At, Ids.EquationCount,
                Invariant($"The model has {equations.Count} equations for {Declared.Variables.Length} endogenous variables. ")
                + (unused.Length > 0 ? $"No equation uses {Text.Names.List(unused)}. " : "")
                + (equations.Count < Declared.Variables.Length
                    ? "Add an equation, or take a name out of var."
                    : "Remove an equation, or add a name to var."));
        }
    }

    private IEnumerable<Node> ModelNodes() => syntax.Equations.SelectMany(equation => new[] { equation.Left, equation.Right })
        .Concat(syntax.Locals.Values.Select(local => local.Value))
        .Concat(syntax.Symbols.All.Select(symbol => symbol.Trend).Distinct())
        .SelectMany(root => root?.Descendants() ?? []);

    private List<Symbol> Unused()
    {
        var used = ModelNodes().OfType<NameNode>().Select(name => name.Name).ToHashSet();
        return [.. syntax.Symbols.All.Where(symbol => symbol.Kind == SymbolKind.Variable && !used.Contains(symbol.Name))];
    }

    /// <summary>Dynare's nostrict does this always. Here it is done only where it leaves a square model.</summary>
    private void DropUnusedVariables()
    {
        var unused = Unused();
        if (syntax.IsIncomplete
            || syntax.Symbols.All.Count(symbol => symbol.Kind == SymbolKind.Variable) - unused.Count != equations.Count)
            return;
        foreach (var symbol in equations.Count > 0 ? unused : [])
        {
            symbol.Kind = SymbolKind.Removed;
            messages.Warn(symbol.At, $"'{symbol.Name}' is in no equation, so it is left out, as under Dynare's nostrict. "
                + "Add its equation, or remove its declaration.");
        }
    }

    private void DeclareUnknownNames()
    {
        var nodes = ModelNodes().ToList();
        var called = nodes.OfType<CallNode>()
            .Where(call => ExpressionBinder.WholeNumber(call.Arguments) is null || ExpressionBinder.IsBuiltIn(call.Target))
            .Select(call => call.Target)
            .ToHashSet(ReferenceEqualityComparer.Instance);
        var names = nodes.OfType<NameNode>().Where(name => !called.Contains(name));
        foreach (var name in names.Where(name => syntax.Symbols.Find(name.Name) is null))
        {
            syntax.Symbols.Declare(name, SymbolKind.Shock);
            messages.Warn(name.At,
                $"'{name.Name}' is not declared; under nostrict it is taken as exogenous, and so as zero. Declare it.");
        }
    }

    private void Declare()
    {
        foreach (var symbol in Declared.Variables)
        {
            builder.Declare(new VariableDeclaration(symbol.Name)
            {
                Description = symbol.LongName,
                TexName = symbol.Tex,
                Log = symbol.Log,
                Predetermined = symbol.Predetermined,
            });
        }
        if (Array.Find(Declared.Variables, symbol => symbol.Log) is { } logged)
            messages.Note(logged.At,
                $"The responses of a var(log) are log deviations: those of Dynare's LOG_{logged.Name}.", Tasks.Solve);
        builder.Shocks.AddRange(Declared.Shocks.Select(
            symbol => new ShockDeclaration(symbol.Name, 0) { Description = symbol.LongName, TexName = symbol.Tex }));
        builder.Parameters.AddRange(
            Declared.Parameters.Select(symbol =>
                new ParameterDeclaration(symbol.Name, double.NaN) { Description = symbol.LongName, TexName = symbol.Tex }));
    }

    private void BindEquations()
    {
        var binder = new EquationBinder(builder.Graph, syntax, messages);
        foreach (var local in syntax.Locals.Values)
            builder.Helpers.Add(new NamedExpression(local.Name.Name, binder.Bind(local.Name)));

        Expr Side(Node? node) => node is null ? builder.Graph.Zero : binder.Bind(node);
        var statics = new Queue<Equation>(syntax.Equations.Where(equation => equation.Tags.ContainsKey("static")));
        HashSet<string> names = [];
        foreach (var (i, equation) in equations.Index())
        {
            bool isDynamic = equation.Tags.ContainsKey("dynamic");
            var twin = isDynamic && statics.Count > 0 ? statics.Dequeue() : null;
            if (isDynamic && twin is null) ReportUnpaired(equation, "dynamic", "static");
            string name = equation.Tags.GetValueOrDefault("name", "") is { Length: > 0 } tag ? tag : DefaultName(i);
            while (!names.Add(name)) name = Invariant($"{name} ({i + 1})");
            builder.Equations.Add(new EquationDeclaration(name, Side(equation.Left), Side(equation.Right))
            {
                StaticResidual = twin is null ? null : Side(twin.Left) - Side(twin.Right),
            });
        }
        foreach (var equation in statics) ReportUnpaired(equation, "static", "dynamic");
    }

    private void ReportUnpaired(Equation equation, string tag, string other)
    {
        if (!syntax.IsIncomplete)
            messages.Error(equation.At, Ids.EquationCount,
                $"This [{tag}] equation has no [{other}] one to go with it. Tag one so, or remove this tag.");
    }
}
