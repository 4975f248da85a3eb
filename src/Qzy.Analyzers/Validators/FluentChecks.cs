using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Validators;

/// <summary>What the built-in checks of FluentValidation ask of a string.</summary>
/// <param name="resolver">Gives the arguments.</param>
/// <param name="predicates">Reads what <c>Must</c> is given. With null, that stays unknown.</param>
internal sealed class FluentChecks(Resolver resolver, FluentPredicates? predicates)
{
    /// <summary>A value of the library's <c>EmailValidationMode</c>.</summary>
    private const int AspNetCoreCompatible = 1;

    private const string Ordinal = "string, IEqualityComparer<string>", ByEquals = "TProperty, IEqualityComparer<TProperty>";

    /// <summary>The call, without the chain before it.</summary>
    public static Location LocationOf(IInvocationOperation call)
    {
        if (call.Syntax is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access })
            return call.Syntax.GetLocation();
        return Location.Create(access.SyntaxTree, TextSpan.FromBounds(access.Name.SpanStart, call.Syntax.Span.End));
    }

    /// <param name="call">A call whose role is <see cref="FluentRole.Check"/>.</param>
    public IEnumerable<Requirement> RequirementsOf(IInvocationOperation call)
    {
        // Argument 0 is the builder.
        var (name, location) = (call.TargetMethod.Name, LocationOf(call));
        var (first, second) = (call.Arguments.At(1), call.Arguments.At(2));
        return (name, FluentLibrary.ParametersOf(call.TargetMethod)) switch
        {
            ("Matches", "string" or "string, RegexOptions") => Matches(location, RegexOf(call, first!, options: second)),
            ("Matches", "Regex") => Matches(location, resolver.Regex(first!)),
            ("NotNull", "") => [],
            ("NotEmpty", "") => [Requirement.NotBlank(name, location)],
            ("Length", "int" or "int, int") => Requirement.Length(name, location, min: first, max: second ?? first, resolver),
            ("MinimumLength", "int") => Requirement.Length(name, location, min: first, max: null, resolver),
            ("MaximumLength", "int") => Requirement.Length(name, location, min: null, max: first, resolver),
            ("EmailAddress", _) when resolver.Constant(first) is AspNetCoreCompatible =>
                [Requirement.Fits(name, location, @"\A[^@]+@[^@]+\z")],
            ("EmailAddress", _) => [Requirement.HasInnerAt(name, location)],
            ("Equal", Ordinal or ByEquals) when ComparedText(first!, comparer: second!) is { } only =>
                [Requirement.OneOf(name, location, [only])],
            ("NotEqual", Ordinal or ByEquals) when ComparedText(first!, comparer: second!) is { } never =>
                [Requirement.NoneOf(name, location, [never])],
            ("Must", _) when predicates?.RequirementOf(first!, location) is { } predicate => [predicate],
            _ => [Requirement.Unknown(location)],
        };
    }

    private static IEnumerable<Requirement> Matches(Location location, KnownRegex? regex) =>
        [Requirement.Matches(location, regex, pattern => pattern.Search)];

    private KnownRegex? RegexOf(IInvocationOperation call, IOperation pattern, IOperation? options) =>
        KnownRegex.Of(resolver.Text(pattern), resolver.Options(options), TracedValue.Of(call), resolver.Codebase.Target);

    private string? ComparedText(IOperation text, IOperation comparer) =>
        comparer.IsNullConstant() && text.Type.IsString() ? resolver.Text(text)?.Value : null;
}
