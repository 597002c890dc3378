namespace DsgeGen.Symbolics;

internal static partial class ModelCodec
{
    // Reads in the encoder's order: C# evaluates arguments and initialisers from left to right.
    private sealed class Decoder(BinaryReader reader)
    {
        private readonly Graph graph = new();
        private readonly List<Expr> nodes = [];

        public SymbolicModel Read()
        {
            SymbolicModel model = FirstRelease();
            return reader.BaseStream.Position == reader.BaseStream.Length ? model : WithLabels(model);
        }

        private SymbolicModel WithLabels(SymbolicModel model) => model with
        {
            Variables = WithUnits(model.Variables),
            Shocks = WithUnits(model.Shocks),
            Parameters = WithUnits(model.Parameters),
            Observables = WithUnits(model.Observables),
            OtherTexNames = Each(() => new NamedTex(Text(), Text())),
        };

        private T[] WithUnits<T>(IEnumerable<T> declared) where T : Declaration =>
            [.. declared.Select(one => one with { Unit = Optional(Text) })];

        private SymbolicModel FirstRelease() => new(Text(), graph)
        {
            Variables = Declared(
                name => new VariableDeclaration(name) { Guess = OptionalNumber(), Log = Flag(), Predetermined = Flag() }),
            Shocks = Declared(name => new ShockDeclaration(name, Number()) { Mean = Number() }),
            Parameters = Declared(name => new ParameterDeclaration(name, Number())),
            Equations = Declared(
                name => new EquationDeclaration(name, Expression(), Expression()) { StaticResidual = Optional(Expression) }),
            SteadyState = Each(() => new Assignment(Expression(), Expression())),
            Locals = Each(Text),
            Targets = Declared(name => new TargetDeclaration(name, Integer(), Expression(), Expression())),
            Observables = Declared(Observable),
            ShockCorrelations = Each(Correlation),
            MeasurementCorrelations = Each(Correlation),
            Estimated = Each(Estimated),
            Helpers = Each(() => new NamedExpression(Text(), Expression())),
        };

        private ObservableDeclaration Observable(string name) => new(name, Expression())
        {
            Column = Optional(Text),
            IsVariable = Flag(),
            MeasurementError = Number(),
            Trend = Optional(Expression),
        };

        private Correlation Correlation() => new(Integer(), Integer(), Number());

        private EstimatedDeclaration Estimated() =>
            new(new Quantity((QuantityKind)Integer(), Integer(), Integer()), Optional(Prior))
            {
                LowerBound = Number(),
                UpperBound = Number(),
                Start = OptionalNumber(),
            };

        private PriorDeclaration Prior() => new((PriorShape)Integer(), Number(), Number()) { Lower = Number(), Upper = Number() };

        private Expr Expression()
        {
            for (int count = Integer(); count > 0; count--) nodes.Add(Node((Op)Integer()));
            return Operand();
        }

        private Expr Node(Op op) => op.Arity() switch
        {
            0 => op == Op.Constant ? graph.Constant(Number()) : graph.Symbol(op, Integer(), Integer()),
            1 => op == Op.Expectation ? graph.Expectation(Integer(), Operand()) : graph.Make(op, Operand()),
            2 => graph.Make(op, Operand(), Operand()),
            _ => graph.Make(op, Operand(), Operand(), Operand()),
        };

        private Expr Operand() => nodes[Integer()];

        private T[] Declared<T>(Func<string, T> read) where T : Declaration => Each(() =>
        {
            string name = Text();
            string? description = Optional(Text), texName = Optional(Text);
            return read(name) with { Description = description, TexName = texName };
        });

        private T[] Each<T>(Func<T> read)
        {
            var items = new T[Integer()];
            for (int i = 0; i < items.Length; i++) items[i] = read();
            return items;
        }

        private T? Optional<T>(Func<T> read) where T : class => Flag() ? read() : null;

        private double? OptionalNumber() => Flag() ? Number() : null;

        private bool Flag() => Integer() != 0;

        private double Number() => reader.ReadDouble();

        private string Text() => reader.ReadString();

        private int Integer()
        {
            int value = 0;
            for (int shift = 0; ; shift += 7)
            {
                byte next = reader.ReadByte();
                value |= (next & 0x7F) << shift;
                if (next < 0x80) return value;
            }
        }
    }
}
