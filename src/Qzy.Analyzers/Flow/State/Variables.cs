using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Tables;

namespace Qzy.Analyzers.Flow;

/// <summary>Which of a member's locals and parameters may change in ways that its flow graph does not show.</summary>
internal sealed class Variables
{
    /// <summary><c>TypeKind.Extension</c>, which is newer than the oldest compiler that loads the analyzer.</summary>
    public const TypeKind ExtensionBlock = (TypeKind)14;

    private readonly HashSet<ISymbol> shared = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> assigned = new(SymbolEqualityComparer.Default);
    private readonly HashSet<SyntaxNode> writes = [];
    private readonly List<SyntaxNode> omissible = [];

    public Variables(IOperation root)
    {
        var mentioned = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        foreach (var operation in root.Descendants())
        {
            if (operation.Kind == OperationKind.Invocation && ((IInvocationOperation)operation).TargetMethod.MayBeOmitted())
                omissible.Add(operation.Syntax);
            if (operation.Variable() is not { } variable)
                continue;
            if (variable is IParameterSymbol parameter && mentioned.Add(parameter))
                Parameters.Add(parameter);
            var escapes = Escapes(operation);
            if (!escapes && !TableUses.IsWritten(operation))
                continue;
            assigned.Add(variable);
            writes.Add(operation.Syntax);
            if (escapes || MayBeOmitted(operation.Syntax) || IsWrittenOutOfOrder(operation, FunctionOf(variable)))
                shared.Add(variable);
        }
    }

    /// <summary>The parameters that are mentioned, of the member and of the functions in it.</summary>
    public List<IParameterSymbol> Parameters { get; } = [];

    /// <summary>The lambda or local function that declares a variable. Null for the member itself.</summary>
    public static IMethodSymbol? FunctionOf(ISymbol variable) =>
        variable.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.LocalFunction } function
            ? function
            : null;

    /// <summary>Whether a call, or a write to some other place, may change it.</summary>
    public bool IsShared(ISymbol variable) =>
        variable is ILocalSymbol { RefKind: not RefKind.None } or IParameterSymbol { RefKind: not RefKind.None }
            || shared.Contains(variable);

    /// <summary>Whether it is ever given a value after its declaration.</summary>
    public bool IsAssigned(ISymbol variable) => assigned.Contains(variable);

    /// <summary>Whether a variable's mention in a flow graph is written, there or later through a capture.</summary>
    public bool IsWrite(IOperation mention) => writes.Contains(mention.Syntax) || TableUses.IsWritten(mention);

    /// <summary>Whether the code is in the arguments of a call that the compiler may leave out.</summary>
    public bool MayBeOmitted(SyntaxNode code) => omissible.Exists(call => call != code && call.Span.Contains(code.Span));

    /// <summary>Whether a reference to the variable is made, which may be kept.</summary>
    private static bool Escapes(IOperation mention)
    {
        var user = mention.Syntax.Parent;
        while (user is ParenthesizedExpressionSyntax || user.IsKind(SyntaxKind.SuppressNullableWarningExpression))
            user = user.Parent;
        return user is RefExpressionSyntax or MakeRefExpressionSyntax || mention.Parent switch
        {
            IArgumentOperation argument => argument.Parameter?.RefKind == RefKind.Ref,
            IAddressOfOperation => true,
            IInvocationOperation call => IsExtensionOfValue(call.TargetMethod),
            IPropertyReferenceOperation property => IsExtensionOfValue(property.Property),
            IDeclarationExpressionOperation => false,

            // A dynamic call has no argument operations.
            _ => user is ArgumentSyntax { RefKindKeyword.RawKind: not 0 },
        };

        bool IsExtensionOfValue(ISymbol member) =>
            member.ContainingType?.TypeKind == ExtensionBlock && mention.Type is { IsValueType: true };
    }

    /// <summary>Whether the write is made by another function, or by a filter, which runs before inner <c>finally</c> blocks.</summary>
    private static bool IsWrittenOutOfOrder(IOperation write, IMethodSymbol? owner)
    {
        for (; write.Parent is { } parent; write = parent)
        {
            if (((parent as IAnonymousFunctionOperation)?.Symbol ?? (parent as ILocalFunctionOperation)?.Symbol) is { } function)
                return !function.Is(owner);
            if ((parent as ICatchClauseOperation)?.Filter == write)
                return true;
        }
        return false;
    }
}
