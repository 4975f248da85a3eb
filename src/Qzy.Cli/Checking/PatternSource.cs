using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Rules.Patterns;
using Qzy.Cli.Scanning;
using Qzy.Syntax;

namespace Qzy.Cli.Checking;

/// <summary>A few lines of C# around a pattern, for the analyzer's own rules to read. Their findings go back into its text.</summary>
internal sealed class PatternSource(PatternTree tree)
{
    /// <summary>The regex goes where it cannot be followed, so a finding holds whatever is done with it.</summary>
    private const string BeforePattern = """
        using System.Text.RegularExpressions;
        public static class Checked { public static object Make() => new Regex(@"
        """;

    private static readonly string[] Libraries = ["System.Private.CoreLib", "System.Runtime", "System.Text.RegularExpressions"];

    private readonly SourceText patternText = SourceText.From(tree.Text);
    private readonly string literal = tree.Text.Replace("\"", "\"\"");

    /// <summary>What the pattern rules find, but for the one about slowness.</summary>
    public List<ScanFinding> RunRules()
    {
        var setup = QzyAnalyzer.DefaultSetup;
        var analyzer = new QzyAnalyzer(setup with { Rules = setup.Rules.RemoveAll(rule => rule is not PatternRule or MatchingIsSlow) });
        var diagnostics = new CompiledProject(Compile(), new AnalyzerOptions([])).Run(analyzer);
        return
        [
            .. diagnostics.Where(one => one.Severity != DiagnosticSeverity.Hidden && one.Location.IsInSource)
                .Select(one => InPattern(one, OffsetOf(one.Location.SourceSpan.Start), OffsetOf(one.Location.SourceSpan.End)))
                .OrderBy(finding => finding.Place)
                .ThenBy(finding => finding.Rule.Id, StringComparer.Ordinal),
        ];
    }

    public ScanFinding Finding(DiagnosticDescriptor rule, PatternSpan span, string message, string? example) =>
        InPattern(new Finding(rule, Location.None, message) { Example = example }.ToDiagnostic(), span.Start, span.End);

    private ScanFinding InPattern(Diagnostic diagnostic, int start, int end) =>
        ScanFinding.Of(diagnostic, projectFile: "") with { Place = Place.In(patternText, TextSpan.FromBounds(start, end)) };

    private CSharpCompilation Compile()
    {
        var code = FormattableString.Invariant($"{BeforePattern}{literal}\", (RegexOptions){(int)tree.Options}); }}");
        var folder = RuntimeEnvironment.GetRuntimeDirectory();
        return CSharpCompilation.Create(
            "Checked",
            [CSharpSyntaxTree.ParseText(code)],
            Libraries.Select(name => MetadataReference.CreateFromFile(Path.Combine(folder, $"{name}.dll"))),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));
    }

    /// <summary>The place in the pattern of a position in the code. One outside the literal is at the pattern's nearer end.</summary>
    private int OffsetOf(int position)
    {
        var inLiteral = Math.Clamp(position - BeforePattern.Length, 0, literal.Length);
        return inLiteral - (literal.AsSpan(0, inLiteral).Count('"') / 2);
    }
}
