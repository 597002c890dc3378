namespace DsgeGen.Symbolics;

/// <summary>
/// An immutable node of a <see cref="Symbolics.Graph"/>. Equal expressions are one object, so == compares structure.
/// Expressions can be thousands of nodes deep: walk them with <see cref="Traversal"/>, never by recursion.
/// </summary>
internal sealed class Expr
{
    /// <summary>The lead of an expression that has no symbol of the kind in question.</summary>
    public const int NoLead = int.MinValue;

    private readonly Expr? a, b, c;
    private readonly byte arity;

    internal Expr(Graph graph, int id, Op op, Expr? a, Expr? b, Expr? c, double value, int index, int lag)
    {
        Graph = graph;
        Id = id;
        Op = op;
        Value = value;
        Index = index;
        Lag = lag;
        (this.a, this.b, this.c) = (a, b, c);
        arity = (byte)op.Arity();
        Contains = op.SymbolKind();
        HasExpectation = op == Op.Expectation;
        HasLongLag = lag < (op == Op.Variable ? -1 : 0);
        VariableLead = op == Op.Variable ? lag : NoLead;
        ShockLead = op == Op.Shock ? lag : NoLead;
        for (int i = 0; i < Arity; i++)
        {
            Expr operand = this[i];
            Contains |= operand.Contains;
            HasExpectation |= operand.HasExpectation;
            HasLongLag |= operand.HasLongLag;
            VariableLead = Math.Max(VariableLead, operand.VariableLead);
            ShockLead = Math.Max(ShockLead, operand.ShockLead);
        }
    }

    public Graph Graph { get; }

    /// <summary>The order of creation. An operand's id is below its user's.</summary>
    public int Id { get; }

    public Op Op { get; }

    /// <summary>A constant's value.</summary>
    public double Value { get; }

    /// <summary>A symbol's place among the declarations of its kind.</summary>
    public int Index { get; }

    /// <summary>The date of a variable, shock or expectation: -1 is the last period, +1 the next.</summary>
    public int Lag { get; }

    public SymbolKinds Contains { get; }

    /// <summary>The latest date of any variable in the expression.</summary>
    public int VariableLead { get; }

    /// <summary>The latest date of any shock in the expression.</summary>
    public int ShockLead { get; }

    public bool HasExpectation { get; }

    /// <summary>It has a variable from before the last period, or a shock or an expectation from before this one.</summary>
    public bool HasLongLag { get; }

    public int Arity => arity;

    /// <summary>For the graph alone: the last of the nodes that it has listed here.</summary>
    internal Expr? LastListed { get; set; }

    /// <summary>For the graph alone: the node that it listed before this one, at the same operand.</summary>
    internal Expr? ListedBefore { get; set; }

    public Expr A => this[0];

    public Expr B => this[1];

    public Expr C => this[2];

    public bool IsConstant => Op == Op.Constant;

    public bool IsSymbol => Op is >= Op.Variable and <= Op.Local;

    public Expr this[int operand] => (operand == 0 ? a : operand == 1 ? b : c) ?? NoSuch(operand);

    public bool Is(double constant) => IsConstant && Value == constant;

    public bool Has(SymbolKinds kinds) => (Contains & kinds) != 0;

    public Expr Apply(Op function) => Graph.Make(function, this);

    public Expr Pow(Expr exponent) => Graph.Make(Op.Power, this, exponent);

    public static Expr operator -(Expr x) => x.Apply(Op.Negate);

    public static Expr operator +(Expr x, Expr y) => x.Graph.Make(Op.Add, x, y);

    public static Expr operator -(Expr x, Expr y) => x.Graph.Make(Op.Subtract, x, y);

    public static Expr operator *(Expr x, Expr y) => x.Graph.Make(Op.Multiply, x, y);

    public static Expr operator /(Expr x, Expr y) => x.Graph.Make(Op.Divide, x, y);

    public static Expr operator +(Expr x, double y) => x + x.Graph.Constant(y);

    public static Expr operator -(Expr x, double y) => x - x.Graph.Constant(y);

    public static Expr operator *(Expr x, double y) => x * x.Graph.Constant(y);

    public static Expr operator /(Expr x, double y) => x / x.Graph.Constant(y);

    public static Expr operator +(double x, Expr y) => y.Graph.Constant(x) + y;

    public static Expr operator -(double x, Expr y) => y.Graph.Constant(x) - y;

    public static Expr operator *(double x, Expr y) => y.Graph.Constant(x) * y;

    public static Expr operator /(double x, Expr y) => y.Graph.Constant(x) / y;

    public override bool Equals(object? obj) => ReferenceEquals(this, obj);

    public override int GetHashCode() => Id;

    public override string ToString() => new FormulaPrinter(null).Print(this, maxLength: 400);

    // Apart, so that the indexer is inlined.
    private static Expr NoSuch(int operand) => throw new ArgumentOutOfRangeException(nameof(operand));
}
