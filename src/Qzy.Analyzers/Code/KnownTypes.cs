namespace Qzy.Analyzers.Code;

/// <summary>The library types that the analyzer knows. Each is null in a compilation that lacks it.</summary>
internal sealed class KnownTypes(Compilation compilation)
{
    private const string Regexes = "System.Text.RegularExpressions.";
    private const string Annotations = "System.ComponentModel.DataAnnotations.";

    public INamedTypeSymbol? Regex { get; } = Find(compilation, Regexes + "Regex");
    public INamedTypeSymbol? RegexOptions { get; } = Find(compilation, Regexes + "RegexOptions");
    public INamedTypeSymbol? Match { get; } = Find(compilation, Regexes + "Match");
    public INamedTypeSymbol? MatchCollection { get; } = Find(compilation, Regexes + "MatchCollection");
    public INamedTypeSymbol? Group { get; } = Find(compilation, Regexes + "Group");
    public INamedTypeSymbol? GroupCollection { get; } = Find(compilation, Regexes + "GroupCollection");
    public INamedTypeSymbol? Capture { get; } = Find(compilation, Regexes + "Capture");
    public INamedTypeSymbol? GeneratedRegexAttribute { get; } = Find(compilation, Regexes + "GeneratedRegexAttribute");

    public INamedTypeSymbol? ValidationAttribute { get; } = Find(compilation, Annotations + "ValidationAttribute");
    public INamedTypeSymbol? RegularExpressionAttribute { get; } =
        Find(compilation, Annotations + "RegularExpressionAttribute");
    public INamedTypeSymbol? FluentAbstractValidator { get; } =
        Find(compilation, "FluentValidation.AbstractValidator`1");
    public INamedTypeSymbol? FluentValidators { get; } =
        Find(compilation, "FluentValidation.DefaultValidatorExtensions");

    public INamedTypeSymbol? Lazy { get; } = Find(compilation, "System.Lazy`1");
    public INamedTypeSymbol? Span { get; } = Find(compilation, "System.Span`1");
    public INamedTypeSymbol? ReadOnlySpan { get; } = Find(compilation, "System.ReadOnlySpan`1");
    public INamedTypeSymbol? MemoryExtensions { get; } = Find(compilation, "System.MemoryExtensions");
    public INamedTypeSymbol? StringComparison { get; } = Find(compilation, "System.StringComparison");
    public INamedTypeSymbol? StringComparer { get; } = Find(compilation, "System.StringComparer");
    public INamedTypeSymbol? StringBuilder { get; } = Find(compilation, "System.Text.StringBuilder");
    public INamedTypeSymbol? Uri { get; } = Find(compilation, "System.Uri");
    public INamedTypeSymbol? Index { get; } = Find(compilation, "System.Index");
    public INamedTypeSymbol? Convert { get; } = Find(compilation, "System.Convert");
    public INamedTypeSymbol? List { get; } = Find(compilation, "System.Collections.Generic.List`1");
    public INamedTypeSymbol? KeyValuePair { get; } = Find(compilation, "System.Collections.Generic.KeyValuePair`2");
    public INamedTypeSymbol? Enumerable { get; } = Find(compilation, "System.Linq.Enumerable");
    public INamedTypeSymbol? CultureInfo { get; } = Find(compilation, "System.Globalization.CultureInfo");
    public INamedTypeSymbol? Debug { get; } = Find(compilation, "System.Diagnostics.Debug");
    public INamedTypeSymbol? Trace { get; } = Find(compilation, "System.Diagnostics.Trace");

    public INamedTypeSymbol? FormatException { get; } = Find(compilation, "System.FormatException");
    public INamedTypeSymbol? OverflowException { get; } = Find(compilation, "System.OverflowException");
    public INamedTypeSymbol? ArgumentException { get; } = Find(compilation, "System.ArgumentException");
    public INamedTypeSymbol? ArgumentNullException { get; } = Find(compilation, "System.ArgumentNullException");
    public INamedTypeSymbol? ArgumentOutOfRangeException { get; } =
        Find(compilation, "System.ArgumentOutOfRangeException");

    /// <summary>Whether the type is <c>string</c> or <c>ReadOnlySpan&lt;char&gt;</c>.</summary>
    public bool IsText(ITypeSymbol? type)
    {
        if (type is INamedTypeSymbol { TypeArguments: [var element] })
            return element.IsChar() && type.Is(ReadOnlySpan);
        return type.IsString();
    }

    /// <summary>Whether the type is <c>Match</c>, or one of those that hold its groups and their text.</summary>
    public bool IsPartOfMatch(ITypeSymbol? type) =>
        type.Is(Match) || type.Is(Group) || type.Is(Capture) || type.Is(GroupCollection);

    /// <summary>The <c>[GeneratedRegex]</c> on a method or a property, if it has one.</summary>
    public AttributeData? GeneratedRegexOn(ISymbol member) =>
        member.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass.Is(GeneratedRegexAttribute));

    private static INamedTypeSymbol? Find(Compilation compilation, string name) =>
        compilation.GetTypeByMetadataName(name);
}
