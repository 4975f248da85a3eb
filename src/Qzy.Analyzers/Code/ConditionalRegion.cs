using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Qzy.Analyzers.Code;

/// <summary>From an <c>#if</c> to its <c>#endif</c>, where each branch is a run of whole statements.</summary>
/// <param name="Block">The block, switch section or file that it stands in.</param>
/// <param name="Span">Its text.</param>
/// <param name="Hidden">What other builds have there.</param>
internal sealed record ConditionalRegion(SyntaxNode Block, TextSpan Span, List<DisabledText> Hidden)
{
    /// <summary>What this build has there.</summary>
    public IEnumerable<StatementSyntax> Active => StatementsOf(Block).Where(statement => Span.Contains(statement.Span));

    /// <summary>Null if a directive cuts through a statement, an expression or a signature.</summary>
    public static List<ConditionalRegion>? AllIn(SyntaxNode code, ConditionalCode conditional)
    {
        var directives = conditional.DirectivesOf(code.SyntaxTree);
        var span = SpanOfStatements(code);
        var before = directives.DisabledIn(TextSpan.FromBounds(code.GetFirstToken().FullSpan.Start, code.SpanStart));
        if (before.Any(text => text is { IsUnfinished: true, Kind: not DisabledKind.Prefix }))
            return null;

        var regions = new List<ConditionalRegion>();
        foreach (var chain in directives.ChainsThrough(span))
        {
            var hidden = directives.DisabledIn(chain.Span).Where(text => text.HasCode).ToList();
            if (ChoosesNoCode(chain, hidden))
                continue;
            var blocks = chain.Select(directive => BlockBefore(directive.ParentTrivia.Token)).Distinct().ToList();
            if (blocks is not [{ } block] || hidden.Exists(text => text.Kind != DisabledKind.Statements))
                return null;
            regions.Add(new ConditionalRegion(block, chain.Span, hidden));
        }
        return regions;
    }

    /// <summary>The statements of a block, a switch section or a file. Other code has none.</summary>
    public static IEnumerable<StatementSyntax> StatementsOf(SyntaxNode? block) => block switch
    {
        BlockSyntax braces => braces.Statements,
        SwitchSectionSyntax section => section.Statements,
        CompilationUnitSyntax file => file.Members.OfType<GlobalStatementSyntax>().Select(one => one.Statement),
        _ => [],
    };

    /// <summary>Null unless the statement is one in a row of them.</summary>
    public static SyntaxNode? BlockOf(SyntaxNode statement) => statement.Parent switch
    {
        BlockSyntax or SwitchSectionSyntax when statement is StatementSyntax => statement.Parent,
        GlobalStatementSyntax global => global.Parent,
        _ => null,
    };

    /// <summary>
    /// Whether what it declares leaves the code around it as it is: a name that is used there is the same kind of local in each
    /// build, and never a member that the local hides.
    /// </summary>
    public bool KeepsMeaningOfNames(SemanticModel model, Codebase codebase)
    {
        var own = Active.SelectMany(DeclaredBy).ToLookup(name => name.ValueText);
        var others = Hidden.SelectMany(text => text.Statements).SelectMany(DeclaredBy);
        return own.All(same => !IsUsedOutside(same.Key) || !HidesAnother(same.Key))
            && others.All(name => !IsUsedOutside(name.ValueText) || own[name.ValueText].Any(twin => AreAlike(twin, name, model, codebase)));

        // The sections of a switch share their locals.
        bool IsUsedOutside(string name) => codebase.Mentions.Of(name, Block is SwitchSectionSyntax ? Block.Parent! : Block)
            .Any(mention => !Span.Contains(mention.Span) && Code.Mentions.WithQualifier(mention) == mention);

        bool HidesAnother(string name) =>
            Block.Parent is { } outer && !model.LookupSymbols(outer.SpanStart, name: name).All(one => one is ILocalSymbol && IsOwn(one));

        bool IsOwn(ISymbol local) => local.Locations.Any(place => Span.Contains(place.SourceSpan));
    }

    private static TextSpan SpanOfStatements(SyntaxNode code) =>
        code is CompilationUnitSyntax && StatementsOf(code).ToList() is [var first, ..] all
            ? TextSpan.FromBounds(first.SpanStart, all[all.Count - 1].Span.End)
            : code.Span;

    /// <summary>Whether each branch has at most attributes, and the modifiers of a member.</summary>
    private static bool ChoosesNoCode(DirectiveChain chain, List<DisabledText> hidden)
    {
        var token = chain[0].ParentTrivia.Token;
        while (token.Span.Length > 0 && chain.Span.Contains(token.Span))
        {
            var isModifier = (token.Parent as MemberDeclarationSyntax)?.Modifiers.Contains(token) == true;
            if (!isModifier && token.Parent!.FirstAncestorOrSelf<AttributeListSyntax>() is null)
                return false;
            token = token.GetNextToken();
        }
        return hidden.TrueForAll(text => text.Kind == DisabledKind.Prefix);
    }

    /// <summary>The row of statements that a directive before this token stands in. Null if it stands inside a statement.</summary>
    private static SyntaxNode? BlockBefore(SyntaxToken token)
    {
        var started = token.Parent?.AncestorsAndSelf().TakeWhile(node => node.SpanStart == token.SpanStart) ?? [];
        if (started.Select(BlockOf).FirstOrDefault(block => block is not null) is { } inner)
            return inner;
        if (token.Parent is BlockSyntax braces && token == braces.CloseBraceToken)
            return braces;

        // No token of its own closes a switch section, or the statements of a file.
        var previous = token.GetPreviousToken();
        var ended = previous.Parent?.AncestorsAndSelf().TakeWhile(node => node.Span.End == previous.Span.End) ?? [];
        return ended.Select(BlockOf).LastOrDefault(block => block is SwitchSectionSyntax or CompilationUnitSyntax);
    }

    /// <summary>The names that a statement declares for the statements around it.</summary>
    private static IEnumerable<SyntaxToken> DeclaredBy(StatementSyntax statement) => statement switch
    {
        LocalFunctionStatementSyntax function => [function.Identifier],
        BlockSyntax or CommonForEachStatementSyntax or ForStatementSyntax or UsingStatementSyntax or TryStatementSyntax => [],
        _ => statement.DescendantTokens(node => node is not (BlockSyntax or AnonymousFunctionExpressionSyntax or SwitchSectionSyntax))
            .Where(DisabledText.IsDeclaration),
    };

    /// <summary>One <c>var</c> may be a string where the other is a span, whose methods compare in another way.</summary>
    private static bool AreAlike(SyntaxToken own, SyntaxToken other, SemanticModel model, Codebase codebase)
    {
        if (TypeOf(own) is not { } type || TypeOf(other) is not { } otherType || !SyntaxFactory.AreEquivalent(type, otherType))
            return false;
        return !type.IsVar || !codebase.Types.IsText(model.GetTypeInfo(type).Type) || (IsPlainString(own) && IsPlainString(other));

        static bool IsPlainString(SyntaxToken name) =>
            name.Parent is VariableDeclaratorSyntax { Initializer.Value: LiteralExpressionSyntax or InterpolatedStringExpressionSyntax };
    }

    private static TypeSyntax? TypeOf(SyntaxToken name) => name.Parent switch
    {
        VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax declaration } => declaration.Type,
        SingleVariableDesignationSyntax { Parent: DeclarationExpressionSyntax declaration } => declaration.Type,
        SingleVariableDesignationSyntax { Parent: DeclarationPatternSyntax declaration } => declaration.Type,
        LocalFunctionStatementSyntax function => function.ReturnType,
        _ => null,
    };
}
