using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing.Origins;
using Qzy.Syntax;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// The way into this folder: which constant, which text, which regex is this expression? An answer holds whenever the
/// expression is evaluated, and null means that it is not known. It takes the operations of a tree or of a flow graph.
/// </summary>
internal sealed class Resolver(Codebase codebase)
{
    /// <summary>The generator writes the code that Compiled would emit, with nearly all its quirks.</summary>
    public const RegexOptions GeneratorOptions = RegexOptions.Compiled | OptionLimits.Generated;

    private readonly ConcurrentDictionary<ISymbol, ImmutableArray<KnownRegex>> regexesOfMembers =
        new(SymbolEqualityComparer.Default);

    public Codebase Codebase => codebase;
    public TableIndex Tables { get; } = new(codebase);
    public PatternUses Uses => field ??= new PatternUses(this);
    public MatchUses MatchUses => field ??= new MatchUses(this);

    public Callers Callers { get; } = new(codebase);
    public DistantPatterns Distant => LazyInitializer.EnsureInitialized(ref field, () => new DistantPatterns(this))!;
    public KnownCallers KnownCallers => field ??= new KnownCallers(codebase, Callers);
    public MatchTimeouts Timeouts => field ??= new MatchTimeouts(this);

    private KnownTypes Types => codebase.Types;

    /// <summary>Whether a <c>[GeneratedRegex]</c> names a culture. Without one, the generator takes the invariant one.</summary>
    public static bool NamesCulture(IOperation attribute) =>
        attribute.CallArguments().Named("cultureName")?.ConstantValue.Value is string { Length: > 0 };

    public Tracer NewTracer() => new(codebase, Tables);

    /// <summary>
    /// A tracer that follows a parameter to its method's callers. No proof about a tested text uses it: a helper is right for all
    /// texts, whichever it gets today.
    /// </summary>
    public Tracer NewTracerToCallers() => new(codebase, Tables) { Callers = KnownCallers };

    /// <inheritdoc cref="Tracer.ConstantOf"/>
    public object? Constant(IOperation? value) => value is null ? null : NewTracer().ConstantOf(TracedValue.Of(value));

    public KnownText? Text(IOperation value) => Text(TracedValue.Of(value));

    public KnownText? Text(TracedValue value) => TextBuilder.Build(value, NewTracer());

    /// <param name="options">The options of a call. Null where it gives none.</param>
    public RegexOptions? Options(IOperation? options) =>
        options is null ? RegexOptions.None : (RegexOptions?)(Constant(options) as int?);

    /// <summary>
    /// The number that the name or number in <c>Groups[...]</c> has in a pattern. Null if it has none, or is not known.
    /// </summary>
    public int? GroupNumber(IOperation nameOrNumber, PatternTree tree)
    {
        if (nameOrNumber.Type.IsString())
            return Text(nameOrNumber) is { } name ? tree.GroupNumber(name.Value) : null;
        return Constant(nameOrNumber) is int number && tree.GroupNumbers.Contains(number) ? number : null;
    }

    /// <summary>The one regex that an expression of type <c>Regex</c> stands for.</summary>
    public KnownRegex? Regex(IOperation regex) => OnlyOne(PossibleRegexes(regex));

    /// <summary>The one regex that a call uses, be it static or not.</summary>
    public KnownRegex? Regex(RegexCall call) => OnlyOne(PossibleRegexes(call));

    /// <summary>The one regex that a call of a method of <c>Regex</c> uses, when it is reached in this way.</summary>
    public KnownRegex? RegexOfCall(TracedValue call) => OnlyOne(call.Operation is IInvocationOperation { Instance: { } regex }
        ? PossibleRegexes(call.At(regex))
        : Distinct(FromArguments(call, NewTracerToCallers())));

    /// <summary>Whether the call's own code leaves its regex open, so that at most the callers tell it.</summary>
    public bool LeavesRegexOpen(RegexCall call)
    {
        var tracer = NewTracer();
        var regexes = call.Instance is { } regex
            ? tracer.SourcesOf(TracedValue.Of(regex)).SelectMany(source => MadeBy(source, tracer))
            : FromArguments(TracedValue.Of(call.Invocation), tracer);
        return Distinct(regexes).IsEmpty;
    }

    /// <summary>The regexes, one of which the call uses. Empty unless all are known.</summary>
    public ImmutableArray<KnownRegex> PossibleRegexes(RegexCall call) => call.Instance is { } regex
        ? PossibleRegexes(regex)
        : Distinct(FromArguments(TracedValue.Of(call.Invocation), NewTracerToCallers()));

    /// <inheritdoc cref="PossibleRegexes(RegexCall)"/>
    public ImmutableArray<KnownRegex> PossibleRegexes(UnresolvedRegexCall call) => call.Instance is { } regex
        ? PossibleRegexes(regex)
        : Distinct(FromArguments(TracedValue.Of(call.Operation), call.Pattern, call.Options, NewTracerToCallers()));

    /// <summary>
    /// The regexes, one of which an expression of type <c>Regex</c> stands for. Empty unless all are known.
    /// </summary>
    public ImmutableArray<KnownRegex> PossibleRegexes(TracedValue regex)
    {
        var tracer = NewTracerToCallers();
        return Distinct(tracer.SourcesOf(regex).SelectMany(source => MadeBy(source, tracer)));
    }

    private static KnownRegex? OnlyOne(ImmutableArray<KnownRegex> regexes) => regexes is [var only] ? only : null;

    private static ImmutableArray<KnownRegex> Distinct(IEnumerable<KnownRegex?> regexes)
    {
        var distinct = ImmutableArray.CreateBuilder<KnownRegex>();
        foreach (var regex in regexes)
        {
            if (regex is null)
                return ImmutableArray<KnownRegex>.Empty;
            if (!distinct.Any(regex.MeansTheSameAs))
                distinct.Add(regex);
        }
        return distinct.ToImmutable();
    }

    /// <summary>The member that is read, if it gives the same regexes wherever it is read like this.</summary>
    private static ISymbol? MemberToCache(IOperation read)
    {
        // Another object, such as a Lazy or the row of a table, has a value of its own.
        if (read is ILocalReferenceOperation || !read.ChildOperations.All(instance => instance is IInstanceReferenceOperation))
            return null;

        // In an initializer or a constructor, what a getter or a method reads may not be set yet.
        var member = read.Holder();
        var isInMethod = read.Syntax.FirstAncestorOrSelf<MethodDeclarationSyntax>() is not null;
        return member is IFieldSymbol || isInMethod ? member : null;
    }

    private ImmutableArray<KnownRegex> PossibleRegexes(IOperation regex) => MemberToCache(regex) is { } member
        ? regexesOfMembers.GetOrAdd(member, _ => PossibleRegexes(TracedValue.Of(regex)))
        : PossibleRegexes(TracedValue.Of(regex));

    /// <summary>The regexes that a source may make, with null for one that is not known.</summary>
    private IEnumerable<KnownRegex?> MadeBy(TracedValue source, Tracer tracer)
    {
        if (source.Operation is IObjectCreationOperation creation && creation.Type.Is(Types.Regex))
            return FromArguments(source, tracer);
        return [source.Operation.Holder() is { } member ? new GeneratedRegexes(this).Of(member) : null];
    }

    /// <summary>The regexes that a constructor or a static method of <c>Regex</c> makes of its arguments.</summary>
    private static IEnumerable<KnownRegex?> FromArguments(TracedValue call, Tracer tracer)
    {
        var arguments = call.Operation.CallArguments();
        return FromArguments(call, arguments.Named("pattern"), arguments.Named("options"), tracer);
    }

    private static IEnumerable<KnownRegex?> FromArguments(TracedValue call, IOperation? pattern, IOperation? givenOptions, Tracer tracer)
    {
        if (pattern is null)
            return [null];

        var options = givenOptions is null ? RegexOptions.None : (RegexOptions?)(tracer.ConstantOf(call.At(givenOptions)) as int?);
        return tracer.SourcesOf(call.At(pattern))
            .Select(text => KnownRegex.Of(TextBuilder.Build(text, tracer), options, call, tracer.Codebase.Target));
    }
}
