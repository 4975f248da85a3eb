using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;
using Qzy.Syntax;

namespace Qzy.Analyzers.Tracing;

/// <summary>A regex in a route template.</summary>
/// <param name="Site">Where the template is given.</param>
/// <param name="Template">The template's text.</param>
/// <param name="Constraint">The regex in it.</param>
/// <param name="Syntax">How the template is read. Null if that is only guessed, so that it must not be edited.</param>
internal sealed record RouteRegex(PatternSite Site, KnownText Template, RouteConstraint Constraint, RouteTemplate? Syntax)
{
    /// <summary>It has no pieces, since its characters are not those of the literal one for one.</summary>
    public WrittenPattern Pattern => new(
        Site with { MaxInputLength = Constraint.MaxLength },
        new KnownText(Constraint.Text, ImmutableArray<TextPiece>.Empty),
        Site.Pattern.Syntax);
}

/// <summary>Recognizes the places where a string is given to ASP.NET Core as a route template, and finds the regexes in it.</summary>
internal sealed class RouteTemplates(Resolver resolver)
{
    /// <summary>The attribute that Razor makes of the <c>@page</c> in a .cshtml file.</summary>
    public const string PageAttribute = "RazorCompiledItemMetadataAttribute";

    private const string Framework = "Microsoft.AspNetCore";
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly RouteTemplate Plain = new(hasTokens: false);
    private static readonly RouteTemplate WithTokens = new(hasTokens: true);

    private readonly bool usesFramework = resolver.Codebase.Compilation.ReferencedAssemblyNames
        .Any(assembly => assembly.Name.StartsWith(Framework, StringComparison.Ordinal));

    /// <summary>Who reads a template, which decides whether its brackets are doubled.</summary>
    private enum Reader
    {
        None,
        Routing,
        Mvc,
        Unknown,
    }

    public static OperationKind[] Kinds =>
    [
        OperationKind.Invocation, OperationKind.ObjectCreation, OperationKind.SimpleAssignment, OperationKind.FieldInitializer,
        OperationKind.PropertyInitializer,
    ];

    /// <summary>A look that is far cheaper than finding out what the operation does with its strings.</summary>
    public bool MayBeAt(IOperation operation)
    {
        foreach (var argument in operation.CallArguments())
        {
            if (MayHaveRegex(argument.Value))
                return true;
        }
        return operation.AssignedValue() is { } value && MayHaveRegex(value);
    }

    public IEnumerable<RouteRegex> RegexesAt(IOperation operation)
    {
        if (operation.AssignedValue() is not { } value)
            return operation.CallArguments().SelectMany(argument => RegexesIn(argument.Value, argument.Parameter, operation));
        var member = ((operation as ISimpleAssignmentOperation)?.Target as IMemberReferenceOperation)?.Member;
        return RegexesIn(value, member ?? operation.AssignedHolder(), operation);
    }

    private static bool IsMarked(ISymbol target) => target.GetAttributes().Any(attribute => attribute is
    {
        AttributeClass.Name: "StringSyntaxAttribute",
        ConstructorArguments: [{ Kind: TypedConstantKind.Primitive, Value: "Route" }, ..],
    });

    private static bool IsIn(ITypeSymbol type, string space) => type.ContainingNamespace?.ToDisplayString() == $"{Framework}.{space}";

    private static bool IsMvcRoute(ITypeSymbol type) =>
        type.AllInterfaces.Any(contract => contract.Name == "IRouteTemplateProvider" && IsIn(contract, "Mvc.Routing"));

    /// <summary>Before .NET 7 the framework marks nothing, so its own members go by their names too.</summary>
    private static Reader ReaderOf(ISymbol target, IOperation consumer)
    {
        if (target is ILocalSymbol || target.ContainingType is not { } type)
            return Reader.None;
        if (type.Name == PageAttribute)
            return consumer.CallArguments().At(0)?.ConstantValue.Value is "RouteTemplate" ? Reader.Unknown : Reader.None;
        var isNamedSo = target.Name is "template" or "pattern" or "prefix" or "Route";
        if (!isNamedSo && !IsMarked(target))
            return Reader.None;

        var isOfFramework = type.ContainingNamespace.ToDisplayString().StartsWith(Framework + ".", StringComparison.Ordinal);
        if (!isOfFramework)
            return IsMarked(target) || (target.Name == "template" && IsMvcRoute(type)) ? Reader.Unknown : Reader.None;

        if (type.Name.EndsWith(nameof(Attribute), StringComparison.Ordinal))
            return IsIn(type, "Components") ? Reader.Routing : Reader.Mvc;
        if (IsIn(type, "Builder") && isNamedSo && target.ContainingSymbol.Name.StartsWith("Map", StringComparison.Ordinal))
            return Reader.Routing;
        if (!IsMarked(target))
            return Reader.None;
        return IsIn(type, "Routing.Patterns") ? Reader.Routing : Reader.Unknown;
    }

    private bool MayHaveRegex(IOperation value)
    {
        if (value.ConstantValue is { HasValue: true, Value: var constant })
            return constant is string text && text.IndexOf(RouteTemplate.Opening, StringComparison.OrdinalIgnoreCase) >= 0;
        return usesFramework
            && value.Kind is OperationKind.FieldReference or OperationKind.LocalReference or OperationKind.Binary
                or OperationKind.InterpolatedString
            && value.Type.IsString();
    }

    private IEnumerable<RouteRegex> RegexesIn(IOperation template, ISymbol? target, IOperation consumer)
    {
        var reader = target is not null && MayHaveRegex(template) ? ReaderOf(target, consumer) : Reader.None;
        if (reader == Reader.None)
            yield break;

        // The constraint compiles its regex since .NET 8.
        var site = new PatternSite(consumer, template, Options, PatternUse.Test) { OpenOptions = RegexOptions.Compiled };
        foreach (var source in resolver.NewTracer().SourcesOf(TracedValue.Of(template)))
        {
            var (text, holes) = TextBuilder.BuildWithHoles(source, resolver.NewTracer());
            var syntax = reader switch { Reader.Mvc => WithTokens, Reader.Routing => Plain, _ => null };
            foreach (var constraint in syntax?.RegexesIn(text.Value) ?? GuessRegexesIn(text.Value))
            {
                if (!holes.Exists(hole => hole.Overlaps(constraint.Span)) && !MayChange(text, constraint.Span))
                    yield return new RouteRegex(site, text, constraint, syntax);
            }
        }
    }

    /// <summary>MVC refuses a single bracket in a regex, and nobody doubles them all for any other reader.</summary>
    private static List<RouteConstraint> GuessRegexesIn(string template) =>
        WithTokens.RegexesIn(template) is [_, ..] undoubled ? undoubled : Plain.RegexesIn(template);

    /// <summary>A constant that <c>#if</c> may change is a piece by its name.</summary>
    private bool MayChange(KnownText template, PatternSpan part) => template.PiecesOf(part).Exists(piece =>
        resolver.Codebase.Declarations.OperationOf(piece.Syntax) is { } value && resolver.Codebase.ConditionalCode.MayChange(value));
}
