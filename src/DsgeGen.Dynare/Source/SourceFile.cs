using static System.FormattableString;

namespace DsgeGen.Dynare.Source;

/// <summary>The text of one file, with every line end as \n.</summary>
internal sealed class SourceFile(string name, string text)
{
    private readonly int[] lineStarts = LineStarts(text);

    public string Name => name;

    public string Text => text;

    public Place Start => new(this, 0, 0);

    public (int Line, int Column) Locate(int offset)
    {
        int found = Array.BinarySearch(lineStarts, offset);
        int line = found >= 0 ? found : ~found - 1;
        return (line + 1, offset - lineStarts[line] + 1);
    }

    public ReadOnlySpan<char> LineText(int line) =>
        text.AsSpan(lineStarts[line - 1]..(line < lineStarts.Length ? lineStarts[line] - 1 : text.Length));

    private static int[] LineStarts(string text)
    {
        var starts = new List<int> { 0 };
        for (int end = text.IndexOf('\n'); end >= 0; end = text.IndexOf('\n', end + 1)) starts.Add(end + 1);
        return [.. starts];
    }
}

/// <summary>A stretch of text where the user wrote it.</summary>
/// <remarks>A class: collections of a struct are compiled at every start of the tool, and those of a class are not.</remarks>
internal sealed record Place(SourceFile File, int Offset, int Length)
{
    public (int Line, int Column) LineAndColumn => File.Locate(Offset);

    public int Line => LineAndColumn.Line;

    /// <summary>The place just after this one, where a missing token belongs.</summary>
    public Place After => new(File, Offset + Length, 0);

    /// <summary>"line 12" for use in a message at another place, with the file's name if that lies in another file.</summary>
    public string SeenFrom(Place other) =>
        other.File == File ? Invariant($"line {Line}") : Invariant($"line {Line} of '{Path.GetFileName(File.Name)}'");
}
