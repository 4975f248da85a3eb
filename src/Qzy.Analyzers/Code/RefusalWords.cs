namespace Qzy.Analyzers.Code;

/// <summary>
/// The words by which code says that it turns a value away. Only they tell <c>IsReserved</c> from <c>IsValid</c>, so they may
/// keep a finding or a fix back, and never make one.
/// </summary>
internal static class RefusalWords
{
    private static readonly string[] Stems =
    [
        "bad", "banned", "blacklist", "blocked", "blocklist", "danger", "denied", "deny", "disallow", "exclud", "fail", "forbid", "ignor",
        "illegal", "invalid", "malicious", "notallowed", "not allowed", "notfound", "not found", "refus", "reject", "reserved", "skip",
        "suspicious", "unauthori", "unsafe", "unsupported", "warn",
    ];

    public static bool AreIn(string text) => Array.Exists(Stems, stem => text.IndexOf(stem, StringComparison.OrdinalIgnoreCase) >= 0);
}
