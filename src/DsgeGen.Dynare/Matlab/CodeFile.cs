using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Matlab;

/// <summary>A function that the user wrote. One that is nested shares variables with its parent.</summary>
internal sealed class UserFunction(FunctionHeader header, List<Statement> body, CodeFile file, UserFunction? parent)
{
    public FunctionHeader Header => header;

    public List<Statement> Body => body;

    public CodeFile File => file;

    public UserFunction? Parent => parent;

    /// <summary>Every name in the function, but for those in the functions nested in it.</summary>
    public HashSet<string> Words => field ??= [.. header.Arguments, .. header.Results, .. body.SelectMany(WordsOf)];

    private static IEnumerable<string> WordsOf(Statement statement) => statement switch
    {
        MatlabStatement simple => simple.Words,
        MatlabKeyword head =>
            (head.Value?.Descendants() ?? []).OfType<NameNode>().Select(n => n.Name).Append(head.Variable ?? ""),
        MatlabBlock block when block.Clauses[0].Head.Keyword != "function" =>
            block.Clauses.SelectMany(clause => clause.Body.Prepend(clause.Head)).SelectMany(WordsOf),
        _ => [],
    };
}

/// <summary>A script or a function file, with the functions that it defines.</summary>
internal sealed class CodeFile
{
    public CodeFile(string name, List<Statement> statements)
    {
        (Name, Statements) = (name, statements);
        Define(statements, null);
        if (statements is not [MatlabBlock { Clauses: [({ Keyword: "function" } head, _)] }, ..]) return;
        Main = head.Function is null
            ? throw NoValue.NotRun(head.At, "The first line of this function")
            : Functions[head.Function.Name];
        // The first function goes by the name of the file, whatever it calls itself.
        Functions.Remove(head.Function.Name);
    }

    public string Name { get; }

    public List<Statement> Statements { get; }

    /// <summary>Null for a script.</summary>
    public UserFunction? Main { get; }

    public Dictionary<string, UserFunction> Functions { get; } = [];

    public static CodeFile Of(string name, SourceFile file) => new(name, MatlabParser.ReadScript(MappedText.Of(file)));

    private void Define(List<Statement> statements, UserFunction? parent)
    {
        foreach (var statement in statements)
        {
            if (statement is not MatlabBlock { Clauses: [({ Function: { } header }, var body)] }) continue;
            var function = new UserFunction(header, body, this, parent);
            Functions.TryAdd(header.Name, function);
            Define(body, function);
        }
    }
}
