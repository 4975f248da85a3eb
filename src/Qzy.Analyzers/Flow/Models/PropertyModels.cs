using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Flow.Models;

/// <summary>One read of a property or an indexer of a string, a nullable value, a match or a group.</summary>
internal sealed class PropertyModels(
    IMemberReferenceOperation read, Value owner, Value[] arguments, IEvaluator evaluator)
{
    private string Name => read.Member.Name;

    /// <summary>What the read gives. Null for any other member.</summary>
    public Value? Read()
    {
        var (type, types) = (read.Member.ContainingType, evaluator.Resolver.Codebase.Types);
        if (owner is CharacterEnumerator characters && read.Type.IsChar())
            return characters.NextCharacter();
        if (type.SpecialType == SpecialType.System_Array && Name == nameof(Array.Length))
            return SplitArray.In(owner)?.Parts.Count;
        if (types.IsText(type))
            return OfText();
        if (read.Member is IFieldSymbol && type.Is(types.Uri))
            return LibraryForms.SchemeNamed(Name) is { } scheme ? Constant.Of(scheme) : null;
        if (type.IsNullableValue())
            return OfNullable();
        if (types.IsPartOfMatch(type))
            return OfMatch();
        return owner is MatchList matches && Name == "Count" && type.Is(types.MatchCollection) ? matches.Count : null;
    }

    private Value? OfText() => Name switch
    {
        "Empty" => Constant.Of(""),
        "Length" => Number.LengthOf(owner),
        "IsEmpty" => new Truth(!owner.HasMinLength(1)),
        _ => arguments is [var index] && read.Type.IsChar() ? Slices.CharacterAt(owner, index, evaluator) : null,
    };

    private Value OfNullable()
    {
        if (Name == "HasValue")
            return new Truth(!owner.IsNull);
        evaluator.Needs(!owner.IsNull, Failure.Other);
        return read.Type.IsPrimitive() ? owner : new Unknown(read.Type);
    }

    private Value? OfMatch()
    {
        // A match stands for its collection of groups too.
        if (Name == "Groups")
            return owner;

        // Any number gives a group, but a name that is null may throw.
        if (arguments is [var index] && index is not Constant { IsNullConstant: false })
            return read.CallArguments()[0].Value.Type.IsInt32() ? Unknown.AnyObject() : null;

        var group = arguments.FirstOrDefault() as Constant;
        return owner.Map(new MemberKey(Name, group?.Text, group?.Integer), one => MemberOf(one, group));
    }

    private Value MemberOf(Value matchOrGroup, Constant? nameOrNumber)
    {
        var known = matchOrGroup as MatchGroup ?? Traced(matchOrGroup);
        Value? member = Name switch
        {
            _ when known is null => null,
            _ when nameOrNumber is not null => known.Group(nameOrNumber, read.Syntax),
            "Success" => new Truth(known.Success) { Maker = known.Match.Maker },
            "Value" or "ValueSpan" => known.Text,
            "Length" => LengthOf(known.Text),
            _ => null,
        };
        return member ?? new Unknown(read.Type.IsString(), mayBeNull: false);
    }

    private Number LengthOf(Value text)
    {
        text.Spelling ??= read.Instance?.Syntax;
        return Number.LengthOf(text);
    }

    /// <summary>
    /// A match from a loop, an evaluator or a table's row is known by the regexes that may have made it.
    /// </summary>
    private MatchGroup? Traced(Value match)
    {
        var codebase = evaluator.Resolver.Codebase;
        var type = read.Instance?.Type;
        if (!type.Is(codebase.Types.Match) && !type.Is(codebase.Types.GroupCollection))
            return null;
        if (codebase.Declarations.OperationOf(read.Instance!.Syntax) is not { } original || !original.Type.Is(type))
            return null;
        if (MatchSources.Of(original, evaluator.Resolver) is not [_, ..] regexes)
            return null;

        return match.Once(
            new TracedKey(),
            () => new MatchGroup(regexes, input: null, new FreeBoolean()) { Maker = read.Syntax, Owner = match, TracedFrom = original });
    }

    private sealed record MemberKey(string Member, string? GroupName, long? GroupNumber) : Key;

    private sealed record TracedKey : Key;
}
