using System.Text;
using System.Text.RegularExpressions;
using DsgeGen.Dynare.Running;

namespace DsgeGen.Dynare.Commands;

/// <summary>The text of some MATLAB files beside the model, and of every such file that they name.</summary>
internal static partial class SteadySources
{
    public static string Of(Session session, IEnumerable<string> functions)
    {
        var text = new StringBuilder();
        HashSet<string> seen = [];
        var pending = new Queue<string>(functions);
        while (pending.TryDequeue(out string? name))
        {
            if (!seen.Add(name) || session.File.Files.Script(name, session.File.Main.Start) is not { } file) continue;
            string code = CommentLine().Replace(file.Text.ReplaceLineEndings("\n"), "");
            text.Append(code).Append('\0');
            foreach (Match word in Word().Matches(code)) pending.Enqueue(word.Value);
        }
        return text.ToString();
    }

    [GeneratedRegex(@"^[ \t]*(%(?![{}]).*)?\n", RegexOptions.Multiline)]
    private static partial Regex CommentLine();

    [GeneratedRegex(@"[A-Za-z][A-Za-z0-9_]{0,62}")]
    private static partial Regex Word();
}
