using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>
/// A call of <c>Regex</c>, or FluentValidation's <c>Matches</c>, for which the compiler chooses no overload, as the type of an operand is
/// not known. All overloads of a method have the pattern in the same place, so that is still a pattern.
/// </summary>
internal sealed class UnresolvedRegexCall
{
    private static readonly string[] Searches = ["IsMatch", "Match", "Matches", "Count", "Split", "EnumerateMatches", "EnumerateSplits"];

    private readonly SeparatedSyntaxList<ArgumentSyntax> arguments;

    private UnresolvedRegexCall(IInvalidOperation call, string name, BaseArgumentListSyntax arguments) =>
        (Operation, Name, this.arguments) = (call, name, arguments.Arguments);

    public IInvalidOperation Operation { get; }

    /// <summary>The method of <c>Regex</c> that it comes down to, or ".ctor".</summary>
    public string Name { get; }

    /// <summary>The <c>Regex</c> object. Null for a static call and a constructor.</summary>
    public IOperation? Instance { get; private init; }

    public bool IsConstructor => Name == WellKnownMemberNames.InstanceConstructorName;

    public IOperation? Pattern => Instance is null ? Argument("pattern", PatternPosition) : null;

    public IOperation? Options => Instance is null ? Argument("options", PatternPosition + (Name == "Replace" ? 2 : 1)) : null;

    private int PatternPosition { get; init; }

    public static UnresolvedRegexCall? Of(IOperation operation, KnownTypes types)
    {
        if (operation is not IInvalidOperation { IsImplicit: false } call)
            return null;
        return ByName(call, types) is { } found && HasUnresolvedArgument(call) ? found : null;
    }

    private static UnresolvedRegexCall? ByName(IInvalidOperation call, KnownTypes types)
    {
        if (call.Syntax is BaseObjectCreationExpressionSyntax { ArgumentList: { } given })
            return call.Type.Is(types.Regex) ? new(call, WellKnownMemberNames.InstanceConstructorName, given) : null;
        if (call.Syntax is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax method } invocation)
            return null;

        var (name, receiver) = (method.Name.Identifier.ValueText, call.ChildOperations.First());
        if (name == "Matches" && types.FluentValidators is not null && FluentSyntax.StartOf(invocation) is not null)
            return new(call, "IsMatch", invocation.ArgumentList);
        if (!receiver.Type.Is(types.Regex) || !(name == "Replace" || Searches.Contains(name)))
            return null;

        // A type's name is no operation of any kind.
        var instance = receiver.Kind == OperationKind.None ? null : receiver;
        return new(call, name, invocation.ArgumentList) { Instance = instance, PatternPosition = 1 };
    }

    /// <summary>Otherwise the call is simply wrong, and its arguments may be in any place.</summary>
    private static bool HasUnresolvedArgument(IInvalidOperation call) =>
        call.Descendants().Any(part => part is IInvalidOperation || UnresolvedCode.IsUnresolved(part.Type));

    private IOperation? Argument(string name, int position)
    {
        var argument = arguments.FirstOrDefault(one => one.NameColon?.Name.Identifier.ValueText == name)
            ?? (arguments.ElementAtOrDefault(position) is { NameColon: null } unnamed ? unnamed : null);
        return argument is null ? null : Operation.ChildOperations.FirstOrDefault(child => argument.Contains(child.Syntax));
    }
}
