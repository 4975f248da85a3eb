using Microsoft.CodeAnalysis.CSharp;

namespace Qzy.Analyzers.Code;

/// <summary>
/// Tells the constructs of the language that are sure to run none of the user's code by themselves. One that is not listed,
/// as one of a newer C# is not, may run any.
/// </summary>
internal static class LanguageConstructs
{
    private static readonly HashSet<OperationKind> Inert =
    [
        OperationKind.Literal, OperationKind.DefaultValue, OperationKind.NameOf, OperationKind.TypeOf, OperationKind.Discard,
        OperationKind.LocalReference, OperationKind.ParameterReference, OperationKind.InstanceReference,
        OperationKind.Argument, OperationKind.Tuple, OperationKind.AnonymousObjectCreation, OperationKind.Range,
        OperationKind.ArrayCreation, OperationKind.ArrayInitializer, OperationKind.ObjectOrCollectionInitializer,
        OperationKind.AnonymousFunction, OperationKind.LocalFunction, OperationKind.DelegateCreation, OperationKind.MethodReference,
        OperationKind.SimpleAssignment, OperationKind.CoalesceAssignment, OperationKind.DeclarationExpression,
        OperationKind.Conditional, OperationKind.ConditionalAccess, OperationKind.ConditionalAccessInstance,
        OperationKind.InterpolatedString, OperationKind.InterpolatedStringText,

        OperationKind.IsType, OperationKind.IsPattern, OperationKind.SwitchExpression, OperationKind.SwitchExpressionArm,
        OperationKind.ConstantPattern, OperationKind.RelationalPattern, OperationKind.NegatedPattern, OperationKind.BinaryPattern,
        OperationKind.TypePattern, OperationKind.DeclarationPattern, OperationKind.DiscardPattern, OperationKind.SlicePattern,
        OperationKind.PropertySubpattern,

        OperationKind.Block, OperationKind.Empty, OperationKind.ExpressionStatement, OperationKind.Labeled,
        OperationKind.VariableDeclarationGroup, OperationKind.VariableDeclaration, OperationKind.VariableDeclarator,
        OperationKind.VariableInitializer, OperationKind.Switch, OperationKind.SwitchCase, OperationKind.CaseClause,
        OperationKind.Branch, OperationKind.Return, OperationKind.YieldBreak, OperationKind.Throw,
        OperationKind.Try, OperationKind.CatchClause,
    ];

    /// <summary>False for calls, creations and members, which have to be judged by what they name.</summary>
    public static bool RunsNoCode(this IOperation part, Codebase codebase)
    {
        var library = codebase.Library;
        return part switch
        {
            _ when part.IsUnresolved() => false,
            { Type.TypeKind: TypeKind.Dynamic } or IConversionOperation { Operand.Type.TypeKind: TypeKind.Dynamic } => false,
            IConversionOperation conversion => IsPureOperator(conversion.OperatorMethod) && !ConvertsItemsByOperator(conversion),
            IUnaryOperation unary => IsPureOperator(unary.OperatorMethod),
            ICoalesceOperation choice => !choice.ValueConversion.IsUserDefined,

            // What is joined to a string has its ToString called.
            IBinaryOperation binary => IsPureOperator(binary.OperatorMethod) && (!part.Type.IsString() || HasPlainOperands()),
            IInterpolationOperation => HasPlainOperands(),
            ICompoundAssignmentOperation update => IsPureOperator(update.OperatorMethod) && HasPlainOperands(),
            IIncrementOrDecrementOperation step => IsPureOperator(step.OperatorMethod) && HasPlainOperands(),

            // These call the members that the type has for them.
            IForEachLoopOperation loop => IsLibrarySequence(loop.Collection.WithoutConversions().Type, codebase),
            IImplicitIndexerReferenceOperation element => library.IsPlain(element.Instance) && !part.IsWritten(),
            IListPatternOperation list => library.IsPlain(list.NarrowedType),
            IRecursivePatternOperation whole => whole.DeconstructionSubpatterns.IsEmpty || whole.MatchedType.IsTupleType,
            IDeconstructionAssignmentOperation parts => parts.Value.Type?.IsTupleType == true && library.IsPlain(parts.Type),

            ILoopOperation => true,
            _ => Inert.Contains(part.Kind),
        };

        bool IsPureOperator(IMethodSymbol? method) => method is null || library.Of(method).Effect == CallEffect.None;

        bool HasPlainOperands() => part.ChildOperations.All(library.IsPlain);
    }

    /// <summary>Whether a loop over a value of this type is the library's code alone. An interface may be anyone's.</summary>
    public static bool IsLibrarySequence(ITypeSymbol? type, Codebase codebase) =>
        type is IArrayTypeSymbol || type.Is(codebase.Types.List) || codebase.Library.IsPlain(type);

    /// <summary>A tuple that is written out shows the conversion of each item. Any other tuple does not.</summary>
    private static bool ConvertsItemsByOperator(IConversionOperation conversion) =>
        conversion.GetConversion().IsTupleConversion && conversion.Operand is not ITupleOperation;
}
