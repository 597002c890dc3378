using System.Reflection;
using System.Runtime.Loader;
using DsgeGen.Text;

namespace DsgeGen.Cli.Loading;

/// <summary>Makes an instance of the model in a .cs file.</summary>
internal static class ClassLoader
{
    /// <param name="path">The file.</param>
    /// <param name="className">The model's class, or null if the file holds one model.</param>
    /// <param name="report">Gets each diagnostic, as the compiler prints it.</param>
    public static IModel Load(string path, string? className, Action<string> report)
    {
        (byte[]? image, List<Remark> remarks) = Compile(path);
        foreach (Remark remark in remarks) report(remark.Text);
        if (image is null) throw new ModelException(ModelFailure.InvalidModel, $"'{path}' does not compile. Mend the errors above.");
        return Instantiate(Choose(ModelsIn(image, path), path, className));
    }

    /// <summary>The diagnostics of every model in the file. Runs none of its code.</summary>
    public static List<Remark> Examine(string path)
    {
        (byte[]? image, List<Remark> remarks) = Compile(path);
        if (image is not null) ModelsIn(image, path);
        return remarks;
    }

    private static CompiledClass Compile(string path)
    {
        ClassFile file = ClassFile.Read(path);
        var cache = CompileCache.OfThisUser();
        if (cache?.Find(file) is { } known) return known;

        CompiledClass compiled = ClassCompiler.Compile(file);
        cache?.Keep(file, compiled);
        return compiled;
    }

    private static Type[] ModelsIn(byte[] image, string path)
    {
        Assembly assembly = new AssemblyLoadContext(path).LoadFromStream(new MemoryStream(image));
        return assembly.GetTypes().Where(type => type.IsDefined(typeof(DsgeModelAttribute), inherit: false)).ToArray() is [_, ..] models
            ? models
            : throw new ModelException(ModelFailure.InvalidModel, $"'{path}' holds no model. Mark a partial class with [DsgeModel].");
    }

    private static Type Choose(Type[] models, string path, string? className)
    {
        string[] names = [.. models.Select(model => models.Count(other => other.Name == model.Name) > 1 ? model.FullName!.Replace('+', '.') : model.Name)];
        return models.Length switch
        {
            _ when className is not null => models[Names.Find(names, className, "model class")],
            1 => models[0],
            _ => throw new InputException($"'{path}' holds the models {Names.List(names)}. Choose one with --class."),
        };
    }

    private static IModel Instantiate(Type type)
    {
        try
        {
            return (IModel)Activator.CreateInstance(type, nonPublic: true)!;
        }
        catch (Exception failure) when (failure is MemberAccessException or ArgumentException)
        {
            throw new ModelException(
                ModelFailure.InvalidModel, $"The tool cannot create a '{type.Name}'. Give it a constructor without arguments.", failure);
        }
        catch (TargetInvocationException failure)
        {
            throw new ModelException(
                ModelFailure.InvalidModel, $"Creating a '{type.Name}' failed: {failure.GetBaseException().Message} Check its initialisers.", failure);
        }
    }
}
