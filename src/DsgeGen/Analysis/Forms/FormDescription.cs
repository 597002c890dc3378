using DsgeGen.Results;

namespace DsgeGen.Analysis;

/// <summary>How every form is described: its equation, the names of its rows and columns, and its matrices.</summary>
internal static class FormDescription
{
    public static ResultDescription Of(
        IResult source, string form, string equation, (string Key, IReadOnlyList<string> Names)[] names,
        params (string Key, NamedMatrix Matrix)[] matrices)
    {
        var description = new ResultDescription(source, "Matrices", []).AddNote(equation);
        description.Member("form", form);
        foreach (var (key, list) in names) description.Member(key, ResultJson.Of(list));
        foreach (var (key, matrix) in matrices)
        {
            // Plain arrays of rows, which NumPy, R and MATLAB take as they are, and so does solve-matrices.
            IEnumerable<double> Row(int i) => matrix.Columns.Select((_, j) => matrix[i, j]);
            description.Member([key], Enumerable.Range(0, matrix.Rows.Count), i => ResultJson.Of(Row(i)));
            description.Matrix(null, key, key, matrix);
        }

        return description;
    }
}
