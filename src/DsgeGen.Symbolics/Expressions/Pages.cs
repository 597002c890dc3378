namespace DsgeGen.Symbolics;

/// <summary>
/// An array without end, in pieces that are made when they are first used. One long array would go to the large object heap,
/// and a few of those make the compiler or the editor collect all its memory.
/// </summary>
/// <param name="expected">A length that no index reaches, if one is known. A short array then has a short piece.</param>
internal sealed class Pages<T>(int expected = int.MaxValue)
{
    private const int Bits = 10, Length = 1 << Bits;

    private T[]?[] pages = [new T[Math.Min(expected, Length)]];

    public ref T this[int index]
    {
        get
        {
            int page = index >> Bits;
            return ref (page < pages.Length && pages[page] is { } known ? known : Add(page))[index & (Length - 1)];
        }
    }

    private T[] Add(int page)
    {
        if (page >= pages.Length) Array.Resize(ref pages, 2 * page);
        return pages[page] = new T[Length];
    }
}
