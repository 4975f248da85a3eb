using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Memory;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Walking;

// The patterns of `is` and `switch`. Each method gives the formula that says that the value matches.
internal sealed partial class Evaluator
{
    /// <summary>For each <c>is</c> and <c>switch</c>, the heap on which its patterns first read a member.</summary>
    private readonly Dictionary<SyntaxNode, Heap> heapAtFirstRead = [];

    private static bool AreAlike(ITypeSymbol? one, ITypeSymbol? other) =>
        SymbolEqualityComparer.Default.Equals(one.WithoutNullable(), other.WithoutNullable());

    private static Formula HasType(Value value, IPatternOperation pattern)
    {
        var isOfType = AreAlike(pattern.InputType, pattern.NarrowedType) ? Formula.True : new FreeBoolean();
        return !IsNull(value, pattern.InputType) & isOfType;
    }

    /// <summary>The value under the type that a pattern has shown it to have.</summary>
    private static Value Narrowed(Value value, ITypeSymbol? from, ITypeSymbol? to)
    {
        if (AreAlike(from, to))
            return value;
        if (value.IsImmutableText || IsEdited(value))
            return new Unknown(to, Provenance.Edited);

        return new Unknown(to, (value as Unknown)?.Provenance ?? Provenance.Other);
    }

    private Formula IsPattern(IIsPatternOperation test)
    {
        var value = Evaluate(test.Value);
        var (firstNeed, firstRisk) = (needs.Count, seen.Risks.Count);
        var matches = test.Pattern is IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.Or }
            ? MatchAlternatives(test.Pattern, value)
            : Match(test.Pattern, value);

        // A pattern checks for null and for length before it reads, so it needs nothing.
        needs.RemoveRange(firstNeed, needs.Count - firstNeed);
        for (var i = seen.Risks.Count - 1; i >= firstRisk; i--)
        {
            if (seen.Risks[i].Failure is not null)
                seen.Risks.RemoveAt(i);
        }
        return matches;
    }

    /// <summary>Each operand of an outermost <c>or</c> is a test of its own, since it may be dead alone.</summary>
    private Formula MatchAlternatives(IPatternOperation pattern, Value value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (pattern is IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.Or } either)
            return MatchAlternatives(either.LeftPattern, value) | MatchAlternatives(either.RightPattern, value);

        var matches = Match(pattern, value);
        if (!IsHelper)
            seen.Tests.Add(new Test(pattern, matches, path, needs: []) { IsUnreachable = !isReachable });
        return matches;
    }

    private Formula Match(IPatternOperation pattern, Value value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var matches = pattern switch
        {
            IDiscardPatternOperation => Formula.True,
            IConstantPatternOperation constant =>
                Evaluate(constant.Value) is Constant known ? EqualsConstant(value, pattern.InputType, known) : null,
            IRelationalPatternOperation relation when IsInteger(pattern.InputType) =>
                Evaluate(relation.Value) is Constant { Integer: { } limit }
                    ? value.Compare(relation.OperatorKind, limit, Codebase.Target)
                    : null,
            INegatedPatternOperation negated => !Match(negated.Pattern, value),
            IBinaryPatternOperation both => MatchBoth(both, value),
            ITypePatternOperation => HasType(value, pattern),
            IDeclarationPatternOperation declaration => MatchDeclaration(declaration, value),
            IRecursivePatternOperation recursive =>
                HasType(value, pattern) & MatchParts(recursive, Narrowed(value, pattern.InputType, pattern.NarrowedType)),
            IListPatternOperation list when Types.IsText(pattern.InputType) =>
                HasType(value, pattern) & MatchCharacters(list, value),
            IListPatternOperation list when SplitArray.In(value) is { } array => HasType(value, pattern) & MatchSplit(list, array),
            _ => MatchUnmodelled(pattern),
        };
        return matches ?? new FreeBoolean();
    }

    private Formula MatchBoth(IBinaryPatternOperation pattern, Value value)
    {
        var left = Match(pattern.LeftPattern, value);
        if (pattern.OperatorKind == BinaryOperatorKind.Or)
            return left | Match(pattern.RightPattern, value);
        return left & Match(pattern.RightPattern, Narrowed(value, pattern.InputType, pattern.RightPattern.InputType));
    }

    private Formula MatchDeclaration(IDeclarationPatternOperation pattern, Value value)
    {
        if (pattern.MatchesNull)
        {
            Declare(pattern.DeclaredSymbol, value, pattern);
            return Formula.True;
        }
        Declare(pattern.DeclaredSymbol, Narrowed(value, pattern.InputType, pattern.NarrowedType), pattern);
        return HasType(value, pattern);
    }

    private void Declare(ISymbol? variable, Value value, IPatternOperation pattern)
    {
        if (variable is not null)
            Write(variable, Copy(value, pattern.NarrowedType));
    }

    private void ForgetVariablesOf(IPatternOperation pattern)
    {
        foreach (var part in pattern.DescendantsAndSelf().OfType<IPatternOperation>())
        {
            var variable = (part as IDeclarationPatternOperation)?.DeclaredSymbol ?? (part as IRecursivePatternOperation)?.DeclaredSymbol;
            Declare(variable ?? (part as IListPatternOperation)?.DeclaredSymbol, new Unknown(part.NarrowedType, Provenance.Edited), part);
        }
    }

    private Formula MatchParts(IRecursivePatternOperation pattern, Value value)
    {
        var positional = pattern.DeconstructionSubpatterns;
        var items = pattern.NarrowedType.IsTupleType ? (value as TupleValue)?.Items : null;
        if (items is null && !positional.IsEmpty)
            RunsUnknownCode();

        var all = Formula.True;
        for (var i = 0; i < positional.Length; i++)
            all &= Match(positional[i], items?[i] ?? PartOf(value, positional[i].InputType));
        foreach (var part in pattern.PropertySubpatterns)
            all &= Match(part.Pattern, MatchedMember(part, value));
        Declare(pattern.DeclaredSymbol, value, pattern);
        return all;
    }

    private Value MatchedMember(IPropertySubpatternOperation part, Value owner)
    {
        if (part.Member is not IMemberReferenceOperation read)
            return new Unknown(part.Pattern.InputType);
        var mayBeStale = MayHaveChangedSinceFirstRead(part.Syntax);
        var value = WithForm(ReadMember(read, owner), read);

        var type = read.Member.ContainingType;
        var neverChanges = Types.IsText(type) || type.Is(Types.Group) || IsFixed(owner, read.Member);
        if (mayBeStale && !neverChanges)
            return new Unknown(read.Type, Provenance.Edited);

        if (!IsHelper && Types.IsText(read.Type))
            NoteSpelling(value, read.Syntax);
        return value;
    }

    /// <summary>
    /// The compiler reads a member once for all the patterns of a switch, though a <c>when</c> clause or a getter between
    /// them may change it.
    /// </summary>
    private bool MayHaveChangedSinceFirstRead(SyntaxNode pattern)
    {
        var user = pattern.Ancestors().First(node => node is IsPatternExpressionSyntax or SwitchExpressionSyntax or SwitchStatementSyntax);
        if (heapAtFirstRead.TryGetValue(user, out var first))
            return heap != first;
        heapAtFirstRead[user] = heap;
        return false;
    }

    /// <summary>A list pattern on a string, such as <c>['#', .., 'x']</c>.</summary>
    private Formula MatchCharacters(IListPatternOperation list, Value text)
    {
        Declare(list.DeclaredSymbol, text, list);
        var items = list.Patterns;
        var all = Formula.True;
        var isAfterSlice = false;
        for (var i = 0; i < items.Length; i++)
        {
            var position = isAfterSlice ? Position.FromEnd(items.Length - i) : Position.FromStart(i);
            if (items[i] is not ISlicePatternOperation slice)
            {
                all &= Match(items[i], position is { } at ? Character.At(text, at) : new Unknown(items[i].InputType));
                continue;
            }

            isAfterSlice = true;
            if (slice.Pattern is { } middle)
                all &= Match(
                    middle, Slices.Between(text, position, Position.FromEnd(items.Length - i - 1), middle, this));
        }

        var hasLength = isAfterSlice
            ? text.HasMinLength(items.Length - 1)
            : text.HasMinLength(items.Length) & !text.HasMinLength(items.Length + 1);
        return all & hasLength;
    }

    /// <summary>The parts of a pattern that is not understood still declare their variables.</summary>
    private FreeBoolean MatchUnmodelled(IPatternOperation pattern)
    {
        if (pattern is IListPatternOperation list)
        {
            // The length and the indexer of any other type are code.
            if (list.NarrowedType is not IArrayTypeSymbol)
                RunsUnknownCode();
            Declare(list.DeclaredSymbol, new Unknown(pattern.NarrowedType, Provenance.Edited), pattern);
        }
        foreach (var part in pattern.ChildOperations.OfType<IPatternOperation>())
            Match(part, new Unknown(part.InputType, Provenance.Edited));
        return new FreeBoolean();
    }
}
