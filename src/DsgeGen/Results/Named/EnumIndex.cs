using System.Runtime.CompilerServices;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>An attribute of a generated enum that knows what its members are called in results.</summary>
internal interface INamesMembers
{
    string[] NamesOf(Type members);
}

/// <summary>
/// A member of a generated enum is the index of its declaration. In a derived model that may have moved, behind an array or a
/// block that an override has made larger or smaller.
/// </summary>
internal static class EnumIndex
{
    /// <exception cref="InputException">The model is a derived one that lacks the member.</exception>
    public static int In<TName>(IReadOnlyList<string> names, TName member) where TName : struct, Enum
    {
        int index = Unsafe.BitCast<TName, int>(member);
        string[] own = Declared<TName>.Names;
        return (uint)index >= own.Length || (index < names.Count && names[index] == own[index])
            ? index
            : Moved(names, own, index, typeof(TName));
    }

    /// <inheritdoc cref="In"/>
    public static string NameIn<TName>(IReadOnlyList<string> names, TName member) where TName : struct, Enum =>
        names[In(names, member)];

    private static int Moved(IReadOnlyList<string> names, string[] own, int index, Type members)
    {
        for (int i = 0; i < names.Count; i++)
            if (names[i] == own[index]) return i;

        // An override may give a member another Name. It then stands where it stood, if no element has come or gone.
        bool isRenamed = index < names.Count && !own.Contains(names[index]) && !ElementNames.IsElement(own[index])
            && names.Take(index + 1).Where(ElementNames.IsElement).SequenceEqual(own.Take(index).Where(ElementNames.IsElement));
        return isRenamed ? index : throw new InputException(
            $"'{own[index]}' belongs to '{members.DeclaringType!.Name}', but this model derives from that and has no such "
            + $"{members.Name.ToLowerInvariant()}. Use the derived model's own enum.");
    }

    private static class Declared<TName>
    {
        /// <summary>None for an enum that does not lead to its model.</summary>
        public static string[] Names => field ??=
            typeof(TName).GetCustomAttributes(false).OfType<INamesMembers>().FirstOrDefault()?.NamesOf(typeof(TName)) ?? [];
    }
}
