using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Dynare.Understood;

namespace DsgeGen.Dynare.Running;

/// <summary>
/// What is looked for before the first statement runs, so that no estimation is spent on a file with a slip at its end.
/// </summary>
internal static class Preview
{
    private static readonly HashSet<string> OptimalPolicy = Keywords.Words("ramsey_model ramsey_policy discretionary_policy");

    /// <summary>
    /// Optimal policy adds equations wherever its command stands, so the model is not the one that was written.
    /// </summary>
    public static Command? OptimalPolicyIn(ModSyntax syntax) =>
        syntax.Statements.OfType<Command>().FirstOrDefault(command => OptimalPolicy.Contains(command.Name));

    public static string FeatureOf(Command command) => command.Name switch
    {
        "discretionary_policy" => $"Optimal policy under discretion ({command.Name})",
        "ramsey_model" or "ramsey_policy" => $"Ramsey policy ({command.Name})",
        _ => command.Name,
    };

    public static SourceError RefusalOf(Command command)
    {
        string remedy =
            Vocabulary.Entries.GetValueOrDefault(command.Name) is { Remark: not "" } entry ? entry.Remark : "Remove it.";
        return Session.Refusal(command.At, $"{FeatureOf(command)} is not supported. {remedy}");
    }

    public static void Check(ParsedFile file)
    {
        if (OptimalPolicyIn(file.Syntax) is { } policy) file.Messages.Error(RefusalOf(policy));
        else file.Structure.CheckCounts(file.Main.Start);
        FileRules.Check(file);
        bool estimates = false;
        foreach (var statement in file.Syntax.Statements)
        {
            if (statement.Head is not { } head) continue;
            estimates |= head.Name == "estimation";
            if (Vocabulary.Accepted(head.Name) is not { } entry)
            {
                // It may lie in a branch that is not taken, so this is no error yet.
                if (estimates && !file.Messages.HasErrors)
                    file.Messages.Warn(
                        head.At, $"The run will end if it comes here, after its estimation. {RefusalOf(head).Message}");
                continue;
            }
            foreach (var option in head.Options.Where(option => OptionReview.Find(entry, option) is null))
                file.Messages.Error(OptionReview.NoSuchOption(entry, option));
        }
    }
}
