using System.Buffers;
using System.Runtime.CompilerServices;
using DsgeGen.Symbolics;

namespace DsgeGen.Models;

/// <summary>
/// A routine flattened to a list of instructions over registers: constants, then the symbols it reads, then one register an
/// instruction. Each shared sub-expression is computed once, as in generated code. Running allocates nothing and is thread-safe.
/// </summary>
internal sealed class Tape
{
    private const int MaxStackRegisters = 4096;

    private readonly double[] constants;
    private readonly int[][] loads;
    private readonly Instruction[] instructions;
    private readonly int[][] stores;
    private readonly int registerCount;

    public Tape(Routine routine) : this([.. routine.Outputs.Select(output => output.Values)]) { }

    /// <param name="outputs">One or two lists of expressions, in the symbols of an expanded model.</param>
    public Tape(params IReadOnlyList<Expr>[] outputs)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(outputs.Length, 2);
        List<Expr> nodes = Traversal.PostOrder(outputs.SelectMany(output => output));
        Expr[] literals = [.. nodes.Where(node => node.IsConstant)], operations = InLevels(nodes);
        Expr[][] symbols =
            [.. Enum.GetValues<Input>().Select(input => nodes.Where(n => n.IsSymbol && Routine.InputOf(n) == input).ToArray())];
        Dictionary<Expr, int> registers = [];
        foreach (Expr node in literals.Concat(symbols.SelectMany(group => group)).Concat(operations))
            registers.Add(node, registers.Count);

        registerCount = registers.Count;
        constants = [.. literals.Select(node => node.Value)];
        loads = [.. symbols.Select(group => group.Select(symbol => symbol.Index).ToArray())];
        instructions =
            [.. operations.Select(node => new Instruction(node.Op, Operand(node, 0), Operand(node, 1), Operand(node, 2)))];
        stores = [.. outputs.Select(output => output.Select(node => registers[node]).ToArray()), []];

        int Operand(Expr node, int i) => registers[node[Math.Min(i, node.Arity - 1)]];
    }

    /// <summary>Evaluates the expressions. A span that no expression reads may be empty.</summary>
    [SkipLocalsInit]
    public void Run(
        ReadOnlySpan<double> past, ReadOnlySpan<double> present, ReadOnlySpan<double> future, ReadOnlySpan<double> shocks,
        ReadOnlySpan<double> steady, ReadOnlySpan<double> parameters, Span<double> first, Span<double> second = default,
        ReadOnlySpan<double> locals = default)
    {
        double[]? rented = registerCount > MaxStackRegisters ? ArrayPool<double>.Shared.Rent(registerCount) : null;
        Span<double> registers = rented is null ? stackalloc double[registerCount] : rented;
        constants.CopyTo(registers);
        int next = constants.Length;
        Load(Input.Past, past, registers, ref next);
        Load(Input.Present, present, registers, ref next);
        Load(Input.Future, future, registers, ref next);
        Load(Input.Shocks, shocks, registers, ref next);
        Load(Input.Steady, steady, registers, ref next);
        Load(Input.Parameters, parameters, registers, ref next);
        Load(Input.Locals, locals, registers, ref next);
        Execute(registers, next);
        Gather(registers, stores[0], first);
        Gather(registers, stores[1], second);
        if (rented is not null) ArrayPool<double>.Shared.Return(rented);
    }

    // By depth and then by kind: neighbours are independent, and runs of one kind keep the branch predictable.
    private static Expr[] InLevels(List<Expr> nodes)
    {
        var depth = new Dictionary<Expr, int>();
        foreach (Expr node in nodes)
            depth[node] = Enumerable.Range(0, node.Arity).Select(i => depth[node[i]] + 1).DefaultIfEmpty().Max();
        return [.. nodes.Where(node => node.Arity > 0).OrderBy(node => depth[node]).ThenBy(node => node.Op)];
    }

    private static void Gather(ReadOnlySpan<double> source, int[] places, Span<double> target)
    {
        for (int i = 0; i < places.Length; i++) target[i] = source[places[i]];
    }

    private void Load(Input input, ReadOnlySpan<double> values, Span<double> registers, ref int next)
    {
        Gather(values, loads[(int)input], registers[next..]);
        next += loads[(int)input].Length;
    }

    private void Execute(Span<double> registers, int next)
    {
        foreach (ref readonly Instruction step in instructions.AsSpan())
        {
            double a = registers[step.A], b = registers[step.B];
            registers[next++] = step.Op switch
            {
                Op.Add => a + b,
                Op.Subtract => a - b,
                Op.Multiply => a * b,
                Op.Divide => a / b,
                Op.Negate => -a,
                Op.Abs => Math.Abs(a),
                Op.If => a != 0 ? b : registers[step.C],
                _ => Arithmetic.Apply(step.Op, a, b),
            };
        }
    }

    private readonly record struct Instruction(Op Op, int A, int B, int C);
}
