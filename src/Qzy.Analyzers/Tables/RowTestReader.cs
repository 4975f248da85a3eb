using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tables;

/// <summary>The test that a loop makes with each row.</summary>
/// <param name="Code">The call or the comparison.</param>
/// <param name="Text">Null if it is a search with a regex.</param>
internal sealed record LoopTest(TracedValue Code, TextTest? Text);

/// <summary>Works out what the test of a loop is in each row.</summary>
internal sealed class RowTestReader(TableLoop loop, LoopTest test, Resolver resolver)
{
    /// <summary>Room for a change of case and a few spans. It ends cycles in broken code.</summary>
    private const int MaxSteps = 6;

    private KnownTypes Types => resolver.Codebase.Types;

    /// <summary>Null for a row whose test is not known, or cannot be compared with the others.</summary>
    public RowTest?[] Read()
    {
        var tests = loop.Table.Rows.Select(row => TestOf(loop.In(test.Code, row))).ToArray();
        object? first = null;
        for (var row = 0; row < tests.Length; row++)
        {
            if (tests[row] is not { } known || RulesOf(known) is not { } rules)
                continue;
            first ??= rules;
            if (!rules.Equals(first))
                tests[row] = null;
        }
        return tests;
    }

    /// <summary>Null unless every culture gives the same.</summary>
    private static string? WithCaseChanged(string? text, string method) => method switch
    {
        _ when text is null || text.Any(character => character > sbyte.MaxValue) => null,
        "ToLowerInvariant" => text.ToLowerInvariant(),
        "ToUpperInvariant" => text.ToUpperInvariant(),
        "ToLower" when !text.Contains('I') => text.ToLowerInvariant(),
        "ToUpper" when !text.Contains('i') => text.ToUpperInvariant(),
        _ => null,
    };

    /// <summary>The rules for case and culture that a test goes by. Tests under different rules tell nothing of each other.</summary>
    private object? RulesOf(RowTest row)
    {
        if (row.Search is { } search)
            return search.IsOrdinal ? StringComparison.Ordinal : search.Comparison;
        return Portability.CaseOptionsOf(row.Regex!.Tree, resolver.Codebase.Target) is RegexOptions options ? options : null;
    }

    private RowTest? TestOf(TracedValue code)
    {
        if (test.Text is { } text)
            return SearchOf(code, text) is { IsModelled: true } search ? new RowTest(search) : null;
        return ComparableRegex(code) is { } regex ? new RowTest(regex) : null;
    }

    /// <summary>
    /// The solver reads all patterns under one culture, and from the start of the text. A search from a later position
    /// is one in the rest of the text, if the pattern never looks at what comes before.
    /// </summary>
    private KnownRegex? ComparableRegex(TracedValue call)
    {
        if (resolver.RegexOfCall(call) is not { HasOwnCasing: false } regex || regex.Tree.IsTooDeep())
            return null;
        var startsLater = call.Operation.CallArguments().Named("startat") is not null;
        return startsLater && regex.Tree.MayLookBeforeStart() ? null : regex;
    }

    private TextSearch? SearchOf(TracedValue code, TextTest text)
    {
        var tracer = resolver.NewTracer();
        var comparison = text.Comparison is null
            ? text.ByDefault
            : (StringComparison?)(tracer.ConstantOf(code.At(text.Comparison)) as int?);
        if (comparison is not (>= StringComparison.CurrentCulture and <= StringComparison.OrdinalIgnoreCase))
            return null;

        var sought = text.SeeksElements ? new RowTracer(tracer, resolver.Tables).OnlyElementOf(code.At(text.Part)) : code.At(text.Part);
        if (sought is null || TextOf(sought, MaxSteps) is not { } part)
            return null;
        var search = new TextSearch(part, text.Anchoring, comparison.Value);
        return text.MustBeOrdinal && !search.IsOrdinal ? null : search;
    }

    /// <summary>Known text, which may have had its case changed, or been made a span.</summary>
    private string? TextOf(TracedValue value, int stepsLeft)
    {
        if (resolver.Text(value) is { } known)
            return known.Value;
        if (stepsLeft == 0 || resolver.NewTracer().SourcesOf(value) is not [var source])
            return null;
        return source.Operation switch
        {
            IConversionOperation span when Types.IsText(span.Type) && Types.IsText(span.Operand.Type) => Of(span.Operand),
            IInvocationOperation { TargetMethod: { Name: "AsSpan" } method, Arguments: [var text] }
                when method.ContainingType.Is(Types.MemoryExtensions) => Of(text.Value),
            IInvocationOperation { Instance: { } text, Arguments: [] } call when text.Type.IsString() =>
                WithCaseChanged(Of(text), call.TargetMethod.Name),
            _ => null,
        };

        string? Of(IOperation operand) => TextOf(source.At(operand), stepsLeft - 1);
    }
}
