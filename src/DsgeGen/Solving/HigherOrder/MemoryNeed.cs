using DsgeGen.Kernels;
using static System.FormattableString;

namespace DsgeGen.Solving.HigherOrder;

/// <summary>The memory that perturbation takes, from the model's sizes alone.</summary>
internal static class MemoryNeed
{
    private const double Gigabyte = 1e9;

    /// <summary>
    /// The share of the machine's memory that the tensors may take. The rest is for the collector and everyone else.
    /// </summary>
    private const double Share = 0.75;

    /// <exception cref="ModelException">The tensors would not fit.</exception>
    public static void ThrowIfTooLarge(ModelDefinition model, int order, double? availableBytes = null)
    {
        int states = model.Timing.Count(timing => timing.Past), width = states + model.Shocks.Count;
        double led = Matrix.Padded(model.Timing.Count(timing => timing.Future));
        double rule = model.Size * Packed.Size(width, order), halfway = led * Packed.Size(states, order - 1) * width;

        // Beside the rule: the Sylvester equation's unknown and its image, the product with h_z, and both products' scratch.
        double tensors = rule + led * (2 * Packed.Size(states, order) + Packed.Size(width, order)) + 2 * halfway;

        // Order 3 also holds the second derivatives: today's, the states', and four steps towards tomorrow's.
        double lower = order == 3 ? (5.0 * model.Size + states + width) * Packed.Size(width, 2) : 0;
        double bytes = sizeof(double) * (tensors + lower);
        double available = Share * (availableBytes ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);
        bool fitsArrays = Math.Max(rule, halfway) < 0.99 * Array.MaxLength;
        if (bytes <= available && fitsArrays) return;

        string limit = bytes > available
            ? Invariant($"{available / Gigabyte:0.#} GB can be had")
            : "one array holds 17 GB at most";
        throw new ModelException(
            ModelFailure.InvalidModel,
            Invariant($"The model is too large for order {order}: with {model.Size} variables, {states} states and ")
            + Invariant($"{model.Shocks.Count} shocks it would need {bytes / Gigabyte:0.#} GB of memory, and {limit}. ")
            + Invariant($"Solve it to order {order - 1}, or remove states and shocks."));
    }
}
