using System.Text.Json.Nodes;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Text;

namespace DsgeGen.Dynare;

/// <summary>What a whole .mod file leaves: Dynare's M_ and oo_, the MATLAB variables, and each command's tables.</summary>
public sealed class ModRun
{
    private readonly Session? session;

    internal ModRun(Session? session, IReadOnlyList<ModMessage> messages) => (this.session, Messages) = (session, messages);

    /// <summary>The notes, warnings and errors.</summary>
    public IReadOnlyList<ModMessage> Messages { get; }

    /// <summary>False if an error ended the run. The results are then those up to the error.</summary>
    public bool IsComplete => !Messages.Any(message => message.Severity == ModSeverity.Error);

    /// <summary>The results of the commands, in the order in which they ran. A report can show each.</summary>
    public IReadOnlyList<IResult> Results => field ??= [.. session?.Output.Steps.Select(step => step.Result.Value) ?? []];

    /// <summary>The members M_, oo_ and workspace, with Dynare's names and shapes.</summary>
    public JsonObject ToJsonObject()
    {
        if (session is null) return [];
        var (declared, variables) = (new DeclaredPart(session), session.Matlab.Base);
        return new()
        {
            ["M_"] = ValueJson.Of(declared.Of(session.Peek("M_")!)),
            ["oo_"] = ValueJson.Of(declared.Of(session.Peek("oo_")!)),
            ["workspace"] = ValueJson.Of(variables.Names.Select(name => (name, variables.Find(name)!.Value))),
        };
    }

    /// <summary>The tables of every command, and the messages.</summary>
    public override string ToString() =>
        PlainTable.Lines([.. Results.Select(result => result.Describe().ToText()), .. Messages.Select(message => $"{message}")]);
}
