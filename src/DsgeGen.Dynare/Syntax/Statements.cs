using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Syntax;

/// <summary>Something that Dynare does when it reaches it, as opposed to a declaration, which holds throughout.</summary>
internal abstract record Statement(Place At)
{
    /// <summary>The keyword and options of a command or a block.</summary>
    public virtual Command? Head => null;
}

/// <summary>A keyword with its options, and the lines up to <c>end;</c>.</summary>
internal abstract record Block(Command Header) : Statement(Header.At)
{
    public override Command Head => Header;
}

/// <summary>A block whose handler reads its lines. Each has the tokens up to a semicolon, and one of kind End.</summary>
internal sealed record TokenBlock(Command Header, List<List<Token>> Lines) : Block(Header);

/// <summary><c>name = value</c>: of a parameter, in a block of values, or in steady_state_model.</summary>
internal sealed record NameAssignment(NameNode Name, Node Value) : Statement(Name.At)
{
    /// <summary>The period of an entry of histval.</summary>
    public int Period { get; init; }

    /// <summary>Where an entry of homotopy_setup starts, if it says so.</summary>
    public Node? Start { get; init; }
}

/// <summary>initval, endval, histval or homotopy_setup.</summary>
internal sealed record ValuesBlock(Command Header, List<NameAssignment> Entries) : Block(Header);

/// <summary>shocks or mshocks.</summary>
internal sealed record ShocksBlock(Command Header, List<ShockMoment> Moments, List<ShockPath> Paths) : Block(Header);

internal enum MomentKind { Deviation, Variance, Covariance, Correlation }

/// <summary>For a deviation or a variance, the second name is the first.</summary>
internal sealed record ShockMoment(MomentKind Kind, NameNode First, NameNode Second, Node Value);

internal sealed record ShockPath(NameNode Shock, List<(int From, int To)> Periods, List<Node> Values);

/// <summary><c>Sigma_e = [...]</c>, a triangle of the shocks' covariance.</summary>
internal sealed record CovarianceTriangle(Command Header, List<List<Node>> Rows) : Block(Header);

/// <summary>estimated_params, or its _init, _bounds or _remove block.</summary>
internal sealed record EstimationBlock(Command Header, List<EstimatedLine> Lines) : Block(Header);

/// <summary>
/// Kind is null for a parameter. The fields are those before and after the prior's shape; an empty one is null.
/// </summary>
internal sealed record EstimatedLine(MomentKind? Kind, NameNode First, NameNode Second, List<Node?> Before, NameNode? Shape,
    List<Node?> After);

internal sealed record TrendsBlock(Command Header, List<NameAssignment> Slopes) : Block(Header);

/// <summary>A keyword in lower case with its options and its list of names: a command, or the head of a block.</summary>
internal sealed record Command(Place At, string Name, List<Option> Options, List<NameNode> Names) : Statement(At)
{
    public override Command Head => this;

    /// <summary>What follows the options and the names, with a token of kind End.</summary>
    public List<Token> Rest { get; } = [];

    public Option? this[string option] => Options.FindLast(candidate => candidate.Name == option);

    public bool Has(string option) => this[option] is not null;
}

/// <summary>An option's name in lower case, and its value as written; a value without a name has an empty one.</summary>
internal sealed record Option(Place At, string Name, string Text, List<Token> Tokens);

/// <summary>A statement with an error that has been reported, or that counts only if it is reached.</summary>
internal sealed record BrokenStatement(Place At, bool Reported, Symbol? Assigns = null) : Statement(At);

internal sealed record Equation(Place At, Dictionary<string, string> Tags, Node Left, Node? Right)
{
    /// <summary>How many # definitions stand above it.</summary>
    public int LocalsBefore { get; init; }
}

/// <summary>A parsed file: what it declares before its first computing command, and all its statements in order.</summary>
internal sealed class ModSyntax(SymbolTable symbols)
{
    public SymbolTable Symbols => symbols;

    public Command? Model { get; set; }

    public bool Linear { get; set; }

    /// <summary>The names of differentiate_forward_vars, where none stand for all. Null without that option.</summary>
    public List<string>? Differenced { get; set; }

    /// <summary>balanced_growth_test_tol.</summary>
    public double GrowthTolerance { get; set; } = 1e-6;

    /// <summary>The keyword and options of each declaration and each model block.</summary>
    public List<Command> Declarations { get; } = [];

    /// <summary>The first line has the option stochastic.</summary>
    public bool AsksStochastic { get; set; }

    /// <summary>Whether any command takes expectations. Dynare shortens leads otherwise if none does.</summary>
    public bool IsStochastic =>
        AsksStochastic || Statements.Exists(statement => Keywords.Stochastic.Contains(statement.Head?.Name ?? ""));

    /// <summary>Whether any command solves for a perfect-foresight path.</summary>
    public bool HasPath => Statements.Exists(statement => statement.Head?.Name
        is "simul" or "perfect_foresight_solver" or "perfect_foresight_with_expectation_errors_solver");

    public List<Equation> Equations { get; } = [];

    /// <summary>The # definitions.</summary>
    public OrderedDictionary<string, NameAssignment> Locals { get; } = [];

    /// <summary>Null if the file has no steady_state_model.</summary>
    public List<NameAssignment>? SteadyState { get; set; }

    /// <summary>The lines of a steady_state_model that calls MATLAB. <see cref="SteadyState"/> is then empty.</summary>
    public List<SteadyLine> SteadyCode { get; } = [];

    public List<Statement> Statements { get; } = [];

    /// <summary>An error left out part of the model, so that counts and uses would mislead.</summary>
    public bool IsIncomplete { get; set; }

    /// <summary>The names that external_function declares.</summary>
    public HashSet<string> ExternalFunctions { get; } = [];
}
