using System.Collections.Immutable;
using System.Globalization;
using System.Text;

namespace Qzy.Analyzers.Tests.Harness;

/// <summary>
/// Holds the analyzer's findings against C# in which each is marked as <c>{|QZY0001:the code|}</c>. Every marked finding must be
/// there, and no other. QZY1001, QZY1002 and QZY1006 count only in code that marks one, or where <c>also</c> names them.
/// QZY9000 always counts, so a test cannot pass on a silence that comes from a spent budget.
/// </summary>
internal static partial class Verify
{
    private static readonly string[] Incidental = ["QZY1001", "QZY1002", "QZY1006"];

    /// <summary>Checks whole files.</summary>
    /// <returns>The findings, in the order of the text.</returns>
    public static ImmutableArray<Diagnostic> Files(params string[] marked) => Files(marked, also: null);

    /// <summary>Checks members, which are put in a partial class named C, starting on line 1.</summary>
    public static ImmutableArray<Diagnostic> Members(string marked, string also = null) =>
        Files([$"partial class C {{ {marked}\n}}"], also);

    /// <summary>Checks statements, starting on line 1, of a method that returns an int and takes strings s and t and a bool flag.</summary>
    public static ImmutableArray<Diagnostic> Statements(string marked, string also = null) =>
        Members($"static int M(string s, string t, bool flag) {{ {marked}\nreturn -1; }}", also);

    /// <summary>Checks each line as the members of a class of its own. They share a compilation, which is most of a test's time.</summary>
    /// <param name="lines">The cases. One may go on in lines that are indented.</param>
    /// <param name="members">Makes the members from a line, if it is only a part of them.</param>
    public static ImmutableArray<Diagnostic> Classes(string lines, Func<string, string> members = null) =>
        Members(string.Join('\n', Lines.Cases(lines).Select((line, index) => $"class C{index} {{ {members?.Invoke(line) ?? line} }}")));

    /// <summary>Checks members that have their findings in a project for one framework, and none once it adds an older one.</summary>
    public static void OnlySince(string framework, string older, string marked)
    {
        var file = $"using System.ComponentModel.DataAnnotations; class C {{ {marked}\n}}";
        Files([file], also: null, framework);
        Files([Unmarked(file)], also: null, $"{framework} {older}");
    }

    /// <summary>Like <see cref="Classes"/>, for code that does not compile. Every rule counts.</summary>
    public static void Unresolved(string lines, Func<string, string> members = null)
    {
        var classes = Lines.Cases(lines)
            .Select((line, index) => $"using FluentValidation; class C{index} {{ {members?.Invoke(line) ?? line} }}");
        Files([.. classes], also: string.Concat(Incidental), mustCompile: false);
    }

    public static string Message(this Diagnostic diagnostic) => diagnostic.GetMessage(CultureInfo.InvariantCulture);

    public static string Text(this Location location) => location.SourceTree.GetText().ToString(location.SourceSpan);

    public static ImmutableArray<Diagnostic> Files(string[] marked, string also, string frameworks = null, bool mustCompile = true)
    {
        var ignored = Incidental.Where(id => also?.Contains(id, StringComparison.Ordinal) != true
            && !marked.Any(file => file.Contains("{|" + id, StringComparison.Ordinal)));
        var plain = marked.Select(Unmarked).ToList();
        var findings = AnalyzeBothWays(TestCompilation.Of(plain), frameworks, mustCompile)
            .RemoveAll(finding => ignored.Contains(finding.Id));
        for (var i = 0; i < marked.Length; i++)
        {
            var actual = Marked(plain[i], findings.Where(finding => finding.Location.SourceTree?.FilePath == $"File{i}.cs"));
            if (actual != marked[i])
                Assert.Fail($"{Lines.FirstDifference(marked[i], actual)}\n\nAll findings:\n{string.Join("\n", findings)}");
        }
        return findings;
    }

    /// <summary>The findings, which must be the same without the quick look.</summary>
    public static ImmutableArray<Diagnostic> AnalyzeBothWays(Compilation compilation, string frameworks = null, bool mustCompile = true)
    {
        var findings = compilation.Analyze(mustCompile: mustCompile, frameworks: frameworks);
        var setup = QzyAnalyzer.DefaultSetup with { UsesQuickLook = false };
        var withoutQuickLook = compilation.Analyze(mustCompile: mustCompile, setup: setup, frameworks: frameworks);
        Assert.Equal(withoutQuickLook.Select(finding => finding.ToString()), findings.Select(finding => finding.ToString()));
        return findings;
    }

    private static string Unmarked(string marked)
    {
        var open = 0;
        return Mark().Replace(marked, mark =>
        {
            // A pattern may hold "|}" of its own.
            if (mark.Value == "|}" && open == 0)
                return mark.Value;
            open += mark.Value == "|}" ? -1 : 1;
            return "";
        });
    }

    private static string Marked(string plain, IEnumerable<Diagnostic> findings)
    {
        var marks = findings.SelectMany(finding => new[]
        {
            (At: finding.Location.SourceSpan.Start, Order: int.MaxValue - finding.Location.SourceSpan.Length, Text: $"{{|{finding.Id}:"),
            (At: finding.Location.SourceSpan.End, Order: finding.Location.SourceSpan.IsEmpty ? int.MaxValue : 0, Text: "|}"),
        });
        var text = new StringBuilder(plain);
        foreach (var mark in marks.OrderBy(mark => mark.At).ThenBy(mark => mark.Order).Reverse())
            text.Insert(mark.At, mark.Text);
        return text.ToString();
    }

    [GeneratedRegex(@"\{\|QZY[0-9]{4}:|\|\}")]
    private static partial Regex Mark();
}
