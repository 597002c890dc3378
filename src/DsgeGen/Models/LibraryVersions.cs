using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace DsgeGen;

/// <summary>
/// A model has the equations that a library had when the model was built, and the calibration of the library that it runs with.
/// This makes sure that the two belong together.
/// </summary>
internal static class LibraryVersions
{
    public static void Require(Assembly model, string library, string type, string fingerprint)
    {
        if (Load(model, library) is not { } assembly) return;
        AssemblyMetadataAttribute[] facts = [.. assembly.GetCustomAttributes<AssemblyMetadataAttribute>()];

        // A native program may have lost all of them.
        if (facts.Length == 0 && !RuntimeFeature.IsDynamicCodeSupported) return;
        if (Array.Exists(facts, fact => fact.Key == $"DsgeGen.Fingerprint:{type}" && fact.Value == fingerprint)) return;
        string user = model.GetName().Name!;
        throw new ModelException(ModelFailure.InvalidModel,
            $"'{user}' was built with another version of '{type}' than the one in '{library}' {assembly.GetName().Version}, "
            + $"with which it now runs, so its equations may be out of date. Build '{user}' again with this version.");
    }

    // Trimming removes a library that only lent helpers, since they have been written out.
    private static Assembly? Load(Assembly model, string library)
    {
        try
        {
            AssemblyLoadContext context = AssemblyLoadContext.GetLoadContext(model) ?? AssemblyLoadContext.Default;
            return context.LoadFromAssemblyName(new AssemblyName { Name = library });
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }
}
