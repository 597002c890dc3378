using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Dynare.Understood;

namespace DsgeGen.Dynare.Running;

/// <summary>Holds a command's options, and all that MATLAB code has put into options_ and M_, against the table.</summary>
internal sealed class OptionReview(Session session)
{
    /// <summary>Puts a command's options into options_, where they stay for later commands.</summary>
    public void Store(Entry entry, Command command, Action<SourceError> refuse, bool isReached = false)
    {
        var doubt = isReached ? null : session.Matlab.Doubt;
        foreach (var option in command.Options)
        {
            var known = Find(entry, option);
            if (known?.Field is null)
            {
                if (known is null) refuse(NoSuchOption(entry, option));
                else if (known.Support == Support.Refused) refuse(Refusal(option.At, $"The option {option.Name}", entry, known));
                continue;
            }
            Value value = option.Tokens.Count == 1 && known.Sets is { } bare ? bare : OptionValues.Of(option);
            session.Set($"options_.{known.Field}", doubt is null ? value : new Unknown(doubt));
            session.Matlab.Assigned[$"options_.{known.Field}"] = option.At;
        }
    }

    /// <summary>Throws if the command would give other numbers than Dynare's because of something that was set.</summary>
    public void Check(Entry entry)
    {
        foreach (var option in entry.AllOptions.Concat(Vocabulary.Entries["options_"].Options))
        {
            if (option is not { Support: Support.Refused, Field: { } field }) continue;
            string path = $"options_.{field}";
            if (!OptionValues.AreSame(session.Peek(path), option.Default))
                throw Refusal(session.PlaceOf(path), option.Name is null ? path : $"The option {option.Name}", entry, option);
        }
        if (session.Find("options_") is Struct options) CheckFields(options, "");
        CheckModel(entry);
    }

    public static OptionEntry? Find(Entry entry, Option option) =>
        entry.AllOptions.FirstOrDefault(known => known.Name == option.Name)
            ?? entry.AllOptions.FirstOrDefault(known => known.Name == "*");

    public static SourceError NoSuchOption(Entry entry, Option option) => Session.Refusal(option.At,
        $"{entry.Name} has no option {Hints.Quote(option.Name == "" ? option.Text : option.Name)}."
        + $"{Hints.Nearest(option.Name, entry.AllOptions.Select(known => known.Name).OfType<string>())} Correct or remove it.");

    private SourceError Refusal(Place at, string what, Entry entry, OptionEntry option)
    {
        string command = at.File == session.At.File && at.Line == session.At.Line
            ? entry.Name
            : $"{entry.Name} on {session.At.SeenFrom(at)}";
        return Session.Refusal(
            at, $"{what} is not supported in {command}. {(option.Remark == "" ? "Remove it." : option.Remark)}");
    }

    private void CheckFields(Struct options, string prefix)
    {
        foreach (string name in options.Fields)
        {
            string field = prefix + name;
            if (ReferenceEquals(options.Stored(name), Vocabulary.Defaults.Find(field))) continue;
            if (Vocabulary.Fields.Contains(field)) continue;
            if (options[name] is Struct inner)
            {
                CheckFields(inner, field + ".");
                continue;
            }
            throw Session.Refusal(session.PlaceOf($"options_.{field}"),
                $"options_.{field} is no option that DsgeGen knows, so it cannot tell what this changes."
                + $"{Hints.Nearest(field, Vocabulary.Fields)} Correct or remove it.");
        }
    }

    /// <summary>A field of the user's own changes nothing. One that describes the equations has to stay true to them.</summary>
    private void CheckModel(Entry entry)
    {
        if (session.Find("M_") is not Struct model)
            throw new SourceError(
                session.PlaceOf("M_"), Ids.Invalid, "M_ no longer holds the model. Give this variable another name.");
        var initial = session.Layout.InitialModel;
        foreach (string name in model.Fields)
        {
            if (ReferenceEquals(model.Stored(name), initial.Stored(name))) continue;
            var known = Vocabulary.Entries["M_"].Options.Find(option => option.Field == name);
            bool isRefused = known is null ? initial.Has(name) : known.Support == Support.Refused;
            if (!isRefused || OptionValues.AreSame(model[name], initial[name])) continue;
            throw Session.Refusal(session.PlaceOf($"M_.{name}"), $"M_.{name} is changed from MATLAB, which {entry.Name} cannot "
                + $"follow. {(known is { Remark: not "" } ? known.Remark : "Say it in Dynare's own syntax.")}");
        }
    }
}
