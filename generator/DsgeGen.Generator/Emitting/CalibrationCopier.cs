using DsgeGen.Reading;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Generator.Emitting;

/// <summary>
/// Writes the statements that copy the calibration out of an instance and its blocks. They also check that the instance still has
/// the shapes, classes and settings that the equations were written out for.
/// </summary>
internal sealed class CalibrationCopier(ClassReading reading)
{
    private const string Checks = $"global::{DefinitionWriter.Namespace}.__Built";

    private readonly List<string> statements = [];
    private readonly Dictionary<ISymbol, string> accessors = new(SymbolEqualityComparer.Default);
    private readonly List<string> accessorLines = [];
    private readonly Dictionary<ISymbol, string> typeNames = new(SymbolEqualityComparer.Default);

    public static IEnumerable<string> Statements(ClassReading reading)
    {
        var copier = new CalibrationCopier(reading);
        copier.Copy(reading.Root, "this", 0);
        return copier.statements.Concat(copier.accessorLines);
    }

    public static void WriteChecks(ModelSpec spec, CodeWriter code)
    {
        if (!spec.Copying.Any(statement => statement.Contains(Checks))) return;
        code.Gap();
        foreach (string line in ChecksText.Split('\n')) code.Line(line.TrimEnd('\r'));
    }

    private void Copy(Instance instance, string self, int depth)
    {
        string indent = new(' ', 4 * depth);
        foreach (Member member in instance.Members.Where(member => member.IsStored))
        {
            Element[] elements = instance.ElementsOf(member);
            bool isArray = instance.Shapes.TryGetValue(member, out Axis[]? axes);
            if ((!isArray && member.Role is Member.Variable or Member.Shock)
                || Access(member.Symbol, self) is not { } value) continue;
            string name = CSharpText.Literal(instance.Prefix + member.Symbol.Name);
            string lengths = isArray ? string.Join(", ", axes!.Select(axis => CSharpText.Integer(axis.Length))) : "";
            string first = CSharpText.Integer(elements.FirstOrDefault()?.Value?.Index ?? 0);
            if (member.Role == Member.Parameter)
            {
                statements.Add(indent + (isArray
                    ? $"{Checks}.Copy({value}, __parameters.Slice({first}), {name}, {lengths});"
                    : $"__parameters[{first}] = {value};"));
            }
            else if (isArray) statements.Add($"{indent}{Checks}.Shape({value}, {name}, {lengths});");

            foreach (Element block in elements.Where(element => element.Block is not null)) CopyBlock(block, value, depth);
        }

        foreach (ISymbol input in instance.LeftOut)
        {
            if (Access(input, self) is { } value)
                statements.Add($"{indent}{Checks}.LeftOut({value}, {CSharpText.Literal(instance.Prefix + input.Name)});");
        }

        foreach (KeyValuePair<ISymbol, double[]> setting in instance.Settings)
        {
            // The compiler keeps a primary constructor's argument in a field of this name.
            ISymbol? holder = setting.Key is IParameterSymbol argument
                ? argument.ContainingType.GetMembers($"<{argument.Name}>P").FirstOrDefault()
                : setting.Key;
            if (holder is null || Access(holder, self) is not { } value) continue;
            string name = CSharpText.Literal(instance.Prefix + setting.Key.Name);
            statements.Add(
                $"{indent}{Checks}.Setting({value}, {name}, [{string.Join(", ", setting.Value.Select(CSharpText.Number))}]);");
        }
    }

    private void CopyBlock(Element element, string member, int depth)
    {
        Instance block = element.Block!;
        string indent = new(' ', 4 * depth), local = "__block" + CSharpText.Integer(depth);
        string type = NameOf(NearestToName(block.Type));
        string value =
            element.Axes.Count == 0 ? member : $"{member}?[{string.Join(", ", element.Indices.Select(CSharpText.Integer))}]";
        string? hidden = CanName(block.Type) ? null : Reflected.TypeOf(block.Type);
        string fresh = hidden is null ? $"new {type}()" : $"global::System.Activator.CreateInstance({hidden})";
        if (reading.Survey.LeavesNull(element) && block.Type.DefaultConstructor() is not null && !HasRequiredMembers(block.Type))
            value = $"(object?){value} ?? {fresh}";
        string arguments = $"{value}, {CSharpText.Literal(element.Path)}{(hidden is null ? "" : ", " + hidden)}";
        statements.Add(indent + "{");
        statements.Add($"{indent}    var {local} = {Checks}.Block<{type}>({arguments});");
        Copy(block, local, depth + 1);
        statements.Add(indent + "}");
    }

    private static bool HasRequiredMembers(INamedTypeSymbol type) => type.Lineage().SelectMany(part => part.GetMembers())
        .Any(member => member is IFieldSymbol { IsRequired: true } or IPropertySymbol { IsRequired: true });

    /// <summary>The code that reads a member. Null if none can, and then the member is only one to check.</summary>
    private string? Access(ISymbol member, string self)
    {
        ISymbol getter = (member as IPropertySymbol)?.GetMethod ?? member;
        string name = CSharpText.Identifier(member.Name);
        bool isSeen = member.CanBeReferencedByName && reading.Source.Compilation.IsSymbolAccessibleWithin(getter, reading.Type);
        if (isSeen && self == "this") return member.IsStatic ? name : $"this.{name}";
        bool isPublic = getter.DeclaredAccessibility == Accessibility.Public;
        if (isSeen && (isPublic || member.ContainingType.IsGenericType)) return $"{self}.{name}";
        if (member.IsStatic || member.ContainingType.IsGenericType) return null;
        if (!CanName(member.ContainingType) || !CanName(member.ValueType()!))
            return Reflected.Read(member, self, CanName(member.ValueType()!) ? NameOf(member.ValueType()!) : null);
        if (!accessors.TryGetValue(member, out string? accessor))
        {
            accessors[member] = accessor = "__read" + CSharpText.Integer(accessors.Count);
            const string Services = "global::System.Runtime.CompilerServices";
            (string kind, string byReference) = member is IFieldSymbol ? ("Field", "ref ") : ("Method", "");
            accessorLines.Add(
                $"[{Services}.UnsafeAccessor({Services}.UnsafeAccessorKind.{kind}, Name = {CSharpText.Literal(getter.Name)})]");
            accessorLines.Add(
                $"static extern {byReference}{NameOf(member.ValueType()!)} {accessor}({NameOf(member.ContainingType)} block);");
        }

        return $"{accessor}({self})";
    }

    private bool CanName(ITypeSymbol type) => reading.Source.Compilation.IsSymbolAccessibleWithin(type, reading.Type);

    private ITypeSymbol NearestToName(INamedTypeSymbol type) => CanName(type) ? type : NearestToName(type.BaseType!);

    private string NameOf(ITypeSymbol type) => typeNames.TryGetValue(type, out string? known)
        ? known
        : typeNames[type] = type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    private const string ChecksText = $$"""
        namespace {{DefinitionWriter.Namespace}}
        {
            /// <summary>Checks an instance against what its equations were written out for.</summary>
            file static class __Built
            {
                public static void Copy(
                    global::System.Array? values, global::System.Span<double> into, string name, int rows, int columns = -1)
                {
                    if (values is null) throw Mismatch($"'{name}' is null. Give it its values.");
                    Shape(values, name, rows, columns);
                    int next = 0;
                    if (values is double[] row) new global::System.ReadOnlySpan<double>(row).CopyTo(into);
                    else foreach (double value in (double[,])values) into[next++] = value;
                }

                public static void Shape(global::System.Array? array, string name, int rows, int columns = -1)
                {
                    if (array is null || (array.GetLength(0) == rows && (columns < 0 || array.GetLength(1) == columns))) return;
                    string has = columns < 0 ? $"{array.Length}" : $"{array.GetLength(0)} by {array.GetLength(1)}";
                    string built = columns < 0 ? $"{rows}" : $"{rows} by {columns}";
                    throw Mismatch($"'{name}' has {has} elements, but the model was built for {built}. "
                        + $"Give it {built}, or change its shape where it is declared.");
                }

                public static T Block<T>(object? block, string name, global::System.Type? hidden = null) =>
                    block?.GetType() == (hidden ?? typeof(T)) ? (T)block : throw Mismatch(
                    $"The block '{name}' is {(block is null ? "null" : "a " + block.GetType().Name)}, "
                    + "but the model was built with "
                    + $"the equations of a {(hidden ?? typeof(T)).Name}. "
                    + "Create it where it is declared, with 'new' and its class.");

                public static void LeftOut(object? input, string name)
                {
                    if (input is null) return;
                    throw Mismatch($"The input '{name}' has a value that the equations do not see. "
                        + "Give it in a method marked [Connect].");
                }

                public static void Setting(object? held, string name, global::System.ReadOnlySpan<double> built)
                {
                    int count = 0;
                    bool isSame = true;
                    foreach (object? item in held as global::System.Array ?? new[] { held })
                    {
                        double value = item is global::DsgeGen.Dated dated ? dated.Steady : global::System.Convert.ToDouble(item);
                        isSame &= count < built.Length
                            && (value == built[count]
                            || global::System.Math.Abs(value - built[count]) <= 1e-12 * global::System.Math.Abs(value));
                        count++;
                    }

                    if (isSame && count == built.Length) return;
                    throw Mismatch($"'{name}' has changed since its block was created, "
                        + "but the equations have its first value built in. "
                        + "Give it where the block is declared, or mark it [Parameter].");
                }

                private static global::DsgeGen.InputException Mismatch(string message) => new(message);
            }
        }
        """;
}
