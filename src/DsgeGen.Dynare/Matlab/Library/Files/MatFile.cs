using System.Runtime.CompilerServices;
using DsgeGen.Data.Files;
using DsgeGen.Dynare.Matlab.Builtins;
using DsgeGen.Dynare.Source;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Matlab;

/// <summary>The files that save writes and load reads.</summary>
internal static class MatFile
{
    /// <summary>
    /// A file cannot say that a value is unknown, so a run that loads what it saved gets the values themselves.
    /// </summary>
    private static readonly ConditionalWeakTable<byte[], Struct> Saved = [];

    /// <summary>The file that this run has written under that name, or else the one beside the model, or null.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static byte[]? Open(Interpreter matlab, string name)
    {
        matlab.StaleFiles.ThrowIfAmong(name);
        return matlab.Host.WrittenFile(name) ?? matlab.Files.Bytes(name, DataLimits.FileBytes);
    }

    /// <summary>The variables of a file as fields. One of a class that we do not have is <see cref="Unknown"/>.</summary>
    /// <exception cref="InputException">The file is of another kind, damaged or too large.</exception>
    public static Struct Read(byte[] bytes, string name, Place at, ISet<string>? globals = null) =>
        TryRead(bytes, name, at, globals)
        ?? throw new InputException($"'{name}' is no MAT-file of version 4 to 7. Save it again with -v7, or export it as CSV.");

    /// <summary>
    /// Null if the file is of another kind. The set takes the names that were saved as global. What is read for code keeps its
    /// integers apart, since MATLAB rounds whatever is computed from one.
    /// </summary>
    public static Struct? TryRead(byte[] bytes, string name, Place at, ISet<string>? globals = null, bool forCode = false)
    {
        if (Saved.TryGetValue(bytes, out var variables)) return variables;
        if (bytes.AsSpan().StartsWith("MATLAB 7.3"u8))
            throw new InputException($"'{name}' is a MAT-file of version 7.3. Save it again with -v7, or export it as CSV.");
        var room = new MatRoom(name, at) { MarksIntegers = forCode };
        try
        {
            return MatReader.Holds(bytes) ? new MatReader(room, globals).Read(bytes)
                : OctaveText.Holds(bytes) ? new OctaveText(TextFile.Decode(bytes, name), room).Read()
                : Version4.Holds(bytes) ? Version4.Read(bytes, room)
                : null;
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentOutOfRangeException or FormatException
            or OverflowException)
        {
            throw new InputException($"'{name}' is damaged or cut short. Save it again, or export the series as CSV.", error);
        }
    }

    /// <summary>A file of version 5. An unknown element is written as NaN, and any other unknown value is left out.</summary>
    public static byte[] Write(Struct variables, Place at)
    {
        byte[] bytes = new MatWriter(at).Write(variables);
        Saved.Add(bytes, variables);
        return bytes;
    }
}
