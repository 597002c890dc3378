using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace DsgeGen.Build;

/// <summary>Creates a model class and solves it, with the runtime that its own project references.</summary>
internal static class ClassSolver
{
    private const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <param name="type">The class.</param>
    /// <param name="models">All the project's model classes that are solved.</param>
    public static Outcome Solve(Type type, IEnumerable<Type> models)
    {
        string name = Outcome.ShortName(type.Name);
        ConstructorInfo? constructor = type.GetConstructors(Declared)
            .Where(candidate => candidate.GetParameters().All(IsOptional))
            .MinBy(candidate => candidate.GetParameters().Length);
        if (type.IsAbstract) return LeftToCaller("it is abstract");
        if (type.ContainsGenericParameters) return LeftToCaller("it needs type arguments");
        if (constructor is null) return LeftToCaller("each of its constructors needs arguments");

        object model;
        try
        {
            model = constructor.Invoke([.. constructor.GetParameters().Select(Omitted)]);
            if (!constructor.IsDefined(typeof(SetsRequiredMembersAttribute)) && Unset(model) is { } member)
                return LeftToCaller($"it leaves the required '{member.Name}' to its caller");
        }
        catch (Exception failure) when (failure is TargetInvocationException or TypeInitializationException)
        {
            return new(Outcome.NotSolved, $"'{name}' was not solved, because creating it threw {Describe(failure, type)}", false);
        }

        MethodInfo check = Type.GetType("DsgeGen.AnalysisExtensions, DsgeGen", throwOnError: true)!.GetMethod("CheckSolution")!;
        if (((IEnumerable<object>)check.Invoke(null, [model])!).FirstOrDefault() is not { } finding) return Outcome.Fine;
        string Read(string property) => finding.GetType().GetProperty(property)!.GetValue(finding)!.ToString()!;

        // A model is also called invalid when a parameter's getter throws.
        return new(Read("Id"), $"'{name}' at its calibration: {Read("Message")}", Lasts: Read("Failure") != "InvalidModel");

        // A class that is only a base is solved through those that derive from it.
        Outcome LeftToCaller(string reason) => models.Any(other => Lineage(other).Skip(1).Any(type.HasSameMetadataDefinitionAs))
            ? Outcome.Fine
            : new(Outcome.LeftToCaller, $"'{name}' was not solved, because {reason}. "
                + $"Derive a [DsgeModel] class that has a whole calibration, or say {Outcome.OptOut}.");
    }

    private static bool IsOptional(ParameterInfo argument) =>
        argument.IsOptional || argument.IsDefined(typeof(ParamArrayAttribute));

    private static object Omitted(ParameterInfo argument) =>
        argument.IsOptional ? Type.Missing : Array.CreateInstanceFromArrayType(argument.ParameterType, 0);

    private static IEnumerable<Type> Lineage(Type type) => type.BaseType is null ? [] : Lineage(type.BaseType).Prepend(type);

    // Zero would be our invention.
    private static MemberInfo? Unset(object model) => Lineage(model.GetType())
        .SelectMany(type => type.GetMembers(Declared))
        .Where(member => member.IsDefined(typeof(RequiredMemberAttribute)) && member.CustomAttributes
            .Any(attribute => attribute.AttributeType.FullName is "DsgeGen.ParameterAttribute" or "DsgeGen.BlockAttribute"))
        .FirstOrDefault(member => ValueOf(member, model) is null or 0.0 or double.NaN);

    private static object? ValueOf(MemberInfo member, object model) =>
        member is FieldInfo field ? field.GetValue(model) : ((PropertyInfo)member).GetValue(model);

    private static string Describe(Exception failure, Type model)
    {
        while (failure is TargetInvocationException or TypeInitializationException && failure.InnerException is { } inner)
            failure = inner;
        StackFrame? frame = new StackTrace(failure, fNeedFileInfo: true).GetFrames()
            .FirstOrDefault(frame => frame.GetMethod()?.Module == model.Module && frame.GetFileName() is not null);
        string place = frame is null ? "" : $" at line {frame.GetFileLineNumber()} of {Path.GetFileName(frame.GetFileName())}";
        string remedy = failure is FileNotFoundException or DirectoryNotFoundException
            ? $"In a build, a relative path starts at '{Environment.CurrentDirectory}', and AppContext.BaseDirectory is "
                + "the output folder. Put the file there"
            : "Mend its initialisers or its constructor";
        return $"{failure.GetType().Name}{place}: {failure.Message.TrimEnd().TrimEnd('.')}. {remedy}, or say {Outcome.OptOut}.";
    }
}
