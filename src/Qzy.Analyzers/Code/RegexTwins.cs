using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>
/// Recognizes one regex that is declared twice, as a project for several frameworks does: with <c>[GeneratedRegex]</c> where there
/// is a generator, and with <c>new Regex</c> where there is none.
/// </summary>
/// <param name="own">The declaration in this build.</param>
/// <param name="hidden">The text that declares the same name in another.</param>
/// <param name="codebase">Binds this build's side.</param>
internal sealed class RegexTwins(SyntaxNode own, DisabledText hidden, Codebase codebase)
{
    /// <summary>A method may read a field that calls the generated method.</summary>
    private const int MaxSteps = 3;

    private const RegexOptions FreeToDiffer = RegexOptions.Compiled | RegexOptions.CultureInvariant;

    /// <summary>Whether the hidden member is sure to give a regex that matches as this build's does.</summary>
    public bool AreAlike(ISymbol member)
    {
        var type = (member as IMethodSymbol)?.ReturnType ?? member.DeclaredType();
        if (!type.Is(codebase.Types.Regex) || own.Parent is not TypeDeclarationSyntax home || hidden.Kind == DisabledKind.Fragment)
            return false;
        if (RecipeOf(member.Name, home.Members, MaxSteps) is not { } ours)
            return false;
        if (RecipeOf(member.Name, HiddenMembers(), MaxSteps) is not { } theirs || !HaveOneText(ours.Pattern, theirs.Pattern))
            return false;

        var text = codebase.Declarations.ModelOf(own).GetConstantValue(ours.Pattern).Value as string;
        return text is not null && (ours.Options & ~FreeToDiffer) == (theirs.Options & ~FreeToDiffer) && MatchAlike(text, ours, theirs);
    }

    /// <summary>The generator ignores the culture, and each engine has faults of its own.</summary>
    private static bool MatchAlike(string text, Recipe ours, Recipe theirs)
    {
        if (!Pattern.TryParse(text, theirs.EffectiveOptions, out var other, out _))
            return false;
        if (other.Tree.DependsOnCulture && ours.EffectiveOptions.HasFlag(RegexOptions.CultureInvariant))
            return false;
        try
        {
            return !RuntimeFaults.DependsOnCompilation(other.Tree) || other.Search.Under(Casing.NonTurkish, default).IsExact;
        }
        catch (LimitException)
        {
            return false;
        }
    }

    private static string? NameOf(SyntaxNode member) => member switch
    {
        MethodDeclarationSyntax method => method.Identifier.ValueText,
        LocalFunctionStatementSyntax method => method.Identifier.ValueText,
        PropertyDeclarationSyntax property => property.Identifier.ValueText,
        FieldDeclarationSyntax { Declaration.Variables: [var only] } => only.Identifier.ValueText,
        _ => null,
    };

    /// <summary>What a member always gives. Null for one that may be set, or that takes arguments.</summary>
    private static ExpressionSyntax? ValueOf(SyntaxNode member) => member switch
    {
        MethodDeclarationSyntax { ParameterList.Parameters: [] } method when IsStatic(method.Modifiers) =>
            method.ExpressionBody?.Expression ?? ResultOf(method.Body),
        LocalFunctionStatementSyntax { ParameterList.Parameters: [] } method when IsStatic(method.Modifiers) =>
            method.ExpressionBody?.Expression ?? ResultOf(method.Body),
        PropertyDeclarationSyntax { AccessorList.Accessors: [{ Body: null, ExpressionBody: null }] } property =>
            property.Initializer?.Value,
        PropertyDeclarationSyntax property when IsStatic(property.Modifiers) => property.ExpressionBody?.Expression,
        FieldDeclarationSyntax field when field.Modifiers.Any(SyntaxKind.ReadOnlyKeyword) =>
            field.Declaration.Variables[0].Initializer?.Value,
        _ => null,
    };

    /// <summary>Any other member may be overridden.</summary>
    private static bool IsStatic(SyntaxTokenList modifiers) => modifiers.Any(SyntaxKind.StaticKeyword);

    private static ExpressionSyntax? ResultOf(BlockSyntax? body) =>
        body?.Statements is [ReturnStatementSyntax exit] ? exit.Expression : null;

    private static RegexOptions? OptionsIn(ExpressionSyntax? options) => options switch
    {
        null => RegexOptions.None,
        BinaryExpressionSyntax both when both.IsKind(SyntaxKind.BitwiseOrExpression) => OptionsIn(both.Left) | OptionsIn(both.Right),
        MemberAccessExpressionSyntax flag when flag.Expression.GetLastToken().ValueText == nameof(RegexOptions) =>
            Enum.TryParse<RegexOptions>(flag.Name.Identifier.ValueText, out var one) ? one : null,
        _ => null,
    };

    private static Recipe? RecipeIn(List<(NameColonSyntax? Name, ExpressionSyntax Value)> arguments, bool isGenerated)
    {
        var (pattern, options) = (Argument("pattern", 0), Argument("options", 1));
        var mayNameCulture = isGenerated && arguments.Exists(one =>
            one.Value != pattern && one.Value != options && !one.Value.IsKind(SyntaxKind.NumericLiteralExpression));
        return pattern is not null && !mayNameCulture && OptionsIn(options) is { } known ? new Recipe(pattern, known, isGenerated) : null;

        ExpressionSyntax? Argument(string name, int position) => arguments
            .Where((one, index) => one.Name is null ? index == position : one.Name.Name.Identifier.ValueText == name)
            .Select(one => one.Value)
            .FirstOrDefault();
    }

    /// <summary>A constant that changes in any other way makes this build's pattern unknown too.</summary>
    private bool HaveOneText(ExpressionSyntax one, ExpressionSyntax other)
    {
        if (one is LiteralExpressionSyntax literal && other is LiteralExpressionSyntax twin)
            return literal.Token.ValueText == twin.Token.ValueText;

        var allHidden = codebase.ConditionalCode.DisabledIn(own.Parent!).Append(hidden);
        return SyntaxFactory.AreEquivalent(one, other) && !Bindings.NamesIn(one).Any(name => allHidden.Any(text => text.MayDeclare(name)));
    }

    /// <summary>A static method with nothing beside it parses as a local function.</summary>
    private List<SyntaxNode> HiddenMembers() => hidden.Kind == DisabledKind.Statements
        ? [.. hidden.Statements]
        : [.. hidden.Root.DescendantNodes().OfType<MemberDeclarationSyntax>()];

    private Recipe? RecipeOf(string name, IReadOnlyList<SyntaxNode> members, int stepsLeft)
    {
        if (stepsLeft == 0 || members.Where(one => NameOf(one) == name).ToList() is not [var member] || IsAssigned(name))
            return null;
        var attributes = member.ChildNodes().OfType<AttributeListSyntax>().SelectMany(list => list.Attributes);
        if (attributes.FirstOrDefault(one => one.Name.GetLastToken().ValueText == "GeneratedRegex") is { ArgumentList: { } given })
            return RecipeIn([.. given.Arguments.Select(one => (one.NameColon, one.Expression))], isGenerated: true);

        return ValueOf(member) switch
        {
            BaseObjectCreationExpressionSyntax { ArgumentList: { } list } creation when MakesRegex(creation) =>
                RecipeIn([.. list.Arguments.Select(one => (one.NameColon, one.Expression))], isGenerated: false),
            IdentifierNameSyntax next => RecipeOf(next.Identifier.ValueText, members, stepsLeft - 1),
            InvocationExpressionSyntax { Expression: IdentifierNameSyntax next, ArgumentList.Arguments: [] } =>
                RecipeOf(next.Identifier.ValueText, members, stepsLeft - 1),
            _ => null,
        };

        static bool MakesRegex(BaseObjectCreationExpressionSyntax creation) =>
            creation is not ObjectCreationExpressionSyntax named || named.Type.GetLastToken().ValueText == nameof(Regex);
    }

    /// <summary>A constructor, in any build, may give a readonly member another regex.</summary>
    private bool IsAssigned(string name) => codebase.ConditionalCode.DisabledIn(own.Parent!)
        .Where(text => text.Mentions(name))
        .Select(text => text.Root)
        .Append(own.Parent!)
        .Any(scope => codebase.Assignments.TargetsNamed(name, scope).Any());

    private sealed record Recipe(ExpressionSyntax Pattern, RegexOptions Options, bool IsGenerated)
    {
        public RegexOptions EffectiveOptions => IsGenerated ? Options | FreeToDiffer | OptionLimits.Generated : Options;
    }
}
