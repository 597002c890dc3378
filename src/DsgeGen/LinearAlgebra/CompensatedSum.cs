namespace DsgeGen.LinearAlgebra;

/// <summary>A sum of products as if in twice the precision: each rounding error is found exactly and added up apart.</summary>
internal struct CompensatedSum
{
    public double High { get; private set; }

    public double Low { get; private set; }

    public readonly double Value => High + Low;

    public void Add(double a, double b)
    {
        double product = a * b, sum = High + product, taken = sum - High;
        Low += Math.FusedMultiplyAdd(a, b, -product) + (High - (sum - taken) + (product - taken));
        High = sum;
    }
}
