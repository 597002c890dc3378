using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Running;

/// <summary>
/// What is said once, after the last statement: the code that was skipped, and the results that are missing for it.
/// </summary>
internal static class Afterword
{
    private const int LinesNamed = 10;

    public static void Say(Session session)
    {
        NoteSkipped(session, "Plots and other MATLAB code that no command depends on were");
        foreach (string name in (string[])["M_", "oo_"]) WarnOfUnknown(session, name, session.Peek(name));
        if (session.Output.FirstUnsaved is { } at)
            session.Messages.Note(at, "No file is written here or later in the run, unless ModRunOptions.Out names a folder.");
    }

    public static void NoteSkipped(Session session, string what)
    {
        var skipped = session.Matlab.Skipped;
        if (skipped.Count == 0) return;
        var first = skipped.FirstOrDefault(place => place.File == session.File.Main) ?? skipped.First();
        List<string> lists = [];
        foreach (var file in skipped.GroupBy(place => place.File).OrderBy(file => file.Key != first.File))
        {
            int[] lines = [.. file.Select(place => place.Line).Distinct().Order()];
            lists.Add($"line{(lines.Length > 1 ? "s" : "")} {string.Join(", ", lines.Take(LinesNamed))}"
                + (lines.Length > LinesNamed ? " and more" : "")
                + (file.Key == first.File ? "" : $" of '{Path.GetFileName(file.Key.Name)}'"));
        }
        session.Messages.Note(first, $"{what} skipped, on {string.Join("; ", lists)}.");
    }

    private static void WarnOfUnknown(Session session, string path, Value? value)
    {
        if (value is Struct fields)
        {
            foreach (string name in fields.Fields) WarnOfUnknown(session, $"{path}.{name}", fields.Stored(name));
        }
        else if (((value as Unknown)?.Cause ?? (value as Numbers)?.Cause) is { } cause)
        {
            session.Messages.Warn(cause.Placed(session.At).At,
                $"{path} is left without {(value is Unknown ? "a value" : "some of its values")}. {cause.Text}", id: cause.Id);
        }
    }
}
