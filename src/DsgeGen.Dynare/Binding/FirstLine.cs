using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Understood;

namespace DsgeGen.Dynare.Binding;

/// <summary>Dynare reads options for itself from a first line such as <c>// --+ options: nostrict -DN=2 +--</c>.</summary>
internal sealed class FirstLine
{
    private readonly string[] words;
    private readonly Place at;

    public FirstLine(SourceFile file)
    {
        int start = file.Text.Length - file.Text.AsSpan().TrimStart('\n').Length;
        string line = file.LineText(start + 1).ToString();
        at = new Place(file, start, line.Length);
        words = line.Split(["--+", "options:", "+--"], StringSplitOptions.TrimEntries) is ["//", "", var list, _, ..]
            ? list.Split([' ', ',', '\t'], StringSplitOptions.RemoveEmptyEntries)
            : [];
    }

    public bool Has(string option) => words.Contains(option);

    /// <summary>What follows each -D or each -I.</summary>
    public IEnumerable<string> Flags(string flag) =>
        words.Where(word => word.StartsWith(flag, StringComparison.Ordinal)).Select(word => word[2..]);

    public void Check(Messages messages)
    {
        foreach (string word in words)
        {
            var options = Vocabulary.Entries["--+ options"].Options;
            string name = word is ['-', 'D' or 'I', ..] ? word[..2].ToLowerInvariant() : word.Split('=')[0];
            if (options.Find(option => option.Name == name) is not { } known)
            {
                messages.Error(at, Ids.Unsupported, $"Dynare has no option {Hints.Quote(name)}."
                    + $"{Hints.Nearest(name, options.Select(option => option.Name!))} Correct or remove it.");
            }
            else if (known.Support == Support.Refused)
            {
                messages.Error(at, Ids.Unsupported, $"The option {name} is not supported. {known.Remark}");
            }
        }
    }
}
