using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;
using Qzy.Matches;
using Qzy.Syntax;

namespace Qzy.Analyzers.Tracing;

/// <summary>Follows what the searches of one pattern give, to all that is read of their matches and groups.</summary>
internal sealed class MatchTrail(Resolver resolver, PatternTree tree) : Trail<MatchTrail.Part>(resolver)
{
    private readonly List<TextRead> reads = [];
    private readonly SortedSet<int> groups = [];
    private MatchUse use = MatchUse.Verdict;

    private KnownTypes Types => Codebase.Types;

    /// <summary>Notes that there may be searches besides those that are followed.</summary>
    public void AddUnseenUse() => use = MatchUse.Everything;

    public void AddSearch(IOperation call, PatternUse kind)
    {
        if (kind == PatternUse.Test)
            return;
        if (kind == PatternUse.WholeValue)
            ReadText(Part.Match, call);
        else if (RegexCall.Of(call, Types) is { } search)
            AddSearch(search);
        else
            AddUnseenUse();
    }

    public MatchReads Finish()
    {
        if (!Run())
            AddUnseenUse();
        return new MatchReads(use.Groups is null ? use : use with { Groups = [.. groups] }, reads);
    }

    /// <summary>A group has no way back to its match.</summary>
    protected override void Lose(Part cargo)
    {
        if (cargo.Group is > 0)
            ReadCaptures(cargo);
        else
            AddUnseenUse();
    }

    protected override void Expose(Part cargo) => Lose(cargo);

    protected override bool MayBe(ITypeSymbol type, Part cargo) => Types.IsPartOfMatch(type) || type.Is(Types.MatchCollection);

    protected override void FollowIntoUnresolved(IOperation outer, IOperation value, Part cargo) => Lose(cargo);

    protected override void FollowIntoLibrary(IOperation call, IArgumentOperation argument, Part cargo)
    {
        if (cargo != Part.AllGroups && OnlyPassesOn(call))
        {
            FollowThrough(call, cargo);
            return;
        }

        // As in Console.WriteLine and string.Join, which take its text.
        if (IsOneGroup(argument.Value) || call.CalledMethod()!.ContainingType.IsString())
            ReadText(cargo, argument.Value);
        Lose(cargo);
    }

    protected override void Step(IOperation value, Part cargo)
    {
        switch (value.Parent)
        {
            case IPropertyReferenceOperation member when MayBe(member.Property.ContainingType, cargo):
                ReadProperty(member, cargo);
                break;
            case IInvocationOperation call when IsOneGroup(value):
                Call(call, cargo);
                break;
            case IInterpolationOperation or IBinaryOperation { OperatorKind: BinaryOperatorKind.Add, OperatorMethod: null }
                when IsOneGroup(value):
                ReadText(cargo, value);
                break;
            case IConditionalAccessOperation access:
                var receiver = access.WhenNotNull.DescendantsAndSelf().OfType<IConditionalAccessInstanceOperation>().FirstOrDefault();
                Follow(value == access.Operation && receiver is not null ? receiver : access, cargo);
                break;
            case IIsPatternOperation test:
                FollowPattern(test.Pattern, cargo);
                break;
            case IPropertySubpatternOperation test:
                FollowPattern(test.Pattern, cargo);
                break;
            case ISwitchExpressionOperation choice when choice.Value == value:
                foreach (var arm in choice.Arms)
                    FollowPattern(arm.Pattern, cargo);
                break;
            case IInvocationOperation { TargetMethod.Name: "TryGetValue", Arguments: [var key, var result] }
                when value.Type.Is(Types.GroupCollection) && result.Value is IDeclarationExpressionOperation { Expression: var declared }:
                if (GroupOf(key.Value) is { } group)
                    FollowHolder(declared.Variable(), group);
                break;

            // Whatever goes through the groups sees how many there are, and their names.
            case IForEachLoopOperation or IInvocationOperation or IMemberReferenceOperation when cargo == Part.AllGroups:
                Lose(cargo);
                break;
            default:
                base.Step(value, cargo);
                break;
        }
    }

    private bool IsOneGroup(IOperation value) => value.WithoutConversions().Type.IsOrDerivesFrom(Types.Capture);

    private void AddSearch(RegexCall search)
    {
        var call = search.Invocation;
        if (search.Name is not ("IsMatch" or "Match"))
            ReadLaterMatches();
        else if (call.Arguments.Named("startat") is not null)
            use = use with { ReadsLaterMatches = true };

        switch (search.Name)
        {
            case "IsMatch" or "Count":
                break;
            case "Match" or "Matches":
                Follow(call, Part.Match);
                break;
            case "EnumerateMatches" or "EnumerateSplits":
                ReadText(Part.Match, call);
                break;
            case "Split":
                ReadText(Part.Match, call);
                use = use with { Groups = null };
                break;
            case "Replace":
                ReadText(Part.Match, call);
                if (call.Arguments.Named("evaluator") is { } evaluator)
                    FollowCallback(evaluator, Part.Match);
                else
                    ReadReplacement(call);
                break;
            default:
                AddUnseenUse();
                break;
        }
    }

    private void ReadProperty(IPropertyReferenceOperation member, Part cargo)
    {
        if (cargo == Part.AllGroups)
        {
            if (member is not { Arguments: [var key], Property.ContainingType: var type } || !type.Is(Types.GroupCollection))
                Lose(cargo);
            else if (GroupOf(key.Value) is { } group)
                Follow(member, group);
            return;
        }

        switch (member.Property.Name)
        {
            case "Success" or "Count" when cargo == Part.Match:
                break;
            case "Success" or "Index" or "Name":
                Read(cargo);
                break;
            case "Value" or "ValueSpan" or "Length":
                ReadText(cargo, member);
                break;
            case "Captures":
                ReadCaptures(cargo);
                break;
            case "Groups":
                Follow(member, Part.AllGroups);
                break;
            case "this[]" when member.Property.ContainingType.Is(Types.MatchCollection):
                Follow(member, cargo);
                break;
            default:
                Lose(cargo);
                break;
        }
    }

    /// <summary>Null for a group that the pattern lacks, which is always empty; and for an unknown key, which may read any.</summary>
    private Part? GroupOf(IOperation key)
    {
        if (Resolver.GroupNumber(key, tree) is { } number)
            return new Part(number);
        if ((key.Type.IsString() ? Resolver.Text(key) : Resolver.Constant(key)) is null)
            AddUnseenUse();
        return null;
    }

    private void Call(IInvocationOperation call, Part cargo)
    {
        switch (call.TargetMethod.Name)
        {
            case nameof(ToString):
                ReadText(cargo, call);
                break;
            case "NextMatch":
                ReadLaterMatches();
                Follow(call, cargo);
                break;
            case "Result":
                Read(Part.Match);
                ReadReplacement(call);
                break;
            default:
                Lose(cargo);
                break;
        }
    }

    private void FollowPattern(IPatternOperation pattern, Part cargo)
    {
        switch (pattern)
        {
            case IConstantPatternOperation or IDiscardPatternOperation or ITypePatternOperation:
                break;
            case INegatedPatternOperation or IBinaryPatternOperation:
                foreach (var part in pattern.ChildOperations.OfType<IPatternOperation>())
                    FollowPattern(part, cargo);
                break;
            case IDeclarationPatternOperation declaration:
                FollowDeclared(declaration.DeclaredSymbol, cargo);
                break;
            case IRecursivePatternOperation { DeconstructionSubpatterns.IsEmpty: true } properties:
                FollowDeclared(properties.DeclaredSymbol, cargo);
                foreach (var property in properties.PropertySubpatterns)
                    FollowTestedMember(property.Member, cargo);
                break;
            case IListPatternOperation list when cargo == Part.AllGroups:
                FollowListedGroups(list);
                break;
            default:
                Lose(cargo);
                break;
        }
    }

    /// <summary>As in <c>Groups: [_, var first, ..]</c>, which also sees how many groups there are.</summary>
    private void FollowListedGroups(IListPatternOperation list)
    {
        Lose(Part.AllGroups);
        var skipped = 0;
        for (var at = 0; at < list.Patterns.Length; at++)
        {
            if (list.Patterns[at] is ISlicePatternOperation)
                skipped = tree.GroupNumbers.Length - list.Patterns.Length;
            else if (tree.GroupNumbers.Contains(at + skipped))
                FollowPattern(list.Patterns[at], new Part(at + skipped));
        }
    }

    private void FollowDeclared(ISymbol? variable, Part cargo)
    {
        if (variable is not null)
            FollowHolder(variable, cargo);
    }

    private void FollowTestedMember(IOperation member, Part cargo)
    {
        if (member is IMemberReferenceOperation { Instance: IInstanceReferenceOperation tested })
            Follow(tested, cargo);
        else
            Lose(cargo);
    }

    private void ReadReplacement(IInvocationOperation call)
    {
        var replacement = call.Arguments.Named("replacement");
        var text = replacement is null ? null : Resolver.Text(replacement)?.Value;

        // $+ is the last group.
        if (text is null || text.Contains("$+"))
            use = use with { Groups = null };
        foreach (var reference in GroupReference.AllIn(text ?? ""))
        {
            if (reference.NumberIn(tree) is { } number)
                ReadText(new Part(number), call, call.TargetMethod.Name == "Replace" && reference.Span.End == text!.Length);
        }
    }

    private void ReadText(Part part, IOperation place, bool endsReplacement = false)
    {
        Read(part);
        if (part.Group is { } group)
            reads.Add(new TextRead(group, place, endsReplacement));
    }

    private void ReadCaptures(Part part)
    {
        Read(part);
        use = use with { ReadsCaptures = true };
    }

    /// <summary>Each match starts the search for the next.</summary>
    private void ReadLaterMatches() => use = use with { ReadsMatch = true, ReadsLaterMatches = true };

    private void Read(Part part)
    {
        if (part.Group is not { } group)
            AddUnseenUse();
        else if (group == 0)
            use = use with { ReadsMatch = true };
        else
            groups.Add(group);
    }

    /// <summary>What is being followed, alone or in a collection.</summary>
    /// <param name="Group">The number of a group, 0 for a match, or null for its <c>Groups</c>.</param>
    internal readonly record struct Part(int? Group)
    {
        public static Part Match => new(0);

        public static Part AllGroups => new(null);
    }
}
