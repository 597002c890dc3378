using DsgeGen.Symbolics;
using static DsgeGen.Generator.Emitting.CSharpText;

namespace DsgeGen.Generator.Emitting;

/// <summary>Writes a routine without loops, one statement after another.</summary>
internal sealed class StraightWriter : RoutineWriter
{
    private readonly LocalNames names;
    private readonly Schedule schedule;
    private readonly CSharpPrinter printer;
    private readonly HashSet<Expr> inScope = [];

    public StraightWriter(Routine routine, ExpandedModel model, CodeWriter code) : base(routine, code)
    {
        names = new LocalNames(model, Reserved);
        schedule = new Schedule(routine, names.IsNamedByUser);
        printer = new CSharpPrinter(node => inScope.Contains(node) ? names.Of(node) : null);
    }

    protected override int PartCount => schedule.Parts.Count;

    protected override int SharedCount => schedule.Shared.Count;

    protected override Dictionary<string, int> LengthsRead() => LengthsNeeded(schedule.Parts.SelectMany(part => part));

    protected override void WritePart(int part)
    {
        List<Statement> statements = schedule.Parts[part];
        inScope.Clear();
        Code.Gap();
        if (statements.Count > 0) Code.Line("// With constant lengths, the JIT checks no index below.");
        WriteSlices(LengthsNeeded(statements));

        Statement? previous = null;
        foreach (Statement statement in statements)
        {
            if (previous is null || !previous.Serves.Equals(statement.Serves))
            {
                Code.Gap();
                Code.Line(statement.Serves is var (output, index)
                    ? "// " + Comment(output.Describe(index))
                    : "// Calls come first, where those that do not wait for each other overlap.");
            }

            previous = statement;
            foreach (Expr read in statement.Reads.Where(inScope.Add))
                Code.Line($"double {names.Of(read)} = {Element(SourceOf(read))};");
            string value = printer.Print(statement.Value);
            if (statement.IsStore) Code.Line($"{Element(TargetOf(statement))} = {value};");
            else WriteLocal(statement.Value, value);
        }
    }

    private void WriteLocal(Expr node, string value)
    {
        Code.Line($"double {names.Of(node)} = {value};");
        inScope.Add(node);
        if (schedule.Shared.ContainsKey(node)) Code.Line($"{Element(SourceOf(node))} = {names.Of(node)};");
    }

    private (string Span, int Index) SourceOf(Expr node) =>
        node.IsSymbol ? (Signature.NameOf(Routine.InputOf(node)), node.Index) : (SharedSpan, schedule.Shared[node]);

    private static (string Span, int Index) TargetOf(Statement store) =>
        (store.Serves!.Value.Output.Name, store.Serves.Value.Index);

    private static string Element((string Span, int Index) element) => $"{element.Span}[{Integer(element.Index)}]";

    // A span that is not read may be empty, as it may for the interpreter.
    private Dictionary<string, int> LengthsNeeded(IEnumerable<Statement> statements)
    {
        var lengths = new Dictionary<string, int>();
        foreach (Statement statement in statements)
        {
            foreach (Expr node in statement.Reads.Append(statement.Value)
                .Where(node => node.IsSymbol || schedule.Shared.ContainsKey(node)))
                Need(SourceOf(node));
            if (statement.IsStore) Need(TargetOf(statement));
        }

        return lengths;

        void Need((string Span, int Index) element) =>
            lengths[element.Span] = Math.Max(element.Index + 1, lengths.TryGetValue(element.Span, out int length) ? length : 0);
    }
}
