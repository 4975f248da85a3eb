using System.Text.RegularExpressions;
using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Flow;

/// <summary>The methods that search with a regex, and those that read what was found.</summary>
internal static class RegexMethods
{
    public static Dictionary<string, MethodModel> All { get; } = new()
    {
        ["IsMatch"] = call => Search(call) is { } match ? new Truth(match.Success) { Maker = match.Maker } : null,
        ["Match"] = Search,
        ["Matches"] = call => Search(call) is { } first ? new MatchList(first) : null,
        ["Count"] = call => (call[0] as MatchList ?? (Search(call) is { } first ? new MatchList(first) : null))?.Count,
        ["Any"] = call => call[0] is MatchList matches ? new Truth(matches.First.Success) : null,
        ["ToString"] = call => (call[0] as MatchGroup)?.Text,
    };

    public static bool Serves(IInvocationOperation call, KnownTypes types) => call.TargetMethod.ContainingType is var type
        && (type.Is(types.Regex) || type.Is(types.Capture)
            || (type.Is(types.Enumerable) && call.Arguments is [var only]
                && only.Value.WithoutConversions().Type.Is(types.MatchCollection)));

    private static MatchGroup? Search(Call call)
    {
        if (RegexCall.Of(call.Invocation, call.Types) is not { SearchesWholeInput: true } search || RegexOf(call, search) is not { } regex)
            return null;
        var input = call.Named("input")!;
        if (search.Input.Type?.SpecialType == SpecialType.System_String)
            call.Evaluator.Needs(!input.IsNull);
        var success = regex.HasOwnCasing ? input.Once(regex, () => new FreeBoolean()) : input.Ask(TextQuestion.Matches(regex));
        return new MatchGroup([regex], input, success) { Maker = call.Invocation.Syntax };
    }

    /// <summary>The regex that the call always uses; or else the one that it has on this path, as in a helper that is given it.</summary>
    private static KnownRegex? RegexOf(Call call, RegexCall search)
    {
        var resolver = call.Evaluator.Context.Resolver;
        if (search.Instance is not null)
            return call[0] is RegexObject known ? resolver.Regex(known.Expression) : null;
        var options = call.Named("options") is Constant { Payload: long given } ? (RegexOptions)given : resolver.Options(search.Options);
        return resolver.Regex(search)
            ?? (call.Named("pattern") is Constant { Payload: string text }
                ? KnownRegex.Of(new(text, ImmutableArray<TextPiece>.Empty), options)
                : null);
    }
}

/// <summary>A <c>MatchCollection</c>.</summary>
internal sealed class MatchList(MatchGroup first) : Value
{
    public MatchGroup First => first;

    public Value Count => field ??= Number.Found(first.Success, absent: 0);

    protected override Formula Answer(Question question) => NotNull(question);
}
