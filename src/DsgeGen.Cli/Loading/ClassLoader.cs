using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using DsgeGen.Text;

namespace DsgeGen.Cli.Loading;

/// <summary>Compiles a .cs file, a folder or a project, and makes instances of its models. Its Main is never run.</summary>
internal sealed class ClassLoader
{
    private const BindingFlags OfInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly byte[]? image;

    /// <summary>Runs none of the code.</summary>
    public ClassLoader(string path)
    {
        Code = ModelCode.Read(path);
        (image, List<Remark> remarks) = Code.Remarks.Any(remark => remark.IsError) ? new(null, []) : Compile(Code);
        Remarks = [.. Code.Remarks, .. remarks];
    }

    public ModelCode Code { get; }

    public List<Remark> Remarks { get; }

    /// <summary>None if there are errors.</summary>
    public Type[] Models => field ??= image is null ? []
        : ModelAssembly.Models(Code, image) is [_, ..] models ? models
        : throw new ModelException(
            ModelFailure.InvalidModel, $"'{Code.Path}' holds no model. Mark a partial class with [DsgeModel]"
            + (Code.Build?["project"].Skip(1).Any() == true ? ", or give the project that has one." : "."));

    /// <param name="path">The file, folder or project.</param>
    /// <param name="className">The model's class, or null if there is one model.</param>
    /// <param name="report">Gets each diagnostic, as the compiler prints it.</param>
    public static IModel Load(string path, string? className, Action<string> report)
    {
        var loader = new ClassLoader(path);
        foreach (Remark remark in loader.Remarks)
            if (!remark.IsOnlyForCheck) report(remark.Text);
        return loader.Models is []
            ? throw new ModelException(ModelFailure.InvalidModel, loader.WhyNoModels())
            : loader.Create(loader.Choose(className), report);
    }

    public Type Choose(string? className)
    {
        string[] full = [.. Models.Select(model => model.FullName!.Replace('+', '.'))];
        string[] names =
            [.. Models.Select((model, i) => Models.Count(other => other.Name == model.Name) > 1 ? full[i] : model.Name)];
        return Models.Length switch
        {
            _ when className is not null => Models[Names.Find(full.Contains(className) ? full : names, className, "model class")],
            1 => Models[0],
            _ => throw new InputException($"'{Code.Path}' holds the models {Names.List(names)}. Choose one with --class."),
        };
    }

    public IModel Create(Type type, Action<string> report)
    {
        (DataPlace first, DataPlace second) = DataPlace.Of(Code);
        try
        {
            return first.Run(() => Calibrated(type));
        }
        catch (Exception missing) when (DataPlace.IsMissingFile(missing) && second != first)
        {
            // Loaded anew, since a static initialiser that has failed is not run again.
            Type again = ModelAssembly.Models(Code, image!).Single(model => model.FullName == type.FullName);
            try
            {
                IModel model = second.Run(() => Calibrated(again));
                report($"note: The files that '{type.Name}' reads were found from '{second.Folder}'.");
                return model;
            }
            catch (Exception alsoMissing) when (DataPlace.IsMissingFile(alsoMissing))
            {
                throw missing;
            }
        }
    }

    private static CompiledClass Compile(ModelCode code)
    {
        var cache = CompileCache.OfThisUser();
        if (cache?.Find(code) is { } known) return known;

        CompiledClass compiled = ClassCompiler.Compile(code);
        cache?.Keep(code, compiled);
        return compiled;
    }

    private string WhyNoModels()
    {
        if (Code.Remarks.Any(remark => remark.IsError))
            return $"The .NET SDK could not restore or build what '{Code.Path}' needs. Mend the errors above.";
        bool mayNeedOthers = Code.Kind is CodeKind.File or CodeKind.App && Remarks.Exists(remark => remark.Id == "CS0246")
            && SourceFolder.Files(Code.Folder, "*.cs").Skip(1).Any();
        return $"'{Code.Path}' does not compile. Mend the errors above."
            + (mayNeedOthers ? " If it uses the classes of other files, give their folder or project instead." : "");
    }

    /// <summary>A copy with the numbers, since a getter or a block's static field may read its file only when asked.</summary>
    private static IModel Calibrated(Type type)
    {
        IModel model = Instantiate(type);
        try
        {
            return model.WithLogs(Array.Empty<string>());
        }
        catch (Exception failure)
            when (failure is not (DsgeException or IOException or UnauthorizedAccessException or OutOfMemoryException))
        {
            throw new ModelException(
                ModelFailure.InvalidModel,
                $"Reading the parameters of '{type.Name}' failed: {failure.GetBaseException().Message} Check their getters.",
                failure);
        }
    }

    private static IModel Instantiate(Type type)
    {
        try
        {
            // Now, while its files can be found, and not when a static field is first read.
            RuntimeHelpers.RunClassConstructor(type.TypeHandle);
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
        catch (Exception failure) when (failure is TargetInvocationException or TypeInitializationException)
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
