using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Inputs;

// What the library's methods make of a string.
internal sealed partial class TextLimits
{
    /// <summary>The characters of which a pattern such as <c>\D</c> or <c>[^a-z]+</c> matches every one.</summary>
    private static CharSet AlwaysMatchedBy(PatternTree tree)
    {
        var node = tree.Root.WithoutGroups();
        if (node is RepeatNode { Min: 1 } or RepeatNode { Min: 0, Max: > 0, IsLazy: false })
            node = node.Children[0].WithoutGroups();
        return (node as CharacterNode)?.Set ?? CharSet.Empty;
    }

    private TextLimit OfCall(TracedValue source, IInvocationOperation call)
    {
        var (method, owner) = (call.TargetMethod, call.TargetMethod.ContainingType);
        if (!owner.IsInFramework() || (call.Instance ?? call.Arguments.At(0)) is not { } first)
            return TextLimit.None;
        if (RegexCall.Of(call, Types) is { } search)
            return search.Name == "Replace" ? OfReplacement(source, search) : TextLimit.None;
        if (method.Name == nameof(Enum.GetName) && owner.SpecialType == SpecialType.System_Enum)
            return TextLimit.Empty;
        if (method.Name == nameof(ToString) && (owner.Is(Types.Convert) || first.Type.IsPrimitive() || !IsOfCharacters(first.Type)))
            return IsPlainlyFormatted(call) ? OfPart(source.At(first)) : TextLimit.None;
        return IsOfCharacters(first.Type) || owner.Is(Types.Enumerable) ? OfStep(source, call, source.At(first)) : TextLimit.None;
    }

    private static bool IsPlainlyFormatted(IInvocationOperation call) =>
        call.Arguments.Named("toBase") is null && call.Arguments.Named("format") is null or { ConstantValue.HasValue: true };

    private static bool IsOfCharacters(ITypeSymbol? type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType.IsChar(),
        INamedTypeSymbol { TypeArguments: [var element] } => element.IsChar(),
        _ => type.IsString(),
    };

    private TextLimit OfStep(TracedValue source, IInvocationOperation call, TracedValue whole) => call.TargetMethod.Name switch
    {
        "Substring" or "Slice" or "AsSpan" => OfWhole(whole).And(UpTo(source, call.Arguments.Named("length"))),
        "Take" or "TakeLast" => OfWhole(whole).And(UpTo(source, call.Arguments.Named("count"))),
        "Remove" => OfWhole(whole).And(UpTo(source, call.Arguments is [var end] ? end.Value : null)),
        "Where" or "TakeWhile" => OfWhole(whole).And(TextLimit.Only(CharactersThatPass(call.Arguments.Named("predicate")))),
        "Trim" or "TrimStart" or "TrimEnd" or "ToString" or "Skip" or "SkipWhile" or "Reverse" or "ToArray" or "ToCharArray" =>
            OfWhole(whole),
        "Concat" when call.TargetMethod.ContainingType.IsString() && call.Arguments.All(one => IsOfCharacters(one.Value.Type)) =>
            call.Arguments.Aggregate(TextLimit.Empty, (before, part) => before.Then(OfWhole(source.At(part.Value)))),
        "ToLower" or "ToLowerInvariant" or "ToUpper" or "ToUpperInvariant" => OfWhole(whole).WithAnyCharacters(),
        "PadLeft" or "PadRight" => Padded(OfWhole(whole), Counts.MostOf(source, call.Arguments.At(0))),
        "Replace" when LiteralOf(source, call.Arguments.At(1)) is { } replacement =>
            OfWhole(whole).Replacing(CharactersLostIn(source, call), replacement),
        _ => TextLimit.None,
    };

    private static TextLimit Padded(TextLimit text, long? width) =>
        TextLimit.UpTo(text.MaxLength).Or(TextLimit.UpTo(width)) with { IsAuthors = text.IsAuthors && width is not null };

    private CharSet CharactersLostIn(TracedValue source, IInvocationOperation replace) =>
        LiteralOf(source, replace.Arguments.At(0)) is [var only] ? CharSet.Of(only) : CharSet.Empty;

    private TextLimit OfReplacement(TracedValue source, RegexCall replace)
    {
        var arguments = replace.Invocation.Arguments;
        if (LiteralOf(source, arguments.Named("replacement")) is not { } replacement || replacement.Contains("$"))
            return TextLimit.None;

        // An empty match adds its replacement, and takes nothing away.
        var tree = resolver.RegexOfCall(source)?.Tree;
        if (replacement.Length > 0 && tree?.Root.MayBeEmpty() != false)
            return TextLimit.None;
        var lost = tree is null || arguments.Named("count") is not null ? CharSet.Empty : AlwaysMatchedBy(tree);
        return OfWhole(source.At(replace.Input)).Replacing(lost, replacement);
    }

    private string? LiteralOf(TracedValue around, IOperation? value) =>
        value is null ? null : Concatenation.TextOf(value) ?? resolver.Text(around.At(value))?.Value;

    /// <summary>All of them, unless the predicate is understood.</summary>
    private static CharSet CharactersThatPass(IOperation? predicate) => (predicate as IDelegateCreationOperation)?.Target switch
    {
        IMethodReferenceOperation { Method: var method } => CharactersOf(method),
        IAnonymousFunctionOperation { Symbol.Parameters: [var character] } lambda when lambda.Body.OnlyResult() is { } test =>
            CharactersThatPass(test, character, depth: 0),
        _ => CharSet.CodeUnits,
    };

    private static CharSet CharactersThatPass(IOperation test, ISymbol character, int depth)
    {
        return depth > MaxConditionDepth ? CharSet.CodeUnits : test switch
        {
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalOr } either =>
                Passing(either.LeftOperand) | Passing(either.RightOperand),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd } both =>
                Passing(both.LeftOperand) & Passing(both.RightOperand),
            IBinaryOperation comparison when IsCharacter(comparison.LeftOperand) => CharactersThatPass(comparison),
            IInvocationOperation { Arguments: [var tested] } call when IsCharacter(tested.Value) => CharactersOf(call.TargetMethod),
            _ => CharSet.CodeUnits,
        };

        CharSet Passing(IOperation operand) => CharactersThatPass(operand, character, depth + 1);

        bool IsCharacter(IOperation operand) => character.Is(operand.WithoutConversions().Variable());
    }

    private static CharSet CharactersThatPass(IBinaryOperation comparison) =>
        (comparison.OperatorKind, comparison.RightOperand.WithoutConversions().ConstantValue.Value) switch
        {
            (BinaryOperatorKind.Equals, char only) => CharSet.Of(only),
            (BinaryOperatorKind.NotEquals, char other) => ~CharSet.Of(other),
            (BinaryOperatorKind.GreaterThanOrEqual, char first) => CharSet.Range(first, CharSet.MaxCodeUnit),
            (BinaryOperatorKind.LessThanOrEqual, char last) => CharSet.Range(0, last),
            _ => CharSet.CodeUnits,
        };

    private static CharSet CharactersOf(IMethodSymbol test) =>
        (test.ContainingType.IsChar() ? CharMethods.SetOf(test.Name) : null) ?? CharSet.CodeUnits;
}
