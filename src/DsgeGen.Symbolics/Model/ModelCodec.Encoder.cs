namespace DsgeGen.Symbolics;

internal static partial class ModelCodec
{
    private sealed class Encoder(BinaryWriter writer)
    {
        private readonly NodeMap<int> numbers = new();

        public void Write(SymbolicModel model)
        {
            writer.Write(model.Name);
            Each(model.Variables, v => Declared(v).Optional(v.Guess).Flag(v.Log).Flag(v.Predetermined));
            Each(model.Shocks, s => Declared(s).Number(s.StandardDeviation).Number(s.Mean));
            Each(model.Parameters, p => Declared(p).Number(p.Value));
            Each(model.Equations, e => Declared(e).Expression(e.Left).Expression(e.Right).Optional(e.StaticResidual));
            Each(model.SteadyState, a => Expression(a.Target).Expression(a.Value));
            Each(model.Locals, Text);
            Each(model.Targets, t => Declared(t).Integer(t.Parameter).Expression(t.Left).Expression(t.Right));
            Each(model.Observables, o =>
                Declared(o).Expression(o.Value).Optional(o.Column).Flag(o.IsVariable)
                    .Number(o.MeasurementError).Optional(o.Trend));
            Each(model.ShockCorrelations, Correlation);
            Each(model.MeasurementCorrelations, Correlation);
            Each(model.Estimated, Estimated);
            Each(model.Helpers, h => Text(h.Name).Expression(h.Value));

            // The first release ends here, and so does a model that has nothing of what follows.
            if (model.OtherTexNames.Count == 0 && model.Labelled.All(d => d.Unit is null)) return;
            foreach (Declaration declared in model.Labelled) Optional(declared.Unit);
            Each(model.OtherTexNames, named => Text(named.Name).Text(named.Tex));
        }

        private Encoder Correlation(Correlation c) => Integer(c.First).Integer(c.Second).Number(c.Value);

        private Encoder Estimated(EstimatedDeclaration e)
        {
            Integer((int)e.Quantity.Kind).Integer(e.Quantity.Index).Integer(e.Quantity.Second).Flag(e.Prior is not null);
            if (e.Prior is { } p)
                Integer((int)p.Shape).Number(p.Mean).Number(p.StandardDeviation).Number(p.Lower).Number(p.Upper);
            return Number(e.LowerBound).Number(e.UpperBound).Optional(e.Start);
        }

        // The nodes not yet written, then the number of the root.
        private Encoder Expression(Expr root)
        {
            Each(Traversal.PostOrder([root], node => !numbers.ContainsKey(node)), Node);
            return Integer(numbers[root]);
        }

        private Encoder Node(Expr node)
        {
            numbers[node] = numbers.Count;
            Integer((int)node.Op);
            if (node.IsConstant) return Number(node.Value);
            if (node.IsSymbol) return Integer(node.Index).Integer(node.Lag);
            if (node.Op == Op.Expectation) Integer(node.Lag);
            for (int i = 0; i < node.Arity; i++) Integer(numbers[node[i]]);
            return this;
        }

        private Encoder Declared(Declaration d) => Text(d.Name).Optional(d.Description).Optional(d.TexName);

        private Encoder Optional(string? text) => text is null ? Flag(false) : Flag(true).Text(text);

        private Encoder Optional(double? number) => number is null ? Flag(false) : Flag(true).Number(number.Value);

        private Encoder Optional(Expr? root) => root is null ? Flag(false) : Flag(true).Expression(root);

        private Encoder Flag(bool value) => Integer(value ? 1 : 0);

        // Seven bits a byte, lowest first.
        private Encoder Integer(int value)
        {
            uint rest = unchecked((uint)value);
            for (; rest >= 0x80; rest >>= 7) writer.Write((byte)((rest & 0x7F) | 0x80));
            writer.Write((byte)rest);
            return this;
        }

        private Encoder Number(double value)
        {
            writer.Write(value);
            return this;
        }

        private Encoder Text(string value)
        {
            writer.Write(value);
            return this;
        }

        private void Each<T>(IReadOnlyList<T> items, Func<T, Encoder> write)
        {
            Integer(items.Count);
            foreach (T item in items) write(item);
        }
    }
}
