using DsgeGen.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DsgeGen.Generator.Emitting;

/// <summary>
/// Writes the extension properties by which a program reaches the elements in one of a model's enums, as in
/// Variable.Technology[i].X. Each class of blocks gets one class of properties, whose objects hold the number of their block.
/// </summary>
internal sealed class ElementAccess
{
    private const string Number = "__block";

    private readonly string role, target;
    private readonly TypeSpelling model;
    private readonly CodeWriter code;

    /// <summary>Each element's value in the enum, and each block's number among those that are declared alike.</summary>
    private readonly Dictionary<Element, int> numbers = [];

    private readonly Dictionary<ITypeSymbol, List<Instance>> blocks = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ITypeSymbol, string> blockClasses = new(SymbolEqualityComparer.Default);
    private readonly Queue<ITypeSymbol> unwritten = [];
    private readonly Dictionary<string, (string Name, INamedTypeSymbol?[] Indices)> arrayClasses = [];
    private readonly HashSet<string> taken;

    private ElementAccess(ClassReading reading, string role, TypeSpelling model, CodeWriter code)
    {
        (this.role, this.model, this.code, target) = (role, model, code, $"{model.FullName}.{role}");
        taken = [.. reading.AllMembers.Select(member => member.Symbol.Name), .. model.ParameterNames];
        foreach (Element element in reading.InRole(role)) numbers[element] = numbers.Count;
        foreach (Instance block in reading.Root.All.SelectMany(owner => owner.Blocks))
        {
            ITypeSymbol type = DeclaredType(block.Place!.Member);
            if (!blocks.TryGetValue(type, out List<Instance>? alike)) blocks[type] = alike = [];
            numbers[block.Place] = alike.Count;
            alike.Add(block);
        }
    }

    /// <summary>Empty for a model without arrays and blocks, and where C# allows no extension of its enums.</summary>
    public static string Write(ClassReading reading, string stem)
    {
        bool hasExtensions = reading.Type.Where().SourceTree?.Options is CSharpParseOptions
        {
            LanguageVersion: >= LanguageVersion.CSharp14,
        };
        if (!reading.HasStructure || !hasExtensions || ClassShape.Clashes(reading.Type).Any()
            || TypeSpelling.Of(reading.Type) is not { } model) return "";

        var code = new CodeWriter();
        foreach (string role in ClassShape.Enums) new ElementAccess(reading, role, model, code).WriteClass(reading.Root, stem);
        return code.ToString();
    }

    private static ITypeSymbol DeclaredType(Member block) => block.Symbol.ValueType().ElementOrSelf()!;

    // In the global namespace, so that no program needs a using for it.
    private void WriteClass(Instance root, string stem)
    {
        // The enum itself has the plain members.
        Slot[] slots = [.. SlotsOf(root).Where(slot =>
            (slot.IsBlock || slot.Axes.Count > 0) && !model.ParameterNames.Contains(slot.Name))];
        if (slots.Length == 0) return;

        code.Summary($"Reaches the {role.ToLowerInvariant()}s in the arrays and blocks of {root.Type.Name}.");
        code.Line(ClassShape.Marker);
        code.Open($"{model.Access} static class {stem}{role}s");
        code.Open($"extension{model.Parameters}({target}){model.Constraints}");
        foreach (Slot slot in slots) WriteProperty("public static", [slot]);
        code.Close();
        while (unwritten.Count > 0) WriteBlockClass(unwritten.Dequeue());
        foreach ((string name, INamedTypeSymbol?[] indices) in arrayClasses.Values) WriteArrayClass(name, indices);
        code.Close();
    }

    private void WriteBlockClass(ITypeSymbol type)
    {
        code.Summary($"The {role.ToLowerInvariant()}s of one {type.Name}.");
        code.Open($"public sealed class {blockClasses[type]}(int {Number}){model.Constraints}");

        // A block may be of a derived class, and then has members that the others lack.
        Slot[][] slots = [.. blocks[type].Select(block => SlotsOf(block).ToArray())];
        foreach (Slot member in slots.SelectMany(own => own).GroupBy(slot => slot.Name).Select(same => same.First()))
            WriteProperty("public", Array.ConvertAll(slots, own => Array.Find(own, member.IsLike)));
        code.Close();
    }

    /// <param name="modifiers">The words before its type.</param>
    /// <param name="slots">The member in each block of one class, or null where the block lacks it.</param>
    private void WriteProperty(string modifiers, Slot?[] slots)
    {
        Slot slot = slots.First(one => one is not null)!;
        string lacking = $"throw new global::DsgeGen.InputException({CSharpText.Literal(
            $"This block has no {role.ToLowerInvariant()} in '{slot.Name}'. Only some blocks of its class do.")})";
        string type = slot.IsBlock ? BlockClass(DeclaredType(slot.Member)) : target;
        string ElementAt(string number) => slot.IsBlock ? $"new {type}({number})" : $"({type})({number})";
        string value = slot.Axes.Count == 0
            ? ElementAt(FirstNumber(slots, lacking))
            : $"new({CSharpText.Literal(slot.Name)}, __place => {ElementAt($"{FirstNumber(slots, lacking)} + __place")}, "
                + $"{ByBlock([.. slots.Select(one => one is null ? null : AxesText(one.Axes))], lacking)})";
        code.Summary($"The {(slot.IsBlock ? "block" : role.ToLowerInvariant())}{(slot.Axes.Count > 0 ? "s" : "")} {slot.Name}.");
        code.Line($"{modifiers} {(slot.Axes.Count == 0 ? type : $"{ArrayClass(slot.Axes)}<{type}>")} "
            + $"{CSharpText.Identifier(slot.Name)} => {value};");
    }

    private void WriteArrayClass(string name, INamedTypeSymbol?[] indices)
    {
        code.Summary("An array of members of the enum, or of blocks.");
        code.Line($"public sealed class {name}<T>(");
        code.Line("    string name, global::System.Func<int, T> element,");
        code.Line("    global::System.Collections.Generic.IEnumerable<int>[] axes)");
        code.Open("    : global::DsgeGen.ElementArray<T>(name, element, axes)");
        WriteIndexer(new INamedTypeSymbol?[indices.Length]);
        if (indices.Any(index => index is not null)) WriteIndexer(indices);
        code.Close();
    }

    private void WriteIndexer(INamedTypeSymbol?[] indices)
    {
        TypeSpelling?[] types = Array.ConvertAll(indices, index => index is null ? null : TypeSpelling.Of(index));
        string[] names = [.. types.Select((_, place) => $"i{CSharpText.Integer(place)}")];
        code.Summary("The element at these indices.");
        code.Line($"{(types.Any(type => type?.Access == "internal") ? "internal" : "public")} T "
            + $"this[{string.Join(", ", types.Zip(names, (type, name) => $"{type?.FullName ?? "int"} {name}"))}] => "
            + $"At([{string.Join(", ", types.Zip(names, (type, name) => type is null ? name : $"(int){name}"))}]);");
    }

    private string BlockClass(ITypeSymbol type)
    {
        if (blockClasses.TryGetValue(type, out string? known)) return known;
        unwritten.Enqueue(type);
        return blockClasses[type] = FreeName(type.Name + "Block") + model.Parameters;
    }

    // An enum that cannot be named outside the model leaves its index a number.
    private string ArrayClass(IReadOnlyList<Axis> axes)
    {
        INamedTypeSymbol?[] indices =
            [.. axes.Select(axis => axis.Enum is { } type && TypeSpelling.Of(type) is { Parameters: "" } ? type : null)];
        string key = string.Join(",", indices.Select(index => index?.ToDisplayString() ?? "int"));
        if (!arrayClasses.ContainsKey(key))
            arrayClasses[key] = (FreeName("By" + string.Concat(indices.Select(index => index?.Name ?? "Index"))), indices);
        return arrayClasses[key].Name;
    }

    private string FreeName(string name) => name != "T" && taken.Add(name) ? name : FreeName(name + "_");

    private IEnumerable<Slot> SlotsOf(Instance owner)
    {
        var names = new HashSet<string>();

        // From the last, since a member hides those of its base classes.
        Slot[] slots =
        [
            .. from member in owner.Members.Reverse()
               let elements = owner.ElementsOf(member)
               let axes = elements.Length > 0 ? elements[0].Axes
                   : owner.Shapes.TryGetValue(member, out Axis[]? shape) ? shape : null
               where axes is not null && member.Symbol.CanBeReferencedByName
                   && (member.Role == Member.Block
                       ? elements.Any(element => element.Block?.Flattened().Any(numbers.ContainsKey) == true)
                       : member[role] is not null && elements.All(numbers.ContainsKey))
                   && names.Add(member.Symbol.Name)
               select new Slot(member, axes, elements.Length > 0 ? numbers[elements[0]] : 0),
        ];
        return Enumerable.Reverse(slots);
    }

    // Blocks of one shape that follow each other need no table.
    private static string FirstNumber(Slot?[] slots, string lacking)
    {
        if (slots is [{ } first, { } second, ..] && second.First - first.First is var step
            && slots.Select((slot, block) => slot?.First == first.First + step * block).All(fits => fits))
            return $"{CSharpText.Integer(first.First)} + {CSharpText.Integer(step)} * {Number}";
        return ByBlock([.. slots.Select(slot => slot is null ? null : CSharpText.Integer(slot.First))], lacking);
    }

    private static string ByBlock(string?[] values, string lacking) => values.Distinct().ToArray() is [{ } only]
        ? only
        : $"({Number} switch {{ "
            + string.Concat(values.Select((value, block) => value is null ? "" : $"{CSharpText.Integer(block)} => {value}, "))
            + $"_ => {lacking} }})";

    private static string AxesText(IEnumerable<Axis> axes) => $"[{string.Join(", ", axes.Select(axis =>
        axis.Length > 0 && axis.Values[^1] - axis.Values[0] == axis.Length - 1
            ? $"global::System.Linq.Enumerable.Range({CSharpText.Integer(axis.Values[0])}, {CSharpText.Integer(axis.Length)})"
            : $"[{string.Join(", ", axis.Values.Select(CSharpText.Integer))}]"))}]";

    /// <summary>A member in one instance, with the number of its first element.</summary>
    private sealed record Slot(Member Member, IReadOnlyList<Axis> Axes, int First)
    {
        public string Name => Member.Symbol.Name;

        public bool IsBlock => Member.Role == Member.Block;

        public bool IsLike(Slot other) => other.Name == Name && other.IsBlock == IsBlock
            && other.Axes.Select(axis => axis.Enum).SequenceEqual(Axes.Select(axis => axis.Enum), SymbolEqualityComparer.Default)
            && (!IsBlock || DeclaredType(other.Member).IsSameAs(DeclaredType(Member)));
    }
}
