using DsgeGen.Kernels;
using DsgeGen.Solving.FirstOrder;
using static System.FormattableString;

namespace DsgeGen.Solving.HigherOrder;

/// <summary>The memory that perturbation takes, from the model's sizes alone.</summary>
internal static class MemoryNeed
{
    /// <exception cref="ModelException">The tensors would not fit.</exception>
    public static void ThrowIfTooLarge(ModelDefinition model, int order, double? availableBytes = null)
    {
        double available = availableBytes ?? MemoryLimit.Capacity;
        if (Obstacle(model, order, available) is not { } obstacle) return;

        int lower = Enumerable.Range(1, order - 1).LastOrDefault(other => Obstacle(model, other, available) is null);
        string remedy = lower > 0
            ? Invariant($"Solve it to order {lower}, or remove states and shocks")
            : $"No lower order fits either: use a smaller model, or {MemoryLimit.MoreMemory}";
        throw new ModelException(
            ModelFailure.InvalidModel,
            Invariant($"The model is too large for order {order}: with {model.Size} variables, {States(model)} states and ")
            + Invariant($"{model.Shocks.Count} shocks it {obstacle}. {remedy}."));
    }

    private static int States(ModelDefinition model) => model.Timing.Count(timing => timing.Past);

    private static string? Obstacle(ModelDefinition model, int order, double available)
    {
        (double numbers, double longest) = order == 1 ? (0, 0) : Tensors(model, order);
        double bytes = sizeof(double) * numbers + SolverSize.Bytes(model);
        return bytes > available ? MemoryLimit.Shortage(bytes, available)
            : longest < 0.99 * Array.MaxLength ? null
            : Invariant($"would need an array of {sizeof(double) * longest / 1e9:0} GB, and .NET's hold 17 GB at most");
    }

    /// <summary>The numbers that are held together, and the most in one array.</summary>
    private static (double Numbers, double Longest) Tensors(ModelDefinition model, int order)
    {
        int states = States(model), width = states + model.Shocks.Count;
        double led = Matrix.Padded(model.Timing.Count(timing => timing.Future));
        double rule = model.Size * Packed.Size(width, order), halfway = led * Packed.Size(states, order - 1) * width;

        // Beside the rule: the Sylvester equation's unknown and its image, the product with h_z, and both products' scratch.
        double tensors = rule + led * (2 * Packed.Size(states, order) + Packed.Size(width, order)) + 2 * halfway;

        // Order 3 also holds the second derivatives: today's, the states', and four steps towards tomorrow's.
        double lower = order == 3 ? (5.0 * model.Size + states + width) * Packed.Size(width, 2) : 0;
        return (tensors + lower, Math.Max(rule, halfway));
    }
}
