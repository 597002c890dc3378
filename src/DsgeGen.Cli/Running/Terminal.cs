using System.Text;

namespace DsgeGen.Cli.Running;

/// <summary>What the output goes to.</summary>
/// <param name="Width">The columns that tables should fit in.</param>
/// <param name="ShowsProgress">Standard error is a screen, so one line of progress can be redrawn in place.</param>
internal sealed record Terminal(int Width, bool ShowsProgress)
{
    /// <summary>Files or pipes.</summary>
    public static Terminal None { get; } = new(120, false);

    public static Terminal Current() => new(
        Console.IsOutputRedirected || Console.WindowWidth < 40 ? None.Width : Console.WindowWidth, !Console.IsErrorRedirected);

    /// <summary>
    /// Files and pipes get the same bytes in every locale and on every system: UTF-8 with no byte-order mark, and \n. A screen
    /// keeps its own encoding, but Windows takes UTF-16 whatever its code page, which that leaves as it is.
    /// </summary>
    public static void UseUnicode()
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
            Console.OutputEncoding = Encoding.Unicode;
        if (Console.IsOutputRedirected) Console.SetOut(Utf8(Console.OpenStandardOutput()));
        if (Console.IsErrorRedirected) Console.SetError(Utf8(Console.OpenStandardError()));
    }

    private static StreamWriter Utf8(Stream stream) =>
        new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)) { AutoFlush = true, NewLine = "\n" };
}
