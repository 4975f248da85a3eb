using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Flow;

/// <summary>The properties and indexers of strings, nullable values, matches and groups.</summary>
internal static class KnownProperties
{
    /// <returns>Null for any other member.</returns>
    public static Value? Read(IMemberReferenceOperation reference, Value owner, Value[] arguments, Evaluator evaluator)
    {
        var (types, type, name) = (evaluator.Context.Types, reference.Member.ContainingType, reference.Member.Name);
        if (owner is CharacterEnumerator characters && reference.Type?.SpecialType == SpecialType.System_Char)
            return characters.NextCharacter();
        if (types.IsText(type))
        {
            return name switch
            {
                "Empty" => new Constant(""),
                "Length" => Number.Length(owner),
                "IsEmpty" => new Truth(!owner.HasMinLength(1)),
                _ => arguments is [var index] ? StringMethods.CharacterAt(owner, index, evaluator) : null,
            };
        }
        if (type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T)
        {
            if (name == "HasValue")
                return new Truth(!owner.IsNull);
            evaluator.Needs(!owner.IsNull);
            return KnownMethods.IsPlain(reference.Type, types) ? owner : new Unknown(reference.Type);
        }
        return type.Is(types.Match) || type.Is(types.Group) || type.Is(types.Capture) || type.Is(types.GroupCollection)
            ? OfCapture(reference, owner, arguments, evaluator)
            : type.Is(types.MatchCollection) && name == "Count" && owner is MatchList matches ? matches.Count
            : null;
    }

    /// <summary>Whether a getter is sure to change nothing that a test could see.</summary>
    public static bool IsHarmless(IMemberReferenceOperation reference, KnownTypes types) => reference.Member.ContainingType is var type
        && (reference.Type.Is(types.Regex)
            ? type.Is(types.Lazy) || Resolver.GeneratedRegexOn(reference.Member, types) is not null
            : reference.Member.Name is "Length" or "Count"
                && (type?.SpecialType == SpecialType.System_Array || type.Is(types.List) || type.Is(types.StringBuilder)));

    private static Value OfCapture(IMemberReferenceOperation reference, Value owner, Value[] arguments, Evaluator evaluator)
    {
        var name = reference.Member.Name;
        if (name == "Groups")
            return owner;
        if (arguments is [not Constant { Payload: string or long }])
            return new Unknown(isString: false, mayBeNull: false);

        var key = arguments is [Constant constant] ? constant.Payload! : null;
        return owner.Map((nameof(OfCapture), name, key), one => (key, name, one as MatchGroup ?? Traced(one)) switch
        {
            (not null, _, { } match) when match.Group(key, reference.Syntax) is { } group => group,
            (null, "Success", { } capture) => new Truth(capture.Success) { Maker = capture.Match.Maker },
            (null, "Value" or "ValueSpan", { } capture) => capture.Text,
            (null, "Length", { } capture) => LengthOf(capture.Text),
            _ => new Unknown(reference.Type?.SpecialType == SpecialType.System_String, mayBeNull: false),
        });

        Value LengthOf(Value text)
        {
            text.Spelling ??= reference.Instance?.Syntax;
            return Number.Length(text);
        }

        // A match from a loop, an evaluator or a table's row is known by the regexes that may have made it.
        MatchGroup? Traced(Value match)
        {
            var facts = evaluator.Context.Facts;
            var regexes = reference.Instance is { Type: var type } source
                && (type.Is(facts.Types.Match) || type.Is(facts.Types.GroupCollection))
                && facts.Declarations.OperationOf(source.Syntax) is { } original && original.Type.Is(type)
                    ? MatchSources.Of(original, facts)
                    : [];
            return regexes.Count == 0
                ? null
                : match.Once(nameof(Traced), () => new MatchGroup(regexes, input: null, new FreeBoolean()) { Maker = reference.Syntax });
        }
    }
}
