using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Matlab;

// What becomes of a statement that is not run: all that it could have changed loses its value.
internal sealed partial class Interpreter
{
    /// <summary>The files and functions that the skipped statement has been followed into.</summary>
    private HashSet<object>? followed;

    /// <summary>
    /// A statement that was not run, and that may have changed M_, oo_ or options_ in any way. It is an error once one of
    /// Dynare's statements follows.
    /// </summary>
    public Cause? Hazard { get; private set; }

    public StaleFiles StaleFiles => field ??= new(host);

    /// <summary>Notes a statement that may have changed anything.</summary>
    private void Endanger(string name, Place at)
    {
        string text = $"This call of '{name}' can change the model, and is MATLAB that DsgeGen does not run. "
            + "Replace it by plain assignments such as beta = 0.99;.";
        Hazard ??= new Cause(at, Ids.Unsupported, text);
        messages.Warn(at, $"This call of '{name}' is not run, so M_, oo_ and options_ lack whatever it would change.");
    }

    private void RefuseAfterHazard()
    {
        if (Hazard is { } hazard) throw new SourceError(hazard.At, hazard.Id, hazard.Text);
    }

    private static (string? Name, IReadOnlyList<Node> Arguments) CallOf(Node node) =>
        node is CallNode call ? (PathOf(call.Target), call.Arguments) : (PathOf(node), []);

    /// <summary>Deals with a statement that calls something that we do not run. False if it is to be evaluated.</summary>
    private bool RunsBare(MatlabCall call)
    {
        var (name, arguments) = CallOf(call.Expression);
        if (name is null || Current.Peek(name.Split('.')[0]) is not null || Resolve(name, call.At) is not null) return false;
        if (name is "exit" or "quit")
        {
            hasQuit = true;
            return true;
        }
        // What is looked at within a try block is tested for being there.
        if (tries > 0 && call.Expression is not CallNode && !NeverRun.Contains(name) && Current.Clouded is null) return false;
        var cause = Cause.NotRun(call.At, Hints.Quote(name));
        if (!NeverRun.IsOutput(name)) mayHaveFailed = cause;
        if (!NeverRun.Contains(name) && !NeverRun.WritesGlobals(name) && (arguments.Count > 0 || name.Contains('.')))
        {
            messages.Warn(call.At, $"{Hints.Quote(name)} is a function that DsgeGen does not know, so this call is skipped. "
                + $"If it is yours, put {name}.m beside the model.");
        }
        Skip(call, cause);
        return true;
    }

    private void Skip(MatlabStatement statement, Cause cause)
    {
        Budget.Spend(20 + 4L * statement.Words.Count, statement.At);
        var expression = (statement as MatlabCall)?.Expression ?? ((MatlabAssignment)statement).Value;
        var (name, arguments) = CallOf(expression);
        bool isBare = statement is MatlabCall && name is not null && Current.Peek(name.Split('.')[0]) is null;
        if (isBare && name is "global" or "persistent")
        {
            foreach (string word in statement.Words.Skip(1))
            {
                if (name == "global") Current.DeclareGlobal(word);
                else if (Frame.Function is not null) DeclarePersistent(word, statement.At);
            }
            return;
        }
        if (followed is null) Skipped.Add(statement.At);
        if (expression is OpaqueNode) SkipUnread(statement, cause);
        else SpoilReach(expression, cause);
        if (isBare && arguments.Count == 0 && Resolve(name!, statement.At) is null) MayBeScript(name!, statement.At);
        if (isBare && name == "load") SkipLoad(arguments, cause);
        if (isBare && name is "clear" or "clearvars") SkipClear(arguments, cause);
        if (name is not null && StaleFiles.TargetOf(name) is { } place && place < arguments.Count
            && KnownText(arguments[place]) is { } file)
        {
            StaleFiles.Add(file, name, statement.At);
            ForgetFiles();
        }
        if (statement is not MatlabAssignment assignment) return;
        foreach (var target in assignment.Targets)
        {
            bool deletes = target is CallNode && assignment.Value is MatrixNode { Rows.Count: 0 };
            Store(deletes ? ((CallNode)target).Target : target, new Unknown(cause), spoils: true);
        }
    }

    private void MayBeScript(string name, Place at)
    {
        if (NeverRun.Contains(name) || NeverRun.IsWithoutArguments(name) || NeverRun.WritesGlobals(name) || name.Contains('.'))
            return;
        string hint = Hints.Nearest(name, Keywords.Blocks.Concat(Keywords.Commands).Concat(Current.Names));
        Budget.Spend(5_000, at);
        string text = $"'{name}' may be a script that sets MATLAB variables, but "
            + $"there is no {name}.m beside the model.{hint} Put it there, or remove this line.";
        if (followed is null) messages.Warn(at, text);
        Current.Cloud(new Cause(at, Ids.Unsupported, text));
    }

    /// <summary>A .mat file can hold any name, unless the statement lists some.</summary>
    private void SkipLoad(IReadOnlyList<Node> arguments, Cause cause)
    {
        string?[] words = [.. arguments.Select(KnownText)];
        string[] names = words switch
        {
            [{ } file] when Path.GetExtension(file) is ".txt" or ".dat" or ".csv" => [Path.GetFileNameWithoutExtension(file)],
            [_, _, ..] when words.Skip(1).All(word => word is not null && Language.IsName(word)) => [.. words.Skip(1)!],
            _ => [],
        };
        foreach (string name in names) Assign(Current, name, new Unknown(cause), cause.At);
        if (names.Length > 0) return;
        Current.Cloud(cause);
        if (Current.IsGlobal("M_") || Current.IsGlobal("oo_"))
            messages.Warn(cause.At, "This keeps a file from being loaded, so any M_, oo_ or options_ in it is not used.");
    }

    /// <summary>A variable that may be gone is unknown, since exist could tell.</summary>
    private void SkipClear(IReadOnlyList<Node> arguments, Cause cause)
    {
        foreach (string name in arguments.Select(KnownText).OfType<string>())
            if (Current.Peek(name) is not null && !Current.IsGlobal(name)) Current.Set(name, Outcome.Without(cause));
    }

    /// <summary>A statement that cannot be read is judged by its words.</summary>
    private void SkipUnread(MatlabStatement statement, Cause cause)
    {
        if (statement is MatlabCall && followed is null && !(statement.Words is [var first, ..] && NeverRun.Contains(first)))
            messages.Warn(statement.At, "This statement cannot be read as MATLAB, and is skipped. Check its syntax.");
        foreach (string word in statement.Words.Distinct()) SpoilCall(word, null, statement.At, cause);
    }

    /// <summary>Spoils what the calls in an expression could have changed.</summary>
    private void SpoilReach(Node expression, Cause cause)
    {
        HashSet<Node> called = new(ReferenceEqualityComparer.Instance);
        foreach (var node in expression.Descendants())
        {
            Budget.Spend(10, node.At);
            if (node is FieldNode member && FunctionName(member) is { } packaged && NeverRun.WritesGlobals(packaged))
                SpoilCall(packaged, null, node.At, cause);
            else if (node is CallNode { Target: NameNode target } call && called.Add(target))
                SpoilCall(target.Name, call.Arguments, node.At, cause);
            else if (node is NameNode name && !called.Contains(name)) SpoilCall(name.Name, [], node.At, cause);
            else if (node is HandleNode handle) SpoilCall(handle.Name, null, node.At, cause);
            else if (node is OpaqueNode { Function: { } function }) SpoilCall(function, null, node.At, cause);
        }
    }

    /// <summary>The arguments are null if they are not known even as text.</summary>
    private void SpoilCall(string name, IReadOnlyList<Node>? arguments, Place at, Cause cause)
    {
        if (Current.Peek(name) is { } variable)
        {
            if (variable.Value is FunctionHandle handle) SpoilHandle(handle, at, cause);
            return;
        }
        if (name is ":" or "~" or "end") return;
        Callee? callee;
        try
        {
            callee = Resolve(name, at);
        }
        catch (NoValue)
        {
            Endanger(name, at);
            return;
        }
        if (callee is { Builtin: null }) Follow(callee, at, cause);
        else if (callee is { IsHosts: true } && host.ChangesResults(name)) SpoilDynares(callee, arguments, at, cause);
        else if (callee is null && NeverRun.WritesGlobals(name)) throw Unsupported(name, at);
        else SpoilIndirect(name, arguments, at, cause);
    }

    private static SourceError Unsupported(string function, Place at) => new(at, Ids.Unsupported,
        $"Dynare's function '{function}' changes M_, oo_ or options_, and is not supported. Use Dynare's commands instead.");

    private void SpoilHandle(FunctionHandle handle, Place at, Cause cause) => Once(handle, cause, () =>
    {
        if (Parsed(handle.Text, at) is [MatlabCall call]) SpoilReach(call.Expression, cause);
        foreach (var inner in handle.Captured.OfType<FunctionHandle>()) SpoilHandle(inner, at, cause);
    });

    private void SpoilDynares(Callee callee, IReadOnlyList<Node>? arguments, Place at, Cause cause)
    {
        if (Callee.IsSetter(callee.Name) && arguments is [var first, _] && KnownText(first) is { } text)
        {
            Call(callee, [new Characters(text), new Unknown(cause)], 0, at);
            return;
        }
        throw new SourceError(cause.At, cause.Id,
            cause.At == at ? cause.Text : $"{callee.Name} on {at.SeenFrom(cause.At)} depends on this. {cause.Text}");
    }

    /// <summary>Runs a function or a script in doubt, which spoils the globals and the variables that it assigns.</summary>
    private void Follow(Callee callee, Place at, Cause cause) => Once(callee.Function ?? (object)callee.Script!, cause, () =>
    {
        if (callee.Script is { } script)
        {
            RunScript(script, at);
            return;
        }
        try
        {
            CallUser(callee.Function!, [.. callee.Function!.Header.Arguments.Select(_ => new Unknown(cause))], 0, at);
        }
        catch (NoValue)
        {
            if (callee.Function!.Parent is not null) Current.Cloud(cause);
        }
    });

    private void Once(object code, Cause cause, Action run)
    {
        Limits.CheckStack(cause.At);
        var outer = (followed, Doubt);
        if (!(followed ??= []).Add(code)) return;
        Doubt ??= cause;
        try
        {
            run();
        }
        finally
        {
            (followed, Doubt) = outer;
        }
    }

    /// <summary>The text that an argument gives, if that is certain. In doubt only a literal is.</summary>
    private string? KnownText(Node node)
    {
        if (node is StringNode literal) return literal.Value;
        if (Doubt is not null || node.Descendants().OfType<NameNode>().Any(HasEffects)) return null;
        try
        {
            return Evaluate(node) switch
            {
                Characters { Rows: <= 1 } text => text.Text,
                Cells { Items: [Characters only] } => only.Text,
                _ => null,
            };
        }
        catch (NoValue)
        {
            Budget.Spent += FailureCost;
            return null;
        }
    }

    private bool HasEffects(NameNode name) =>
        Current.Peek(name.Name) is { } variable ? variable.Value is FunctionHandle : Library.Find(name.Name) is null;
}
