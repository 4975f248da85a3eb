using Qzy.CodeFixes.Tests.Manual;
using static Qzy.CodeFixes.Tests.Harness.Verify;

namespace Qzy.CodeFixes.Tests;

/// <summary>GitHub's problem matcher ends a message at the first bracket after white space, where MSBuild names the project.</summary>
public class ProblemMatcherTests
{
    [Theory]
    [InlineData("""Regex.IsMatch(s, "[A-z]")""", """also spans '[' \ ] ^ _ `, so""")]
    [InlineData("""s.Contains(" [") || s.Contains("a [b")""", """ "a\u0020[b" """)]
    [InlineData("""Regex.IsMatch(s, "a [0-9]|b|a [0-9]")""", @"'a\u0020[0-9]'")]
    [InlineData("""Regex.IsMatch(s, @"a\ [0-9]|b|a\ [0-9]")""", @"'a\u0020[0-9]'")]
    [InlineData("""Regex.IsMatch(s, @"a\\ [0-9]|b|a\\ [0-9]")""", @"'a\\\u0020[0-9]'")]
    [InlineData("""Regex.IsMatch(s, "a\u00A0[0-9]|b|a\u00A0[0-9]")""", @"'a\u00A0[0-9]'")]
    [InlineData("""s is ['a', ..] || s.StartsWith("ab", StringComparison.Ordinal)""", "['a', ..]")]
    public async Task A_message_with_a_bracket_reaches_the_pull_request_whole(string test, string part)
    {
        var findings = await Editor.Open(Members($"bool M(string s) => {test};")).Project.FindingsAsync();

        var printed = Assert.Single(findings).Printed();
        Assert.Equal(printed, Regex.Match($"{printed} [App.csproj]", @"^(.*?)\s+\[.*\]$").Groups[1].Value);
        Assert.Contains(part.Trim(), printed, StringComparison.Ordinal);
    }
}
