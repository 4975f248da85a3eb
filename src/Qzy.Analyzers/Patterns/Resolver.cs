using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Patterns;

/// <summary>
/// Which text, which options, which regex is this? An answer holds whenever the expression is evaluated, and null means that it is
/// not known. Takes operations of a tree or of a flow graph.
/// </summary>
internal sealed class Resolver(KnownTypes types, Declarations declarations)
{
    /// <summary>The generator writes the code that Compiled would emit, with nearly all its faults.</summary>
    public const RegexOptions GeneratorOptions = RegexOptions.Compiled | Syntax.OptionLimits.Generated;

    /// <summary>The regexes of fields, properties and methods without parameters, which many members ask for.</summary>
    private readonly ConcurrentDictionary<ISymbol, ImmutableArray<KnownRegex>> members = new(SymbolEqualityComparer.Default);

    public KnownText? Text(IOperation operation) => Text(Origin.Of(operation), NewTrace());

    /// <param name="operation">The options; null where a call gives none.</param>
    public RegexOptions? Options(IOperation? operation) =>
        operation is null ? RegexOptions.None : Options(Origin.Of(operation), NewTrace());

    /// <summary>The one regex that an expression of type <c>Regex</c> stands for.</summary>
    public KnownRegex? Regex(IOperation operation) => PossibleRegexes(operation) is [var only] ? only : null;

    /// <summary>The regex that a call of a factory returns; or those that a constructor stores, each with its member.</summary>
    public IEnumerable<(KnownRegex Regex, ISymbol? Holder)> MadeBy(IOperation call)
    {
        if (call.Type.Is(types.Regex) && Regex(call) is { } returned)
            yield return (returned, null);
        if (call is not IObjectCreationOperation { Type: { DeclaringSyntaxReferences: [_, ..] } type })
            yield break;
        foreach (var member in type.GetMembers())
        {
            if (!member.IsStatic && member.DeclaredType().Is(types.Regex)
                && declarations.Tables.Members.ValueIn(Origin.Of(call), member) is { } value && PossibleRegexes(value) is [var stored])
            {
                yield return (stored, member);
            }
        }
    }

    /// <summary>The one regex that a call uses, be it static or not.</summary>
    public KnownRegex? Regex(RegexCall call) => PossibleRegexes(call) is [var only] ? only : null;

    /// <summary>The one regex that a call of a method of <c>Regex</c> uses, when it is reached in this way.</summary>
    public KnownRegex? Regex(Origin call)
    {
        var invocation = (IInvocationOperation)call.Operation;
        var regexes = invocation.Instance is { } instance
            ? PossibleRegexes(call.Part(instance))
            : Distinct(Constructed(call, invocation.Arguments, NewTrace()));
        return regexes is [var only] ? only : null;
    }

    /// <summary>The regexes, one of which the call uses. Empty unless all are known.</summary>
    public ImmutableArray<KnownRegex> PossibleRegexes(RegexCall call) => call.Instance is { } instance
        ? PossibleRegexes(instance)
        : Distinct(Constructed(Origin.Of(call.Invocation), call.Invocation.Arguments, NewTrace()));

    /// <summary>The regexes, one of which an expression of type <c>Regex</c> stands for. Empty unless all are known.</summary>
    public ImmutableArray<KnownRegex> PossibleRegexes(IOperation operation)
    {
        // What a getter or a method reads may not be set yet in an initializer or a constructor. Another object, such as a Lazy or
        // the row of a table, has a value of its own.
        return MemberOf(operation) is { } member && operation.ChildOperations.All(instance => instance is IInstanceReferenceOperation)
            && (member is IFieldSymbol || operation.Syntax.FirstAncestorOrSelf<MethodDeclarationSyntax>() is not null)
            ? members.GetOrAdd(member, _ => PossibleRegexes(Origin.Of(operation)))
            : PossibleRegexes(Origin.Of(operation));
    }

    /// <summary>The regex that <c>[GeneratedRegex]</c> gives this method or property.</summary>
    public KnownRegex? GeneratedRegex(ISymbol member)
    {
        if (GeneratedRegexOn(member, types) is not { ApplicationSyntaxReference: { } reference }
            || !declarations.IsInCompilation(reference.SyntaxTree)
            || declarations.OperationOf(reference.GetSyntax()) is not IAttributeOperation { Operation: IObjectCreationOperation creation }
            || creation.Arguments.Named("pattern") is not { } pattern)
        {
            return null;
        }

        // Without a culture's name, the generator takes the invariant one.
        var namesCulture = creation.Arguments.Named("cultureName")?.ConstantValue.Value is string { Length: > 0 };
        var options = Options(creation.Arguments.Named("options")) | GeneratorOptions
            | (namesCulture ? RegexOptions.None : RegexOptions.CultureInvariant);
        return KnownRegex.Of(Text(pattern), options) is { } regex ? regex with { NamesCulture = namesCulture } : null;
    }

    public static AttributeData? GeneratedRegexOn(ISymbol member, KnownTypes types) =>
        member.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass.Is(types.GeneratedRegexAttribute));

    private Trace NewTrace() => new(types, declarations);

    private ImmutableArray<KnownRegex> PossibleRegexes(Origin value)
    {
        var trace = NewTrace();
        return Distinct(trace.Ends(value).SelectMany(end => Regexes(end, trace)));
    }

    private KnownText? Text(Origin origin, Trace trace) => TextBuilder.Build(origin, trace, types, declarations);

    private RegexOptions? Options(Origin origin, Trace trace) =>
        trace.Ends(origin).Select(end => end.Operation switch
        {
            { ConstantValue.Value: int value } constant => declarations.VariesByBuild(constant) ? null : (RegexOptions)value,
            IBinaryOperation { OperatorKind: BinaryOperatorKind.Or, OperatorMethod: null } both =>
                Options(end.Part(both.LeftOperand), trace) | Options(end.Part(both.RightOperand), trace),
            _ => null,
        }).Distinct().ToList() is [var only] ? only : null;

    /// <summary>The regexes that the end of a trace may make, with null for one that is not known.</summary>
    private IEnumerable<KnownRegex?> Regexes(Origin end, Trace trace) =>
        end.Operation is IObjectCreationOperation creation && creation.Type.Is(types.Regex) ? Constructed(end, creation.Arguments, trace)
        : [MemberOf(end.Operation) is { } member ? GeneratedRegex(member) : null];

    private IEnumerable<KnownRegex?> Constructed(Origin at, ImmutableArray<IArgumentOperation> arguments, Trace trace)
    {
        var options = arguments.Named("options") is { } given ? Options(at.Part(given), trace) : RegexOptions.None;
        return arguments.Named("pattern") is { } pattern
            ? trace.Ends(at.Part(pattern)).Select(end => KnownRegex.Of(Text(end, trace), options))
            : [null];
    }

    private static ISymbol? MemberOf(IOperation operation) =>
        operation is ILocalReferenceOperation ? null : Tables.TableIndex.HolderOf(operation);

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
}
