using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// Follows the making of an object: which constructors run, and what each field or property holds afterwards.
/// </summary>
internal sealed class Construction(Codebase codebase)
{
    /// <summary>
    /// More constructors than any small class goes through. It ends cycles in code that does not compile.
    /// </summary>
    private const int MaxConstructors = 8;

    private Declarations Declarations => codebase.Declarations;

    /// <summary>The position of an item of a <c>ValueTuple</c> or a <c>Tuple</c>. Null for any other member.</summary>
    public static int? TuplePositionOf(ISymbol member)
    {
        var type = member.ContainingType;
        if (!type.IsTupleType && !type.IsNamed("System", "Tuple"))
            return null;
        var name = ((member as IFieldSymbol)?.CorrespondingTupleField ?? member).Name;
        return name is ['I', 't', 'e', 'm', >= '1' and <= '7' and var digit] ? digit - '1' : null;
    }

    /// <summary>
    /// The creation, and then each <c>this(...)</c> and <c>base(...)</c> that it leads to. The arguments of each can be
    /// traced back through those before it.
    /// </summary>
    public IEnumerable<TracedValue> ConstructorCalls(TracedValue creation)
    {
        var call = creation;
        for (var count = 0; count <= MaxConstructors && call.Operation.CalledMethod() is { } constructor; count++)
        {
            yield return call;
            if (Declarations.NextConstructorCall(constructor) is not { } next)
                yield break;
            call = call.Inside(next);
        }
    }

    /// <summary>What a member holds once this tuple, pair, record or object is made. It may change later.</summary>
    public TracedValue? ValueOf(ISymbol member, TracedValue made)
    {
        if (GivenDirectly(member, made.Operation) is { } value)
            return made.At(value);
        return made.Operation is IObjectCreationOperation ? GivenByConstructors(member, made) : null;
    }

    private static IOperation? PartOfPair(IOperation pair, int position) => pair switch
    {
        ISimpleAssignmentOperation { Target: IPropertyReferenceOperation { Arguments: [var key] } } entry =>
            position == 0 ? key.Value : entry.Value,
        IInvocationOperation { Parent: IObjectOrCollectionInitializerOperation } add => add.Arguments.At(position),
        _ => ArgumentOfPairOrTuple(pair, position),
    };

    /// <summary>An argument of the constructor of a pair or a tuple, or of its <c>Create</c> method.</summary>
    private static IOperation? ArgumentOfPairOrTuple(IOperation made, int position)
    {
        var isMadeHere = made switch
        {
            IObjectCreationOperation creation => creation.Initializer is null,
            IInvocationOperation { TargetMethod: { Name: "Create", ContainingType: var factory }, Type: { } type } =>
                factory.Name == type.Name && factory.ContainingNamespace.Is(type.ContainingNamespace),
            _ => false,
        };
        return isMadeHere ? made.CallArguments().At(position) : null;
    }

    private static IOperation? InInitializer(ISymbol member, ImmutableArray<IOperation> assignments) => assignments
        .OfType<ISimpleAssignmentOperation>()
        .FirstOrDefault(assignment => assignment.Target is IMemberReferenceOperation target && target.Member.Is(member))
        ?.Value;

    /// <summary>The value that a statement at the top of the constructor gives this member of <c>this</c>.</summary>
    private static IOperation? SurelyAssigned(IMemberReferenceOperation target, IConstructorBodyOperation body)
    {
        if (!target.Instance.IsThis() || body.Descendants().OfType<IReturnOperation>().Any())
            return null;

        var write = target.Parent is ITupleOperation ? target.Parent.Parent : target.Parent;
        if (write?.Parent is not IExpressionStatementOperation statement || statement.Parent?.Parent != body)
            return null;
        return write switch
        {
            ISimpleAssignmentOperation assignment => assignment.Value,
            IDeconstructionAssignmentOperation { Target: ITupleOperation targets } all
                when all.Value.WithoutConversions() is ITupleOperation values =>
                values.Elements.ElementAtOrDefault(targets.Elements.IndexOf(target)),
            _ => null,
        };
    }

    /// <summary>The value that stands in the expression itself.</summary>
    private IOperation? GivenDirectly(ISymbol member, IOperation made)
    {
        if (member.ContainingType.Is(codebase.Types.KeyValuePair))
            return PartOfPair(made, position: member.Name == "Key" ? 0 : 1);
        if (TuplePositionOf(member) is { } position)
            return made is ITupleOperation tuple
                ? tuple.Elements.ElementAtOrDefault(position)
                : ArgumentOfPairOrTuple(made, position);
        return made switch
        {
            IAnonymousObjectCreationOperation anonymous => InInitializer(member, anonymous.Initializers),
            IObjectCreationOperation { Initializer: { } initializer } =>
                InInitializer(member, initializer.Initializers),
            _ => null,
        };
    }

    /// <summary>
    /// The outermost constructor runs its body last, so the first one that assigns the member decides.
    /// </summary>
    private TracedValue? GivenByConstructors(ISymbol member, TracedValue creation)
    {
        foreach (var call in ConstructorCalls(creation))
        {
            var constructor = call.Operation.CalledMethod()!;
            if (Declarations.BodyOfConstructor(constructor) is { } body)
            {
                if (ConditionalCode.IsIn(body.Syntax))
                    return null;
                var targets = body.Descendants().OfType<IMemberReferenceOperation>()
                    .Where(target => target.Member.Is(member) && target.IsWritten())
                    .ToList();
                if (targets.Count > 0)
                    return targets is [var only] && SurelyAssigned(only, body) is { } value ? call.Inside(value) : null;
            }

            var next = Declarations.NextConstructorCall(constructor)?.TargetMethod;
            var runsInitializers = !constructor.ContainingType.Is(next?.ContainingType);
            if (runsInitializers && constructor.ContainingType.Is(member.ContainingType))
                return InitialValue(member, call);
        }
        return null;
    }

    /// <summary>
    /// What the member's initializer gives it, or the parameter of the primary constructor that declares it.
    /// </summary>
    private TracedValue? InitialValue(ISymbol member, TracedValue call)
    {
        // A record's copy constructor and a struct's default one run no initializers.
        var constructor = call.Operation.CalledMethod()!;
        if (constructor.IsImplicitlyDeclared && (constructor.Parameters.Length > 0 || member.ContainingType.IsValueType))
            return null;
        if (Declarations.SyntaxOf(member) is not ParameterSyntax)
            return Declarations.InitializerOf(member) is { } initializer ? call.Inside(initializer) : null;

        var isPrimary = Declarations.SyntaxOf(constructor) is not ConstructorDeclarationSyntax;
        return isPrimary && call.Operation.CallArguments().Named(member.Name) is { } argument
            ? call.At(argument)
            : null;
    }
}
