using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Matlab;

// Skipped calls of eval, feval and their like, whose reach lies in their arguments.
internal sealed partial class Interpreter
{
    /// <summary>Stands for the parts of a text that are not known.</summary>
    private const string Blank = "unknown__";

    private void SpoilIndirect(string name, IReadOnlyList<Node>? arguments, Place at, Cause cause)
    {
        switch (name, arguments)
        {
            case ("eval" or "evalc", [var code, ..]):
                SpoilCode(name, Outline(code), at, cause);
                break;
            case ("evalin", [var where, var code, ..]) when FrameNamed(KnownText(where)) is { } frame:
                string outline = Outline(code);
                Within(frame, () =>
                {
                    SpoilCode(name, outline, at, cause);
                    return Flow.Next;
                });
                break;
            case ("assignin", [var where, var variable, _]) when FrameNamed(KnownText(where)) is { } frame:
                if (KnownText(variable) is { } known) Assign(frame.Variables, known, new Unknown(cause), at);
                else frame.Variables.Cloud(cause);
                break;
            case ("feval", [HandleNode or LambdaNode, ..]):
                break;
            case ("feval", [NameNode variable, ..]) when Current.Peek(variable.Name)?.Value is FunctionHandle handle:
                SpoilHandle(handle, at, cause);
                break;
            case ("feval" or "run", [var function, ..]) when KnownText(function) is { } text:
                SpoilCall(text.EndsWith(".m", StringComparison.Ordinal) ? text[..^2] : text, [.. arguments.Skip(1)], at, cause);
                if (name == "run" && FindFile(Path.ChangeExtension(text, null), at) is null) SpoilAll(name, at, cause);
                break;
            // A function of the model's own package, such as [M_.fname '.static'], changes nothing.
            case ("feval", [var function, ..]) when Outline(function).Contains('.'):
                break;
            case ("feval", _):
                Endanger(name, at);
                break;
            case ("eval" or "evalc" or "evalin" or "assignin" or "run", _):
                SpoilAll(name, at, cause);
                break;
            case ("copyfile" or "movefile" or "rename", _):
                messages.Warn(at, $"'{name}' is not run, so files are read as they were before it.");
                break;
            case ("cd" or "chdir", not []):
                messages.Warn(at, "This change of folder is not followed, so files are still read from the folder before it.");
                break;
        }
    }

    /// <summary>The frame that 'base' or 'caller' names; null for anything else.</summary>
    public Frame? FrameNamed(string? name)
    {
        if (name is not ("base" or "caller")) return null;
        var frame = Frame.Caller ?? Frame;
        while (name == "base" && frame.Caller is not null) frame = frame.Caller;
        return frame;
    }

    private void SpoilAll(string name, Place at, Cause cause)
    {
        Current.Cloud(cause);
        Endanger(name, at);
    }

    /// <summary>Reads the outline of a text as code, in which a blank is taken for part of a name or for a number.</summary>
    private void SpoilCode(string name, string outline, Place at, Cause cause)
    {
        if (!outline.Contains(Blank, StringComparison.Ordinal))
        {
            Once(outline, cause, () => RunBody(Parsed(outline, at), at));
            return;
        }
        foreach (var statement in Parsed(outline, at))
        {
            if (statement is MatlabAssignment assignment)
            {
                foreach (var target in assignment.Targets) SpoilOutlined(target, at, cause);
                SpoilReach(assignment.Value, cause);
            }
            else if (statement is MatlabCall { Expression: not OpaqueNode, Words: [var first, ..] } call && !HasBlank(first)
                && first is not ("load" or "clear") && !Callee.IsSetter(first))
            {
                SpoilReach(call.Expression, cause);
            }
            else if (statement is MatlabCall { Words: ["load" or "clear", ..] })
            {
                Current.Cloud(cause);
            }
            else
            {
                SpoilAll(name, at, cause);
            }
        }
    }

    private void SpoilOutlined(Node target, Place at, Cause cause)
    {
        var (root, steps) = Steps(target);
        if (root is null) return;
        if (HasBlank(root.Name))
        {
            string start = root.Name[..root.Name.IndexOf(Blank, StringComparison.Ordinal)];
            string end = root.Name[(root.Name.LastIndexOf(Blank, StringComparison.Ordinal) + Blank.Length)..];
            foreach (string name in Current.Names.ToList())
            {
                if (name.StartsWith(start, StringComparison.Ordinal) && name.EndsWith(end, StringComparison.Ordinal))
                    Assign(Current, name, new Unknown(cause), at);
            }
            Current.Clouded = cause;
            return;
        }
        var known = steps.TakeWhile(step => step is FieldNode member && !HasBlank(member.Name)).LastOrDefault() ?? root;
        Store(known, new Unknown(cause), spoils: true);
    }

    private static bool HasBlank(string name) => name.Contains(Blank, StringComparison.Ordinal);

    /// <summary>As much of a text as is certain, with blanks for the rest.</summary>
    private string Outline(Node node) => KnownText(node) ?? node switch
    {
        MatrixNode { Rows: [var parts] } => string.Concat(parts.Select(Outline)),
        CallNode { Target: NameNode { Name: "strcat" or "horzcat" } } call => string.Concat(call.Arguments.Select(Outline)),
        CallNode { Target: NameNode { Name: "sprintf" }, Arguments: [StringNode format, ..] } =>
            string.Join(Blank, format.Value.Split('%').Select((part, i) =>
                i == 0 ? part : string.Concat(part.SkipWhile(c => !char.IsAsciiLetter(c)).Skip(1)))),
        _ => Blank,
    };
}
