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

    /// <summary>The variable LOG_y that stands for the logarithm of each var(log) y.</summary>
    private readonly OrderedDictionary<Symbol, Symbol> logarithms = [];

    public Structure(string name, ModSyntax syntax, Messages messages)
    {
        (this.syntax, this.messages) = (syntax, messages);
        builder = new ModelBuilder(name);
        // An occasionally binding constraint is slack in the regime that Dynare approximates.
        equations =
            syntax.Equations.FindAll(equation => !equation.Tags.ContainsKey("bind") && !equation.Tags.ContainsKey("static"));
        if (syntax.Symbols.Lenient) DeclareUnknownNames();
        DropUnusedVariables();
        DeclareLogarithms();
        Declared = new Declared(syntax.Symbols);
        Declare();
        BindEquations();
        var steady = new SteadyStateBinder(builder, syntax, messages);
        foreach (var step in syntax.SteadyState ?? []) messages.Try(() => steady.Add(step));
        DefineLogarithms();
        Model = builder.Build();
        FileRules.CheckOptions(syntax, messages);
        if (messages.HasErrors) return;
        Linearity.Check(this, messages);
        new BalancedGrowth(this, messages).Check();
    }

    public ModSyntax Syntax => syntax;

    /// <summary>The model block.</summary>
    public Place At => syntax.Model?.At ?? Matlab.Cause.Nowhere;

    public Declared Declared { get; }

    /// <summary>The model without its numbers.</summary>
    public SymbolicModel Model { get; }

    /// <summary>Where each equation of the model was written.</summary>
    public IReadOnlyList<Place> EquationPlaces =>
        [.. equations.Select(equation => equation.At), .. logarithms.Keys.Select(symbol => symbol.At)];

    /// <summary>The written equations that the model has, in its order.</summary>
    public IReadOnlyList<Equation> Equations => equations;

    public IReadOnlyDictionary<Symbol, Symbol> Logarithms => logarithms;

    public bool IsSquare => equations.Count == WrittenVariables;

    private int WrittenVariables => Declared.Variables.Length - logarithms.Count;

    public bool HasClosedForm => syntax.SteadyState is not null;

    public static string DefaultName(int equation) => Invariant($"equation {equation + 1}");

    /// <summary>For a message: an equation's number, and its name if it has one.</summary>
    public string Describe(int row) => Model.Equations[row].Name is var name && name == DefaultName(row)
        ? name
        : $"{DefaultName(row)}, {Hints.Quote(name)},";

    /// <summary>Every name that the model block or a trend mentions.</summary>
    public HashSet<string> NamesUsed() => [.. ModelNodes().OfType<NameNode>().Select(name => name.Name)];

    public void CheckCounts(Place start)
    {
        if (syntax.IsIncomplete) return;
        if (syntax.Model is null || equations.Count == 0)
        {
            messages.Error(syntax.Model?.At ?? start, Ids.EquationCount,
                "The file has no equations before its first computing command. Put them between 'model;' and 'end;'.");
        }
        else if (!IsSquare)
        {
            string[] unused = [.. Unused().Except(logarithms.Values).Select(symbol => symbol.Name)];
            messages.Error(syntax.Model.At, Ids.EquationCount,
                Invariant($"The model has {equations.Count} equations for {WrittenVariables} endogenous variables. ")
                + (unused.Length > 0 ? $"No equation uses {Text.Names.List(unused)}. " : "")
                + (equations.Count < WrittenVariables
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
        var used = NamesUsed();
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

    /// <summary>
    /// Dynare solves for LOG_y and reports y = exp(LOG_y) beside it. Solving for y and reporting LOG_y = log(y) gives the
    /// same two series: a pruned perturbation is a Taylor expansion of the path, whichever of them is the unknown.
    /// </summary>
    private void DeclareLogarithms()
    {
        foreach (var level in syntax.Symbols.All.Where(symbol => symbol is { Log: true, Kind: SymbolKind.Variable }).ToList())
        {
            string name = $"LOG_{level.Name}";
            if (syntax.Symbols.Find(name) is { } taken)
                messages.Error(taken.At, Ids.Invalid,
                    $"var(log) keeps '{name}' for the logarithm of '{level.Name}'. Rename this.");
            else
                logarithms[level] = syntax.Symbols.Declare(new NameNode(level.At, name), SymbolKind.Variable);
        }
    }

    private void DefineLogarithms()
    {
        var graph = builder.Graph;
        foreach (var (level, log) in logarithms)
        {
            var value = graph.Variable(level.Index, level.Predetermined ? 1 : 0);
            builder.Equations.Add(
                new EquationDeclaration($"log of {level.Name}", graph.Variable(log.Index), value.Apply(Op.Log)));
            if (syntax.SteadyState?.Exists(step => step.Name.Name == level.Name) == true)
                builder.Assign(graph.Steady(log.Index), graph.Steady(level.Index).Apply(Op.Log));
        }
    }

    private void DeclareUnknownNames()
    {
        var nodes = ModelNodes().ToList();
        var called = nodes.OfType<CallNode>()
            .Where(call => ExpressionBinder.WholeNumber(call.Arguments) is null || ModelFunctions.IsBuiltIn(call.Target))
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
        static T Labelled<T>(T declaration, Symbol symbol) where T : Declaration =>
            declaration with { Description = symbol.LongName, TexName = symbol.Tex, Unit = symbol.Unit };

        foreach (var symbol in Declared.Variables)
            builder.Declare(Labelled(new VariableDeclaration(symbol.Name) { Predetermined = symbol.Predetermined }, symbol));
        builder.Shocks.AddRange(Declared.Shocks.Select(symbol => Labelled(new ShockDeclaration(symbol.Name, 0), symbol)));
        builder.Parameters.AddRange(
            Declared.Parameters.Select(symbol => Labelled(new ParameterDeclaration(symbol.Name, double.NaN), symbol)));
        foreach (var symbol in syntax.Symbols.All)
        {
            if (symbol is { Kind: SymbolKind.ModelLocal or SymbolKind.Trend, Tex: { } tex })
                builder.OtherTexNames.Add(new NamedTex(symbol.Name, tex));
        }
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
