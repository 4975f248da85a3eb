using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tables;

/// <summary>Code that looks for one string in another, or compares the two.</summary>
/// <param name="Input">The string that is searched.</param>
/// <param name="Part">The string that is sought.</param>
/// <param name="Anchoring">Where that must stand.</param>
/// <param name="ByDefault">How they are compared, unless an argument says it.</param>
internal sealed record TextTest(IOperation Input, IOperation Part, Anchoring Anchoring, StringComparison ByDefault)
{
    /// <summary>The argument that says how they are compared, if there is one.</summary>
    public IOperation? Comparison { get; private init; }

    /// <summary>Whether it gives a position or -1, and no Boolean.</summary>
    public bool GivesIndex { get; private init; }

    /// <summary>Whether it is true when the part is not found.</summary>
    public bool IsNegated { get; private init; }

    /// <summary>Whether nothing is known of it under a culture.</summary>
    public bool MustBeOrdinal { get; private init; }

    /// <summary>Whether the part is a sequence, each of whose elements is sought, as in <c>words.Any(s.Contains)</c>.</summary>
    public bool SeeksElements { get; private init; }

    /// <summary>Null for other code, and where one of the strings is a constant.</summary>
    public static TextTest? Of(IOperation code, KnownTypes types)
    {
        var test = code switch
        {
            _ when AskedIfTrue(code) is IConditionalAccessOperation access => OfConditionalAccess(access, types),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals } equality => OfEquality(equality, types),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.NotEquals } inequality when OfEquality(inequality, types) is { } equal =>
                equal with { IsNegated = true },
            IInvocationOperation call => OfSearch(call, types),
            _ => null,
        };
        return test is { Input.ConstantValue.HasValue: false, Part.ConstantValue.HasValue: false } ? test : null;
    }

    /// <summary>The test that a method of a string makes, when it is given each element of the sequence.</summary>
    public static TextTest? OfMethodGroup(IOperation argument, IOperation sequence)
    {
        if (argument is not IDelegateCreationOperation { Target: IMethodReferenceOperation { Instance: { } input, Method: var method } })
            return null;
        if (!method.ContainingType.IsString() || method.Parameters is not [{ Type: var type }] || !type.IsString())
            return null;
        return method.ReturnType.IsBoolean() && AnchoringOf(method.Name) is { } anchoring
            ? new TextTest(input, sequence, anchoring, DefaultOf(method)) { SeeksElements = true }
            : null;
    }

    /// <summary>The <c>x</c> of <c>x == true</c>, <c>x is true</c> and <c>x ?? false</c>.</summary>
    private static IOperation? AskedIfTrue(IOperation code) => code switch
    {
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals } equality when Is(true, equality.RightOperand) => equality.LeftOperand,
        IIsPatternOperation { Pattern: IConstantPatternOperation constant } test when Is(true, constant.Value) => test.Value,
        ICoalesceOperation choice when Is(false, choice.WhenNull) => choice.Value,
        _ => null,
    };

    private static bool Is(bool truth, IOperation value) => truth.Equals(value.WithoutConversions().ConstantValue.Value);

    /// <summary>In <c>s?.Contains(key) == true</c>, no key is found in null.</summary>
    private static TextTest? OfConditionalAccess(IConditionalAccessOperation access, KnownTypes types) =>
        access.WhenNotNull is IInvocationOperation call && OfSearch(call, types) is { Input: IConditionalAccessInstanceOperation } test
            ? test with { Input = access.Operation }
            : null;

    private static Anchoring? AnchoringOf(string method) => method switch
    {
        "Contains" or "IndexOf" or "LastIndexOf" => Anchoring.None,
        "StartsWith" => Anchoring.Start,
        "EndsWith" => Anchoring.End,
        "Equals" or "SequenceEqual" => Anchoring.Both,
        _ => null,
    };

    private static StringComparison DefaultOf(IMethodSymbol method) =>
        method.ContainingType.IsString() && method.Name is not ("Contains" or "Equals" or "CompareOrdinal")
            ? StringComparison.CurrentCulture
            : StringComparison.Ordinal;

    /// <summary><c>a == b</c>, <c>a.IndexOf(b) == 0</c> or <c>string.Compare(a, b) == 0</c>.</summary>
    private static TextTest? OfEquality(IBinaryOperation equality, KnownTypes types)
    {
        var (left, right) = (equality.LeftOperand, equality.RightOperand);
        if (left.Type.IsString() && right.Type.IsString())
            return new TextTest(left, right, Anchoring.Both, StringComparison.Ordinal);
        if (left is not IInvocationOperation call || right.ConstantValue.Value is not 0)
            return null;
        return call.TargetMethod.Name switch
        {
            "Compare" or "CompareOrdinal" or "CompareTo" => OfCall(call, Anchoring.Both, types),
            "IndexOf" when OfCall(call, Anchoring.Start, types) is { } prefix => prefix with { MustBeOrdinal = true },
            _ => null,
        };
    }

    private static TextTest? OfSearch(IInvocationOperation call, KnownTypes types)
    {
        var method = call.TargetMethod;
        if (AnchoringOf(method.Name) is not { } anchoring || OfCall(call, anchoring, types) is not { } test)
            return null;
        return test with { GivesIndex = method.ReturnType.IsInt32(), MustBeOrdinal = method.Name == "LastIndexOf" };
    }

    /// <summary>Null unless the library is given two strings or spans, and at most the way to compare them.</summary>
    private static TextTest? OfCall(IInvocationOperation call, Anchoring anchoring, KnownTypes types)
    {
        var method = call.TargetMethod;
        List<IOperation> operands = [.. call.Arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => argument.Value)];
        var byDefault = call.Instance is null ? null : Comparers.ComparisonOf(call.Instance, types);
        if (byDefault is null && !method.ContainingType.IsString() && !method.ContainingType.Is(types.MemoryExtensions))
            return null;
        if (byDefault is null && call.Instance is not null)
            operands.Insert(0, call.Instance);

        if (operands is not [var input, var part, ..] || !types.IsText(input.Type) || !types.IsText(part.Type))
            return null;
        var test = new TextTest(input, part, anchoring, byDefault ?? DefaultOf(method));
        return operands switch
        {
            [_, _] => test,
            [_, _, var comparison] when comparison.Type.Is(types.StringComparison) => test with { Comparison = comparison },
            _ => null,
        };
    }
}
