namespace Qzy.Analyzers.Tests.Harness;

internal static class ShortStrings
{
    /// <summary>Every string of this length over the alphabet.</summary>
    public static IEnumerable<string> Of(string alphabet, int length) =>
        length == 0 ? [""] : Of(alphabet, length - 1).SelectMany(start => alphabet.Select(last => start + last));
}
