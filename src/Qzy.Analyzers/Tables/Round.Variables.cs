using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Tables;

// Variables and memory, and code that is too much to play.
internal sealed partial class Round
{
    private static IEnumerable<ISymbol> AssignedIn(IOperation code) =>
        code.DescendantsAndSelf().Where(TableUses.IsWritten).Select(place => place.Variable()).OfType<ISymbol>();

    private IEnumerable<Frame> Frames()
    {
        for (var one = frame; one is not null; one = one.Outer)
            yield return one;
    }

    /// <summary>Whether something is declared in the walk or in a helper that it calls, and so lasts for one round only.</summary>
    private bool IsInside(ISymbol symbol) =>
        symbol.Locations is [{ SourceTree: { } tree, SourceSpan: var span }, ..]
        && Frames().Select(one => one.Code).Append(walk.Scope).Any(code => code.SyntaxTree == tree && code.Span.Contains(span));

    private RoundValue Read(ISymbol variable)
    {
        if (variables!.TryGetValue(variable, out var value))
            return value;
        var isOfConstructor = variable.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor };
        if (IsInside(variable) || (isOfConstructor && frame?.Call is not null))
            return RoundValue.OfRow;
        return changes.Variables.Contains(variable) ? RoundValue.Changing
            : variable.DeclaredType() is { IsRefLikeType: true } || IsShared(variable) ? FromMemory(RoundValue.Fixed)
            : RoundValue.Fixed;
    }

    private RoundValue FromMemory(RoundValue place) => changes.Memory ? RoundValue.From(place, RoundValue.Changing) : place;

    private RoundValue Assign(ISymbol variable, RoundValue value)
    {
        if (IsShared(variable))
            ForgetShared();
        variables = variables?.SetItem(variable, value);
        if (IsInside(variable) && variable is not ILocalSymbol { IsRef: true })
            return value;

        // All searches that fail leave the same behind.
        var isFailure = !matches && value != RoundValue.OfRow && value.Parts is null && value.DependsOnRow;
        passesRowOn |= value.DependsOnRow && !isFailure;
        Affect(value.Truth is not null || value == RoundValue.Fixed ? Effects.Repeatable : Effects.Any);
        Counts |= value == RoundValue.Changing;
        Changes.Variables.Add(variable);
        Changes.Memory |= IsShared(variable);
        return value;
    }

    /// <summary><c>flag |= condition</c>.</summary>
    private RoundValue Raise(ISymbol flag, RoundValue condition) =>
        variables is null ? RoundValue.OfRow
        : condition.Truth is false ? Read(flag)
        : Assign(flag, condition.Truth is true ? condition : RoundValue.From(Read(flag), condition, RoundValue.Changing));

    private void Affect(Effects effects) => Effects = effects > Effects ? effects : Effects;

    /// <summary>A call of code that may do anything with what it is given.</summary>
    private RoundValue Unknown(RoundValue given)
    {
        Affect(Effects.Any);
        ForgetShared();
        Changes.Memory = Counts = true;
        passesRowOn |= given.DependsOnRow;
        return RoundValue.From(given, RoundValue.Changing);
    }

    private void ForgetShared() =>
        variables = variables?.Keys.Where(IsShared).Aggregate(variables, (known, variable) => known.SetItem(variable, RoundValue.OfRow));

    /// <summary>Whether a variable may be assigned where that does not show: in a closure, or through a reference.</summary>
    private bool IsShared(ISymbol variable)
    {
        if (variable is ILocalSymbol { IsRef: true } or IParameterSymbol { RefKind: not RefKind.None })
            return true;
        if (facts.Declarations.SyntaxOf(variable) is not { } declaration)
            return false;
        return facts.Declarations.WritesTo(Enclosing.Member(declaration), variable.Name).Any(target =>
            Enclosing.Function(target) != Enclosing.Function(declaration)
            || target.Parent?.Kind() is SyntaxKind.RefExpression or SyntaxKind.AddressOfExpression);
    }

    /// <summary>Takes it that any part of the code may run, any number of times.</summary>
    private RoundValue Skim(IOperation code)
    {
        var parts = code.DescendantsAndSelf().ToList();
        var value = RoundValue.From([RoundValue.Changing, .. parts.Select(part => part switch
        {
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } =>
                frame?.Receiver ?? RoundValue.Fixed,
            IInvocationOperation call when IsInside(call.TargetMethod) => RoundValue.OfRow,
            IMethodReferenceOperation group when IsInside(group.Method) => RoundValue.OfRow,
            _ => part.Variable() is { } variable ? Read(variable) : RoundValue.Fixed,
        })]);
        foreach (var variable in AssignedIn(code))
            Assign(variable, value);
        if (parts.Exists(HasEffect))
            Unknown(value);
        foreach (var exit in parts.Where(part => IsExit(part) && !IsInNestedFunction(part, code)))
        {
            if (exit != code)
                Decide(value);
            if (exit is IBranchOperation branch)
                Jump(branch);
            else if (exit is IReturnOperation)
                Return(value);
            else
                (MayLeave, passesRowOn) = (true, passesRowOn || value.DependsOnRow);
        }
        return value;
    }

    private static bool IsExit(IOperation part) =>
        part is IBranchOperation or IThrowOperation or IReturnOperation { Kind: not OperationKind.YieldReturn };

    private bool HasEffect(IOperation part) => part switch
    {
        IInvocationOperation call => !IsPure(call.TargetMethod),
        IPropertyReferenceOperation { Property: { DeclaringSyntaxReferences: [_, ..], ContainingType.IsAnonymousType: false } property }
            when !facts.Declarations.IsAutoProperty(property) => true,
        IMemberReferenceOperation or IArrayElementReferenceOperation => TableUses.IsWritten(part),
        IBinaryOperation { OperatorMethod: { } method } => !IsPure(method),
        IConversionOperation { OperatorMethod: { } method } => !IsPure(method),
        IUnaryOperation { OperatorMethod: not null } or IObjectCreationOperation or IAwaitOperation or IEventAssignmentOperation => true,
        IUsingOperation or IUsingDeclarationOperation or IForEachLoopOperation => true,
        _ => part.Kind is OperationKind.YieldReturn or OperationKind.Invalid or OperationKind.None || part.Type is IDynamicTypeSymbol,
    };

    private static bool IsInNestedFunction(IOperation part, IOperation code)
    {
        for (; part != code; part = part.Parent!)
        {
            if (part.Parent is IAnonymousFunctionOperation or ILocalFunctionOperation)
                return true;
        }
        return false;
    }
}
