using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tables;

/// <summary>Tells what is made of the row or the position that a search gives.</summary>
internal static class SearchResults
{
    /// <summary>Whether a position that compares so with the number is one that was found. Null if the comparison asks more.</summary>
    public static bool? MeansFound(BinaryOperatorKind comparison, int? number) => (comparison, number) switch
    {
        (BinaryOperatorKind.GreaterThanOrEqual, 0) or (BinaryOperatorKind.GreaterThan or BinaryOperatorKind.NotEquals, -1) => true,
        (BinaryOperatorKind.LessThan, 0) or (BinaryOperatorKind.LessThanOrEqual or BinaryOperatorKind.Equals, -1) => false,
        _ => null,
    };

    /// <summary>Whether the result is compared with null or -1 and nothing else, at once or through a local.</summary>
    public static bool IsOnlyAskedIfFound(IInvocationOperation search)
    {
        var isPosition = search.TargetMethod.Name is "FindIndex" or "FindLastIndex";
        if (search.Parent is not IVariableInitializerOperation { Parent: IVariableDeclaratorOperation { Symbol: var local } })
            return AsksIfFound(search, isPosition);

        var member = search.Root();
        var uses = member.Descendants().Where(part => local.Is(part.Variable())).ToList();
        return !ConditionalCode.IsIn(member.Syntax) && uses.Count > 0 && uses.TrueForAll(use => AsksIfFound(use, isPosition));
    }

    private static bool AsksIfFound(IOperation result, bool isPosition) => result.Parent switch
    {
        IBinaryOperation comparison when isPosition =>
            MeansFound(comparison.OperatorKind, comparison.RightOperand.ConstantValue.Value as int?) is not null,
        IConversionOperation { OperatorMethod: null } conversion => !isPosition && AsksIfFound(conversion, isPosition),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } comparison =>
            comparison.LeftOperand.IsNullConstant() || comparison.RightOperand.IsNullConstant(),
        IIsPatternOperation { Pattern: IConstantPatternOperation test } => test.Value.IsNullConstant(),
        IIsPatternOperation { Pattern: INegatedPatternOperation { Pattern: IConstantPatternOperation test } } =>
            test.Value.IsNullConstant(),
        _ => false,
    };
}
