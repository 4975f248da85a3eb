using Microsoft.CodeAnalysis.FlowAnalysis;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Flow.Walking;

/// <summary>
/// Code with a flow graph of its own: the body of a member, an initializer, a lambda or a local function.
/// </summary>
/// <param name="Graph">The graph.</param>
/// <param name="Variables">What is known of the variables of the whole member.</param>
/// <param name="Nested">The lambda or local function. Null for the member itself.</param>
internal sealed record Function(ControlFlowGraph Graph, MemberVariables Variables, IMethodSymbol? Nested)
{
    public SyntaxNode Syntax => Graph.OriginalOperation.Syntax;

    /// <summary>Null for code that has no flow graph, such as an attribute.</summary>
    public static Function? Of(IOperation root, Codebase codebase, CancellationToken token)
    {
        var graph = root switch
        {
            IMethodBodyOperation body => ControlFlowGraph.Create(body, token),
            IConstructorBodyOperation body => ControlFlowGraph.Create(body, token),
            IBlockOperation body => ControlFlowGraph.Create(body, token),
            IFieldInitializerOperation initializer => ControlFlowGraph.Create(initializer, token),
            IPropertyInitializerOperation initializer => ControlFlowGraph.Create(initializer, token),
            _ => null,
        };
        return graph is null ? null : new Function(graph, codebase.VariablesAround(root), Nested: null);
    }

    public Function Lambda(IFlowAnonymousFunctionOperation lambda, CancellationToken token) =>
        new(Graph.GetAnonymousFunctionControlFlowGraphInScope(lambda, token), Variables, lambda.Symbol);

    public Function LocalFunction(IMethodSymbol local, CancellationToken token) =>
        new(Graph.GetLocalFunctionControlFlowGraphInScope(local, token), Variables, local);

    /// <summary>
    /// The functions directly inside this one. An expression tree is none: it may run as SQL, by other rules.
    /// </summary>
    public IEnumerable<Function> Inner(CancellationToken token)
    {
        var lambdas = Graph.Blocks
            .SelectMany(block => block.Statements())
            .SelectMany(statement => statement.DescendantsAndSelf())
            .OfType<IFlowAnonymousFunctionOperation>()
            .Where(lambda => lambda.Parent is IDelegateCreationOperation);
        return Graph.LocalFunctions.Select(local => LocalFunction(local, token))
            .Concat(lambdas.Select(lambda => Lambda(lambda, token)));
    }
}
