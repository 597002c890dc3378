using System.Text.Json.Serialization;

namespace DsgeGen.Priors;

/// <summary>What sets one end of an estimated quantity's range. It is part of the stored format.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Limit>))]
internal enum Limit
{
    /// <summary>A bound that the user has declared.</summary>
    [JsonStringEnumMemberName("bound")]
    Bound,

    /// <summary>The end of the prior's support, or of what Dynare's prior_trunc leaves of it.</summary>
    [JsonStringEnumMemberName("prior")]
    Prior,

    /// <summary>Zero, for a standard deviation.</summary>
    [JsonStringEnumMemberName("deviation")]
    Deviation,

    /// <summary>One or minus one, for a correlation.</summary>
    [JsonStringEnumMemberName("correlation")]
    Correlation,
}
