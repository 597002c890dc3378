namespace DsgeGen.Dynare.Matlab;

/// <summary>MATLAB's square brackets, and cat.</summary>
internal static class Concatenation
{
    /// <summary>Joins arrays along a dimension: 0 puts them one below the other, and 1 side by side.</summary>
    public static Value Join(IReadOnlyList<Value> parts, int dimension, Site site)
    {
        if (parts is [not Unknown and var single]) return single;
        site.Matlab.Reserve(parts.Sum(part => part.Count + 8.0), site.At);
        // Octave's "text" is characters, and is joined as such unless all the parts are strings.
        bool areStrings = parts.Count > 0
            && parts.All(part => part is Characters { IsString: true } or Cells { IsStrings: true } or Numbers { Count: 0 })
            && parts.Any(part => part is not Numbers);
        if (areStrings || parts.Any(part => part is Cells))
            parts = [.. parts.Select(part => part as Cells ?? (part is Numbers { Count: 0 } ? Cells.Empty : Cells.Row(part)))];
        var (size, filled) = Fit(parts, dimension, site);
        var flat = Flat(parts, size, areStrings, site);
        int slabs = Indexing.End(size, dimension + 1, dimension + 2);
        if (slabs <= 1 || flat.Count == 0) return flat;

        var positions = new int[flat.Count];
        int from = 0, offset = 0, slab = positions.Length / slabs;
        foreach (var part in filled)
        {
            int run = part.Count / slabs;
            for (int s = 0; s < slabs; s++)
                for (int i = 0; i < run; i++) positions[s * slab + offset + i] = from++;
            offset += run;
        }
        return Elements.Gather(flat, size, positions);
    }

    /// <summary>The size of the whole, and the parts that count. An empty part that does not fit is left out.</summary>
    private static (int[] Size, List<Value> Parts) Fit(IReadOnlyList<Value> parts, int dimension, Site site)
    {
        var model = parts.FirstOrDefault(part => part.Count > 0) ?? parts.FirstOrDefault(part => part.Size is not [0, 0]);
        if (model is null) return ([0, 0], []);
        int rank = Math.Max(dimension + 1, parts.Max(part => part.Size.Length));
        int[] size = [.. Enumerable.Range(0, rank).Select(d => d == dimension ? 0 : Elements.Length(model.Size, d))];
        List<Value> filled = [];
        foreach (var part in parts)
        {
            bool fits = part.Size is not [0, 0];
            for (int d = 0; d < rank; d++) fits &= d == dimension || Elements.Length(part.Size, d) == size[d];
            if (!fits && part.Count > 0) throw site.Misfit(model, part);
            if (!fits) continue;
            size[dimension] = (int)Math.Min(int.MaxValue, (long)size[dimension] + Elements.Length(part.Size, dimension));
            filled.Add(part);
        }
        site.Reserve(size);
        return (size, filled);
    }

    /// <summary>All the elements, part after part, in the class of the whole.</summary>
    private static Value Flat(IReadOnlyList<Value> parts, int[] size, bool areStrings, Site site)
    {
        if (parts is [Cells, ..])
            return new Cells(size, [.. parts.SelectMany(part => ((Cells)part).Items)]) { IsStrings = areStrings };
        if (parts.Select(Elements.Structs).FirstOrDefault(part => part is not null) is { } first)
        {
            return StructArray.Of(size, first.Fields, [.. parts.Where(part => part.Count > 0).SelectMany(part =>
                Elements.Structs(part) is { } structs && structs.Fields.Order().SequenceEqual(first.Fields.Order())
                    ? IndexedAssignment.WithFields(structs, first.Fields, site).Items
                    : throw site.Error("Only structures with the same fields can be joined. Use a cell array."))]);
        }
        if (parts.Any(part => part is Characters))
        {
            return new Characters(size, string.Concat(parts.Select(part =>
                (part as Characters)?.Text ?? string.Concat(Elements.Numeric(part, site).Data.Select(code => (char)code)))));
        }
        Numbers[] arrays = [.. parts.Select(part => Elements.Numeric(part, site))];
        var real = new double[Value.CountOf(size)];
        var imaginary = arrays.Any(array => array.Imaginary is not null) ? new double[real.Length] : null;
        var origins = arrays.Any(array => array.Cause is not null) ? new Origin?[real.Length] : null;
        int next = 0;
        foreach (var array in arrays)
        {
            array.Raw.CopyTo(real, next);
            array.Imaginary?.CopyTo(imaginary!, next);
            if (origins is not null) array.Origins?.CopyTo(origins, next);
            next += array.Count;
        }
        bool isLogical = arrays.Any(array => array.IsLogical) && arrays.All(array => array.IsLogical || array.Size is [0, 0]);
        return Elements.Tidy(size, real, imaginary, origins, isLogical);
    }
}
