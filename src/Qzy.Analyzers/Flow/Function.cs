using Microsoft.CodeAnalysis.FlowAnalysis;

namespace Qzy.Analyzers.Flow;

/// <summary>Code with a flow graph of its own: the body of a member, an initializer, a lambda or a local function.</summary>
/// <param name="Graph">The graph.</param>
/// <param name="Variables">What is known of the variables of the whole member.</param>
/// <param name="Nested">The lambda or local function. Null for the member itself.</param>
internal sealed record Function(ControlFlowGraph Graph, Variables Variables, IMethodSymbol? Nested)
{
    public static Function? Of(IOperation root, CancellationToken token) => root switch
    {
        IMethodBodyOperation body => ControlFlowGraph.Create(body, token),
        IConstructorBodyOperation body => ControlFlowGraph.Create(body, token),
        IBlockOperation body => ControlFlowGraph.Create(body, token),
        IFieldInitializerOperation initializer => ControlFlowGraph.Create(initializer, token),
        IPropertyInitializerOperation initializer => ControlFlowGraph.Create(initializer, token),
        _ => null,
    } is { } graph ? new(graph, new Variables(root), Nested: null) : null;

    public Function Lambda(IFlowAnonymousFunctionOperation lambda, CancellationToken token) =>
        new(Graph.GetAnonymousFunctionControlFlowGraphInScope(lambda, token), Variables, lambda.Symbol);

    public Function LocalFunction(IMethodSymbol local, CancellationToken token) =>
        new(Graph.GetLocalFunctionControlFlowGraphInScope(local, token), Variables, local);

    /// <summary>The functions directly inside this one. An expression tree is none: it may run as SQL, by other rules.</summary>
    public IEnumerable<Function> Inner(CancellationToken token) =>
        Graph.LocalFunctions.Select(local => LocalFunction(local, token)).Concat(
            Graph.Blocks.SelectMany(block => block.AllOperations()).OfType<IFlowAnonymousFunctionOperation>()
                .Where(lambda => lambda.Parent is IDelegateCreationOperation)
                .Select(lambda => Lambda(lambda, token)));
}
