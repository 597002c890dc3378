using System.Reflection;
using System.Reflection.Emit;
using CsCheck;
using DsgeGen.Models;

namespace DsgeGen.Generator.Tests;

/// <summary>What holds for the generated routines of every model.</summary>
internal static class GeneratedRoutines
{
    public static void AssertAgreesWithInterpreter(IModel model)
    {
        ModelDefinition generated = model.Definition, interpreted = new InterpretedDefinition(generated.Declared);
        int length = 2 * generated.JacobianRows.Length + generated.Parameters.Count;
        Gen.Double[0.2, 0.9].Array[length].Array[7]
            .Check(cases: 3, x => Assert.Equal(Outputs(interpreted, x), Outputs(generated, x)));

        double[][] Outputs(ModelDefinition definition, double[][] x)
        {
            double[][] y = [.. Enumerable.Range(0, 9).Select(_ => new double[length])];
            definition.Residuals(x[0], x[1], x[2], x[3], x[4], x[5], y[0]);
            definition.Jacobian(x[0], x[1], x[2], x[3], x[4], x[5], y[1]);
            definition.SteadyValues(x[3], x[4], x[5], y[2], y[3]);
            definition.SteadyResiduals(x[3], x[4], x[5], y[4], y[5]);
            definition.SteadyJacobian(x[3], x[4], x[5], y[6]);
            definition.LinearizationAdjoint(x[3], x[4], x[5], x[6], y[7]);
            definition.SteadyResidualsAdjoint(x[3], x[4], x[5], x[6], y[8]);
            return y;
        }
    }

    /// <summary>Past any of its limits the JIT compiles a method without optimising.</summary>
    public static void AssertWellBelowTheLimitsOfTheJit(UserProject project)
    {
        MethodInfo[] methods =
            project.Assembly.GetTypes().Single(type => type.Name.EndsWith("Routines", StringComparison.Ordinal))
            .GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic);
        Assert.All(methods.Select(method => method.GetMethodBody()), body =>
        {
            string[] instructions = [.. InstructionsOf(body.GetILAsByteArray()).Select(code => code.Name)];
            Assert.InRange(body.GetILAsByteArray().Length, 1, 60_000 / 2);
            Assert.InRange(instructions.Length, 1, 20_000 / 2);
            Assert.InRange(body.LocalVariables.Count, 0, 2_000 / 2);
            Assert.InRange(instructions.Count(name => name.Contains("loc") || name.Contains("arg")), 0, 8_000 / 2);
        });
    }

    private static IEnumerable<OpCode> InstructionsOf(byte[] il)
    {
        Dictionary<short, OpCode> codes = typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null))
            .ToDictionary(code => code.Value);
        for (int place = 0; place < il.Length;)
        {
            OpCode code = codes[il[place] == 0xFE ? unchecked((short)(0xFE00 | il[place + 1])) : il[place]];
            yield return code;
            place += code.Size + code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                _ => 4,
            };
        }
    }
}
