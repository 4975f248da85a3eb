using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Checks;

/// <summary>Tells whether an author has put a pattern into the message of its validator, for users to read.</summary>
internal static class ValidationMessages
{
    public static bool MayQuote(LiteralUses uses, FixContext context)
    {
        var codebase = context.Codebase;
        if (uses.Sites.Select(site => AttributeProperties.Of(site, codebase)).Any(one => one is not null && MayQuote(one, context)))
            return true;
        return uses.Calls.Any(call => codebase.Types.FluentValidators.Is(call.CalledMethod()?.ContainingType))
            && codebase.Compilation.SyntaxTrees.Any(file => NameSearch.IsIn("{RegularExpression}", file));
    }

    /// <summary>The attribute formats its message with the pattern as <c>{1}</c>. The text of a resource is not in sight.</summary>
    private static bool MayQuote(AttributeProperties attribute, FixContext context)
    {
        return attribute.Mentions("ErrorMessageResourceName").Any() || attribute.Mentions("ErrorMessage").Any(MaySetQuote);

        bool MaySetQuote(IOperation? mention) => mention?.Parent switch
        {
            null => true,
            IAssignmentOperation setter when setter.Target == mention => context.Resolver.Text(setter.Value)?.Value.Contains("{1") != false,
            _ => false,
        };
    }
}
