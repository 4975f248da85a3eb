namespace Qzy.Analyzers.Code;

/// <summary>
/// A call, static or not, of a method of <c>Regex</c> that searches an input, such as <c>IsMatch</c>.
/// </summary>
internal sealed record RegexCall(IInvocationOperation Invocation, IOperation Input)
{
    public string Name => Invocation.TargetMethod.Name;

    /// <summary>The <c>Regex</c> object. Null in a static call.</summary>
    public IOperation? Instance => Invocation.Instance;

    /// <summary>The options of a static call, if it gives any.</summary>
    public IOperation? Options => Invocation.Arguments.Named("options");

    /// <summary>False if the call gives a position to start at.</summary>
    public bool SearchesWholeInput =>
        Invocation.Arguments.Named("startat") is null && Invocation.Arguments.Named("beginning") is null;

    /// <summary>Whether the argument is a pattern or a replacement for <c>Regex</c>, and no constant.</summary>
    public static bool IsComputedSyntax(IArgumentOperation argument, KnownTypes types) =>
        argument is { Parameter: { Name: "pattern" or "replacement" } parameter, Value.ConstantValue.HasValue: false }
        && parameter.ContainingType.Is(types.Regex);

    public static RegexCall? Of(IOperation operation, KnownTypes types)
    {
        if (operation is not IInvocationOperation call || !call.TargetMethod.ContainingType.Is(types.Regex))
            return null;
        return call.Arguments.Named("input") is { } input ? new RegexCall(call, input) : null;
    }
}
