using System.Text;

namespace DsgeGen.Generator.Emitting;

/// <summary>Indented lines of C#, with the same line ends on every system.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder text = new();
    private int depth;
    private bool isAtStart = true;

    public void Line(string line)
    {
        text.Append(' ', 4 * depth).Append(line).Append('\n');
        isAtStart = false;
    }

    /// <summary>An empty line, unless a block or a gap has just begun.</summary>
    public void Gap()
    {
        if (!isAtStart) text.Append('\n');
        isAtStart = true;
    }

    public void Open(string head)
    {
        Line(head);
        Line("{");
        (depth, isAtStart) = (depth + 1, true);
    }

    public void Close(string after = "")
    {
        depth--;
        Line("}" + after);
    }

    /// <summary>Starts a member with its documentation.</summary>
    public void Summary(string plainText)
    {
        Gap();
        Line($"/// <summary>{CSharpText.Xml(plainText)}</summary>");
    }

    public override string ToString() => text.ToString();
}
