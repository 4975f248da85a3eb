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

    /// <summary>A search of the whole input, by a regex or by a pattern.</summary>
    private static readonly string[] Search = [.. SearchOf("string"), .. SearchOf(TextSignatures.Span)];

    private static readonly Dictionary<string, Overloads> Models = new()
    {
        ["IsMatch"] = new(Search, call => FirstMatch(call) is { } match ? new Truth(match.Success) { Maker = match.Maker } : null),
        ["Match"] = new(Search, FirstMatch),
        ["Matches"] = new(Search, AllMatches),
        ["Count"] = new([.. Search, "IEnumerable<Match>"], call => (call[0] as MatchList ?? AllMatches(call))?.Count),
        ["Any"] = new(["IEnumerable<Match>"], call => call[0] is MatchList matches ? new Truth(matches.First.Success) : null),
        ["ToString"] = new(["Capture"], call => (call[0] as MatchGroup)?.Text),
    };

    public static ModelTable Table { get; } = new(Types, Models) { AppliesTo = IsOnMatches };

    private static string[] SearchOf(string input) =>
        [$"Regex, {input}", $"{input}, string", $"{input}, string, RegexOptions", $"{input}, string, RegexOptions, TimeSpan"];

    /// <summary>Of LINQ, only the calls that are given a <c>MatchCollection</c> and nothing else.</summary>
    private static bool IsOnMatches(IInvocationOperation call, KnownTypes types) =>
        !call.TargetMethod.ContainingType.Is(types.Enumerable)
        || (call.Arguments is [var only] && only.Value.WithoutConversions().Type.Is(types.MatchCollection));

    private static MatchList? AllMatches(Call call) => FirstMatch(call) is { } first ? new MatchList(first) : null;

    private static MatchGroup? FirstMatch(Call call)
    {
        if (RegexCall.Of(call.Invocation, call.Types) is not { } search)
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

    public static KnownRegex? RegexOf(Call call, RegexCall search)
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
        return KnownRegex.Of(new KnownText(pattern, ImmutableArray<TextPiece>.Empty), options, maker: null, resolver.Codebase.Target);
    }
}
