namespace Qzy.Analyzers.Tests.Tables;

/// <summary>As <see cref="Verify.Classes"/>, where no class is private.</summary>
internal static class Cases
{
    private const string Usings = "using System.Collections.Frozen; using System.Collections.Immutable; ";

    public static Diagnostic[] Classes(string lines, Func<string, string> members = null)
    {
        var classes = Lines.Cases(lines).Select((line, index) => $"class C{index} {{ {members?.Invoke(line) ?? line} }}");
        return [.. Verify.Files(Usings + string.Join('\n', classes))];
    }
}
