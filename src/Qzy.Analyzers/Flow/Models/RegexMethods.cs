using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Flow.Models;

/// <summary>The methods that search with a regex, and those that read what was found.</summary>
internal static class RegexMethods
{
    private static readonly string[] Types =
        ["System.Text.RegularExpressions.Regex", "System.Text.RegularExpressions.Capture", "System.Linq.Enumerable"];

    private static readonly Dictionary<string, MethodModel> Models = new()
    {
        ["IsMatch"] = call => FirstMatch(call) is { } match ? new Truth(match.Success) { Maker = match.Maker } : null,
        ["Match"] = FirstMatch,
        ["Matches"] = AllMatches,
        ["Count"] = call => (call[0] as MatchList ?? AllMatches(call))?.Count,
        ["Any"] = call => call[0] is MatchList matches ? new Truth(matches.First.Success) : null,
        ["ToString"] = call => (call[0] as MatchGroup)?.Text,
    };

    public static ModelTable Table { get; } = new(Types, Models) { AppliesTo = IsOnMatches };

    /// <summary>Of LINQ, only the calls that are given a <c>MatchCollection</c> and nothing else.</summary>
    private static bool IsOnMatches(IInvocationOperation call, KnownTypes types) =>
        !call.TargetMethod.ContainingType.Is(types.Enumerable)
        || (call.Arguments is [var only] && only.Value.WithoutConversions().Type.Is(types.MatchCollection));

    private static MatchList? AllMatches(Call call) => FirstMatch(call) is { } first ? new MatchList(first) : null;

    private static MatchGroup? FirstMatch(Call call)
    {
        if (RegexCall.Of(call.Invocation, call.Types) is not { SearchesWholeInput: true } search)
            return null;
        if (RegexOf(call, search) is not { } regex)
            return null;

        var input = call.Named("input")!;
        if (search.Input.Type.IsString())
            call.Needs(!input.IsNull, Failure.NullArgument);

        // The solver reads all patterns under one culture, so it cannot be asked about one that has its own.
        var question = TextQuestion.Matches(regex);
        var success = regex.HasOwnCasing ? input.UnknownCondition(question.Key) : input.Ask(question);
        return new MatchGroup([regex], input, success) { Maker = call.Invocation.Syntax };
    }

    private static KnownRegex? RegexOf(Call call, RegexCall search)
    {
        var resolver = call.Evaluator.Resolver;
        if (search.Instance is not null)
            return call[0] is RegexObject known ? resolver.Regex(known.Expression) : null;
        if (resolver.Regex(search) is { } always)
            return always;

        // A helper that is given its pattern has a known one on this path.
        if (call.Named("pattern") is not Constant { Text: { } pattern })
            return null;
        var options = call.Named("options") is Constant { Integer: { } given }
            ? (RegexOptions)given
            : resolver.Options(search.Options);
        return KnownRegex.Of(new KnownText(pattern, ImmutableArray<TextPiece>.Empty), options, maker: null);
    }
}
