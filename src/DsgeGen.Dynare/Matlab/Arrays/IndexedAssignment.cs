namespace DsgeGen.Dynare.Matlab;

/// <summary><c>a(indices) = value</c> and <c>a(indices) = []</c>. Only a private array is changed in place.</summary>
internal static class IndexedAssignment
{
    /// <summary>Beyond this, an array that takes an unknown value is unknown as a whole.</summary>
    private const int MostOrigins = 10_000;

    /// <summary>The array after the assignment, which is private. One that keeps origins records this one.</summary>
    public static Value Put(Value array, Value[] indices, Value value, Site site)
    {
        if (array is Numbers { IsPrivate: true, IsPlain: true, IsLogical: false } plain
            && value is Numbers { IsRealScalar: true } number && Indexing.Single(plain.Size, indices) is >= 0 and var only)
        {
            plain.Buffer[only] = number.Buffer[0];
            return plain;
        }
        if (indices.Length == 0) throw site.Error("The brackets on the left hold no index. Remove them.");
        if (value is Characters { IsString: true } && array is not Characters { IsString: false })
        {
            if (array is Numbers { Count: > 0 } or Characters) throw site.NotRun("This assignment of a \"string\"");
            value = new Cells([1, 1], [value]) { IsStrings = true };
        }
        if (array is Cells && value is not Cells) value = Cells.Row(value);
        if (value is Unknown unknown)
        {
            if (array is not Numbers { Count: > 0 and <= MostOrigins }) return unknown;
            value = new Numbers([1, 1], [double.NaN]) { Origins = [new Origin(site.At, unknown.Cause, [])] };
        }
        if (array is Numbers or Characters && array.Count == 0 && value is Cells or Struct or StructArray)
            array = Elements.Gather(value, array.Size, []);
        if (array.Count > 0) value = InClassOf(array, value, site);
        var (size, positions) = Place(array.Size, indices, value, site);
        Value result = (array, value) switch
        {
            (Cells cells, Cells items) => PutCells(cells, size, positions, items.Items, site),
            (Struct or StructArray, Struct or StructArray) => PutStructs(array, size, positions, value, site),
            (Characters text, Characters part) => PutText(text, size, positions, part.Text, site),
            (Numbers or Characters, Numbers or Characters) =>
                PutNumbers(Elements.Numeric(array, site), size, positions, Elements.Numeric(value, site), site),
            _ => throw site.Error($"A {value.ClassName} cannot be put into a {array.ClassName} array. Use a cell array."),
        };
        result.IsPrivate = result is not Struct;
        return result;
    }

    public static Value Delete(Value array, Value[] indices, Site site)
    {
        if (indices.Length == 0) throw site.Error("The brackets on the left hold no index. Remove them.");
        int[] lengths = [.. indices.Select((_, d) => Indexing.End(array.Size, d, indices.Length))];
        int[][] kept = [.. lengths.Select(length => Indexing.Positions(Indexing.Colon, length, site))];
        int[][] gone = [.. indices.Select((index, d) => Indexing.Positions(index, lengths[d], site).Distinct().ToArray())];
        for (int d = 0; d < gone.Length; d++)
            if (Indexing.Reach(gone[d]) > lengths[d]) throw Indexing.Beyond(Indexing.Reach(gone[d]), lengths[d], site);
        int[] partial = [.. Enumerable.Range(0, gone.Length).Where(d => gone[d].Length < lengths[d])];
        if (partial.Any(d => gone[d].Length == 0)) return array;
        if (partial.Length > 1) throw site.Error("Only whole rows or columns can be deleted. Write a colon for the other index.");
        int along = partial is [var one] ? one : Math.Max(0, Array.FindIndex(indices, index => !Indexing.IsColon(index)));
        kept[along] = [.. kept[along].Except(gone[along])];
        int[] size = kept is not [var rest] ? Array.ConvertAll(kept, list => list.Length)
            : Indexing.IsColon(indices[0]) ? [0, 0]
            : array.Size is [not 1, 1] ? [rest.Length, 1]
            : [1, rest.Length];
        return Elements.Gather(array, size, Indexing.Combine(kept, lengths, site));
    }

    /// <summary>An array of characters or of logical values keeps its class.</summary>
    private static Value InClassOf(Value array, Value value, Site site) => (array, value) switch
    {
        (Numbers { IsLogical: true }, Numbers { IsLogical: false, Cause: null } or Characters) =>
            Operators.Binary("|", value, Numbers.Of(false), site),
        (Characters, Numbers codes) => new Characters(codes.Size, string.Concat(codes.Data.Select(code => (char)code))),
        _ => value,
    };

    /// <summary>The size after growth, and the positions within it.</summary>
    private static (int[] Size, int[] Positions) Place(int[] size, Value[] indices, Value value, Site site)
    {
        if (indices is [var linear])
        {
            int count = Value.CountOf(size);
            int[] positions = Indexing.Positions(linear, count, site);
            if (value.Count != 1 && value.Count != positions.Length) throw Misfit([positions.Length, 1], value, site);
            int reach = Indexing.Reach(positions);
            return (reach <= count ? size : size switch
            {
                [0 or 1, _] => [1, reach],
                [_, 1] => [reach, 1],
                _ => throw Indexing.Beyond(reach, count, site),
            }, positions);
        }
        var lists = new int[indices.Length][];
        var lengths = new int[indices.Length];
        bool grows = false;
        for (int d = 0; d < lists.Length; d++)
        {
            int length = Indexing.End(size, d, lists.Length);
            lists[d] = Indexing.Positions(indices[d], size is [0, 0] ? OpenLength(indices, d, value) : length, site);
            lengths[d] = Math.Max(length, Indexing.Reach(lists[d]));
            grows |= lengths[d] > length;
        }
        int[] picked = Array.ConvertAll(lists, list => list.Length);
        if (value.Count != 1 && !picked.Where(n => n != 1).SequenceEqual(value.Size.Where(n => n != 1))
            && !(value.Count == 0 && picked.Contains(0)))
            throw Misfit(picked, value, site);
        if (grows && lengths.Length < size.Length) throw site.Error("This array has more dimensions. Give an index for each.");
        return (grows ? lengths : size, Indexing.Combine(lists, lengths, site));
    }

    /// <summary>In an array that is still [], a colon takes its length from the value.</summary>
    private static int OpenLength(Value[] indices, int dimension, Value value)
    {
        static bool IsWide(Value index) => Indexing.IsColon(index) || index.Count != 1;

        int[] shape = indices.Count(IsWide) >= value.Size.Length ? value.Size : [.. value.Size.Where(n => n != 1)];
        return Elements.Length(shape, indices.Take(dimension).Count(IsWide));
    }

    private static NoValue Misfit(int[] picked, Value value, Site site) => site.Error(
        $"The sizes do not fit: {string.Join('x', value.Size)} values go to {string.Join('x', picked)} places. "
        + "Correct one side.");

    private static Numbers PutNumbers(Numbers array, int[] size, int[] positions, Numbers value, Site site)
    {
        bool isLogical = array.IsLogical && (value.IsLogical || value.Cause is not null);
        // An array that grows is none of Dynare's, and keeping its origins would mean copying it at every step.
        if (size != array.Size && array is { Origins: not null, Cause: null })
            array = Elements.Tidy(array.Size, array.Raw, array.Imaginary, null, array.IsLogical);
        if (!array.IsPrivate || array is not { Imaginary: null, Cause: null } || !Appends(array.Size, size))
            array = (Numbers)Elements.Resize(array, size, site);
        else if (size != array.Size) Extend(array, size, site);
        int step = value.Count == 1 ? 0 : 1;
        for (int i = 0; i < positions.Length; i++) array.Buffer[positions[i]] = value.Buffer[i * step];
        bool isAlike = array is { Imaginary: null, Cause: null } && value is { Imaginary: null, Cause: null }
            && isLogical == array.IsLogical;
        if (isAlike && array.Origins is null) return array;

        var imaginary = array.Imaginary ?? (value.Imaginary is null ? null : new double[array.Count]);
        var origins = array.Origins ?? (value.Cause is null ? null : new Origin?[array.Count]);
        var here = new Origin(site.At, null, site.Matlab.Sources);
        for (int i = 0; i < positions.Length; i++)
        {
            imaginary?[positions[i]] = value.Imaginary?[i * step] ?? 0;
            origins?[positions[i]] = value.Origins?[i * step]?.Cause is { } cause ? here with { Cause = cause } : here;
        }
        if (isAlike) return array;
        site.Reserve(size);
        return Elements.Tidy(size, array.Raw, imaginary, origins, isLogical);
    }

    private static void Extend(Numbers array, int[] size, Site site)
    {
        if (size.Aggregate(1.0, (count, length) => count * length) > array.Buffer.Length) site.Reserve(size);
        array.Extend(size);
    }

    /// <summary>Whether the elements that there are keep their positions in the larger array.</summary>
    private static bool Appends(int[] old, int[] size)
    {
        int last = old.Length - 1;
        while (last > 0 && old[last] == 1) last--;
        return old.AsSpan(0, last).SequenceEqual(size.AsSpan(0, Math.Min(last, size.Length)));
    }

    private static Characters PutText(Characters text, int[] size, int[] positions, string part, Site site)
    {
        char[] characters = ((Characters)Elements.Resize(text, size, site)).Text.ToCharArray();
        for (int i = 0; i < positions.Length; i++) characters[positions[i]] = part[i % part.Length];
        return new Characters(size, new string(characters));
    }

    private static Cells PutCells(Cells cells, int[] size, int[] positions, Value[] items, Site site)
    {
        if (!cells.IsPrivate || size != cells.Size) cells = (Cells)Elements.Resize(cells, size, site);
        Scatter(cells, cells.Items, positions, items);
        return cells;
    }

    private static Value PutStructs(Value array, int[] size, int[] positions, Value value, Site site)
    {
        StructArray old = Elements.Structs(array)!, items = Elements.Structs(value)!;
        if (!old.Fields.SequenceEqual(items.Fields))
        {
            string[] fields = [.. old.Fields.Union(items.Fields)];
            (old, items) = (WithFields(old, fields, site), WithFields(items, fields, site));
        }
        if (!old.IsPrivate || size != old.Size) old = Elements.Structs(Elements.Resize(old, size, site))!;
        Scatter(old, old.Items, positions, items.Items);
        return old.Items is [var only] ? only : old;
    }

    /// <summary>Each structure with these fields in this order. Those that it lacks are empty.</summary>
    public static StructArray WithFields(StructArray array, IReadOnlyList<string> fields, Site site)
    {
        if (array.Fields.SequenceEqual(fields)) return array;
        site.Spend((array.Count + 1.0) * fields.Count);
        var blank = Elements.Blank(fields);
        return new(array.Size, fields,
            [.. array.Items.Select(item => blank.With(item.Fields.Select(f => (f, item.Stored(f)!))))]);
    }

    private static void Scatter<T>(Value holder, T[] slots, int[] positions, T[] items) where T : Value
    {
        Elements.Shared(items);
        for (int i = 0; i < positions.Length; i++)
        {
            holder.Replaced(slots[positions[i]].Extent.Weight, items[i % items.Length]);
            slots[positions[i]] = items[i % items.Length];
        }
    }
}
