using System.Buffers.Binary;
using System.Reflection;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace DsgeGen.Build;

/// <summary>Loads the user's assembly, and what it needs from the places where the build found them.</summary>
internal static class Dependencies
{
    public static Assembly LoadProject(Request request)
    {
        string[] managed = [.. ForThisMachine(request, "runtime"), .. request["dependency"]];
        string[] native = [.. ForThisMachine(request, "native"), .. request["native"]];
        AssemblyLoadContext.Default.Resolving += (_, name) => managed.Concat(OtherFrameworks(name.Name!))
            .FirstOrDefault(path => IsCalled(path, name.Name!)) is { } path ? Load(path) : null;
        AssemblyLoadContext.Default.ResolvingUnmanagedDll += (_, name) => native
            .Where(path => IsCalled(path, name) || IsCalled(path, "lib" + name) || Path.GetFileName(path) == name)
            .Select(path => NativeLibrary.TryLoad(path, out nint library) ? library : 0)
            .FirstOrDefault(library => library != 0);
        return Load(request.Assembly);
    }

    private static bool IsCalled(string path, string name) =>
        Path.GetFileNameWithoutExtension(path).Equals(name, StringComparison.OrdinalIgnoreCase);

    /// <summary>The files that packages hold for this platform, the most specific first.</summary>
    private static IEnumerable<string> ForThisMachine(Request request, string kind)
    {
        string system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux";
        string processor = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        string[] platforms =
            [RuntimeInformation.RuntimeIdentifier, $"{system}-{processor}", system, system == "win" ? "win" : "unix", "any"];
        return platforms.SelectMany(platform => request[$"{kind}:{platform}"]);
    }

    /// <summary>ASP.NET Core and Windows Desktop lie beside our own framework, with the same version.</summary>
    private static IEnumerable<string> OtherFrameworks(string name)
    {
        var ours = new DirectoryInfo(RuntimeEnvironment.GetRuntimeDirectory());
        return ours.Parent!.Parent!.EnumerateDirectories()
            .Select(framework => Path.Combine(framework.FullName, ours.Name, name + ".dll"))
            .Where(File.Exists);
    }

    private static Assembly Load(string path) => ForThisProcessor(path) is { } image
        ? AssemblyLoadContext.Default.LoadFromStream(new MemoryStream(image))
        : AssemblyLoadContext.Default.LoadFromAssemblyPath(path);

    /// <summary>
    /// A build for another processor gives the same IL, but marks it so that it would not load here. This is a copy with our
    /// own mark, or null if none is needed.
    /// </summary>
    private static byte[]? ForThisProcessor(string path)
    {
        const int FlagsInCorHeader = 16;
        using FileStream file = File.OpenRead(path);
        var headers = new PEHeaders(file);
        Machine ours = RuntimeInformation.ProcessArchitecture switch
        {
            Architecture.X64 => Machine.Amd64,
            Architecture.Arm64 => Machine.Arm64,
            _ => headers.CoffHeader.Machine,
        };
        Machine wanted = headers.PEHeader?.Magic == PEMagic.PE32 ? Machine.I386 : ours;
        if (headers.CorHeader is not { Flags: var flags } || !flags.HasFlag(CorFlags.ILOnly)
            || (headers.CoffHeader.Machine == wanted && !flags.HasFlag(CorFlags.Requires32Bit))) return null;

        byte[] image = File.ReadAllBytes(path);
        BinaryPrimitives.WriteUInt16LittleEndian(image.AsSpan(headers.CoffHeaderStartOffset), (ushort)wanted);
        BinaryPrimitives.WriteInt32LittleEndian(
            image.AsSpan(headers.CorHeaderStartOffset + FlagsInCorHeader),
            (int)(flags & ~(CorFlags.Requires32Bit | CorFlags.Prefers32Bit)));
        return image;
    }
}
