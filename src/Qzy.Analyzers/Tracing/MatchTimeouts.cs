using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// Tells whether a regex runs under a time-out that its author has set. Those that <c>[RegularExpression]</c>, FluentValidation and
/// routing bring along are nobody's choice, and let each request take seconds.
/// </summary>
internal sealed class MatchTimeouts(Resolver resolver)
{
    public const string AttributeProperty = "MatchTimeoutInMilliseconds";

    private const string DefaultKey = "REGEX_DEFAULT_MATCH_TIMEOUT";
    private const int InfiniteMilliseconds = -1;

    private bool? setsDefault;

    private Codebase Codebase => resolver.Codebase;
    private KnownTypes Types => Codebase.Types;

    /// <summary>Whether the project sets the time-out of all regexes that name none. Threads that race find the same.</summary>
    private bool SetsDefault => setsDefault ??= NameSearch
        .Tokens(DefaultKey, Codebase.Compilation.SyntaxTrees.Select(file => file.GetRoot()))
        .Any(token => token.Parent is LiteralExpressionSyntax && !IsGivenToGetData(token.Parent));

    public bool IsSetAt(PatternSite site)
    {
        var maker = site.MakerInFactory ?? TracedValue.Of(site.Consumer);
        var type = maker.Operation.CalledMethod()?.ContainingType ?? maker.Operation.Type;
        if (type.IsOrDerivesFrom(Types.RegularExpressionAttribute))
            return IsSetOnAttribute(maker);
        if (ArgumentOf(maker.Operation) is { } timeout)
            return !MayBeInfinite(maker.At(timeout));
        return (type.Is(Types.Regex) || type.Is(Types.GeneratedRegexAttribute)) && SetsDefault;
    }

    private static bool IsGivenToGetData(SyntaxNode key) =>
        key.Parent?.Parent?.Parent is InvocationExpressionSyntax call && call.Expression.GetLastToken().ValueText == "GetData";

    /// <summary>In a call that does not resolve, only its type tells it.</summary>
    private static IOperation? ArgumentOf(IOperation call) => call is IInvalidOperation
        ? call.ChildOperations.FirstOrDefault(argument => argument.Type?.Name == nameof(TimeSpan))
        : call.CallArguments().Named("matchTimeout") ?? call.CallArguments().Named("matchTimeoutMilliseconds");

    /// <summary>An attribute that is told to have none makes its regex in the plain way, which takes the project's default.</summary>
    private bool IsSetOnAttribute(TracedValue attribute) =>
        ValuesGivenTo(attribute.Operation).FirstOrDefault() is { } timeout && (!MayBeInfinite(TracedValue.Of(timeout)) || SetsDefault);

    /// <summary>What the property is set to: where the attribute is used, and then in the classes that it is made of.</summary>
    private IEnumerable<IOperation> ValuesGivenTo(IOperation attribute)
    {
        if ((attribute as IObjectCreationOperation)?.Initializer is { } initializer)
        {
            foreach (var assignment in initializer.Initializers.Where(one => one.AssignedHolder()?.Name == AttributeProperty))
                yield return assignment.AssignedValue()!;
        }

        // The call of a base constructor is made on the derived attribute.
        var own = attribute is IInvocationOperation ? ClassAround(attribute.Syntax) : attribute.Type as INamedTypeSymbol;
        for (var type = own; type is not null; type = type.BaseType)
        {
            var parts = Codebase.Declarations.PartsOf(type);
            foreach (var target in parts.SelectMany(part => Codebase.Assignments.TargetsNamed(AttributeProperty, part)))
            {
                if (Codebase.Declarations.OperationOf(target.Parent!)?.AssignedValue() is { } value)
                    yield return value;
            }
        }
    }

    private INamedTypeSymbol? ClassAround(SyntaxNode code) => code.FirstAncestorOrSelf<TypeDeclarationSyntax>() is { } declaration
        ? Codebase.Declarations.ModelOf(declaration).GetDeclaredSymbol(declaration) as INamedTypeSymbol
        : null;

    /// <summary>A value that is not known, such as one from the settings, is there to be a limit.</summary>
    private bool MayBeInfinite(TracedValue timeout) => resolver.NewTracer().SourcesOf(timeout).Exists(source => source.Operation switch
    {
        IFieldReferenceOperation { Field.Name: "InfiniteMatchTimeout" or "InfiniteTimeSpan" } => true,
        IInvocationOperation { TargetMethod.Name: nameof(TimeSpan.FromMilliseconds), Arguments: [var count, ..] } =>
            resolver.Constant(count.Value.WithoutConversions()) is InfiniteMilliseconds,
        var other => other.ConstantValue.Value is InfiniteMilliseconds,
    });
}
