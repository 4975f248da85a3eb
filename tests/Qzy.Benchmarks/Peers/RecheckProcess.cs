using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;
using Qzy.Backtracking;

namespace Qzy.Benchmarks.Peers;

/// <summary>What recheck says of a pattern.</summary>
/// <param name="Milliseconds">The time that it took.</param>
/// <param name="GaveUp">Whether it ran into its time-out.</param>
/// <param name="SlowInput">The input that it calls slow, if any.</param>
internal sealed record RecheckAnswer(double Milliseconds, bool GaveUp, PumpedInput? SlowInput);

/// <summary>The npm package recheck, driven by recheck.js, which times each case inside Node.js.</summary>
internal sealed class RecheckProcess : PeerProcess
{
    public static readonly TimeSpan Limit = TimeSpan.FromSeconds(1);

    private const RegexOptions NotInJavaScript = RegexOptions.IgnorePatternWhitespace | RegexOptions.RightToLeft;

    protected override ProcessStartInfo Command => new("node", [Path.Combine(AppContext.BaseDirectory, "Peers", "recheck.js")]);

    /// <summary>Null for a pattern that JavaScript cannot read.</summary>
    public RecheckAnswer? Check(string pattern, RegexOptions options)
    {
        if ((options & NotInJavaScript) != 0)
            return null;

        var flags = Flag(RegexOptions.IgnoreCase, "i") + Flag(RegexOptions.Multiline, "m") + Flag(RegexOptions.Singleline, "s");
        var question = JsonSerializer.Serialize(new { source = pattern, flags, timeout = Limit.TotalMilliseconds });
        var line = Ask(question, Patience, out _)
            ?? throw new InvalidDataException("recheck gave no answer. Install it with npm, and set NODE_PATH to that node_modules.");
        var reply = JsonSerializer.Deserialize<Reply>(line, JsonSerializerOptions.Web)!;
        if (reply.Error is not (null or "timeout"))
            return null;

        var parts = reply.Parts?.Select(codes => string.Concat(codes.Select(code => (char)code)));
        return new RecheckAnswer(reply.Milliseconds, GaveUp: reply.Error is not null, parts is null ? null : new PumpedInput([.. parts]));

        string Flag(RegexOptions option, string flag) => options.HasFlag(option) ? flag : "";
    }

    private sealed record Reply(double Milliseconds, string? Error, int[][]? Parts);
}
