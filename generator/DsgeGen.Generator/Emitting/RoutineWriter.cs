using DsgeGen.Symbolics;
using static DsgeGen.Generator.Emitting.CSharpText;

namespace DsgeGen.Generator.Emitting;

/// <summary>Writes any <see cref="Routine"/> as a static method, or as one that calls several parts if it is long.</summary>
internal abstract class RoutineWriter(Routine routine, CodeWriter code)
{
    protected const string SharedSpan = "shared";
    private const string Rented = "rented", Pool = "global::System.Buffers.ArrayPool<double>.Shared";
    private const int MaxOnStack = 4096, ElementsPerLine = 20;

    protected CodeWriter Code => code;

    /// <summary>The names that no local may have.</summary>
    protected string[] Reserved => [.. Signature.Names(routine), SharedSpan, Rented];

    protected abstract int PartCount { get; }

    /// <summary>The length of the span that carries values from one part or loop to later ones.</summary>
    protected abstract int SharedCount { get; }

    private string Constants => routine.Name + "Constants";

    public virtual void Write()
    {
        code.Gap();
        bool copiesConstants = Schedule.CopiesConstantsOf(routine);
        if (copiesConstants) WriteConstants();
        code.Open($"public static void {routine.Name}({Signature.Parameters(routine)})");
        Dictionary<string, int> lengths = LengthsRead();
        foreach (Output output in routine.Outputs) lengths[output.Name] = output.Values.Count;
        foreach ((string span, int length) in InOrder(lengths).Where(need => need.Span != SharedSpan && need.Length > 0))
            code.Line(
                $"if ({span}.Length < {Integer(length)}) ThrowTooShort({Literal(span)}, {span}.Length, {Integer(length)});");
        if (copiesConstants) code.Line($"new ReadOnlySpan<double>({Constants}).CopyTo({routine.Outputs[0].Name});");
        if (PartCount == 1 && SharedCount == 0)
        {
            WritePart(0);
            code.Close();
            return;
        }

        WriteCallsOfParts();
        code.Close();
        for (int part = 0; part < PartCount; part++)
        {
            code.Gap();
            code.Line("[MethodImpl(MethodImplOptions.NoInlining)]");
            code.Open($"private static void {PartName(part)}({Signature.Parameters(routine)}, Span<double> {SharedSpan})");
            WritePart(part);
            code.Close();
        }
    }

    /// <summary>How long each input must be.</summary>
    protected abstract Dictionary<string, int> LengthsRead();

    protected abstract void WritePart(int part);

    protected void WriteSlices(Dictionary<string, int> lengths)
    {
        foreach ((string span, int length) in InOrder(lengths)) code.Line($"{span} = {span}.Slice(0, {Integer(length)});");
    }

    protected void WriteTable(string type, string name, IReadOnlyList<string> elements)
    {
        code.Open($"private static readonly {type}[] {name} =");
        for (int start = 0; start < elements.Count; start += ElementsPerLine)
        {
            IEnumerable<int> line = Enumerable.Range(start, Math.Min(ElementsPerLine, elements.Count - start));
            code.Line(string.Join(", ", line.Select(i => elements[i])) + ",");
        }

        code.Close(";");
    }

    private string PartName(int part) => $"{routine.Name}Part{Integer(part + 1)}";

    private void WriteConstants()
    {
        code.Line("// The elements that are the same at every point. A bare 0 keeps the place of one that is computed.");
        WriteTable("double", Constants, [.. routine.Outputs[0].Values.Select(v => v.IsConstant ? Number(v.Value) : "0")]);
        code.Gap();
    }

    private void WriteCallsOfParts()
    {
        string count = Integer(SharedCount);
        bool isRented = SharedCount > MaxOnStack;
        code.Gap();
        code.Line(PartCount == 1
            ? "// This carries values from one loop to later ones."
            : "// In parts, since the JIT does not optimise a long method. This carries values from one part to later ones.");
        if (isRented) code.Line($"double[] {Rented} = {Pool}.Rent({count});");
        code.Line($"Span<double> {SharedSpan} = {(isRented ? Rented : $"stackalloc double[{count}]")};");
        for (int part = 0; part < PartCount; part++)
            code.Line($"{PartName(part)}({Signature.Arguments(routine)}, {SharedSpan});");
        if (isRented) code.Line($"{Pool}.Return({Rented});");
    }

    private IEnumerable<(string Span, int Length)> InOrder(Dictionary<string, int> lengths) =>
        Signature.Names(routine).Append(SharedSpan).Where(lengths.ContainsKey).Select(span => (span, lengths[span]));
}
