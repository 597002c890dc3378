using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Understood;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>What would end a run of a whole file, as far as its text shows. One model can still be read from it.</summary>
internal static class RunRefusals
{
    public static IEnumerable<ModMessage> In(SourceFile source, string? folder, ModFileOptions options)
    {
        var messages = new Messages();
        try
        {
            if (ParsedFile.Read(source, folder, options, messages, whole: true) is { } file) Review(file);
        }
        catch (LimitExceeded limit)
        {
            messages.Stop(limit);
        }
        var errors = messages.InReadingOrder().Where(message => message.Severity == ModSeverity.Error);
        return errors.DistinctBy(error => error.Text).Select(error =>
            new ModMessage(ModSeverity.Warning, error.Id, $"A run of the whole file would stop here. {error.Text}", error.At));
    }

    private static void Review(ParsedFile file)
    {
        Preview.Check(file);
        foreach (var head in file.Syntax.Statements.Select(statement => statement.Head).OfType<Syntax.Command>())
        {
            if (Vocabulary.Accepted(head.Name) is not { } entry)
            {
                file.Messages.Error(Preview.RefusalOf(head));
                continue;
            }
            foreach (var option in head.Options)
            {
                if (OptionReview.Find(entry, option) is not { Support: Support.Refused } known) continue;
                var value = option.Tokens.Count == 1 && known.Sets is { } bare ? bare : OptionValues.Of(option);
                if (known.Field is not null && OptionValues.AreSame(value, known.Default)) continue;
                string remedy = known.Remark == "" ? "Remove it." : known.Remark;
                file.Messages.Error(
                    Session.Refusal(option.At, $"The option {option.Name} is not supported in {entry.Name}. {remedy}"));
            }
        }
    }
}
