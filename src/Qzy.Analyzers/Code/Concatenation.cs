using System.Globalization;

namespace Qzy.Analyzers.Code;

/// <summary>Takes apart a string that is put together with <c>+</c> or by interpolation.</summary>
internal static class Concatenation
{
    /// <summary>
    /// The values that are joined, in order. Null if the operation is no concatenation. A hole with a format or an
    /// alignment stands for itself, since its text is not that of its value.
    /// </summary>
    public static List<IOperation>? PartsOf(IOperation value)
    {
        if (value is IInterpolatedStringOperation interpolated)
            return [.. interpolated.Parts.Select(ValueOf)];
        if (!JoinsStrings(value))
            return null;

        // A chain of + may be thousands long, so this does not recurse.
        var parts = new Stack<IOperation>();
        while (JoinsStrings(value) && value is IBinaryOperation sum)
        {
            parts.Push(sum.RightOperand);
            value = sum.LeftOperand;
        }
        parts.Push(value);
        return [.. parts];
    }

    /// <summary>
    /// The text that a constant part adds. Null if it is no constant, or cultures write it differently.
    /// </summary>
    public static string? TextOf(IOperation part)
    {
        if (part is IConversionOperation { Type.SpecialType: SpecialType.System_Object, OperatorMethod: null } boxing)
            part = boxing.Operand;

        // The value of an enum is a number too, but it is written as its name.
        var isInt = part.Type?.SpecialType == SpecialType.System_Int32;
        return part.ConstantValue.Value switch
        {
            string text => text,
            char character => character.ToString(),
            int number when isInt && number >= 0 => number.ToString(CultureInfo.InvariantCulture),
            _ => null,
        };
    }

    private static bool JoinsStrings(IOperation value) =>
        value is IBinaryOperation { OperatorKind: BinaryOperatorKind.Add, OperatorMethod: null }
        && value.Type.IsString();

    private static IOperation ValueOf(IInterpolatedStringContentOperation part) => part switch
    {
        IInterpolatedStringTextOperation literal => literal.Text,
        IInterpolationOperation { Alignment: null, FormatString: null } hole => hole.Expression,
        _ => part,
    };
}
