using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Validators;

/// <summary>
/// Reads FluentValidation's <c>RuleFor</c> chains. Rules are held against each other only if they always apply together: same block
/// (and so the same rule set, <c>When</c> block or branch), same validator, same property, same conditions.
/// </summary>
internal static class FluentChains
{
    /// <param name="code">A block, or a statement that stands alone under an <c>if</c> or the like.</param>
    /// <param name="context">The rule's context.</param>
    public static IEnumerable<List<ValueRule>> RulesThatApplyTogether(IOperation code, RuleContext context)
    {
        List<Applied>? applied = null;
        var statements = code is IBlockOperation block ? block.Operations.AsEnumerable() : code.Parent is IBlockOperation ? [] : [code];
        foreach (var statement in statements)
        {
            var expression = (statement as IExpressionStatementOperation)?.Operation ?? (statement as IReturnOperation)?.ReturnedValue;
            if (expression is ISimpleAssignmentOperation { Target: IDiscardOperation } discarded)
                expression = discarded.Value;
            if (expression?.WithoutConversions() is IInvocationOperation last && Chain(last, context, out var scope) is { } chain)
                (applied ??= []).AddRange(Read(chain, scope, context));
        }
        return applied?.GroupBy(one => one.Scope, (_, group) => group.Select(one => one.Rule).ToList()) ?? [];
    }

    /// <summary>
    /// The calls up to this one that add rules for a string, after a <c>RuleFor</c> or on a builder that is passed in.
    /// Null if it ends no such chain.
    /// </summary>
    private static List<IInvocationOperation>? Chain(IInvocationOperation last, RuleContext context, out string scope)
    {
        scope = "";
        var library = context.Types.FluentAbstractValidator!;
        if (last.Type is not INamedTypeSymbol { TypeArguments: [_, { SpecialType: SpecialType.System_String }] } builder
            || !builder.ContainingAssembly.Is(library.ContainingAssembly))
        {
            return null;
        }

        var chain = new List<IInvocationOperation>();
        IOperation? start = last;
        while (start is IInvocationOperation call && !call.TargetMethod.ContainingType.Is(library))
        {
            chain.Insert(0, call);
            start = (call.TargetMethod.IsExtensionMethod ? call.Arguments.At(0) : call.Instance)?.WithoutConversions();
        }
        scope = start is IInvocationOperation { TargetMethod.Name: "RuleFor" or "RuleForEach" } ruleFor
            ? $"{Owner(ruleFor, context)}.{ruleFor.TargetMethod.Name}({Spelling(ruleFor.Arguments.At(0))})"
            : Unique(last);
        return chain;
    }

    private static string Owner(IInvocationOperation ruleFor, RuleContext context) => ruleFor.Instance switch
    {
        IInstanceReferenceOperation => "this",
        IParameterReferenceOperation { Parameter: var given } when context.Facts.Declarations.AssignmentsTo(given) is [] => given.Name,
        _ => Unique(ruleFor),
    };

    private static List<Applied> Read(List<IInvocationOperation> chain, string scope, RuleContext context)
    {
        // The rules of the latest validator start at 'current'. Options such as When come after what they apply to.
        var applied = new List<Applied>();
        var current = 0;
        foreach (var call in chain)
        {
            var method = call.TargetMethod;
            var isLibrary = method.ContainingAssembly.Is(context.Types.FluentAbstractValidator!.ContainingAssembly);
            if (method.ContainingType.Is(context.Types.FluentValidators)
                || (isLibrary && method.Name.StartsWith("Set", StringComparison.Ordinal)))
            {
                current = applied.Count;
                applied.AddRange(RulesOf(call, context).Select(rule => new Applied(rule, scope)));
            }
            else if (isLibrary && method.Name is "When" or "Unless" or "WhenAsync" or "UnlessAsync")
            {
                var reach = call.Arguments.Named("applyConditionTo")?.ConstantValue.Value;
                var condition = $" {method.Name}({Spelling(call.Arguments.Named("predicate"))})";
                Restrict(reach is 1 ? current : 0, reach is null ? Unique(call) : condition);
                Restrict(current, reach is null ? Unique(call) : "");
            }
            else if (isLibrary && method.Name == "WithSeverity")
            {
                // A warning is meant to be lived with.
                Restrict(current, Unique(call));
            }
            else if (!isLibrary || method.Name is "Configure" or "Where" or "WhereAsync" or "Transform")
            {
                // It may put a condition on what came before, or change the value that later rules see.
                Restrict(0, Unique(call));
                current = applied.Count;
                scope += isLibrary ? Unique(call) + " after" : "";
            }
        }
        return applied;

        void Restrict(int from, string condition)
        {
            for (var i = from; i < applied.Count; i++)
                applied[i] = applied[i] with { Scope = applied[i].Scope + condition };
        }
    }

    private static IEnumerable<ValueRule> RulesOf(IInvocationOperation call, RuleContext context)
    {
        var (name, first, second) = (call.TargetMethod.Name, call.Arguments.At(1), call.Arguments.At(2));
        var location = call.Syntax is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access }
            ? Location.Create(access.SyntaxTree, TextSpan.FromBounds(access.Name.SpanStart, call.Syntax.Span.End))
            : call.Syntax.GetLocation();
        return name switch
        {
            "Matches" when first is not null => ValueRule.Matches(location, RegexOf(first), pattern => pattern.Search),
            "NotEmpty" => [ValueRule.NotBlank(name, location)],
            "Length" => ValueRule.Length(name, location, first, second ?? first, context),
            "MinimumLength" => ValueRule.Length(name, location, first, max: null, context),
            "MaximumLength" => ValueRule.Length(name, location, min: null, first, context),
            "EmailAddress" => [ValueRule.Fits(name, location, @"(?s).@.")],
            "Equal" when Compared() is { } only => ValueRule.OneOf(name, location, [only]),
            "NotEqual" when Compared() is { } never => [ValueRule.NoneOf(name, location, [never])],
            _ => [],
        };

        KnownRegex? RegexOf(IOperation pattern) =>
            pattern.Type.Is(context.Types.Regex) ? context.Resolver.Regex(pattern)
            : pattern.Type?.SpecialType == SpecialType.System_String
                ? KnownRegex.Of(context.Resolver.Text(pattern), context.Resolver.Options(second))
            : null;

        string? Compared() => first?.Type?.SpecialType == SpecialType.System_String
            && second?.Parent is null or IArgumentOperation { ArgumentKind: ArgumentKind.DefaultValue }
            ? context.Resolver.Text(first)?.Value
            : null;
    }

    /// <summary>
    /// A lambda's text, whatever its parameter is called. One that calls the validator's own code, which may have state, equals no other.
    /// </summary>
    private static string Spelling(IOperation? lambda) =>
        lambda?.ChildOperations.FirstOrDefault() is IAnonymousFunctionOperation { Symbol.Parameters: [{ Name: var parameter }] } function
        && function.Syntax is LambdaExpressionSyntax syntax
        && !lambda.Descendants().Any(one => one is IInvocationOperation { Instance: IInstanceReferenceOperation })
            ? string.Join(" ", syntax.Body.DescendantTokens()
                .Select(token => token.Text == parameter && token.GetPreviousToken().Text != "." ? "=>" : token.Text))
            : Unique(lambda);

    private static string Unique(IOperation? operation) => $" at {operation?.Syntax.Span}";

    /// <param name="Rule">A rule.</param>
    /// <param name="Scope">The validator, the property and the conditions, as text.</param>
    private sealed record Applied(ValueRule Rule, string Scope);
}
