using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace DsgeGen.CodeFixes;

/// <summary>New text for a span of a file.</summary>
internal sealed record Edit(SyntaxTree File, TextSpan Span, string Text)
{
    public static Edit Replace(Location place, string text) => new(place.SourceTree!, place.SourceSpan, text);

    public static Edit Insert(SyntaxNode near, int position, string text) =>
        new(near.SyntaxTree, new TextSpan(position, 0), text);
}

/// <summary>One way to mend a diagnostic. It edits the text, so the user's layout and comments stay as they are.</summary>
/// <param name="Title">What the menu says.</param>
/// <param name="Key">Fix All applies the fixes that share it.</param>
/// <param name="Edits">The changes, which do not overlap.</param>
internal sealed record Fix(string Title, string Key, params IReadOnlyList<Edit> Edits)
{
    /// <summary>A fix that would change text which an earlier one changes is left whole for another round.</summary>
    public static async Task<Solution> ApplyAsync(Solution solution, IEnumerable<Fix> fixes, CancellationToken cancellation)
    {
        var accepted = new List<Edit>();
        foreach (Fix fix in fixes)
        {
            Edit[] fresh = [.. fix.Edits.Except(accepted)];
            if (!fresh.Any(edit => accepted.Exists(other => other.File == edit.File && other.Span.OverlapsWith(edit.Span))))
                accepted.AddRange(fresh);
        }

        Solution changed = solution;
        foreach (IGrouping<SyntaxTree, Edit> edits in accepted.GroupBy(edit => edit.File))
        {
            if (solution.GetDocument(edits.Key) is not { } document) continue;
            SourceText text = await document.GetTextAsync(cancellation).ConfigureAwait(false);
            changed = changed.WithDocumentText(
                document.Id,
                text.WithChanges(edits.OrderBy(edit => edit.Span).Select(edit => new TextChange(edit.Span, edit.Text))));
        }

        return changed;
    }
}
