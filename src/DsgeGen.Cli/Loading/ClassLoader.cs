using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using DsgeGen.Text;

namespace DsgeGen.Cli.Loading;

/// <summary>Makes an instance of the model in a .cs file.</summary>
internal static class ClassLoader
{
    private const BindingFlags OfInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <param name="path">The file.</param>
    /// <param name="className">The model's class, or null if the file holds one model.</param>
    /// <param name="report">Gets each diagnostic, as the compiler prints it.</param>
    public static IModel Load(string path, string? className, Action<string> report)
    {
        (byte[]? image, List<Remark> remarks) = Compile(path);
        foreach (Remark remark in remarks)
            if (!remark.IsOnlyForCheck) report(remark.Text);
        if (image is null)
            throw new ModelException(ModelFailure.InvalidModel, $"'{path}' does not compile. Mend the errors above.");
        return Instantiate(Choose(ModelsIn(image, path), path, className));
    }

    /// <summary>The diagnostics of the file, and its models unless there are errors. Runs none of its code.</summary>
    public static (List<Remark> Remarks, Type[] Models) Examine(string path)
    {
        (byte[]? image, List<Remark> remarks) = Compile(path);
        remarks = remarks.ConvertAll(remark => remark.IsOnlyForCheck ? remark.AsWarning() : remark);
        return (remarks, image is null ? [] : ModelsIn(image, path));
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
        Type[] models = [.. assembly.GetTypes().Where(type => type.IsDefined(typeof(DsgeModelAttribute), inherit: false))];
        return models.Length > 0
            ? models
            : throw new ModelException(
                ModelFailure.InvalidModel, $"'{path}' holds no model. Mark a partial class with [DsgeModel].");
    }

    private static Type Choose(Type[] models, string path, string? className)
    {
        string[] names = [.. models.Select(
            model => models.Count(other => other.Name == model.Name) > 1 ? model.FullName!.Replace('+', '.') : model.Name)];
        return models.Length switch
        {
            _ when className is not null => models[Names.Find(names, className, "model class")],
            1 => models[0],
            _ => throw new InputException($"'{path}' holds the models {Names.List(names)}. Choose one with --class."),
        };
    }

    public static IModel Instantiate(Type type)
    {
        try
        {
            ConstructorInfo constructor = type.GetConstructors(OfInstance)
                .Where(candidate => candidate.GetParameters().All(argument => argument.IsOptional))
                .MinBy(candidate => candidate.GetParameters().Length) ?? throw new MissingMethodException();
            object model = constructor.Invoke([.. constructor.GetParameters().Select(_ => Type.Missing)]);
            if (!constructor.IsDefined(typeof(SetsRequiredMembersAttribute))) LeaveRequiredUnset(model);
            return (IModel)model;
        }
        catch (Exception failure) when (failure is MemberAccessException or ArgumentException)
        {
            throw new ModelException(
                ModelFailure.InvalidModel, $"The tool cannot create a '{type.Name}'. Give it a constructor without arguments.",
                failure);
        }
        catch (TargetInvocationException failure)
        {
            throw new ModelException(
                ModelFailure.InvalidModel,
                $"Creating a '{type.Name}' failed: {failure.GetBaseException().Message} Check its initialisers.", failure);
        }
    }

    // The author left these to the caller, so they have no value until --set gives one. Zero would be our invention.
    private static void LeaveRequiredUnset(object model)
    {
        foreach (MemberInfo member in model.GetType().GetMembers(OfInstance))
        {
            if (!member.IsDefined(typeof(RequiredMemberAttribute)) || !member.IsDefined(typeof(ParameterAttribute))) continue;
            if (member is FieldInfo field && field.GetValue(model) is 0.0) field.SetValue(model, double.NaN);
            if (member is PropertyInfo property && property.GetValue(model) is 0.0) property.SetValue(model, double.NaN);
        }
    }
}
