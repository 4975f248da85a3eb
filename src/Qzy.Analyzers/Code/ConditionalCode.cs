using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>Tells what <c>#if</c> may change. A proof must hold in every build, and we see only one.</summary>
internal sealed class ConditionalCode(Codebase codebase)
{
    private readonly ConcurrentDictionary<SyntaxTree, Directives> files = new();
    private readonly ConcurrentDictionary<ISymbol, bool> varyingConstants = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<(ISymbol Symbol, SyntaxNode Declaration), bool> changing = new();
    private readonly ConcurrentDictionary<string, List<DisabledText>> hiddenTypes = new();

    private Declarations Declarations => codebase.Declarations;

    private List<DisabledText> AllDisabledText => field ??=
        [.. codebase.Compilation.SyntaxTrees.SelectMany(tree => DisabledIn(tree.GetRoot()))];

    /// <summary>Whether <c>#if</c> chooses some of this code, or hides a start of it such as an attribute.</summary>
    public static bool IsIn(SyntaxNode code)
    {
        if (!code.ContainsDirectives)
            return false;
        return code.GetFirstDirective(ChoosesInside) is not null || code.GetLeadingTrivia().Any(IsUnfinishedCode);

        bool ChoosesInside(DirectiveTriviaSyntax directive) => Directives.Chooses(directive) && code.Span.Contains(directive.Span);

        static bool IsUnfinishedCode(SyntaxTrivia trivia) =>
            trivia.IsKind(SyntaxKind.DisabledTextTrivia) && new DisabledText(trivia).IsUnfinished;
    }

    /// <summary>Whether a branch starts or ends between this code and what stands before it.</summary>
    public static bool IsRightBefore(SyntaxNode code) => code.ContainsDirectives
        && code.GetLeadingTrivia().Any(trivia => trivia.GetStructure() is DirectiveTriviaSyntax directive && Directives.Chooses(directive));

    public Directives DirectivesOf(SyntaxTree file) => files.GetOrAdd(file, tree => new Directives(tree));

    /// <summary>The disabled text inside the code, and right before it.</summary>
    public IEnumerable<DisabledText> DisabledIn(SyntaxNode code) =>
        code.ContainsDirectives ? DirectivesOf(code.SyntaxTree).DisabledIn(code.FullSpan) : [];

    /// <summary>Whether an expression uses a named constant that another build may give another value.</summary>
    public bool MayChange(IOperation value) =>
        value.Kind != OperationKind.Literal && value.DescendantsAndSelf().Any(IsVaryingConstant);

    /// <summary>
    /// Whether another build may declare or assign the symbol otherwise. That disabled text only reads or calls it is no change,
    /// unless it holds an object that can be changed.
    /// </summary>
    public bool MayChange(ISymbol symbol, SyntaxNode declaration)
    {
        var isPlain = !declaration.SyntaxTree.GetRoot().ContainsDirectives && !IsInPartialType(declaration);
        return !isPlain && changing.GetOrAdd((symbol, declaration), _ => FindChange(symbol, declaration));
    }

    /// <summary>Whether another build may have another declaration in its place: one that is not readonly, or that runs code.</summary>
    public bool MayDeclareOtherwise(ISymbol member) =>
        Declarations.SyntaxOf(member) is { } declaration
        && (IsIn(WholeOf(member, declaration)) || DisabledAround(member, declaration).Any(text => text.MayDeclare(member.Name)));

    private static bool IsVariable(ISymbol symbol) =>
        symbol is ILocalSymbol or IParameterSymbol or IMethodSymbol { MethodKind: MethodKind.LocalFunction };

    private static bool IsInPartialType(SyntaxNode declaration) =>
        declaration.FirstAncestorOrSelf<TypeDeclarationSyntax>()?.Modifiers.Any(SyntaxKind.PartialKeyword) == true;

    /// <summary>A field's attributes and modifiers stand outside its declaration, and an enum's members count on from others.</summary>
    private static SyntaxNode WholeOf(ISymbol symbol, SyntaxNode declaration)
    {
        if (declaration is EnumMemberDeclarationSyntax { EqualsValue: null, Parent: { } members })
            return members;
        return IsVariable(symbol) ? declaration : declaration.FirstAncestorOrSelf<MemberDeclarationSyntax>() ?? declaration;
    }

    private bool FindChange(ISymbol symbol, SyntaxNode declaration)
    {
        var whole = WholeOf(symbol, declaration);
        if (IsIn(whole) || MayStayUnset(symbol, declaration))
            return true;

        var hidden = DisabledAround(symbol, declaration).Where(text => text.Mentions(symbol.Name)).ToList();
        if (hidden.Count == 0)
            return false;
        if (!IsImmutable((symbol as IMethodSymbol)?.ReturnType ?? symbol.DeclaredType()) || hidden.Exists(text => text.MayAssign(symbol)))
            return true;
        return hidden.Exists(text => text.MayDeclare(symbol.Name) && !new RegexTwins(whole, text, codebase).AreAlike(symbol));
    }

    private bool IsImmutable(ITypeSymbol? type)
    {
        if (type is INamedTypeSymbol { TypeArguments: [var value] } && type.Is(codebase.Types.Lazy))
            type = value;
        return type?.SpecialType == SpecialType.System_Void
            || type.IsPrimitive()
            || type.Is(codebase.Types.Regex)
            || codebase.Types.IsPartOfMatch(type);
    }

    /// <summary>Whether a string or a number that constructors set may keep its default, where the constructors are others.</summary>
    private bool MayStayUnset(ISymbol member, SyntaxNode declaration)
    {
        var lacksInitializer = declaration is VariableDeclaratorSyntax { Initializer: null }
            or PropertyDeclarationSyntax { Initializer: null, ExpressionBody: null };
        if (IsVariable(member) || !lacksInitializer || !member.DeclaredType().IsPrimitive())
            return false;

        var parts = Declarations.PartsOf(member.ContainingType).Where(part => part.ContainsDirectives).ToList();
        return parts.SelectMany(DisabledIn).Any(text => text.MayDeclare(member.ContainingType.Name))
            || parts.SelectMany(part => part.ChildNodes().OfType<ConstructorDeclarationSyntax>()).Any(IsOnlyInSomeBuilds);

        bool IsOnlyInSomeBuilds(SyntaxNode constructor) =>
            IsIn(constructor)
            || (DirectivesOf(constructor.SyntaxTree).BranchAround(constructor) is { } branch
                && !(constructor.SyntaxTree == declaration.SyntaxTree && branch.Span.Contains(declaration.Span)));
    }

    /// <summary>The disabled text that can name the symbol, or put another in its place for the code that uses it.</summary>
    private IEnumerable<DisabledText> DisabledAround(ISymbol symbol, SyntaxNode declaration)
    {
        var file = declaration.SyntaxTree;
        var branch = file.GetRoot().ContainsDirectives ? DirectivesOf(file).BranchAround(declaration) : null;
        var ownScopes = IsVariable(symbol) ? [Enclosing.Member(declaration)] : codebase.Mentions.ScopesOf(symbol)?.ToList();
        var hidden = (ownScopes ?? [file.GetRoot(), .. Declarations.PartsOf(symbol.ContainingType)]).SelectMany(DisabledIn);
        if (!IsVariable(symbol) && (IsInPartialType(declaration) || (branch is not null && ownScopes is null)))
            hidden = hidden.Concat(HiddenDeclarationsOf(symbol.ContainingType));

        // What is used only in its own branch never meets the other branches.
        var staysInBranch = branch is not null && ownScopes is not null && ownScopes
            .SelectMany(scope => codebase.Mentions.Of(symbol.Name, scope))
            .All(mention => mention.SyntaxTree == file && branch.Span.Contains(mention.Span));
        return staysInBranch ? hidden.Except(DirectivesOf(file).RivalsOf(branch!)) : hidden;
    }

    /// <summary>The disabled text, in any file, that may declare a part of the type, or another type of its name.</summary>
    private List<DisabledText> HiddenDeclarationsOf(INamedTypeSymbol type) =>
        hiddenTypes.GetOrAdd(type.Name, name => AllDisabledText.FindAll(text => text.MayDeclare(name)));

    private bool IsVaryingConstant(IOperation part) => part switch
    {
        // In `const string A = nameof(A)`, only the name is used.
        { Parent: INameOfOperation } => false,
        IFieldReferenceOperation { Field: { IsConst: true } field } => varyingConstants.GetOrAdd(field, Varies),
        ILocalReferenceOperation { Local: { IsConst: true } local } => varyingConstants.GetOrAdd(local, Varies),
        _ => false,
    };

    private bool Varies(ISymbol constant)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (Declarations.SyntaxOf(constant) is not { } syntax)
            return false;
        if (MayChange(constant, syntax))
            return true;
        if (syntax is VariableDeclaratorSyntax { Initializer.Value: LiteralExpressionSyntax })
            return false;

        // The compiler gives no value to constants that depend on themselves, so this recursion ends.
        return Declarations.InitializerOf(constant) is { ConstantValue.HasValue: true } value && MayChange(value);
    }
}
