using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// Follows a regex or its text forward, through variables, members, parameters and collections, to all that is done with it.
/// It ignores the order of the code, and does not tell one item of a collection from another, so it may find too many uses.
/// </summary>
internal sealed class PatternTrail(Resolver resolver)
{
    /// <summary>Far more than the mentions of any pattern that people write.</summary>
    private const int MaxSteps = 2000;

    private readonly Queue<(IOperation Value, Cargo Cargo)> pending = new();
    private readonly Dictionary<ISymbol, HashSet<Cargo>> followed = new(SymbolEqualityComparer.Default);

    /// <summary>The whole texts that the literal ends up in, and the options that they are read under.</summary>
    private readonly HashSet<SyntaxNode?> wholeTexts = [];
    private readonly HashSet<RegexOptions> options = [];

    private PatternUse uses;

    /// <summary>The calls so far that run the regex, or that give it to a validator.</summary>
    public List<IOperation> Searches { get; } = [];

    private Codebase Codebase => resolver.Codebase;

    public PatternUse FromRegex(IOperation creation)
    {
        pending.Enqueue((creation, Cargo.Regex));
        return Run();
    }

    public PatternUse FromHolderOfRegex(ISymbol holder)
    {
        FollowHolder(holder, Cargo.Regex);
        return Run();
    }

    public PatternUse FromText(IOperation text)
    {
        pending.Enqueue((text, new Cargo(IsRegex: false)));
        return Run();
    }

    /// <summary>Whether the operation gives the value as it is, or a collection or a tuple that has it.</summary>
    private static bool PassesOn(IOperation outer) => outer switch
    {
        IConversionOperation conversion => conversion.OperatorMethod is null,
        IConditionalOperation or ICoalesceOperation or ISwitchExpressionArmOperation or ISwitchExpressionOperation => true,
        ITupleOperation or IArrayInitializerOperation or IArrayCreationOperation => true,
        _ => outer.Syntax is CollectionExpressionSyntax or SpreadElementSyntax && outer is not IArgumentOperation,
    };

    private static bool HandlesCollections(INamedTypeSymbol type)
    {
        var space = type.ContainingNamespace.ToDisplayString();
        if (space == "System")
            return type.Name is "Array" or "Lazy";
        return space == "System.Linq" || space.StartsWith("System.Collections.", StringComparison.Ordinal);
    }

    private PatternUse Run()
    {
        for (var steps = 0; pending.Count > 0; steps++)
        {
            if (steps == MaxSteps)
                return uses | PatternUse.Unknown;
            var (value, cargo) = pending.Dequeue();
            Step(value, cargo);
        }
        if (wholeTexts.Count > 1 || options.Count > 1)
            uses |= PatternUse.Fragment;

        // What seems to have no use is there for one that cannot be seen.
        return uses == PatternUse.None ? PatternUse.Unknown : uses;
    }

    private void Step(IOperation value, Cargo cargo)
    {
        switch (value.Parent)
        {
            case IExpressionStatementOperation or INameOfOperation:
                break;
            case ISimpleAssignmentOperation assignment when assignment.Target == value:
                break;
            case IBinaryOperation comparison when comparison.RightOperand.IsNullConstant() && comparison.Type.IsBoolean():
                break;
            case { } outer when outer.IsUnresolved() && outer is not IBinaryOperation:
                FollowIntoUnresolved(outer, value, cargo);
                break;
            case { } outer when PassesOn(outer):
                pending.Enqueue((outer, cargo));
                break;
            case ISymbolInitializerOperation initializer:
                FollowHolder(initializer.AssignedHolder(), cargo);
                break;
            case ISimpleAssignmentOperation assignment:
                FollowAssignment(assignment, cargo);
                break;
            case IAttributeOperation { Syntax.Parent.Parent: { } member }:
                FollowHolder(Codebase.Declarations.ModelOf(member).GetDeclaredSymbol(member), cargo);
                break;
            case IReturnOperation result:
                FollowResult(result, cargo);
                break;
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.Add, OperatorMethod: null } sum:
                Join(sum, cargo);
                break;
            case IInterpolationOperation { Parent: { } text }:
                Join(text, cargo);
                break;
            case IArgumentOperation argument:
                FollowArgument(argument, cargo);
                break;
            case IInvocationOperation call:
                FollowReceiver(call, cargo);
                break;
            case IMemberReferenceOperation or IArrayElementReferenceOperation when value.Parent is not IMethodReferenceOperation:
                FollowIfCarries(value.Parent, cargo);
                break;
            case IForEachLoopOperation loop:
                FollowVariables(loop.Locals, cargo);
                break;
            default:
                End(PatternUse.Unknown, cargo);
                break;
        }
    }

    private void End(PatternUse use, Cargo cargo)
    {
        uses |= use;
        if (!cargo.IsRegex)
            wholeTexts.Add(cargo.WholeText);
    }

    private void EndInSearch(IOperation call, PatternUse use, Cargo cargo)
    {
        Searches.Add(call);
        End(use, cargo);
    }

    /// <summary>A literal may be one of the pieces that a single pattern is written in. A regex is a pattern already.</summary>
    private void Join(IOperation whole, Cargo cargo)
    {
        if (cargo.IsRegex)
            End(PatternUse.Fragment, cargo);
        else
            pending.Enqueue((whole, cargo with { WholeText = whole.Syntax }));
    }

    private void FollowHolder(ISymbol? holder, Cargo cargo)
    {
        if (holder is null)
        {
            End(PatternUse.Unknown, cargo);
            return;
        }
        holder = holder.OriginalDefinition;
        if (!followed.TryGetValue(holder, out var cargoes))
            followed[holder] = cargoes = [];
        if (!cargoes.Add(cargo))
            return;

        if (HolderReads.IsExposed(holder))
            uses |= PatternUse.Exposed;
        foreach (var read in new HolderReads(Codebase).Of(holder))
        {
            if (read is null)
                End(PatternUse.Unknown, cargo);
            else
                pending.Enqueue((read, cargo));
        }
    }

    private void FollowVariables(IEnumerable<ISymbol> variables, Cargo cargo)
    {
        foreach (var variable in variables.Where(variable => MayCarry(variable.DeclaredType(), cargo)))
            FollowHolder(variable, cargo);
    }

    private void FollowIfCarries(IOperation part, Cargo cargo)
    {
        if (MayCarry(part.Type, cargo))
            pending.Enqueue((part, cargo));
    }

    private void FollowAssignment(ISimpleAssignmentOperation assignment, Cargo cargo)
    {
        // A setter with a body, or a reference, may put the value anywhere.
        var holder = assignment.AssignedHolder();
        var onlyStores = holder is IPropertySymbol property
            ? Codebase.Declarations.IsAutoProperty(property)
            : holder?.IsReference() == false;
        FollowHolder(onlyStores ? holder : null, cargo);
        if (assignment.Parent is not IObjectOrCollectionInitializerOperation)
            pending.Enqueue((assignment, cargo));
    }

    private void FollowResult(IReturnOperation result, Cargo cargo)
    {
        if (result.Ancestors().FirstOrDefault(outer => outer.NestedFunction() is not null) is IAnonymousFunctionOperation lambda)
        {
            // As in `new Lazy<Regex>(() => ...)` and `Select(text => new Regex(text))`.
            if (lambda.Parent?.Parent is IArgumentOperation { Parent: { } call } && OnlyPassesOn(call))
                pending.Enqueue((call, cargo));
            else
                End(PatternUse.Unknown, cargo);
            return;
        }

        var value = result.ReturnedValue!.Syntax;
        var function = Codebase.Declarations.ModelOf(value).GetEnclosingSymbol(value.SpanStart) as IMethodSymbol;
        FollowHolder(function?.AssociatedSymbol ?? function, cargo);
    }

    /// <summary>Whether the call is to the library, and keeps what it is given nowhere but in its result.</summary>
    private static bool OnlyPassesOn(IOperation call)
    {
        if (call.CalledMethod() is not { } method || !method.ContainingType.IsInFramework() || !HandlesCollections(method.ContainingType))
            return false;
        return method.MethodKind == MethodKind.Constructor || method is { IsStatic: true, ReturnsVoid: false };
    }

    private void FollowArgument(IArgumentOperation argument, Cargo cargo)
    {
        if (argument is not { Parent: { } call, Parameter: { RefKind: RefKind.None } parameter } || call.CalledMethod() is not { } method)
            End(PatternUse.Unknown, cargo);
        else if (resolver.Codebase.Compilation.Declares(method))
            FollowHolder(RunsItsOwnBody(method) ? parameter : null, cargo);
        else if (!cargo.IsRegex && new PatternSites(resolver).At(call) is { } site && site.Pattern.Syntax == argument.Value.Syntax)
            FollowSite(site, cargo);
        else
            FollowIntoLibrary(call, method, cargo);
    }

    /// <summary>Code that does not resolve may put it to any use, so each rule that some use would silence stays silent.</summary>
    private void FollowIntoUnresolved(IOperation call, IOperation value, Cargo cargo)
    {
        if (UnresolvedRegexCall.Of(call, Codebase.Types) is { } search && search.Instance == value)
            EndInSearch(call, UseOfRegexIn(call, search.Name, argumentCount: call.ChildOperations.Count - 1), cargo);
        else if (new PatternSites(resolver).At(call) is { } site && site.Pattern == value)
            FollowSite(site, cargo);
        else
            End(PatternUse.Unknown | (cargo.IsRegex ? PatternUse.Extract | PatternUse.Edit : PatternUse.Fragment), cargo);
    }

    private bool RunsItsOwnBody(IMethodSymbol method) =>
        method.MethodKind == MethodKind.Constructor
            ? Codebase.Declarations.SyntaxOf(method) is not null
            : method.PartialImplementationPart is null && Codebase.Declarations.BodyOf(method) is not null;

    private void FollowSite(PatternSite site, Cargo cargo)
    {
        // These options change how a regex runs, and not what it matches.
        options.Add(site.Options & ~(Resolver.GeneratorOptions | RegexOptions.CultureInvariant));
        End(site.Use ?? PatternUse.None, cargo);
        if (site.Use is null)
            pending.Enqueue((site.Consumer, Cargo.Regex));
    }

    private void FollowIntoLibrary(IOperation call, IMethodSymbol method, Cargo cargo)
    {
        if (method.ContainingType.IsString() && call.Type.IsString())
            Join(call, cargo);
        else if (method.ContainingType.Name == nameof(System.Text.StringBuilder))
            End(PatternUse.Fragment, cargo);
        else if (method.Name == "Matches" && method.ContainingType.Is(Codebase.Types.FluentValidators))
            EndInSearch(call, PatternUse.Test, cargo);
        else if (call.Parent is IObjectOrCollectionInitializerOperation { Parent: IObjectCreationOperation made } && OnlyPassesOn(made))
            pending.Enqueue((made, cargo));
        else if (OnlyPassesOn(call))
            FollowThrough(call, cargo);
        else
            End(cargo.IsRegex ? PatternUse.Unknown : PatternUse.Fragment, cargo);
    }

    private void FollowReceiver(IInvocationOperation call, Cargo cargo)
    {
        var (method, receiver) = (call.TargetMethod, call.Instance?.Type);
        if (receiver.Is(Codebase.Types.Regex))
            EndInSearch(call, UseOfRegexIn(call, method.Name, call.Arguments.Length), cargo);
        else if (receiver.IsString() || method.Name == nameof(ToString))
            Join(call, cargo);
        else if (HandlesCollections(method.ContainingType) && !method.ReturnsVoid)
            FollowThrough(call, cargo);
        else
            End(PatternUse.Unknown, cargo);
    }

    /// <summary>To a search that starts in mid-text, it also matters where a match lies.</summary>
    private static PatternUse UseOfRegexIn(IOperation call, string method, int argumentCount)
    {
        var use = PatternUses.OfCall(call.Syntax, method);
        return use == PatternUse.Test && argumentCount > 1 ? PatternUse.Unknown : use;
    }

    /// <summary>A method of a collection gives the items to its callbacks, and may return them.</summary>
    private void FollowThrough(IOperation call, Cargo cargo)
    {
        foreach (var argument in call.CallArguments())
        {
            if (argument.Value is IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda })
                FollowVariables(lambda.Symbol.Parameters, cargo);
            else if (argument.Parameter is not { RefKind: RefKind.None, Type.TypeKind: not TypeKind.Delegate })
                End(PatternUse.Unknown, cargo);
        }
        FollowIfCarries(call, cargo);
    }

    /// <summary>An object of the user's own is not followed, since the member that gets the pattern is.</summary>
    private bool MayCarry(ITypeSymbol? type, Cargo cargo) => type switch
    {
        IArrayTypeSymbol array => MayCarry(array.ElementType, cargo),
        INamedTypeSymbol { IsGenericType: true } generic => IsOrHasTypeArgumentThatCarries(generic, cargo),
        INamedTypeSymbol { SpecialType: not SpecialType.System_Object, TypeKind: not TypeKind.Interface, IsAnonymousType: false } =>
            cargo.IsRegex ? type.Is(Codebase.Types.Regex) : type.IsString(),
        _ => true,
    };

    /// <summary>A nested type, such as the keys of a dictionary, has its type arguments on the type around it.</summary>
    private bool IsOrHasTypeArgumentThatCarries(INamedTypeSymbol generic, Cargo cargo) =>
        generic.TypeArguments.IsEmpty || generic.TypeArguments.Any(part => MayCarry(part, cargo));

    /// <summary>What is being followed.</summary>
    /// <param name="IsRegex">Whether it is a regex by now, and no longer a text.</param>
    /// <param name="WholeText">The last expression that has made a longer text of the literal, if any.</param>
    private readonly record struct Cargo(bool IsRegex, SyntaxNode? WholeText = null)
    {
        public static Cargo Regex => new(IsRegex: true);
    }
}
