using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace DsgeGen.Cli.Loading;

/// <summary>Holds a compiled model, and finds the libraries of its packages and projects as its own program would.</summary>
internal sealed class ModelAssembly(ModelCode code) : AssemblyLoadContext(code.Path)
{
    private static readonly string[] NativeExtensions = ["", ".dll", ".so", ".dylib"];

    /// <summary>The classes marked as models. Runs none of their code.</summary>
    public static Type[] Models(ModelCode code, byte[] image)
    {
        try
        {
            Assembly assembly = new ModelAssembly(code).LoadFromStream(new MemoryStream(image));
            return [.. assembly.GetTypes().Where(type => type.IsDefined(typeof(DsgeModelAttribute), inherit: false))];
        }
        catch (Exception failure) when (failure is ReflectionTypeLoadException or IOException or BadImageFormatException)
        {
            Exception cause = (failure as ReflectionTypeLoadException)?.LoaderExceptions.FirstOrDefault() ?? failure;
            throw new ModelException(
                ModelFailure.InvalidModel,
                $"'{code.Path}' compiles, but cannot be loaded: {cause.Message.Trim()} Check its references.", failure);
        }
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (code.Build is null || assemblyName.Name is not { } name) return null;

        // By name alone, since a library may have been built against a later version than the tool's.
        if (OwnPackages.Assemblies.Contains(name)) return Assembly.Load(name);
        if ((code.Build.Library(name + ".dll") ?? InWebFramework(name)) is not { } path) return null;

        // From a copy in memory, so that the project can be built again while a long estimation runs.
        return LoadFromStream(new MemoryStream(File.ReadAllBytes(path)));
    }

    protected override IntPtr LoadUnmanagedDll(string unmanagedDllName) =>
        NativeExtensions
            .SelectMany(extension => new[] { unmanagedDllName + extension, "lib" + unmanagedDllName + extension })
            .Select(name => code.Build?.Library(name))
            .FirstOrDefault(path => path is not null) is { } found ? LoadUnmanagedDllFromPath(found) : IntPtr.Zero;

    // A model may lie in a web project, whose other classes must load too.
    private static string? InWebFramework(string name)
    {
        string version = new DirectoryInfo(RuntimeEnvironment.GetRuntimeDirectory()).Name;
        string path = Path.Combine(DotnetSdk.OwnRoot, "shared", "Microsoft.AspNetCore.App", version, name + ".dll");
        return File.Exists(path) ? path : null;
    }
}
