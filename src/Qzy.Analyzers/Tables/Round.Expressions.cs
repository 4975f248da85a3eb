using System.Runtime.CompilerServices;
using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Tables;

// The values of expressions, as far as the test decides them.
internal sealed partial class Round
{
    /// <summary>A row's own <c>Accepts</c> may call one helper, and that another.</summary>
    private const int MaxCallDepth = 4;

    private KnownTypes Types => facts.Types;

    private RoundValue Evaluate(IOperation value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return variables is null ? RoundValue.OfRow : value switch
        {
            ILiteralOperation { ConstantValue.Value: bool truth } => RoundValue.Of(truth),
            { ConstantValue.HasValue: true } => RoundValue.Fixed,
            IConversionOperation conversion when facts.Declarations.Tables.KeepsRows(conversion) || IsPure(conversion.OperatorMethod!) =>
                Evaluate(conversion.Operand),
            ILocalReferenceOperation or IParameterReferenceOperation => Read(value.Variable()!),
            IInstanceReferenceOperation => frame?.Receiver ?? RoundValue.Fixed,
            IUnaryOperation { OperatorKind: UnaryOperatorKind.Not, OperatorMethod: null } not => Not(Evaluate(not.Operand)),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd, OperatorMethod: null } both =>
                ShortCircuit(both, decisive: false),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalOr, OperatorMethod: null } either =>
                ShortCircuit(either, decisive: true),
            IBinaryOperation binary when binary.OperatorMethod is null || IsPure(binary.OperatorMethod) => Combine(binary),
            IIsPatternOperation test => Fits(Evaluate(test.Value), test.Pattern),
            ISimpleAssignmentOperation { IsRef: false } assignment when assignment.Target.Variable() is { } variable =>
                Assign(variable, Evaluate(assignment.Value)),
            ICompoundAssignmentOperation { OperatorKind: BinaryOperatorKind.Or, OperatorMethod: null } flag
                when flag.Target.Variable() is { } variable => Raise(variable, Evaluate(flag.Value)),
            IDeconstructionAssignmentOperation parts when parts.Target.DescendantsAndSelf().All(StaysInside) => Deconstruct(parts),
            IMemberReferenceOperation { Member: IFieldSymbol or IPropertySymbol } member => Member(member),
            IInvocationOperation call => Invoke(call),
            IObjectCreationOperation creation when creation.Type.Is(Types.Regex) => RoundValue.From(Arguments(creation.Arguments)),
            ITupleOperation { Type: INamedTypeSymbol { IsTupleType: true } type } tuple =>
                Bundle(type.TupleElements.Zip(tuple.Elements, (item, part) => (NameOf(item), part))),
            IAnonymousObjectCreationOperation anonymous => Bundle(anonymous.Initializers.OfType<ISimpleAssignmentOperation>()
                .Select(part => (((IMemberReferenceOperation)part.Target).Member.Name, part.Value))),
            IArrayCreationOperation { Initializer: { } array } => FromOperands(array),
            IArrayElementReferenceOperation element => FromMemory(FromOperands(element)),
            IImplicitIndexerReferenceOperation slice when Types.IsText(slice.Instance.Type) => FromOperands(slice),
            IRangeOperation or ICoalesceOperation { WhenNull: ILiteralOperation or IFieldReferenceOperation } => FromOperands(value),
            IInterpolatedStringOperation text => Interpolate(text),
            _ => Skim(value),
        };
    }

    private RoundValue FromOperands(IOperation value) => RoundValue.From([.. value.ChildOperations.Select(Evaluate)]);

    private RoundValue Interpolate(IInterpolatedStringOperation text)
    {
        var parts = text.Parts.SelectMany(part => part.ChildOperations).ToList();
        return Computed(RoundValue.From(parts.ConvertAll(Evaluate)), parts);
    }

    private static RoundValue Not(RoundValue value) => value.Truth is { } truth ? RoundValue.Of(!truth) : RoundValue.From(value);

    private RoundValue ShortCircuit(IBinaryOperation binary, bool decisive)
    {
        var left = Evaluate(binary.LeftOperand);
        if (left.Truth is { } known)
            return known == decisive ? left : Evaluate(binary.RightOperand);
        var before = variables;
        var right = Evaluate(binary.RightOperand);
        variables = Merge(before, variables);
        branchesOnRow |= left.DependsOnRow;
        return right.Truth == decisive ? right : RoundValue.From(left, right);
    }

    private RoundValue Combine(IBinaryOperation binary)
    {
        var (left, right) = (Evaluate(binary.LeftOperand), Evaluate(binary.RightOperand));
        return With(binary.RightOperand, left, binary.OperatorKind)
            ?? With(binary.LeftOperand, right, binary.OperatorKind.Mirrored())
            ?? Computed(RoundValue.From(left, right), binary.ChildOperations);

        RoundValue? With(IOperation operand, RoundValue value, BinaryOperatorKind kind) =>
            operand.WithoutConversions().ConstantValue is { HasValue: true } constant ? Compare(value, kind, constant.Value) : null;
    }

    /// <summary>The comparison of a value with a constant, if the test decides it.</summary>
    private RoundValue? Compare(RoundValue value, BinaryOperatorKind kind, object? constant) => (kind, constant) switch
    {
        (BinaryOperatorKind.NotEquals, _) => Compare(value, BinaryOperatorKind.Equals, constant) is { } equal ? Not(equal) : null,
        (BinaryOperatorKind.Equals, bool other) when value.Truth is { } truth => RoundValue.Of(truth == other),
        (BinaryOperatorKind.Equals, null) when value == RoundValue.Match || value == RoundValue.Matches => RoundValue.False,
        _ when value != RoundValue.Count => null,
        (BinaryOperatorKind.GreaterThan, 0) or (BinaryOperatorKind.GreaterThanOrEqual, 1) => RoundValue.Of(matches),
        (BinaryOperatorKind.Equals or BinaryOperatorKind.LessThanOrEqual, 0) or (BinaryOperatorKind.LessThan, 1) => RoundValue.Of(!matches),
        _ => null,
    };

    private RoundValue Fits(RoundValue value, IPatternOperation shape)
    {
        switch (shape)
        {
            case INegatedPatternOperation negated:
                return Not(Fits(value, negated.Pattern));
            case IConstantPatternOperation constant:
                var expected = constant.Value.WithoutConversions().ConstantValue.Value;
                return Compare(value, BinaryOperatorKind.Equals, expected) ?? RoundValue.From(value);
            case IRelationalPatternOperation relation:
                return Compare(value, relation.OperatorKind, relation.Value.ConstantValue.Value) ?? RoundValue.From(value);
            case IDeclarationPatternOperation { MatchesNull: true, DeclaredSymbol: { } variable }:
                Assign(variable, value);
                return RoundValue.True;
            case IRecursivePatternOperation { DeconstructionSubpatterns: [] } whole
                when (value == RoundValue.Match || value == RoundValue.Matches) && whole.MatchedType.Is(whole.InputType):
                if (whole.DeclaredSymbol is { } declared)
                    Assign(declared, value);
                var parts = whole.PropertySubpatterns.Select(part => Fits(Named(part.Member) ?? RoundValue.OfRow, part.Pattern)).ToList();
                return parts.Contains(RoundValue.False) ? RoundValue.False
                    : parts.TrueForAll(part => part == RoundValue.True) ? RoundValue.True
                    : RoundValue.OfRow;
            default:
                return RoundValue.From(value, Skim(shape));
        }

        RoundValue? Named(IOperation member) => OfResult(value, (member as IMemberReferenceOperation)?.Member.Name);
    }

    private bool StaysInside(IOperation target) =>
        target is not IMemberReferenceOperation && (target.Variable() is not { } variable || IsInside(variable));

    private RoundValue Deconstruct(IDeconstructionAssignmentOperation assignment)
    {
        var value = Evaluate(assignment.Value);
        passesRowOn |= value.DependsOnRow && assignment.Target.Descendants().OfType<IArrayElementReferenceOperation>().Any();
        foreach (var variable in AssignedIn(assignment.Target))
            Assign(variable, RoundValue.OfRow);
        return RoundValue.OfRow;
    }

    private RoundValue Bundle(IEnumerable<(string Name, IOperation Value)> parts) =>
        RoundValue.Of(parts.ToDictionary(part => part.Name, part => Evaluate(part.Value)));

    private static string NameOf(ISymbol member) => ((member as IFieldSymbol)?.CorrespondingTupleField ?? member).Name;

    /// <summary>A member of what the test returns.</summary>
    private RoundValue? OfResult(RoundValue result, string? member) => member switch
    {
        "Success" when result == RoundValue.Match => RoundValue.Of(matches),
        "Groups" when result == RoundValue.Match => RoundValue.Groups,
        "Count" when result == RoundValue.Matches => RoundValue.Count,
        "Any" when result == RoundValue.Matches => RoundValue.Of(matches),
        "Cast" or "OfType" or "ToList" or "ToArray" when result == RoundValue.Matches => result,
        _ => null,
    };

    private RoundValue Member(IMemberReferenceOperation reference)
    {
        var owner = reference.Instance is { } instance ? Evaluate(instance) : RoundValue.Fixed;
        var arguments = (reference as IPropertyReferenceOperation)?.Arguments ?? ImmutableArray<IArgumentOperation>.Empty;
        var whole = RoundValue.From([owner, .. Arguments(arguments)]);
        if (owner == RoundValue.Groups && arguments is [var key])
            return !matches || TakesPart(key.Value) ? RoundValue.Match : RoundValue.OfRow;
        var isFirst = arguments is [{ Value.ConstantValue.Value: 0 }];
        if (owner == RoundValue.Matches && matches && isFirst && reference.Instance!.Type.Is(Types.MatchCollection))
            return RoundValue.Match;
        if (owner.Parts is { } parts && parts.TryGetValue(NameOf(reference.Member), out var part) && !changes.Memory && !Changes.Memory)
            return part;
        if (OfResult(owner, reference.Member.Name) is { } known)
            return known;
        if (reference.Member is IFieldSymbol { IsReadOnly: true } && reference.Instance?.Type?.IsValueType != true)
            return whole;
        if (reference.Member is not IPropertySymbol property || facts.Declarations.IsAutoProperty(property))
            return FromMemory(whole);

        // A library's getters are taken to read and no more. Our own are played, and any other may do anything.
        if (property.OriginalDefinition.DeclaringSyntaxReferences.All(one => !facts.Declarations.IsInCompilation(one.SyntaxTree)))
            return property.IsStatic ? RoundValue.From(whole, RoundValue.Changing) : FromMemory(whole);
        return (arguments.IsEmpty && property.GetMethod is { } getter ? Follow(getter, reference, owner, []) : null) ?? Unknown(whole);
    }

    private bool TakesPart(IOperation key)
    {
        AsksForGroups = true;
        var name = key.Type?.SpecialType == SpecialType.System_String ? facts.Resolver.Text(key) : null;
        var number = name is not null ? pattern?.Tree.GroupNumber(name.Value)
            : facts.Declarations.VariesByBuild(key) ? null
            : key.ConstantValue.Value as int?;
        return number is not null && pattern is not null && pattern.AlwaysCaptures(number.Value);
    }

    private RoundValue Invoke(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        var passesReference = call.Arguments.Any(argument => argument.Parameter?.RefKind is not (RefKind.None or RefKind.In));
        if (passesReference || method.MethodKind == MethodKind.DelegateInvoke)
            return Skim(call);
        var receiver = call.Instance is { } instance ? Evaluate(instance) : RoundValue.Fixed;
        var arguments = Arguments(call.Arguments);
        var whole = RoundValue.From([receiver, .. arguments, IsInside(method) ? RoundValue.OfRow : RoundValue.Fixed]);
        var isSearch = RegexCall.Of(call, Types) is { Name: "IsMatch" or "Match" or "Matches" or "EnumerateMatches" or "Count" };
        if (isSearch && Test is null && whole.DependsOnRow)
            return Search(call, arguments);
        if (method.ContainingType.Is(Types.Enumerable) && arguments is [var sequence] && OfResult(sequence, method.Name) is { } known
            && method.TypeArguments.All(type => type.Is(Types.Match)))
        {
            return known;
        }
        if (IsPure(method))
            return Computed(whole, call.Arguments.Select(argument => argument.Value));
        var mayTest = method.ReturnType.SpecialType == SpecialType.System_Boolean || method.ReturnType.Is(Types.Match);
        var passed = call.Arguments.Zip(arguments, (argument, value) => (argument.Parameter!.OriginalDefinition, value));
        return (mayTest && whole.DependsOnRow ? Follow(method, call, receiver, [.. passed]) : null) ?? Unknown(whole);
    }

    private RoundValue Search(IInvocationOperation call, List<RoundValue> arguments)
    {
        Test = OriginOf(call);
        HasFixedInput = arguments
            .Where((_, at) => call.Arguments[at].Parameter?.Name is "input" or "startat" or "beginning" or "length")
            .All(value => value == RoundValue.Fixed);
        return call.TargetMethod.Name switch
        {
            "IsMatch" => RoundValue.Of(matches),
            "Match" => RoundValue.Match,
            "Count" => RoundValue.Count,
            _ => RoundValue.Matches,
        };
    }

    private RoundValue? Follow(IMethodSymbol method, IOperation call, RoundValue receiver, List<(IParameterSymbol, RoundValue)> passed) =>
        variables is not null && !(frame?.Depth >= MaxCallDepth) && !IsBeingPlayed(method) && facts.Declarations.BodyOf(method) is { } body
            ? Call(body, passed, new(OriginOf(call), receiver, facts.Declarations.SyntaxOf(method) ?? body.Syntax, frame))
            : null;

    private bool IsBeingPlayed(IMethodSymbol method) =>
        facts.Declarations.SyntaxOf(method) is not { } code || code.Contains(walk.Scope) || Frames().Any(one => one.Code == code);

    private Origin OriginOf(IOperation operation) => frame?.Call is { } call ? new(operation, call, call.ReadAt) : Origin.Of(operation);

    private List<RoundValue> Arguments(ImmutableArray<IArgumentOperation> arguments) => [.. arguments.Select(one => Evaluate(one.Value))];

    /// <summary>Whether a method only computes text, or something of text, from what it is given.</summary>
    private bool IsPure(IMethodSymbol method)
    {
        var type = method.ContainingType;
        return !method.ReturnsVoid && !method.Parameters.Any(parameter => parameter.Type.TypeKind == TypeKind.Delegate)
            && (type.SpecialType == SpecialType.System_String || type.Is(Types.Regex) || type.Is(Types.ReadOnlySpan)
                || type.Is(Types.Index)
                || (type.Is(Types.MemoryExtensions) && method.Name is "AsSpan" or "Trim" or "TrimStart" or "TrimEnd")
                || (type.Is(Types.Path)
                    && method.Name is "GetFileName" or "GetFileNameWithoutExtension" or "GetExtension" or "GetDirectoryName"));
    }

    /// <summary>An object that is turned into text may give another text each time.</summary>
    private RoundValue Computed(RoundValue result, IEnumerable<IOperation> inputs) =>
        inputs.Select(input => input.WithoutConversions()).All(input =>
            input.ConstantValue.HasValue || Types.IsText(input.Type)
            || input.Type is { SpecialType: SpecialType.System_Int32 or SpecialType.System_Char or SpecialType.System_Boolean }
            || input is IArrayCreationOperation { Type: IArrayTypeSymbol { ElementType.SpecialType: SpecialType.System_Char } })
            ? result
            : RoundValue.From(result, RoundValue.Changing);
}
