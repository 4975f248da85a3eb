using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Flow;

// The patterns of `is` and `switch`.
internal sealed partial class Evaluator
{
    private Formula MatchWhole(IIsPatternOperation test)
    {
        var value = Evaluate(test.Value);
        var (outerNeeds, outerRisk, outerHeap) = (needs.Count, risk, heap);
        var matches = test.Pattern is IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.Or }
            ? MatchAlternatives(test.Pattern, value)
            : Match(test.Pattern, value);

        // A pattern checks for null and for length before it reads.
        needs.RemoveRange(outerNeeds, needs.Count - outerNeeds);
        risk = heap == outerHeap ? outerRisk : risk;
        return matches;
    }

    /// <summary>Each operand of an outermost <c>or</c> may be dead alone.</summary>
    private Formula MatchAlternatives(IPatternOperation pattern, Value value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (pattern is IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.Or } either)
            return MatchAlternatives(either.LeftPattern, value) | MatchAlternatives(either.RightPattern, value);
        var matches = Match(pattern, value);
        reading?.Tests.Add(new Test(pattern, matches, path, []) { Risk = Formula.False, IsSilent = !isReachable });
        return matches;
    }

    private Formula Match(IPatternOperation pattern, Value value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return pattern switch
        {
            IDiscardPatternOperation => Formula.True,
            IConstantPatternOperation constant =>
                Evaluate(constant.Value) is Constant known ? EqualsConstant(value, pattern.InputType, known.Payload) : null,
            IRelationalPatternOperation relation when IsInteger(pattern.InputType) =>
                Evaluate(relation.Value) is Constant { Payload: long limit } ? Compare(value, relation.OperatorKind, limit) : null,
            INegatedPatternOperation negated => !Match(negated.Pattern, value),
            IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.Or } either =>
                Match(either.LeftPattern, value) | Match(either.RightPattern, value),
            IBinaryPatternOperation both =>
                Match(both.LeftPattern, value) & Match(both.RightPattern, Narrow(value, pattern.InputType, both.RightPattern.InputType)),
            IDeclarationPatternOperation { MatchesNull: true } any => Declare(any.DeclaredSymbol, value, pattern),
            IDeclarationPatternOperation declaration =>
                HasType(value, pattern)
                    & Declare(declaration.DeclaredSymbol, Narrow(value, pattern.InputType, pattern.NarrowedType), pattern),
            ITypePatternOperation => HasType(value, pattern),
            IRecursivePatternOperation recursive =>
                HasType(value, pattern) & MatchParts(recursive, Narrow(value, pattern.InputType, pattern.NarrowedType)),
            IListPatternOperation list when Types.IsText(pattern.InputType) => HasType(value, pattern) & MatchCharacters(list, value),
            _ => MatchUnknown(pattern),
        } ?? new FreeBoolean();
    }

    private static bool AreAlike(ITypeSymbol? one, ITypeSymbol? other) =>
        SymbolEqualityComparer.Default.Equals(Unwrapped(one), Unwrapped(other));

    private static Formula HasType(Value value, IPatternOperation pattern) =>
        !IsNull(value, pattern.InputType) & (AreAlike(pattern.InputType, pattern.NarrowedType) ? Formula.True : new FreeBoolean());

    private static Value Narrow(Value value, ITypeSymbol? from, ITypeSymbol? to) => AreAlike(from, to) ? value : new Unknown(to);

    private Formula Declare(ISymbol? variable, Value value, IPatternOperation pattern)
    {
        if (variable is not null)
            Write(variable, Copy(value, pattern.NarrowedType));
        return Formula.True;
    }

    private Formula MatchParts(IRecursivePatternOperation pattern, Value value)
    {
        var all = Formula.True;
        var items = pattern.NarrowedType is { IsTupleType: true } ? (value as Constant)?.Payload as Value[] : null;
        if (items is null && !pattern.DeconstructionSubpatterns.IsEmpty)
            RunsUnknownCode();
        for (var i = 0; i < pattern.DeconstructionSubpatterns.Length; i++)
            all &= Match(pattern.DeconstructionSubpatterns[i], items?[i] ?? new Unknown(pattern.DeconstructionSubpatterns[i].InputType));
        foreach (var part in pattern.PropertySubpatterns)
            all &= Match(part.Pattern, MatchedMember(part, value));
        return all & Declare(pattern.DeclaredSymbol, value, pattern);
    }

    private Value MatchedMember(IPropertySubpatternOperation part, Value owner)
    {
        if (part.Member is not IMemberReferenceOperation member)
            return new Unknown(part.Pattern.InputType);

        // A switch reads a member once for all its patterns, though a `when` clause between them may have changed it.
        var value = ReadMember(member, owner);
        if (!Types.IsText(member.Member.ContainingType) && !member.Member.ContainingType.Is(Types.Group) && !IsFixed(owner, member.Member)
            && part.Syntax.Ancestors()
                .FirstOrDefault(node => node is IsPatternExpressionSyntax or SwitchExpressionSyntax or SwitchStatementSyntax)
                is { } user and not IsPatternExpressionSyntax
            && user.DescendantNodes(node => node == user || node is not (StatementSyntax or ExpressionSyntax))
                .Any(node => node is WhenClauseSyntax))
        {
            return new Unknown(member.Type);
        }
        if (reading is not null && Types.IsText(member.Type))
            value.Spelling = member.Syntax;
        return value;
    }

    private Formula MatchCharacters(IListPatternOperation list, Value text)
    {
        var (items, all) = (list.Patterns, Declare(list.DeclaredSymbol, text, list));
        var gap = items.ToList().FindIndex(item => item is ISlicePatternOperation);
        for (var i = 0; i < items.Length; i++)
        {
            var position = gap < 0 || i <= gap ? Position.At(i, isFromEnd: false) : Position.At(items.Length - i, isFromEnd: true);
            if (i != gap)
                all &= Match(items[i], position is { } at ? Character.At(text, at) : new Unknown(items[i].InputType));
            else if (((ISlicePatternOperation)items[i]).Pattern is { } rest)
                all &= Match(rest, StringMethods.Slice(text, position, Position.At(items.Length - i - 1, isFromEnd: true), rest, this));
        }
        return all
            & (gap < 0 ? text.HasMinLength(items.Length) & !text.HasMinLength(items.Length + 1) : text.HasMinLength(items.Length - 1));
    }

    /// <summary>The parts of a pattern that is not understood still declare their variables.</summary>
    private Formula? MatchUnknown(IPatternOperation pattern)
    {
        if (pattern is IListPatternOperation list)
        {
            RunsUnknownCode();
            Declare(list.DeclaredSymbol, new Unknown(pattern.NarrowedType), pattern);
        }
        foreach (var part in pattern.ChildOperations.OfType<IPatternOperation>())
            Match(part, new Unknown(part.InputType));
        return null;
    }
}
