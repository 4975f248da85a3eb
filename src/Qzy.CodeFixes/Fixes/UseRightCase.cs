using Qzy.Analyzers.Rules.Flow;
using Qzy.Analyzers.Rules.Validators;

namespace Qzy.CodeFixes.Fixes;

/// <summary>
/// Writes a literal in the case that lets its test match. It is for one place: the change of case may be what is wrong.
/// </summary>
internal sealed class UseRightCase() : Fix(BranchIsDead.Descriptor, TestIsRedundant.Descriptor, ValidatorAcceptsNothing.Descriptor)
{
    /// <summary>Each try costs an analysis.</summary>
    private const int MaxLiterals = 4;

    public override IEnumerable<Proposal> Propose(FixContext context)
    {
        if (!context.Has(FindingProperties.WrongCase) || context.Node is not { } test)
            yield break;

        // A flag has its literal in the test that sets it. What a test looks for is written last.
        if (!LiteralsIn(test).Any())
            test = context.Guards.LastOrDefault() ?? test;
        foreach (var literal in LiteralsIn(test).Reverse().Take(MaxLiterals))
        {
            var isPattern = context.OperationOf(literal.Parent!)?.Parent is IArgumentOperation { Parameter.Name: "pattern" };
            foreach (var value in InOtherCases(literal.ValueText, isPattern).Except([literal.ValueText]))
            {
                var spelling = Spell(literal, value);
                yield return new Proposal($"Write {Wording.OneLine(spelling)}", [new TextChange(literal.Span, spelling)]);
            }
        }
    }

    private static IEnumerable<SyntaxToken> LiteralsIn(SyntaxNode test) => test.DescendantTokens()
        .Where(token => token is { Value: string or char, Parent: LiteralExpressionSyntax } && token.ValueText.Any(char.IsLetter));

    private static IEnumerable<string> InOtherCases(string text, bool isPattern)
    {
        // Names of categories, groups and options have a case of their own.
        if (isPattern && (text.Contains(@"\p") || text.Contains(@"\P") || text.Replace("(?:", "").Contains("(?")))
            return [];
        var firstLetter = text.TakeWhile(character => !char.IsLetter(character)).Count();
        return [With(_ => false), With(_ => true), With(at => at == firstLetter)];

        string With(Func<int, bool> isCapital) => string.Concat(text.Select((character, at) =>
        {
            if (isPattern && at > 0 && text[at - 1] == '\\')
                return character;
            return isCapital(at) ? char.ToUpperInvariant(character) : char.ToLowerInvariant(character);
        }));
    }

    /// <summary>A verbatim or a raw literal keeps its kind, unless its source differs from its value.</summary>
    private static string Spell(SyntaxToken literal, string value)
    {
        if (literal.Value is char)
            return SymbolDisplay.FormatLiteral(value[0], quote: true);
        var isRegular = literal.IsKind(SyntaxKind.StringLiteralToken) && literal.Text[0] == '"';
        return isRegular || !literal.Text.Contains(literal.ValueText)
            ? SymbolDisplay.FormatLiteral(value, quote: true)
            : literal.Text.Replace(literal.ValueText, value);
    }
}
