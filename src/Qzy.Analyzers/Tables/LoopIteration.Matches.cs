using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tables;

// The search with the row's regex, and what that gives: matches, groups, and sequences of them.
internal sealed partial class LoopIteration
{
    /// <summary>What the call gives, if it is a search with a regex.</summary>
    private IterationValue? ResultOfSearch(IInvocationOperation call) => RegexCall.Of(call, Types)?.Name switch
    {
        "IsMatch" => IterationValue.Of(rowMatches),
        "Match" => IterationValue.Match,
        "Matches" or "EnumerateMatches" => IterationValue.Matches,
        "Count" => IterationValue.MatchCount,
        _ => null,
    };

    private IterationValue NoteRegexCall(IInvocationOperation call, List<IterationValue> arguments, IterationValue result)
    {
        outcome.Test = new LoopTest(Traced(call), Text: null);
        outcome.HasFixedInput = arguments
            .Where((_, at) => call.Arguments[at].Parameter?.Name is "input" or "startat" or "beginning" or "length")
            .All(value => value == IterationValue.Fixed);
        return result;
    }

    private IterationValue? MemberOfRegexResult(IterationValue result, string? member) => member switch
    {
        "Success" when result == IterationValue.Match => IterationValue.Of(rowMatches),
        "Groups" when result == IterationValue.Match => IterationValue.Groups,
        "Value" when result == IterationValue.Match => IterationValue.MatchedText,
        "Count" or "Length" when result.First is not null => IterationValue.MatchCount,
        _ => null,
    };

    /// <summary><c>match.Groups[key]</c> or <c>matches[0]</c>.</summary>
    private IterationValue? IndexOfRegexResult(IterationValue owner, IMemberReferenceOperation read)
    {
        if (read.CallArguments() is not [{ Value: var index }])
            return null;
        if (owner == IterationValue.Groups)
            return !rowMatches || AlwaysTakesPart(index) ? IterationValue.Match : IterationValue.OfRow;

        var isFirstMatch = owner == IterationValue.Matches
            && index.ConstantValue.Value is 0
            && read.Instance!.Type.Is(Types.MatchCollection);
        return isFirstMatch && rowMatches ? IterationValue.Match : null;
    }

    private bool AlwaysTakesPart(IOperation group)
    {
        outcome.AsksForGroups = true;
        return pattern is not null
            && resolver.GroupNumber(group, pattern.Tree) is { } number
            && pattern.AlwaysCaptures(number);
    }

    private IterationValue? CompareMatches(IBinaryOperation binary, IterationValue left, IterationValue right)
    {
        var areSame = CompareWithEmptyMatch(left, binary.LeftOperand, binary.RightOperand)
            ?? CompareWithEmptyMatch(right, binary.RightOperand, binary.LeftOperand);
        return binary.OperatorKind == BinaryOperatorKind.NotEquals ? areSame?.Not() : areSame;
    }

    /// <summary><c>Equals</c> and <c>ReferenceEquals</c>, which are the same for a match.</summary>
    private IterationValue? CompareMatches(IInvocationOperation call, IterationValue receiver, List<IterationValue> arguments)
    {
        if (call.TargetMethod is not { Name: "Equals" or "ReferenceEquals", ContainingType.SpecialType: SpecialType.System_Object })
            return null;
        return call.Instance is { } match
            ? CompareWithEmptyMatch(receiver, match, call.Arguments[0].Value)
            : CompareWithEmptyMatch(arguments[0], call.Arguments[0].Value, call.Arguments[1].Value);
    }

    /// <summary>A failed search gives <c>Match.Empty</c>, but a failed group is another object.</summary>
    private IterationValue? CompareWithEmptyMatch(IterationValue value, IOperation code, IOperation other)
    {
        var isEmptyMatch = other.WithoutConversions() is IPropertyReferenceOperation { Property: { Name: "Empty" } empty }
            && empty.ContainingType.Is(Types.Match);
        if (!isEmptyMatch || value != IterationValue.Match)
            return null;
        return rowMatches || code.WithoutConversions().Type.Is(Types.Match) ? IterationValue.Of(!rowMatches) : null;
    }

    /// <summary>What a method of LINQ gives, on a sequence that has elements just if the row matches. Null if not known.</summary>
    private IterationValue? QueryMatches(IInvocationOperation call, IterationValue sequence)
    {
        if (KnownCollections.OtherArguments(call) is [])
            return UseMatches(call, sequence);
        if (KnownCollections.LambdaOf(call) is not { } lambda || !GivesTheSameLater(lambda))
            return null;

        var name = call.TargetMethod.Name;
        if (name is not ("Select" or "Where" or "Any" or "Count" or "First" or "FirstOrDefault"))
            return null;
        if (!rowMatches)
            return UseMatches(call, sequence);

        var result = RunLambda(lambda, sequence.First!);
        if (name == "Select")
            return IterationValue.StartingWith(result);
        return result.Truth == true ? UseMatches(call, sequence) : IterationValue.OfRow;
    }

    /// <summary>The same, where the first element, if there is one, gets through.</summary>
    private IterationValue? UseMatches(IInvocationOperation call, IterationValue sequence) => call.TargetMethod.Name switch
    {
        "Select" or "Where" or "AsEnumerable" or "ToList" or "ToArray" => sequence,
        "Cast" or "OfType" when sequence == IterationValue.Matches && call.TargetMethod.TypeArguments[0].Is(Types.Match) => sequence,
        "Any" => IterationValue.Of(rowMatches),
        "Count" => IterationValue.MatchCount,
        "First" or "FirstOrDefault" when rowMatches => sequence.First,
        "FirstOrDefault" when call.Type is { IsReferenceType: true } => IterationValue.NoMatch,
        _ => null,
    };

    /// <summary>LINQ runs a lambda when its result is wanted, and as often.</summary>
    private bool GivesTheSameLater(IAnonymousFunctionOperation lambda)
    {
        var member = Codebase.VariablesAround(lambda);
        return !lambda.Body.Descendants().Any(part => HasEffect(part) || part is IThrowOperation || MayChange(part.Variable()));

        bool MayChange(ISymbol? variable) =>
            variable is not null && !variable.ContainingSymbol.Is(lambda.Symbol) && (member.IsAssigned(variable) || IsShared(variable));
    }
}
