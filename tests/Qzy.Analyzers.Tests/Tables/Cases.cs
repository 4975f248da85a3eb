namespace Qzy.Analyzers.Tests.Tables;

/// <summary>As <see cref="Verify.Classes"/>, where a case may go on in lines that are indented, and no class is private.</summary>
internal static class Cases
{
    private const string Usings = "using System.Collections.Frozen; using System.Collections.Immutable; ";

    public static Diagnostic[] Classes(string lines, Func<string, string> members = null)
    {
        var cases = lines.ReplaceLineEndings("\n").Replace("\n    ", " ", StringComparison.Ordinal).Split('\n');
        var classes = cases.Select((line, index) => $"class C{index} {{ {members?.Invoke(line) ?? line} }}");
        return [.. Verify.Files(Usings + string.Join('\n', classes))];
    }
}
