using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Syntax;

/// <summary>A line of steady_state_model. Only a call of a MATLAB function can have several names on its left.</summary>
internal sealed record SteadyLine(List<NameNode> Names, Node Value);

/// <summary>The steady_state_model block. One that calls MATLAB is kept as code, and any other as formulas.</summary>
internal sealed class SteadyStateParser(SentenceReader reader, ModSyntax syntax)
{
    public void Parse(Command header)
    {
        syntax.Declarations.Add(header);
        var formulas = syntax.SteadyState ??= [];
        List<SteadyLine> lines = [.. syntax.SteadyCode, .. formulas.Select(step => new SteadyLine([step.Name], step.Value))];
        syntax.IsIncomplete |= !reader.ReadBlock(header, cursor => lines.Add(Line(cursor)));
        formulas.Clear();
        syntax.SteadyCode.Clear();
        var assigned = lines.SelectMany(line => line.Names).Select(name => name.Name).ToHashSet();
        bool callsMatlab = lines.SelectMany(line => line.Value.Descendants())
            .Any(node => MatlabFunctionOf(node, syntax.Symbols) is { } name && !assigned.Contains(name));
        if (callsMatlab) syntax.SteadyCode.AddRange(lines);
        else formulas.AddRange(lines.Select(line => new NameAssignment(line.Names[0], line.Value)));
    }

    /// <summary>The function that a node calls, if it is none of Dynare's own.</summary>
    public static string? MatlabFunctionOf(Node node, SymbolTable symbols) =>
        node is CallNode call && !ModelFunctions.IsBuiltIn(call.Target) && PathOf(call.Target) is { } name
            && name is not ("logncdf" or "lognpdf" or "logninv") && symbols.Find(name)?.Kind is not
                (SymbolKind.Variable or SymbolKind.Parameter or SymbolKind.Shock or SymbolKind.DeterministicShock)
            ? name
            : null;

    private static string? PathOf(Node node)
    {
        string fields = "";
        for (; node is FieldNode field; node = field.Target) fields = $".{field.Name}{fields}";
        return node is NameNode name ? name.Name + fields : null;
    }

    private SteadyLine Line(TokenCursor cursor)
    {
        List<NameNode> names = [];
        bool isList = cursor.Accept("[");
        do
        {
            names.Add(SentenceReader.Name(cursor, "the name to assign"));
            if (isList) cursor.Accept(",");
        }
        while (isList && !cursor.Accept("]"));
        cursor.Expect("=");
        var value = new DynareExpressionParser(cursor).Expression();
        if (names.Count > 1 && MatlabFunctionOf(value, syntax.Symbols) is null)
        {
            throw new SourceError(value.At, Ids.Invalid,
                "Only a MATLAB function gives several values. Call one here, or assign each name on a line of its own.");
        }
        reader.Finish(cursor);
        return new(names, value);
    }
}
