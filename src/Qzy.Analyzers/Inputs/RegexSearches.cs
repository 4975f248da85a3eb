using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Inputs;

/// <summary>Finds where a regex object is given an input. What is made of its matches, or of its text, is no matter here.</summary>
internal sealed class RegexSearches(Resolver resolver)
{
    private KnownTypes Types => resolver.Codebase.Types;

    /// <summary>The calls and the method groups. Null if it also goes out of sight.</summary>
    public List<IOperation>? Of(IOperation creation)
    {
        var uses = resolver.Uses.SearchesOf(creation, endsAt: use => IsOnlyPrinted(use) || IsMethodOfRegex(use));
        return uses?.FindAll(use => !IsOnlyPrinted(use) && !AsksAboutGroups(use));
    }

    private static IMethodSymbol? MethodOf(IOperation use) => use.CalledMethod() ?? (use as IMethodReferenceOperation)?.Method;

    private static bool AsksAboutGroups(IOperation use) =>
        MethodOf(use)?.Name is "GetGroupNames" or "GetGroupNumbers" or "GroupNameFromNumber" or "GroupNumberFromName";

    private bool IsMethodOfRegex(IOperation use) => MethodOf(use)?.ContainingType.Is(Types.Regex) == true;

    /// <summary>Whether it makes text of the regex, as for a message, and that text becomes no pattern.</summary>
    private bool IsOnlyPrinted(IOperation use)
    {
        if (use is IArgumentOperation { Parent: IInvocationOperation { TargetMethod: { Name: "Write" or "WriteLine" } writer } })
            return writer.ContainingType.IsInFramework();
        var text = use switch
        {
            IInterpolationOperation => use.Parent,
            IBinaryOperation or IInvocationOperation { TargetMethod.Name: nameof(ToString) } when use.Type.IsString() => use,
            _ => null,
        };
        if (text is null)
            return false;
        var trail = new PatternTrail(resolver);
        trail.FromText(text.Syntax);
        return trail.Sites.Count == 0;
    }
}
