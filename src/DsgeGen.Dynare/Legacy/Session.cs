using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Legacy;

/// <summary>Goes through a file as Dynare would, up to its first computing command.</summary>
internal sealed class Session
{
    /// <summary>In MATLAB steps: the budget allows some dozens of searches for a steady state.</summary>
    private const int SearchCost = Limits.MatlabSteps / 50;

    private readonly Structure structure;
    private readonly SymbolTable symbols;
    private readonly Messages messages;
    private readonly NearbyFiles files;
    private readonly ShockReader shocks;
    private readonly List<(Symbol Symbol, Setting Value)> homotopy = [];
    private readonly HashSet<Statement> reached = new(ReferenceEqualityComparer.Instance);
    private List<DatedValue>? history;
    private Endpoint? initial;
    private bool usesHomotopy;

    public Session(Structure structure, NearbyFiles files, Messages messages)
    {
        this.structure = structure;
        this.files = files;
        this.messages = messages;
        symbols = structure.Declared.Symbols;
        State = new DynareState(structure);
        Matlab = new MatlabRunner(State, files, messages, Execute);
        State.Searching = at => Matlab.Budget.Spend(SearchCost, at);
        shocks = new ShockReader(structure.Declared, State.Covariances, Matlab, messages);
        Estimation = new EstimationReader(structure, Matlab.Evaluator, messages);
    }

    public DynareState State { get; }

    public MatlabRunner Matlab { get; }

    public EstimationReader Estimation { get; }

    /// <summary>The first computing command, if the file has one.</summary>
    public Command? Stop { get; private set; }

    /// <summary>The commands and blocks that were reached and that have no effect on the model.</summary>
    public List<Command> Commands { get; } = [];

    /// <summary>Parameters whose assignment could not be read. The error has been reported.</summary>
    public HashSet<Symbol> Broken { get; } = [];

    /// <summary>Whether a steady command may search, which it must not do in a model with errors.</summary>
    public bool CanSolve { get; init; }

    public ForesightScenario Scenario(bool asksForPath, bool endsAtRest)
    {
        var here = State.Snapshot();
        // Dynare takes the terminal values from a closed form even without a steady command.
        bool atRest = endsAtRest || structure.HasClosedForm || (!asksForPath && initial is null);
        var terminal = atRest ? here with { IsSteady = true } : State.Steady ?? here;
        var start = initial ?? terminal;
        var values = new Dictionary<(int, int), double>();
        foreach (var (shock, basis) in shocks.Paths)
        {
            values[(shock.Index, shock.Period)] = shock.Value * basis switch
            {
                PathBasis.None => 1,
                PathBasis.Initial => start.Shocks[shock.Index],
                _ => values.GetValueOrDefault(
                    (shock.Index, shock.Period), (shock.Period > 0 ? terminal : start).Shocks[shock.Index]),
            };
        }
        return new ForesightScenario(start, terminal, history,
            [.. values.Select(entry => new DatedValue(true, entry.Key.Item1, entry.Key.Item2, entry.Value))]);
    }

    private Flow Execute(Statement statement)
    {
        if (statement is Command command && Keywords.Computing.Contains(command.Name))
        {
            Stop = command;
            return Flow.Stop;
        }
        messages.Try(() => Apply(statement));
        return Flow.Next;
    }

    private void Apply(Statement statement)
    {
        switch (statement)
        {
            case NameAssignment assignment:
                var parameter = symbols.Get(assignment.Name, SymbolKind.Parameter,
                    "only a parameter is assigned outside a block such as initval");
                Matlab.AssignParameter(parameter, Evaluate(assignment));
                break;
            case ValuesBlock block:
                Read(block);
                break;
            case ShocksBlock block:
                shocks.Read(block);
                break;
            case CovarianceTriangle triangle:
                shocks.Read(triangle);
                break;
            case EstimationBlock or TrendsBlock or Command { Name: "varobs" }:
                Estimation.Read(statement);
                break;
            case TokenBlock other:
                Run(other.Header);
                break;
            case Command command:
                Run(command);
                break;
            case BrokenStatement { Reported: false }:
                throw new SourceError(statement.At, Ids.Syntax,
                    "This statement is reached, and cannot be read. Correct its syntax.");
            case BrokenStatement { Assigns: { } symbol }:
                Broken.Add(symbol);
                break;
            case MatlabKeyword stray when !messages.HasErrors:
                throw new SourceError(stray.At, Ids.Syntax,
                    $"This '{stray.Keyword}' belongs to no block. Remove it, or check the spelling "
                    + "of the keyword that opens the block.");
        }
    }

    private Setting Evaluate(NameAssignment assignment) =>
        Matlab.Evaluator.Evaluate(assignment.Value, Dialect.Dynare).AsSetting(assignment.At);

    private void Read(ValuesBlock block)
    {
        string kind = block.Header.Name;
        if (kind == "endval") initial = State.Steady ?? State.Snapshot();
        if (kind == "histval") history = [];
        if (kind == "homotopy_setup") homotopy.Clear();
        if (kind == "histval")
            messages.Note(block.At, "histval changes nothing here: simulate starts at the steady state.", Tasks.Simulate);
        if (history is not null && initial is not null)
            messages.Obstruct(block.At, Tasks.Foresight,
                "histval and endval cannot be used together. Give the start in initval.");
        foreach (var entry in block.Entries) messages.Try(() => Read(kind, entry));
    }

    private void Read(string block, NameAssignment entry)
    {
        var symbol = symbols.Find(entry.Name.Name);
        if (symbol is null)
        {
            messages.Warn(entry.At,
                $"'{entry.Name.Name}' is not declared, so this line of {block} is ignored, as under Dynare's nostrict."
                + $"{Hints.Nearest(entry.Name.Name, symbols.All.Select(known => known.Name))} Correct or remove it.");
        }
        if (symbol is null or { Kind: SymbolKind.Removed }) return;
        if (symbol.Index < 0 || (symbol.Kind == SymbolKind.Parameter) != (block == "homotopy_setup" && !symbol.IsShock))
            throw SymbolTable.WrongKind(entry.Name, symbol, $"{block} cannot give that a value");

        var value = Evaluate(entry);
        if (block == "homotopy_setup") homotopy.Add((symbol, value));
        else if (block != "histval") State.Set(symbol, value);
        else if (entry.Period > 0)
            throw new SourceError(entry.At, Ids.Timing, "histval gives periods before the first. Write 0, -1 and so on.");
        else if (value.Cause is { } cause) messages.Obstruct(cause.At, Tasks.Foresight, $"histval depends on this. {cause.Text}");
        else history!.Add(new DatedValue(symbol.IsShock, symbol.Index, entry.Period, value.Value));
    }

    private void Run(Command command)
    {
        if (reached.Add(command)) Commands.Add(command);
        if (command.Name is "steady" or "resid" or "load_params_and_steady_state")
            Matlab.Budget.Spend(100L * (structure.Model.SteadyState.Count + symbols.All.Count()), command.At);
        if (command.Name == "load_params_and_steady_state") LoadValues(command);
        if (!CanSolve) return;
        if (command.Name == "resid" && structure.HasClosedForm)
            State.RunClosedForm(command.At, keepVariables: false, Matlab.Evaluator.Doubt);
        if (command.Name != "steady") return;
        FollowHomotopy(command);
        State.FindSteadyState(command.At, check: !command.Has("nocheck"), Matlab.Evaluator.Doubt);
    }

    /// <summary>homotopy_setup does nothing until a steady command names a mode, which then holds for the later ones.</summary>
    private void FollowHomotopy(Command steady)
    {
        if (steady["homotopy_mode"] is { } mode) usesHomotopy = mode.Text != "0";
        else if (Matlab.Workspace.Find("options_.homotopy_mode")?.Value is Numbers { Count: 1 } set) usesHomotopy = set[0] != 0;
        if (!usesHomotopy && homotopy.Count > 0)
        {
            messages.Warn(steady.At, "Without homotopy_mode this command ignores homotopy_setup, as in Dynare. "
                + "To reach its values, write steady(homotopy_mode=1).");
        }
        foreach (var (symbol, value) in usesHomotopy ? homotopy : [])
        {
            if (symbol.IsShock) State.Set(symbol, value);
            else State.SetParameter(symbol, value);
        }
    }

    /// <summary>The file holds pairs of a name and a number.</summary>
    private void LoadValues(Command command)
    {
        if (command.Options is not [var option])
            throw new SourceError(command.At, Ids.Syntax, "This command needs a file's name. Add it in brackets.");
        var file = files.Include(option.Text, option.At);
        Matlab.Budget.Spend(file.Text.Length, command.At);
        foreach (string[] pair in file.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Chunk(2))
        {
            if (pair is not [var name, var text]
                || !double.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out double number))
                throw new SourceError(option.At, Ids.Invalid,
                    $"In this file no number follows {Hints.Quote(pair[0])}. Give a name and a number on each line.");
            var value = Setting.Of(number, command.At) with { Cause = Matlab.Evaluator.Doubt };
            if (symbols.Find(name) is not { Index: >= 0 } symbol) continue;
            if (symbol.Kind == SymbolKind.Parameter) State.SetParameter(symbol, value);
            else State.Set(symbol, value);
        }
    }
}
