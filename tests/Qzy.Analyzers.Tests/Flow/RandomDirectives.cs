using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Qzy.Analyzers.Tests.Flow;

/// <summary>Puts runs of the statements of random methods under <c>#if</c>, and adds some that only other builds have.</summary>
internal sealed class RandomDirectives(int seed)
{
    private static readonly string[] Conditions = ["A", "!A", "B", "!B", "A && B"];

    private static readonly string[] Extras =
    [
        "", "s = \"b\";", "u = t;", "(t, s) = (s, t);", "Touch();", "Grow(ref s);", "pair.Swap();", "return 7;", "count++;",
        "seen = !seen;",
        "if (s != \"a\") return 8;", "if (u != \"\") throw new FormatException();", "change = () => u = s = \"b\";", "box.Text = \"b\";",
    ];

    private static readonly string[] Jumps = ["break;", "continue;", "if (flag) break;", "if (flag) continue;"];

    private readonly Random random = new(seed);

    /// <summary>The code in one of four builds. Each character has the same position in all of them.</summary>
    public static string InBuild(string code, int build) => $"{Switch(build % 2)} A\n{Switch(build / 2 % 2)} B\n{code}";

    public string AddTo(string code)
    {
        var methods = CSharpSyntaxTree.ParseText(code).GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>()
            .Where(method => Regex.IsMatch(method.Identifier.Text, "^M[0-9]"));
        var blocks = methods.SelectMany(method => method.DescendantNodes(node => node is not LambdaExpressionSyntax))
            .Where(node => node is BlockSyntax { Parent: not LocalFunctionStatementSyntax } or SwitchSectionSyntax);
        var changes = blocks.Where(_ => random.Next(4) == 0).SelectMany(RegionIn).ToList();
        return SourceText.From(code).WithChanges(changes.OrderBy(change => change.Span.Start)).ToString();
    }

    private static string Switch(int isOn) => isOn == 1 ? "#define" : "#undef ";

    private static TextChange Insert(int at, string text) => new(new TextSpan(at, 0), text);

    private static bool IsLoop(SyntaxNode code) => code is WhileStatementSyntax or DoStatementSyntax or ForEachStatementSyntax;

    /// <summary>Declarations, the fuel, and what ends a method or a section stay in every build.</summary>
    private static bool IsNeeded(StatementSyntax statement) =>
        statement is LocalDeclarationStatementSyntax or LocalFunctionStatementSyntax or LabeledStatementSyntax
            or ReturnStatementSyntax or BreakStatementSyntax or GotoStatementSyntax
        || statement.ToString().StartsWith("if (--fuel", StringComparison.Ordinal);

    private IEnumerable<TextChange> RegionIn(SyntaxNode block)
    {
        var statements = block.ChildNodes().OfType<StatementSyntax>().ToList();
        var earliest = statements.FindLastIndex(one => IsNeeded(one) && one != statements[^1] && one is not LabeledStatementSyntax) + 1;
        var free = statements.Skip(earliest).TakeWhile(one => !IsNeeded(one)).ToList();
        if (free.Count == 0)
            return [];

        var first = random.Next(free.Count + 1);
        var count = random.Next(free.Count - first + 1);
        var start = first < free.Count ? free[first].SpanStart : free[^1].Span.End;
        var end = count == 0 ? start : free[first + count - 1].Span.End;
        var (opening, closing) = ($"\n#if {Pick(Conditions)}\n", $"\n{Extra(block)}\n#else\n{Extra(block)}\n#endif\n");
        return start == end ? [Insert(start, opening + closing)] : [Insert(start, opening), Insert(end, closing)];
    }

    private string Extra(SyntaxNode block)
    {
        // Nothing may jump out of a finally block.
        if (block.Ancestors().Any(outer => outer is FinallyClauseSyntax))
            return "s = \"b\";";
        return block.Ancestors().Any(IsLoop) && random.Next(2) == 0 ? Pick(Jumps) : Pick(Extras);
    }

    private string Pick(string[] choices) => choices[random.Next(choices.Length)];
}
