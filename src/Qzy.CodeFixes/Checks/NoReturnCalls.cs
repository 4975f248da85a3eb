using System.Runtime.CompilerServices;
using Qzy.Analyzers.Code;

namespace Qzy.CodeFixes.Checks;

/// <summary>
/// The analyzer believes <c>[DoesNotReturn]</c>, which the compiler does not enforce. A method that only logs in some builds
/// may have it too, and then the checks after its call are needed after all.
/// </summary>
internal sealed class NoReturnCalls(Declarations declarations)
{
    /// <summary>Further than the analyzer follows calls into helpers.</summary>
    private const int MaxDepth = 6;

    /// <summary>The answer for each member's code, since a member may have many findings.</summary>
    private static readonly ConditionalWeakTable<IOperation, StrongBox<bool>> Answers = new();

    private readonly HashSet<ISymbol> visited = new(SymbolEqualityComparer.Default);

    /// <summary>Whether the member around a test, or a helper of it, calls such a method that is not seen to keep its word.</summary>
    public static bool MayReturnAfterAll(FixContext context, SyntaxNode test)
    {
        if (test.AncestorsAndSelf().Select(context.OperationOf).FirstOrDefault(found => found is not null) is not { } operation)
            return true;
        var search = new NoReturnCalls(context.Codebase.Declarations);
        return Answers.GetValue(operation.Root(), root => new StrongBox<bool>(search.FindsDoubtfulCallFrom(root))).Value;
    }

    private static bool ClaimsNoReturn(IMethodSymbol method) => method.HasAttribute("DoesNotReturnAttribute") && !method.MayBeOmitted();

    private static bool IsOfRuntime(IMethodSymbol method) =>
        !method.IsInSource() && method.ContainingAssembly.Name.Split('.')[0] is "System" or "netstandard";

    private static IMethodSymbol? CalleeOf(IOperation operation) =>
        (operation as IInvocationOperation)?.TargetMethod ?? (operation as IPropertyReferenceOperation)?.Property.GetMethod;

    private bool FindsDoubtfulCallFrom(IOperation member)
    {
        List<IOperation> bodies = [member];
        for (var depth = 0; depth < MaxDepth && bodies.Count > 0; depth++)
        {
            var callees = bodies.SelectMany(body => body.Descendants())
                .Select(CalleeOf)
                .OfType<IMethodSymbol>()
                .Where(visited.Add)
                .ToList();
            if (callees.Exists(callee => ClaimsNoReturn(callee) && !NeverReturns(callee, depth: 0)))
                return true;
            bodies = [.. callees.Select(declarations.BodyOf).OfType<IOperation>()];
        }
        return false;
    }

    private bool NeverReturns(IMethodSymbol method, int depth)
    {
        if (IsOfRuntime(method))
            return ClaimsNoReturn(method);
        if (depth == MaxDepth || declarations.BodyOf(method) is not { Operations: [.., var last] } body)
            return false;
        return !body.Descendants().Any(part => part is IReturnOperation { IsImplicit: false }) && Throws(last, depth);
    }

    private bool Throws(IOperation? code, int depth) => code switch
    {
        IThrowOperation => true,
        IBlockOperation { Operations: [.., var last] } => Throws(last, depth),
        IExpressionStatementOperation statement => Throws(statement.Operation, depth),
        IReturnOperation result => Throws(result.ReturnedValue?.WithoutConversions(), depth),
        IConditionalOperation choice => Throws(choice.WhenTrue, depth) && Throws(choice.WhenFalse, depth),
        IInvocationOperation call => !call.TargetMethod.MayBeOmitted() && NeverReturns(call.TargetMethod, depth + 1),
        _ => false,
    };
}
