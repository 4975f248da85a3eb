using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Checks;

/// <summary>
/// Tells that evaluating some code changes nothing. What it does not know has an effect. Pure code may still throw.
/// </summary>
internal sealed class Purity
{
    /// <summary>Helpers that call helpers go this deep in real code. It also ends recursion.</summary>
    private const int MaxDepth = 4;

    /// <summary>The kinds of operation that run no code but that of their operands.</summary>
    private static readonly HashSet<OperationKind> PureKinds =
    [
        OperationKind.Argument, OperationKind.ArrayCreation, OperationKind.ArrayElementReference, OperationKind.ArrayInitializer,
        OperationKind.Block, OperationKind.CaseClause, OperationKind.Coalesce, OperationKind.Conditional,
        OperationKind.ConditionalAccess, OperationKind.ConditionalAccessInstance, OperationKind.DefaultValue,
        OperationKind.DelegateCreation, OperationKind.ExpressionStatement, OperationKind.FieldReference,
        OperationKind.InstanceReference, OperationKind.InterpolatedString, OperationKind.InterpolatedStringText,
        OperationKind.IsPattern, OperationKind.IsType, OperationKind.Literal, OperationKind.LocalReference,
        OperationKind.MethodReference, OperationKind.NameOf, OperationKind.ObjectOrCollectionInitializer,
        OperationKind.ParameterReference, OperationKind.PropertySubpattern, OperationKind.Range, OperationKind.Return,
        OperationKind.SwitchExpression, OperationKind.SwitchExpressionArm, OperationKind.Tuple, OperationKind.TypeOf,
        OperationKind.VariableDeclaration, OperationKind.VariableDeclarationGroup, OperationKind.VariableDeclarator,
        OperationKind.VariableInitializer,
    ];

    private readonly Resolver resolver;
    private readonly int depth;

    /// <summary>
    /// The method whose body this is. It may assign to its own variables, and to the object that it makes.
    /// </summary>
    private readonly IMethodSymbol? callee;

    private Purity(Resolver resolver, int depth, IMethodSymbol? callee)
    {
        this.resolver = resolver;
        this.depth = depth;
        this.callee = callee;
    }

    private Declarations Declarations => resolver.Codebase.Declarations;

    private LibraryCalls Library => resolver.Codebase.Library;

    /// <summary>Locals that the code may assign, since the caller knows that their values go nowhere else.</summary>
    private List<ILocalSymbol>? Scratch { get; init; }

    public static bool Holds(FixContext context, SyntaxNode code, List<ILocalSymbol>? mayAssign = null) =>
        context.OperationOf(code) is { } operation
        && new Purity(context.Resolver, depth: 0, callee: null) { Scratch = mayAssign }.IsPure(operation);

    private bool IsPure(IOperation code)
    {
        // Making a delegate does not run it.
        if (code is IDelegateCreationOperation { Target: IAnonymousFunctionOperation })
            return true;
        return IsPureInItself(code) && code.ChildOperations.All(IsPure);
    }

    private bool IsPureInItself(IOperation operation) => operation switch
    {
        _ when operation.IsUnresolved() || operation.Type?.TypeKind == TypeKind.Dynamic => false,
        IInvocationOperation call =>
            !call.TargetMethod.ReturnsVoid && IsPureCall(call, () => HasPureBody(call.TargetMethod)),
        IObjectCreationOperation { Constructor: { } constructor } =>
            IsPureCall(operation, () => IsPureConstructor(constructor)),
        IPropertyReferenceOperation { Instance: { } lazy } when lazy.Type.Is(resolver.Codebase.Types.Lazy) =>
            HasPureFactory(lazy),
        IPropertyReferenceOperation read => IsPureCall(read, () => HasPureGetter(read.Property)),
        ISimpleAssignmentOperation assignment => AssignsOwn(assignment),
        IConversionOperation conversion => IsPureOperator(conversion.OperatorMethod),
        IUnaryOperation unary => IsPureOperator(unary.OperatorMethod),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Add } sum => sum.ChildOperations.All(Library.IsPlain),
        IBinaryOperation binary => IsPureOperator(binary.OperatorMethod),
        IInterpolationOperation hole => Library.IsPlain(hole.Expression),
        IImplicitIndexerReferenceOperation indexer => Library.IsPlain(indexer.Instance),
        IListPatternOperation list => Library.IsPlain(list.NarrowedType),
        IRecursivePatternOperation pattern => pattern.DeconstructSymbol is null,
        IPatternOperation or { Syntax: CollectionExpressionSyntax, Type: IArrayTypeSymbol } => true,
        _ => PureKinds.Contains(operation.Kind),
    };

    /// <param name="call">A call, a creation or a read of a property.</param>
    /// <param name="isPureInSource">Reads its code, where the table of library calls does not vouch for it.</param>
    private bool IsPureCall(IOperation call, Func<bool> isPureInSource)
    {
        if (!call.CallArguments().All(argument => argument.Parameter?.RefKind is RefKind.None or RefKind.In))
            return false;
        return Library.Of(call, isHarmless: IsPureCallback).Effect == CallEffect.None || isPureInSource();
    }

    private bool IsPureOperator(IMethodSymbol? method) =>
        method is null || Library.Of(method).Effect == CallEffect.None;

    private bool IsPureCallback(IOperation argument) => (argument as IDelegateCreationOperation)?.Target switch
    {
        IAnonymousFunctionOperation lambda => IsPure(lambda.Body),
        IMethodReferenceOperation { Method: var method } => IsPureOperator(method) || HasPureBody(method),
        _ => false,
    };

    private bool AssignsOwn(ISimpleAssignmentOperation assignment)
    {
        if (assignment.Target is ILocalReferenceOperation { Local: var local })
            return !local.IsReference() && (local.ContainingSymbol.Is(callee) || Scratch?.Exists(local.Is) == true);
        if (assignment.Target is not IMemberReferenceOperation { Instance: IInstanceReferenceOperation owner } target)
            return false;
        if (target.Member is IPropertySymbol property && !Declarations.IsAutoProperty(property))
            return false;

        var isInInitializer =
            assignment.Parent is IObjectOrCollectionInitializerOperation { Parent: IObjectCreationOperation };
        return isInInitializer || (owner.IsThis() && callee?.MethodKind == MethodKind.Constructor);
    }

    /// <summary>The first read of a <c>Lazy</c> runs its factory.</summary>
    private bool HasPureFactory(IOperation lazy)
    {
        var inner = new Purity(resolver, depth + 1, callee: null);
        return depth < MaxDepth && resolver.NewTracer().SourcesOf(TracedValue.Of(lazy)).TrueForAll(source =>
            source.Operation.CallArguments().Named("valueFactory") is { } factory && inner.IsPureCallback(factory));
    }

    private bool HasPureGetter(IPropertySymbol property) =>
        Declarations.IsAutoProperty(property) || (property.GetMethod is { } getter && HasPureBody(getter));

    private bool HasPureBody(IMethodSymbol method) => IsPureInside(method, Declarations.BodyOf(method));

    private bool IsPureInside(IMethodSymbol method, IOperation? code) =>
        code is not null && depth < MaxDepth && new Purity(resolver, depth + 1, method).IsPure(code);

    /// <summary>
    /// A constructor of the project's own that calls no other, and whose body and initializers are pure.
    /// </summary>
    private bool IsPureConstructor(IMethodSymbol constructor)
    {
        var type = constructor.ContainingType;
        var hasNoBase = type.BaseType?.SpecialType is SpecialType.System_Object or SpecialType.System_ValueType;
        if (!resolver.Codebase.Compilation.Declares(type) || !hasNoBase)
            return false;
        var initializers = type.GetMembers()
            .Where(member => !member.IsStatic)
            .Select(Declarations.InitializerOf)
            .OfType<IOperation>();
        if (!initializers.All(initializer => IsPureInside(constructor, initializer)))
            return false;

        if (constructor.IsImplicitlyDeclared || Declarations.SyntaxOf(constructor) is TypeDeclarationSyntax)
            return true;
        return Declarations.BodyOfConstructor(constructor) is { Syntax: ConstructorDeclarationSyntax { Initializer: null } } body
            && IsPureInside(constructor, body.BlockBody ?? body.ExpressionBody);
    }
}
