using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>Tells the values that are handed over together with a text: the other arguments, members or parts of a tuple.</summary>
internal sealed class Companions(ImmutableList<IOperation> handovers, Resolver resolver)
{
    private Codebase Codebase => resolver.Codebase;

    /// <summary>The key and the value of an entry of a dictionary, or the parts of a tuple or a pair.</summary>
    public static ImmutableArray<IOperation> PartsOf(IOperation handover) => handover switch
    {
        ITupleOperation tuple => tuple.Elements,
        ISimpleAssignmentOperation { Target: IPropertyReferenceOperation { Arguments: [var key] }, Value: var value } =>
            ImmutableArray.Create(key.Value, value),
        _ when handover.CalledMethod()?.ContainingType.IsInFramework() == true =>
            handover.CallArguments().OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => argument.Value).ToImmutableArray(),
        _ => ImmutableArray<IOperation>.Empty,
    };

    /// <summary>The expression or the constant that a variable or a member is given. Null if it is no companion.</summary>
    public object? ValueOf(IOperation read) => read switch
    {
        IParameterReferenceOperation { Parameter: var parameter } => handovers
            .Where(call => parameter.ContainingSymbol.Is(call.CalledMethod()))
            .Select(call => call.CallArguments().At(parameter.Ordinal))
            .FirstOrDefault(),
        ILocalReferenceOperation { Local: var local } => PositionOf(local) is { } position ? PartAt(position) : null,
        IMemberReferenceOperation { Member: var member } when Slot.KeyOf(member) is int position => PartAt(position),
        IMemberReferenceOperation { Member: { IsStatic: false } member } when IsStorage(member) => StoredIn(member),
        _ => null,
    };

    private static bool IsNamedLike(ISymbol? parameter, ISymbol member) =>
        member.Name.TrimStart('_').Equals(parameter?.Name, StringComparison.OrdinalIgnoreCase);

    private bool IsStorage(ISymbol member) =>
        member is IFieldSymbol || (member is IPropertySymbol property && Codebase.Declarations.IsAutoProperty(property));

    private IOperation? PartAt(int position) =>
        handovers.Select(PartsOf).Where(parts => parts.Length > 1).Select(parts => parts.ElementAtOrDefault(position)).LastOrDefault();

    /// <summary>The place of a local among those of a deconstruction.</summary>
    private int? PositionOf(ILocalSymbol local)
    {
        var designation = Codebase.Declarations.SyntaxOf(local) as SingleVariableDesignationSyntax;
        var part = designation?.Parent is DeclarationExpressionSyntax declaration ? declaration.Parent : designation;
        return part?.Parent is ParenthesizedVariableDesignationSyntax or TupleExpressionSyntax
            ? part.Parent.ChildNodes().ToList().IndexOf(part)
            : null;
    }

    private object? StoredIn(ISymbol member)
    {
        var calls = handovers.FindAll(call => call.CalledMethod() is { MethodKind: MethodKind.Constructor } constructor
            && constructor.ContainingType.IsOrDerivesFrom(member.ContainingType));
        if (calls.IsEmpty)
            return null;
        if (new Construction(Codebase).ValueOf(member, TracedValue.Of(calls[calls.Count - 1])) is { } value)
            return resolver.NewTracer().ConstantOf(value) ?? value.Operation;

        // A base call, or a constructor that does more than assign.
        if (calls.SelectMany(call => call.CallArguments()).FirstOrDefault(one => IsNamedLike(one.Parameter, member)) is { } argument)
            return argument.Value;
        var isSetInConstructor = calls.Select(call => Codebase.Declarations.SyntaxOf(call.CalledMethod()!))
            .OfType<ConstructorDeclarationSyntax>()
            .Any(constructor => Codebase.Assignments.TargetsNamed(member.Name, constructor).Any());
        return isSetInConstructor ? null : Codebase.Declarations.InitializerOf(member) ?? DefaultOf(member.DeclaredType());
    }

    private static object? DefaultOf(ITypeSymbol? type)
    {
        if (type.IsBoolean())
            return false;
        return type is INamedTypeSymbol { EnumUnderlyingType.SpecialType: SpecialType.System_Int32 } ? 0 : null;
    }
}
