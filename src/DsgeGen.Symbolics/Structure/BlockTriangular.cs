namespace DsgeGen.Symbolics;

/// <summary>Splits a system of equations into the smallest blocks that can be solved one after another.</summary>
internal static class BlockTriangular
{
    /// <summary>
    /// The blocks in an order in which each needs only unknowns of those before it:
    /// first the over-determined part, if it has unknowns,
    /// then square blocks, last the under-determined part. Equations with no unknown are in no block.
    /// </summary>
    public static List<Block> Decompose(IReadOnlyList<int[]> columnsByRow, int columnCount)
    {
        var matching = new Matching(columnsByRow, columnCount);
        Block over = matching.OverDetermined(), under = matching.UnderDetermined();
        var outside = new HashSet<int>(over.Rows.Concat(under.Rows));
        int[][] needs = [.. columnsByRow.Select((columns, row) => outside.Contains(row)
            ? []
            : columns.Select(column => matching.RowOfColumn[column]).Where(other => !outside.Contains(other)).ToArray())];
        IEnumerable<Block> square = StrongComponents(needs)
            .Where(rows => !outside.Contains(rows[0]))
            .Select(rows => new Block(rows, [.. rows.Select(row => matching.ColumnOfRow[row])]));
        Block[] blocks = [over with { Rows = [.. over.Rows.Where(row => columnsByRow[row].Length > 0)] }, .. square, under];
        return [.. blocks.Where(block => block.Columns.Length > 0)];
    }

    /// <summary>The strongly connected components, each after those that it has edges to (Tarjan 1972).</summary>
    public static List<int[]> StrongComponents(IReadOnlyList<int[]> edges)
    {
        const int Finished = int.MaxValue;
        var components = new List<int[]>();
        int[] visit = new int[edges.Count], lowest = new int[edges.Count], nextEdge = new int[edges.Count];
        Stack<int> open = [], path = [];
        int visits = 0;
        for (int root = 0; root < edges.Count; root++)
        {
            if (visit[root] == 0) Enter(root);
            while (path.Count > 0)
            {
                int node = path.Peek();
                if (nextEdge[node] == edges[node].Length) Leave(path.Pop());
                else if (edges[node][nextEdge[node]] is var other && visit[other] == 0) Enter(other);
                else
                {
                    lowest[node] = Math.Min(lowest[node], lowest[other]);
                    nextEdge[node]++;
                }
            }
        }

        return components;

        void Enter(int node)
        {
            visit[node] = lowest[node] = ++visits;
            open.Push(node);
            path.Push(node);
        }

        void Leave(int node)
        {
            if (lowest[node] != visit[node]) return;
            var members = new List<int>();
            while (lowest[node] != Finished)
            {
                members.Add(open.Peek());
                lowest[open.Pop()] = Finished;
            }

            components.Add([.. members.OrderBy(member => member)]);
        }
    }
}
