using DsgeGen.Symbolics;
using static DsgeGen.Generator.Emitting.CSharpText;

namespace DsgeGen.Generator.Emitting;

/// <summary>Writes any <see cref="Routine"/> as a static method, or as one that calls several parts if it is long.</summary>
internal sealed class RoutineWriter
{
    private const string SharedSpan = "shared", Rented = "rented";
    private const int MaxOnStack = 4096, ConstantsPerLine = 20;

    private readonly Routine routine;
    private readonly CodeWriter code;
    private readonly LocalNames names;
    private readonly Schedule schedule;
    private readonly CSharpPrinter printer;
    private readonly HashSet<Expr> inScope = [];

    public RoutineWriter(Routine routine, LoweredModel model, CodeWriter code)
    {
        (this.routine, this.code) = (routine, code);
        names = new LocalNames(model.Expanded, [.. Signature.Names(routine), SharedSpan, Rented]);
        schedule = new Schedule(routine, names.IsNamedByUser);
        printer = new CSharpPrinter(node => inScope.Contains(node) ? names.Of(node) : null);
    }

    public void Write()
    {
        code.Gap();
        if (schedule.CopiesConstants) WriteConstants();
        code.Open($"public static void {routine.Name}({Signature.Parameters(routine)})");
        Dictionary<string, int> lengths = LengthsNeeded(schedule.Parts.SelectMany(part => part));
        foreach (Output output in routine.Outputs) lengths[output.Name] = output.Values.Count;
        foreach ((string span, int length) in InOrder(lengths).Where(need => need.Span != SharedSpan && need.Length > 0))
            code.Line(
                $"if ({span}.Length < {Integer(length)}) ThrowTooShort({Literal(span)}, {span}.Length, {Integer(length)});");
        if (schedule.CopiesConstants) code.Line($"new ReadOnlySpan<double>({Constants}).CopyTo({routine.Outputs[0].Name});");
        if (schedule.Parts is [var whole])
        {
            WriteStatements(whole);
            code.Close();
            return;
        }

        WriteCallsOfParts();
        code.Close();
        for (int part = 0; part < schedule.Parts.Count; part++)
        {
            code.Gap();
            code.Line("[MethodImpl(MethodImplOptions.NoInlining)]");
            code.Open($"private static void {PartName(part)}({Signature.Parameters(routine)}, Span<double> {SharedSpan})");
            WriteStatements(schedule.Parts[part]);
            code.Close();
        }
    }

    private string Constants => routine.Name + "Constants";

    private string PartName(int part) => $"{routine.Name}Part{Integer(part + 1)}";

    private void WriteConstants()
    {
        IReadOnlyList<Expr> values = routine.Outputs[0].Values;
        code.Line("// The elements that are the same at every point. A bare 0 keeps the place of one that is computed.");
        code.Open($"private static readonly double[] {Constants} =");
        for (int start = 0; start < values.Count; start += ConstantsPerLine)
        {
            IEnumerable<Expr> line =
                Enumerable.Range(start, Math.Min(ConstantsPerLine, values.Count - start)).Select(i => values[i]);
            code.Line(string.Join(", ", line.Select(value => value.IsConstant ? Number(value.Value) : "0")) + ",");
        }

        code.Close(";");
        code.Gap();
    }

    private void WriteCallsOfParts()
    {
        const string Pool = "global::System.Buffers.ArrayPool<double>.Shared";
        string count = Integer(schedule.Shared.Count);
        bool isRented = schedule.Shared.Count > MaxOnStack;
        code.Gap();
        code.Line("// In parts, since the JIT does not optimise a long method. This carries values from one part to later ones.");
        if (isRented) code.Line($"double[] {Rented} = {Pool}.Rent({count});");
        code.Line($"Span<double> {SharedSpan} = {(isRented ? Rented : $"stackalloc double[{count}]")};");
        for (int part = 0; part < schedule.Parts.Count; part++)
            code.Line($"{PartName(part)}({Signature.Arguments(routine)}, {SharedSpan});");
        if (isRented) code.Line($"{Pool}.Return({Rented});");
    }

    private void WriteStatements(List<Statement> statements)
    {
        inScope.Clear();
        code.Gap();
        if (statements.Count > 0) code.Line("// With constant lengths, the JIT checks no index below.");
        foreach ((string span, int length) in InOrder(LengthsNeeded(statements)))
            code.Line($"{span} = {span}.Slice(0, {Integer(length)});");

        Statement? previous = null;
        foreach (Statement statement in statements)
        {
            if (previous is null || !previous.Serves.Equals(statement.Serves))
            {
                code.Gap();
                code.Line(statement.Serves is var (output, index)
                    ? "// " + Comment(output.Describe(index))
                    : "// Calls come first, where those that do not wait for each other overlap.");
            }

            previous = statement;
            foreach (Expr read in statement.Reads.Where(inScope.Add))
                code.Line($"double {names.Of(read)} = {Element(SourceOf(read))};");
            string value = printer.Print(statement.Value);
            if (statement.IsStore) code.Line($"{Element(TargetOf(statement))} = {value};");
            else WriteLocal(statement.Value, value);
        }
    }

    private void WriteLocal(Expr node, string value)
    {
        code.Line($"double {names.Of(node)} = {value};");
        inScope.Add(node);
        if (schedule.Shared.ContainsKey(node)) code.Line($"{Element(SourceOf(node))} = {names.Of(node)};");
    }

    private (string Span, int Index) SourceOf(Expr node) =>
        node.IsSymbol ? (Signature.NameOf(Routine.InputOf(node)), node.Index) : (SharedSpan, schedule.Shared[node]);

    private static (string Span, int Index) TargetOf(Statement store) =>
        (store.Serves!.Value.Output.Name, store.Serves.Value.Index);

    private IEnumerable<(string Span, int Length)> InOrder(Dictionary<string, int> lengths) =>
        Signature.Names(routine).Append(SharedSpan).Where(lengths.ContainsKey).Select(span => (span, lengths[span]));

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
