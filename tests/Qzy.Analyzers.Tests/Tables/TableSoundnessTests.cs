using System.Reflection;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using Search = System.Func<string, int, System.Collections.Generic.List<object>, object>;

namespace Qzy.Analyzers.Tests.Tables;

/// <summary>
/// Runs random classes with a table on all short strings: as they are written, with traps in the reported rows, and without the rows
/// that can be removed. Neither the traps nor the removal may change what a method does.
/// </summary>
public class TableSoundnessTests
{
    private const int Classes = 150;
    private const string NeverChosen = "QZY0003";
    private const string NeverFound = "QZY0001";
    private const string Redundant = "QZY0002";
    private const string CanRemove = "CanRemove";

    /// <summary>The capital letter and the line break tell the regex options apart.</summary>
    private static readonly string[] Texts = [.. StringsOf("ab", maxLength: 4).Union(StringsOf("abA\n", maxLength: 3))];

    /// <summary>A culture skips these characters, or joins them to the one before or after.</summary>
    private static readonly string[] TextsForCultures = [.. Texts.Union(StringsOf("ab-\u0301\u00AD\u0600\u0368", maxLength: 3))];

    public static TheoryData<int> Seeds => Fuzz.Seeds(2);

    public static TheoryData<int> FewerSeeds => Fuzz.Seeds(1);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_reported_row_makes_a_difference(int seed)
    {
        var findings = CheckedFindings(seed, asAnalyzed: code => code);
        AssertEnough(findings.Count(finding => finding.Id == NeverChosen), Classes / 25, "never chosen");
        AssertEnough(findings.Count(finding => finding.Id == Redundant), Classes / 50, "redundant");
        AssertEnough(findings.Count(finding => finding.Id == NeverFound), Classes / 50, "never found");
        AssertEnough(findings.Count(IsRemovable), Classes / 25, "removable");
    }

    [Theory]
    [MemberData(nameof(FewerSeeds))]
    public void Nor_does_one_where_some_names_do_not_resolve(int seed) =>
        AssertEnough(CheckedFindings(seed, asAnalyzed: code => MisspeltCode.Of(code, seed + code.Length)).Count, Classes / 50, "faulty");

    private static List<Diagnostic> CheckedFindings(int seed, Func<string, string> asAnalyzed)
    {
        var generator = new RandomTables(seed);
        var cases = Analyze([.. Enumerable.Range(0, Classes).Select(index => generator.Class($"C{index}"))], asAnalyzed);

        var assembly = Compile(cases.SelectMany(Versions));
        var failures = cases.Select(one => FirstDifference(one, assembly))
            .Where(failure => failure is not null)
            .ToList();

        Assert.True(failures.Count == 0, $"{failures.Count} classes have a false finding.\n\n{string.Join("\n\n", failures.Take(3))}");
        return [.. cases.SelectMany(one => one.Findings)];
    }

    private static void AssertEnough(int count, int least, string what) =>
        Assert.True(
            count >= least, $"Only {count} rows were reported as {what}. The check needs {least} to mean something.");

    private static IEnumerable<string> StringsOf(string alphabet, int maxLength)
    {
        if (maxLength == 0)
            return [""];
        return StringsOf(alphabet, maxLength - 1).SelectMany(start => alphabet.Select(last => start + last))
            .Prepend("");
    }

    /// <summary>The classes in which a row is reported.</summary>
    private static List<Case> Analyze(List<TableClass> classes, Func<string, string> asAnalyzed)
    {
        var files = classes.ConvertAll(one => asAnalyzed(one.Code));
        var findingsByFile = TestCompilation.Of(files).Analyze(mustCompile: files.SequenceEqual(classes.Select(one => one.Code)))
            .Where(finding => finding.Id is NeverChosen or NeverFound or Redundant)
            .ToLookup(finding => finding.Location.SourceTree.ToString());

        return
        [
            .. from one in classes
               let findings = findingsByFile[asAnalyzed(one.Code)].Where(finding => IsAtRow(finding, one)).ToList()
               where findings.Count > 0
               select new Case(one, findings),
        ];
    }

    /// <summary>The same rules also report tests, and alternatives inside a pattern.</summary>
    private static bool IsAtRow(Diagnostic finding, TableClass subject) =>
        subject.Rows.Contains(subject.Code[finding.Location.SourceSpan.Start..finding.Location.SourceSpan.End]);

    private static bool IsRemovable(Diagnostic finding) => finding.Properties.ContainsKey(CanRemove);

    private static SyntaxNode RowOf(Diagnostic finding, SyntaxNode root) => root.FindNode(finding.Location.SourceSpan);

    /// <summary>Each version of the class is in a namespace of that name, so that all fit in one assembly.</summary>
    private static IEnumerable<string> Versions(Case one) =>
        Enum.GetValues<Version>().Select(version => $"namespace {version};\n{CodeOf(one, version)}");

    private static string CodeOf(Case one, Version version) => version switch
    {
        Version.Marked when one.Class.HasPlainRows => WithReportedPatterns(one, text => $"{text}#"),
        Version.Muted when one.Class.HasPlainRows => WithReportedPatterns(one, text => $"#{text}"),
        Version.Marked => WithReportedPatterns(one, pattern => $"{pattern}(?#trap)"),
        Version.Muted => WithReportedPatterns(one, pattern => $"(?!)(?:{pattern})"),
        Version.Removed => WithoutRemovableRows(one),
        _ => one.Class.Code,
    };

    private static string WithReportedPatterns(Case one, Func<string, string> rewrite)
    {
        var changes =
            from finding in one.Findings
            let row = RowOf(finding, finding.Location.SourceTree.GetRoot())
            let literal = row.DescendantTokens().First(token => token.IsKind(SyntaxKind.StringLiteralToken))
            select new TextChange(literal.Span, SyntaxFactory.Literal(rewrite(literal.ValueText)).Text);
        return SourceText.From(one.Class.Code).WithChanges(changes.Distinct()).ToString();
    }

    private static string WithoutRemovableRows(Case one)
    {
        var root = SyntaxFactory.ParseCompilationUnit(one.Class.Code);
        return root.RemoveNodes(one.Findings.Where(IsRemovable).Select(finding => RowOf(finding, root)), SyntaxRemoveOptions.KeepNoTrivia)
            .ToFullString();
    }

    private static Assembly Compile(IEnumerable<string> files) => TestCompilation.Of([.. files]).Load();

    /// <summary>
    /// Describes a call in which a changed version departs from the class as written. Null if there is none.
    /// </summary>
    private static string FirstDifference(Case one, Assembly assembly)
    {
        var texts = one.Class.HasPlainRows ? TextsForCultures : Texts;
        var expected = Run(assembly.GetType($"{Version.Written}.{one.Class.Name}"), texts);
        foreach (var version in new[] { Version.Marked, Version.Muted, Version.Removed })
        {
            var actual = Run(assembly.GetType($"{version}.{one.Class.Name}"), texts);
            foreach (var (before, after) in expected.Zip(actual))
            {
                if (before != after)
                    return Describe(one, version, before, after);
            }
        }
        return null;
    }

    private static string Describe(Case one, Version version, Call before, Call after)
    {
        var findings = one.Findings.Select(finding => $"{finding} (CanRemove: {IsRemovable(finding)})");
        return $"""
            {one.Class.Name}.{before.Method}({SyntaxFactory.Literal(before.S).Text}, {before.N})
            As written: {before.Outcome}
            With the reported rows {version}: {after.Outcome}
            {string.Join('\n', findings)}
            {one.Class.Code}
            """;
    }

    /// <summary>
    /// Every version gets the same calls in the same order, since a call may write the table for those after it.
    /// </summary>
    private static List<Call> Run(Type type, string[] texts)
    {
        var calls = new List<Call>();
        foreach (var method in type.GetMethods(BindingFlags.Public | BindingFlags.Static).OrderBy(one => one.Name, StringComparer.Ordinal))
        {
            var search = method.CreateDelegate<Search>();
            foreach (var (s, n) in texts.SelectMany(text => new[] { (text, 0), (text, 1) }))
                calls.Add(new Call(method.Name, s, n, OutcomeOf(search, s, n)));
        }
        return calls;
    }

    private static string OutcomeOf(Search search, string s, int n)
    {
        var log = new List<object>();
        object result = null;
        var exception = Record.Exception(() => result = search(s, n, log));
        var ending = exception is null
            ? $"returns {result}"
            : $"throws {exception.GetType().Name}: {exception.Message}";
        return $"{ending}, logs [{string.Join(", ", log)}]";
    }

    private enum Version
    {
        Written,

        /// <summary>
        /// Each reported pattern ends in a comment, which shows if the row gives the result, even beside an equal row.
        /// Plain text has no comments, and is muted in a second way.
        /// </summary>
        Marked,

        /// <summary>
        /// Each reported row keeps its place but never matches. This traps a row that gives only its index or its
        /// match.
        /// </summary>
        Muted,

        /// <summary>All rows that the code fix may delete are gone at once.</summary>
        Removed,
    }

    private sealed record Case(TableClass Class, List<Diagnostic> Findings);

    private sealed record Call(string Method, string S, int N, string Outcome);
}
