using Qzy.Analyzers.Patterns;

namespace Qzy.CodeFixes.Checks;

/// <summary>Tells that evaluating some code changes nothing. What it does not know has an effect. It may still throw.</summary>
internal sealed class Purity
{
    /// <summary>Helpers that call helpers go this deep in real code. It also ends recursion.</summary>
    private const int MaxDepth = 4;

    private readonly CompilationFacts facts;
    private readonly int depth;

    /// <summary>The method whose body this is. It may assign to its own variables, and to the object that it makes.</summary>
    private readonly IMethodSymbol? callee;

    private Purity(CompilationFacts facts, int depth, IMethodSymbol? callee) =>
        (this.facts, this.depth, this.callee) = (facts, depth, callee);

    private KnownTypes Types => facts.Types;

    public static bool Holds(Site site, SyntaxNode code) => site.OperationOf(code) is { } operation && Holds(site, operation);

    public static bool Holds(Site site, IOperation operation) => new Purity(site.Facts, 0, null).IsPure(operation);

    /// <summary>Making a delegate does not run it.</summary>
    private bool IsPure(IOperation code) => code is IDelegateCreationOperation { Target: IAnonymousFunctionOperation }
        || (IsPureInItself(code) && code.ChildOperations.All(IsPure));

    private bool IsPureInItself(IOperation operation) => operation switch
    {
        { Type.TypeKind: TypeKind.Dynamic } => false,
        IInvocationOperation call => IsPureCall(call.TargetMethod, call.Arguments),
        IObjectCreationOperation { Constructor: { } constructor } => IsPureConstructor(constructor),
        IPropertyReferenceOperation { Property: var property } read => facts.Declarations.IsAutoProperty(property)
            || property.ContainingType.SpecialType == SpecialType.System_Array || Resolver.GeneratedRegexOn(property, Types) is not null
            || (property.ContainingType.Is(Types.Lazy) && property.Type.Is(Types.Regex))
            || (property.GetMethod is { } getter && IsPureCall(getter, read.Arguments)),
        ISimpleAssignmentOperation assignment => IsOwn(assignment),
        IConversionOperation conversion => IsPureOperator(conversion.OperatorMethod),
        IUnaryOperation unary => IsPureOperator(unary.OperatorMethod),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Add } sum => IsPlain(sum.LeftOperand) && IsPlain(sum.RightOperand),
        IBinaryOperation binary => IsPureOperator(binary.OperatorMethod),
        IInterpolationOperation hole => IsPlain(hole.Expression),
        IImplicitIndexerReferenceOperation indexer => IsPlain(indexer.Instance),
        IListPatternOperation list => IsPlain(list.NarrowedType),
        IRecursivePatternOperation pattern => pattern.DeconstructSymbol is null,
        IPatternOperation or ICaseClauseOperation or { Syntax: CollectionExpressionSyntax, Type: IArrayTypeSymbol } => true,
        _ => operation.Kind is OperationKind.Literal or OperationKind.DefaultValue or OperationKind.NameOf or OperationKind.TypeOf
            or OperationKind.LocalReference or OperationKind.ParameterReference or OperationKind.FieldReference
            or OperationKind.InstanceReference or OperationKind.ArrayElementReference or OperationKind.MethodReference
            or OperationKind.DelegateCreation or OperationKind.Argument or OperationKind.Tuple or OperationKind.Range
            or OperationKind.ArrayCreation or OperationKind.ArrayInitializer or OperationKind.ObjectOrCollectionInitializer
            or OperationKind.InterpolatedString or OperationKind.InterpolatedStringText or OperationKind.Coalesce
            or OperationKind.Conditional or OperationKind.ConditionalAccess or OperationKind.ConditionalAccessInstance
            or OperationKind.IsPattern or OperationKind.IsType or OperationKind.PropertySubpattern
            or OperationKind.SwitchExpression or OperationKind.SwitchExpressionArm
            or OperationKind.Block or OperationKind.Return or OperationKind.ExpressionStatement or OperationKind.VariableDeclarationGroup
            or OperationKind.VariableDeclaration or OperationKind.VariableDeclarator or OperationKind.VariableInitializer,
    };

    private bool IsOwn(ISimpleAssignmentOperation assignment) => assignment.Target switch
    {
        ILocalReferenceOperation { Local: { RefKind: RefKind.None } local } => local.ContainingSymbol.Is(callee),
        IMemberReferenceOperation { Instance: IInstanceReferenceOperation self, Member: var member } =>
            (assignment.Parent is IObjectOrCollectionInitializerOperation { Parent: IObjectCreationOperation }
                || (self.ReferenceKind == InstanceReferenceKind.ContainingTypeInstance && callee?.MethodKind == MethodKind.Constructor))
            && (member is not IPropertySymbol property || facts.Declarations.IsAutoProperty(property)),
        _ => false,
    };

    private bool IsPureOperator(IMethodSymbol? method) => method is null || IsLibrary(method.ContainingType);

    private bool IsPureCall(IMethodSymbol method, ImmutableArray<IArgumentOperation> arguments) =>
        !method.ReturnsVoid
        && arguments.All(argument => argument.Parameter is { RefKind: RefKind.None or RefKind.In, Type.Name: not "Span" })
        && (IsLibrary(method.ContainingType)
            ? arguments.All(argument => IsPlain(argument.Value) || IsPureCallback(argument.Value))
            : Resolver.GeneratedRegexOn(method, Types) is not null || IsPureBody(method, facts.Declarations.BodyOf(method)));

    private bool IsPureCallback(IOperation argument) => (argument as IDelegateCreationOperation)?.Target switch
    {
        IAnonymousFunctionOperation lambda => IsPure(lambda.Body),
        IMethodReferenceOperation reference => IsPureCall(reference.Method, ImmutableArray<IArgumentOperation>.Empty),
        _ => false,
    };

    private bool IsPureBody(IMethodSymbol method, IOperation? body) =>
        body is not null && depth < MaxDepth && new Purity(facts, depth + 1, method).IsPure(body);

    private bool IsPureConstructor(IMethodSymbol constructor)
    {
        var type = constructor.ContainingType;
        if (IsLibrary(type))
            return true;
        var declaration = facts.Declarations.SyntaxOf(constructor);
        return type.BaseType?.SpecialType is SpecialType.System_Object or SpecialType.System_ValueType
            && type.Locations[0].IsInSource
            && type.GetMembers().Where(member => !member.IsStatic).Select(facts.Declarations.InitializerOf)
                .All(initializer => initializer is null || IsPureBody(constructor, initializer))
            && (constructor.IsImplicitlyDeclared || declaration is TypeDeclarationSyntax
                || (declaration is ConstructorDeclarationSyntax { Initializer: null }
                    && facts.Declarations.OperationOf(declaration) is IConstructorBodyOperation code
                    && IsPureBody(constructor, code.BlockBody ?? code.ExpressionBody)));
    }

    /// <summary>The types whose members change nothing, as long as they are given no code to run and nothing to write to.</summary>
    private bool IsLibrary(INamedTypeSymbol type) =>
        type.SpecialType is SpecialType.System_String or SpecialType.System_Char
        || type.ContainingNamespace.Is(Types.Regex?.ContainingNamespace)
        || new[] { Types.MemoryExtensions, Types.ReadOnlySpan, Types.Index, Types.Enumerable, Types.CultureInfo }.Any(type.Is)
        || (type is { Name: "KeyValuePair" or "Tuple" or "ValueTuple" or "Nullable" or "TimeSpan" } && !type.Locations[0].IsInSource);

    private bool IsPlain(IOperation value) => IsPlain(value.WithoutConversions().Type);

    /// <summary>Whether the library can read a value of this type without calling the user's code.</summary>
    private bool IsPlain(ITypeSymbol? type) => type switch
    {
        null or { TypeKind: TypeKind.Enum } or { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_String } => true,
        IArrayTypeSymbol array => IsPlain(array.ElementType),
        _ => type is INamedTypeSymbol named && IsLibrary(named) && named.TypeKind != TypeKind.Delegate && named.TypeArguments.All(IsPlain),
    };
}
