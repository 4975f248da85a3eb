using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;

namespace Qzy.Analyzers.Tracing;

/// <summary>Reads the regex of a <c>[GeneratedRegex]</c> method or property, in this project or in another.</summary>
internal sealed class GeneratedRegexes(Resolver resolver)
{
    /// <summary>Another assembly may have been written by the first generator.</summary>
    private static readonly TargetRuntime FirstGenerator = new(Runtime.Net7);

    private Codebase Codebase => resolver.Codebase;

    /// <summary>Null if the member has no such attribute, or may give another regex.</summary>
    public KnownRegex? Of(ISymbol member)
    {
        if (Codebase.Types.GeneratedRegexOn(member) is not { } attribute || member.IsOverridable())
            return null;
        return Codebase.Compilation.Declares(member) ? FromSource(member, attribute) : FromMetadata(attribute);
    }

    private static object? ArgumentOf(AttributeData attribute, string name)
    {
        var parameter = attribute.AttributeConstructor?.Parameters.FirstOrDefault(one => one.Name == name);
        return parameter is null ? null : attribute.ConstructorArguments.ElementAtOrDefault(parameter.Ordinal).Value;
    }

    private KnownRegex? FromSource(ISymbol member, AttributeData attribute)
    {
        var declarations = Codebase.Declarations;
        if (attribute.ApplicationSyntaxReference is not { } syntax || !declarations.IsInCompilation(syntax))
            return null;
        if (Codebase.ConditionalCode.MayChange(member, syntax.GetSyntax()))
            return null;
        if (declarations.OperationOf(syntax.GetSyntax()) is not IAttributeOperation { Operation: var creation })
            return null;
        var arguments = creation.CallArguments();
        if (arguments.Named("pattern") is not { } pattern)
            return null;

        var options = resolver.Options(arguments.Named("options"));
        return Made(resolver.Text(pattern), options, Resolver.NamesCulture(creation), TracedValue.Of(creation));
    }

    /// <summary>An IDE has the other project's source too. It is left alone, so that a build finds the same.</summary>
    private KnownRegex? FromMetadata(AttributeData attribute)
    {
        if (ArgumentOf(attribute, "pattern") is not string pattern)
            return null;

        var text = new KnownText(pattern, ImmutableArray<TextPiece>.Empty);
        var options = (RegexOptions)(ArgumentOf(attribute, "options") as int? ?? 0);
        var regex = Made(text, options, ArgumentOf(attribute, "cultureName") is string { Length: > 0 }, maker: null);
        return regex is not null && Portability.Holds(regex.Tree, FirstGenerator) ? regex : null;
    }

    private KnownRegex? Made(KnownText? text, RegexOptions? options, bool namesCulture, TracedValue? maker)
    {
        var culture = namesCulture ? RegexOptions.None : RegexOptions.CultureInvariant;
        var regex = KnownRegex.Of(text, options | Resolver.GeneratorOptions | culture, maker, Codebase.Target);
        return regex is null ? null : regex with { NamesCulture = namesCulture };
    }
}
