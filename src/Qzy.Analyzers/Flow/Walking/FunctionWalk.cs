namespace Qzy.Analyzers.Flow.Walking;

/// <summary>The walk of one function, made when it is first needed. That of a lambda needs the walk of the function around it.</summary>
internal sealed class FunctionWalk(Function function, FunctionWalk? outer, ISymbol member, FlowContext context, CancellationToken token)
{
    public Function Function => function;

    public Observations Seen => field ??= Evaluator.Observe(function, member, context, FindClosure(), token);

    public IEnumerable<FunctionWalk> Inner() =>
        function.Inner(token).Select(inner => new FunctionWalk(inner, outer: this, member, context, token));

    /// <summary>A local function has none, since it may be called from anywhere in its member.</summary>
    private Closure? FindClosure()
    {
        if (outer is null || function.Nested is not { MethodKind: MethodKind.AnonymousFunction } lambda)
            return null;
        return outer.Seen.Closures.TryGetValue(lambda, out var closure) ? closure : null;
    }
}
