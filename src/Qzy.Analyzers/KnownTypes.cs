namespace Qzy.Analyzers;

/// <summary>The library types that the rules know. Each is null in a compilation that lacks it.</summary>
internal sealed class KnownTypes(Compilation compilation)
{
    private const string Regexes = "System.Text.RegularExpressions.";
    private const string Annotations = "System.ComponentModel.DataAnnotations.";

    public INamedTypeSymbol? Regex { get; } = compilation.GetTypeByMetadataName(Regexes + "Regex");
    public INamedTypeSymbol? RegexOptions { get; } = compilation.GetTypeByMetadataName(Regexes + "RegexOptions");
    public INamedTypeSymbol? Match { get; } = compilation.GetTypeByMetadataName(Regexes + "Match");
    public INamedTypeSymbol? MatchCollection { get; } = compilation.GetTypeByMetadataName(Regexes + "MatchCollection");
    public INamedTypeSymbol? Group { get; } = compilation.GetTypeByMetadataName(Regexes + "Group");
    public INamedTypeSymbol? GroupCollection { get; } = compilation.GetTypeByMetadataName(Regexes + "GroupCollection");
    public INamedTypeSymbol? Capture { get; } = compilation.GetTypeByMetadataName(Regexes + "Capture");
    public INamedTypeSymbol? GeneratedRegexAttribute { get; } = compilation.GetTypeByMetadataName(Regexes + "GeneratedRegexAttribute");

    public INamedTypeSymbol? ValidationAttribute { get; } = compilation.GetTypeByMetadataName(Annotations + "ValidationAttribute");
    public INamedTypeSymbol? RegularExpressionAttribute { get; } =
        compilation.GetTypeByMetadataName(Annotations + "RegularExpressionAttribute");
    public INamedTypeSymbol? FluentAbstractValidator { get; } = compilation.GetTypeByMetadataName("FluentValidation.AbstractValidator`1");
    public INamedTypeSymbol? FluentValidators { get; } = compilation.GetTypeByMetadataName("FluentValidation.DefaultValidatorExtensions");

    public INamedTypeSymbol? Lazy { get; } = compilation.GetTypeByMetadataName("System.Lazy`1");
    public INamedTypeSymbol? ReadOnlySpan { get; } = compilation.GetTypeByMetadataName("System.ReadOnlySpan`1");
    public INamedTypeSymbol? MemoryExtensions { get; } = compilation.GetTypeByMetadataName("System.MemoryExtensions");
    public INamedTypeSymbol? StringComparison { get; } = compilation.GetTypeByMetadataName("System.StringComparison");
    public INamedTypeSymbol? Math { get; } = compilation.GetTypeByMetadataName("System.Math");
    public INamedTypeSymbol? StringBuilder { get; } = compilation.GetTypeByMetadataName("System.Text.StringBuilder");
    public INamedTypeSymbol? List { get; } = compilation.GetTypeByMetadataName("System.Collections.Generic.List`1");
    public INamedTypeSymbol? Path { get; } = compilation.GetTypeByMetadataName("System.IO.Path");
    public INamedTypeSymbol? Index { get; } = compilation.GetTypeByMetadataName("System.Index");
    public INamedTypeSymbol? Convert { get; } = compilation.GetTypeByMetadataName("System.Convert");
    public INamedTypeSymbol? FormatException { get; } = compilation.GetTypeByMetadataName("System.FormatException");
    public INamedTypeSymbol? OverflowException { get; } = compilation.GetTypeByMetadataName("System.OverflowException");
    public INamedTypeSymbol? ArgumentException { get; } = compilation.GetTypeByMetadataName("System.ArgumentException");
    public INamedTypeSymbol? ArgumentNullException { get; } = compilation.GetTypeByMetadataName("System.ArgumentNullException");
    public INamedTypeSymbol? ArgumentOutOfRangeException { get; } = compilation.GetTypeByMetadataName("System.ArgumentOutOfRangeException");
    public INamedTypeSymbol? Debug { get; } = compilation.GetTypeByMetadataName("System.Diagnostics.Debug");
    public INamedTypeSymbol? Trace { get; } = compilation.GetTypeByMetadataName("System.Diagnostics.Trace");
    public INamedTypeSymbol? CultureInfo { get; } = compilation.GetTypeByMetadataName("System.Globalization.CultureInfo");
    public INamedTypeSymbol? Enumerable { get; } = compilation.GetTypeByMetadataName("System.Linq.Enumerable");

    /// <summary>Whether the type is <c>string</c> or <c>ReadOnlySpan&lt;char&gt;</c>.</summary>
    public bool IsText(ITypeSymbol? type) =>
        type is { SpecialType: SpecialType.System_String }
        || (type is INamedTypeSymbol { TypeArguments: [{ SpecialType: SpecialType.System_Char }] } && type.Is(ReadOnlySpan));
}
