using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// Follows a value forward, through variables, members, parameters and collections, to all that is done with it.
/// It ignores the order of the code, and does not tell one item of a collection from another, so it may find too many uses.
/// </summary>
/// <typeparam name="TCargo">What is being followed, which may change on the way.</typeparam>
internal abstract class Trail<TCargo>(Resolver resolver)
{
    /// <summary>Far more than the mentions of any pattern that people write.</summary>
    private const int MaxSteps = 2000;

    private readonly Queue<(IOperation Value, TCargo Cargo)> pending = new();
    private readonly Dictionary<ISymbol, HashSet<TCargo>> followed = new(SymbolEqualityComparer.Default);

    protected Resolver Resolver => resolver;

    protected Codebase Codebase => resolver.Codebase;

    public static bool HandlesCollections(INamedTypeSymbol type)
    {
        var space = type.ContainingNamespace.ToDisplayString();
        if (space == "System")
            return type.Name is "Array" or "Lazy";
        return space == "System.Linq" || space.StartsWith("System.Collections.", StringComparison.Ordinal);
    }

    /// <summary>Whether the call is to the library, and keeps what it is given nowhere but in its result.</summary>
    protected static bool OnlyPassesOn(IOperation call)
    {
        if (call.CalledMethod() is not { } method || !method.ContainingType.IsInFramework() || !HandlesCollections(method.ContainingType))
            return false;
        return method.MethodKind == MethodKind.Constructor || method is { IsStatic: true, ReturnsVoid: false };
    }

    /// <summary>The cargo goes where it cannot be followed.</summary>
    protected abstract void Lose(TCargo cargo);

    /// <summary>Other assemblies can get at the cargo.</summary>
    protected abstract void Expose(TCargo cargo);

    /// <summary>The cargo is in a member that a serializer or a view may read: a public property, or one that no code names.</summary>
    protected virtual void ExposeToReflection(TCargo cargo)
    {
    }

    /// <summary>Whether a value of this class or struct, which is no collection, may be the cargo.</summary>
    protected abstract bool MayBe(ITypeSymbol type, TCargo cargo);

    protected abstract void FollowIntoUnresolved(IOperation outer, IOperation value, TCargo cargo);

    /// <summary>Follows an argument of a method that another assembly declares.</summary>
    protected abstract void FollowIntoLibrary(IOperation call, IArgumentOperation argument, TCargo cargo);

    protected void Follow(IOperation value, TCargo cargo) => pending.Enqueue((value, cargo));

    /// <returns>False if there was too much to follow.</returns>
    protected bool Run()
    {
        for (var steps = 0; pending.Count > 0; steps++)
        {
            if (steps == MaxSteps)
                return false;
            var (value, cargo) = pending.Dequeue();
            if (IsDropped(value))
                continue;
            if (value.Parent is { } outer and not IBinaryOperation && outer.IsUnresolved())
                FollowIntoUnresolved(outer, value, cargo);
            else
                Step(value, cargo);
        }
        return true;
    }

    /// <summary>Follows the value into the operation around it, in the ways that all values go.</summary>
    protected virtual void Step(IOperation value, TCargo cargo)
    {
        switch (value.Parent)
        {
            case { } outer when PassesOn(outer):
                Follow(outer, cargo);
                break;
            case ISymbolInitializerOperation initializer:
                FollowHolder(initializer.AssignedHolder(), cargo);
                break;
            case ISimpleAssignmentOperation assignment:
                FollowAssignment(assignment, cargo);
                break;
            case IReturnOperation result:
                FollowResult(result, cargo);
                break;
            case IArgumentOperation argument:
                FollowArgument(argument, cargo);
                break;
            case IInvocationOperation { TargetMethod: { ReturnsVoid: false } method } call when HandlesCollections(method.ContainingType):
                FollowThrough(call, cargo);
                break;
            case IMemberReferenceOperation or IArrayElementReferenceOperation when value.Parent is not IMethodReferenceOperation:
                FollowIfCarries(value.Parent, cargo);
                break;
            case IConditionalAccessOperation access:
                FollowConditionalAccess(access, value, cargo);
                break;
            case IForEachLoopOperation loop:
                FollowVariables(loop.Locals, cargo);
                break;
            default:
                Lose(cargo);
                break;
        }
    }

    protected void FollowHolder(ISymbol? holder, TCargo cargo)
    {
        if (holder is null)
        {
            Lose(cargo);
            return;
        }
        holder = holder.OriginalDefinition;
        if (!IsNew(holder, cargo))
            return;

        if (HolderReads.IsExposed(holder))
            Expose(cargo);
        var reads = new HolderReads(Codebase).Of(holder).ToList();
        var isUnreadMember = reads.Count == 0 && holder is not (ILocalSymbol or IParameterSymbol);
        if (isUnreadMember || IsShownWithItsObject(holder))
            ExposeToReflection(cargo);
        foreach (var read in reads)
        {
            if (read is null)
                Lose(cargo);
            else
                Follow(read, cargo);
        }
    }

    /// <summary>A method of a collection gives the items to its callbacks, and may return them.</summary>
    protected void FollowThrough(IOperation call, TCargo cargo)
    {
        foreach (var argument in call.CallArguments())
        {
            if (argument.Parameter is { Type.TypeKind: TypeKind.Delegate })
                FollowCallback(argument.Value, cargo);
            else if (argument.Parameter is not { RefKind: RefKind.None })
                Lose(cargo);
        }

        // A projection gives only what its callback returns, which is followed from there.
        if (call.CalledMethod()?.Name != nameof(Enumerable.Select))
            FollowIfCarries(call, cargo);
    }

    /// <summary>Follows the cargo into the parameters of a lambda or a method group.</summary>
    protected void FollowCallback(IOperation callback, TCargo cargo)
    {
        switch ((callback.WithoutConversions() as IDelegateCreationOperation)?.Target)
        {
            case IAnonymousFunctionOperation { IsImplicit: true } clause:
                FollowRangeVariables(clause, cargo);
                break;
            case IAnonymousFunctionOperation lambda:
                FollowVariables(lambda.Symbol.Parameters, cargo);
                break;
            case IMethodReferenceOperation { Method: { ReducedFrom: null, IsExtensionMethod: false } method } when RunsItsOwnBody(method):
                FollowVariables(method.Parameters, cargo);
                break;
            default:
                Lose(cargo);
                break;
        }
    }

    /// <summary>A record prints its public fields too.</summary>
    private static bool IsShownWithItsObject(ISymbol holder) =>
        holder is { DeclaredAccessibility: Accessibility.Public, IsStatic: false }
            and (IPropertySymbol or IFieldSymbol { ContainingType.IsRecord: true });

    private static bool IsDropped(IOperation value) => value.Parent switch
    {
        IExpressionStatementOperation or INameOfOperation => true,
        ISimpleAssignmentOperation assignment => assignment.Target == value,
        IBinaryOperation comparison => comparison.RightOperand.IsNullConstant() && comparison.Type.IsBoolean(),
        _ => false,
    };

    /// <summary>Whether the operation gives the value as it is, or a collection or a tuple that has it.</summary>
    private static bool PassesOn(IOperation outer) => outer switch
    {
        IConversionOperation conversion => conversion.OperatorMethod is null,
        IConditionalOperation or ICoalesceOperation or ISwitchExpressionArmOperation or ISwitchExpressionOperation => true,
        ITupleOperation or IArrayInitializerOperation or IArrayCreationOperation or ITranslatedQueryOperation => true,
        _ => outer.Syntax is CollectionExpressionSyntax or SpreadElementSyntax && outer is not IArgumentOperation,
    };

    private bool IsNew(ISymbol holder, TCargo cargo)
    {
        if (!followed.TryGetValue(holder, out var cargoes))
            followed[holder] = cargoes = [];
        return cargoes.Add(cargo);
    }

    private void FollowVariables(IEnumerable<ISymbol> variables, TCargo cargo)
    {
        foreach (var variable in variables.Where(variable => MayCarry(variable.DeclaredType(), cargo)))
            FollowHolder(variable, cargo);
    }

    /// <summary>The parameters of a query's clause are declared nowhere, so a search for their names does not find them.</summary>
    private void FollowRangeVariables(IAnonymousFunctionOperation clause, TCargo cargo)
    {
        if (!IsNew(clause.Symbol, cargo))
            return;
        foreach (var read in clause.Descendants().OfType<IParameterReferenceOperation>())
        {
            if (read.Parameter.ContainingSymbol.Is(clause.Symbol))
                FollowIfCarries(read, cargo);
        }
    }

    /// <summary>In <c>a?.b</c>, the value of <c>a</c> comes to the start of <c>.b</c>, and that of <c>.b</c> to the whole.</summary>
    private void FollowConditionalAccess(IConditionalAccessOperation access, IOperation value, TCargo cargo)
    {
        if (value == access.WhenNotNull)
            Follow(access, cargo);
        else if (access.WhenNotNull.DescendantsAndSelf().FirstOrDefault(part => part is IConditionalAccessInstanceOperation) is { } start)
            Follow(start, cargo);
        else
            Lose(cargo);
    }

    private void FollowIfCarries(IOperation part, TCargo cargo)
    {
        if (MayCarry(part.Type, cargo))
            Follow(part, cargo);
    }

    private void FollowAssignment(ISimpleAssignmentOperation assignment, TCargo cargo)
    {
        // A setter with a body, or a reference, may put the value anywhere.
        var holder = assignment.AssignedHolder();
        var onlyStores = holder is IPropertySymbol property
            ? Codebase.Declarations.IsAutoProperty(property)
            : holder?.IsReference() == false;
        FollowHolder(onlyStores ? holder : null, cargo);
        if (assignment.Parent is not IObjectOrCollectionInitializerOperation)
            Follow(assignment, cargo);
    }

    private void FollowResult(IReturnOperation result, TCargo cargo)
    {
        if (result.Ancestors().FirstOrDefault(outer => outer.NestedFunction() is not null) is IAnonymousFunctionOperation lambda)
        {
            // As in `new Lazy<Regex>(() => ...)` and `Select(text => new Regex(text))`.
            if (lambda.Parent?.Parent is IArgumentOperation { Parent: { } call } && OnlyPassesOn(call))
                Follow(call, cargo);
            else
                Lose(cargo);
            return;
        }

        var value = result.ReturnedValue!.Syntax;
        var function = Codebase.Declarations.ModelOf(value).GetEnclosingSymbol(value.SpanStart) as IMethodSymbol;
        FollowHolder(function?.AssociatedSymbol ?? function, cargo);
    }

    private void FollowArgument(IArgumentOperation argument, TCargo cargo)
    {
        if (argument is not { Parent: { } call, Parameter: { RefKind: RefKind.None } parameter } || call.CalledMethod() is not { } method)
            Lose(cargo);
        else if (Codebase.Compilation.Declares(method))
            FollowHolder(RunsItsOwnBody(method) ? parameter : null, cargo);
        else
            FollowIntoLibrary(call, argument, cargo);
    }

    private bool RunsItsOwnBody(IMethodSymbol method) =>
        method.MethodKind == MethodKind.Constructor
            ? Codebase.Declarations.SyntaxOf(method) is not null
            : method.PartialImplementationPart is null && Codebase.Declarations.BodyOf(method) is not null;

    /// <summary>An object of the user's own is not followed, since the member that gets the cargo is.</summary>
    private bool MayCarry(ITypeSymbol? type, TCargo cargo) => type switch
    {
        IArrayTypeSymbol array => MayCarry(array.ElementType, cargo),
        INamedTypeSymbol { IsGenericType: true } generic => IsOrHasTypeArgumentThatCarries(generic, cargo),
        INamedTypeSymbol { SpecialType: not SpecialType.System_Object, TypeKind: not TypeKind.Interface, IsAnonymousType: false } =>
            MayBe(type, cargo),
        _ => true,
    };

    /// <summary>A nested type, such as the keys of a dictionary, has its type arguments on the type around it.</summary>
    private bool IsOrHasTypeArgumentThatCarries(INamedTypeSymbol generic, TCargo cargo) =>
        generic.TypeArguments.IsEmpty || generic.TypeArguments.Any(part => MayCarry(part, cargo));
}
