namespace Qzy.Analyzers.Tests.Harness;

/// <summary>Checks the rules about the inside of a pattern, which is given as the content of a verbatim literal.</summary>
internal static class VerifyPattern
{
    public const string AsObject = "static Regex M() => new(@\"PATTERN\");";
    public const string AsTest = "static bool M(string s) => Regex.IsMatch(s, @\"PATTERN\");";
    public const string AsMatch = "static string M(string s) => Regex.Match(s, @\"PATTERN\").Value;";
    public const string AsReplace = "static string M(string s) => Regex.Replace(s, @\"PATTERN\", \"\");";
    public const string AsAttribute = "[System.ComponentModel.DataAnnotations.RegularExpression(@\"PATTERN\")] string M { get; set; }";

    /// <summary>Checks each line of the text as a pattern of its own.</summary>
    public static Diagnostic[] Each(string use, string patterns) =>
        [.. Verify.Classes(patterns, pattern => use.Replace("PATTERN", pattern, StringComparison.Ordinal))];

    /// <summary>The pattern after the finding's repair, or null if it has none.</summary>
    public static string Fixed(Diagnostic finding) => finding.Properties.GetValueOrDefault(FindingProperties.FixedPattern);

    /// <summary>The finding's line, with its edits made as they stand.</summary>
    public static string EditedLine(this Diagnostic finding)
    {
        var text = finding.Location.SourceTree.GetText().WithChanges(SourceEdits.Of(finding));
        return text.Lines[finding.Location.GetLineSpan().StartLinePosition.Line].ToString().Trim();
    }
}
