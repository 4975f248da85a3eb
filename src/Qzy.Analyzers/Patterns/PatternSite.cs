using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Validators;

namespace Qzy.Analyzers.Patterns;

/// <summary>What is done with a pattern's matches.</summary>
internal enum PatternUse
{
    /// <summary>Anything, as far as can be seen.</summary>
    Unknown,

    /// <summary>Only whether there is a match counts.</summary>
    Test,

    /// <summary>The first match must span the value, as in <c>[RegularExpression]</c>.</summary>
    WholeValue,

    /// <summary>The matched text is read or counted.</summary>
    Extract,

    /// <summary>The matches are replaced, or split at.</summary>
    Edit,
}

/// <summary>A place where a string is given as a pattern.</summary>
/// <param name="Consumer">The call, creation or initializer that takes it.</param>
/// <param name="Pattern">The string.</param>
/// <param name="Options">The options that are known to be on.</param>
/// <param name="Use">The use, where the consumer settles it. For a <c>Regex</c> object, see <see cref="RegexUses"/>.</param>
internal sealed record PatternSite(IOperation Consumer, IOperation Pattern, RegexOptions Options, PatternUse? Use)
{
    private const RegexOptions EverydayOptions =
        RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.Singleline | RegexOptions.Compiled;

    private const RegexOptions AllOptions =
        EverydayOptions | RegexOptions.IgnorePatternWhitespace | RegexOptions.ECMAScript | RegexOptions.RightToLeft;

    /// <summary>The options that may be on as well. A finding must hold under each choice of them.</summary>
    public RegexOptions OpenOptions { get; private init; }

    /// <summary>At a call of a factory or a constructor, the pattern that it makes of the string.</summary>
    public KnownText? Text { get; private init; }

    public static PatternSite? Of(IOperation operation, RuleContext context) => operation switch
    {
        IInvocationOperation call => OfCall(call, call.TargetMethod, call.Arguments, context),
        IObjectCreationOperation { Parent: IAttributeOperation } attribute
            when DataAnnotations.PatternOf(attribute, context) is { Parent: IArgumentOperation argument } pattern
                && argument.Parent == attribute =>
            new(attribute, pattern, RegexOptions.None, PatternUse.WholeValue),
        IObjectCreationOperation { Constructor: { } constructor } creation => OfCall(creation, constructor, creation.Arguments, context),
        IFieldInitializerOperation { InitializedFields: [var field] } initializer => OfMarked(operation, field, initializer.Value),
        IPropertyInitializerOperation { InitializedProperties: [var property] } initializer =>
            OfMarked(operation, property, initializer.Value),
        ISimpleAssignmentOperation { Target: IMemberReferenceOperation target } assignment =>
            OfMarked(operation, target.Member, assignment.Value),
        _ => null,
    };

    private static PatternSite? OfCall(
        IOperation call, IMethodSymbol method, ImmutableArray<IArgumentOperation> arguments, RuleContext context)
    {
        var types = context.Types;
        PatternSite? marked = null;
        var mayBePattern = false;
        foreach (var argument in arguments)
        {
            if (argument.Parameter is not { Type.SpecialType: SpecialType.System_String } parameter)
                continue;
            var type = method.ContainingType;
            if (parameter.Name == "pattern" && type.Is(types.Regex))
                return WithOptions(new(call, argument.Value, RegexOptions.None, RegexUses.Of(call, method.Name)));
            if (parameter.Name == "pattern" && type.Is(types.GeneratedRegexAttribute))
                return WithOptions(new(call, argument.Value, Resolver.GeneratorOptions, Use: null));
            if (parameter.Name == "pattern" && type.Is(types.RegularExpressionAttribute))
                return new(call, argument.Value, RegexOptions.None, OfAttribute(call, types));
            if (method.Name == "Matches" && type.Is(types.FluentValidators))
                return WithOptions(new(call, argument.Value, RegexOptions.None, PatternUse.Test));
            if (argument.ArgumentKind != ArgumentKind.Explicit || !MayBeFaulty(argument.Value))
                continue;
            marked ??= OfMarked(call, parameter, argument.Value);
            mayBePattern = true;
        }
        return marked is not null ? WithOptions(marked) : mayBePattern ? OfFactory(call, arguments, context) : null;

        PatternSite WithOptions(PatternSite site) =>
            arguments.FirstOrDefault(argument => argument.Value.Type.Is(types.RegexOptions)) is not { } given ? site
            : context.Resolver.Options(given.Value) is { } options
                ? site with { Options = site.Options | options, OpenOptions = RegexOptions.None }
            : site with { OpenOptions = AllOptions };
    }

    private static PatternSite? OfFactory(IOperation call, ImmutableArray<IArgumentOperation> arguments, RuleContext context)
    {
        foreach (var (regex, holder) in context.Resolver.MadeBy(call))
        {
            if (arguments.FirstOrDefault(one => regex.Text.Pieces.Any(piece => one.Value.Syntax.Contains(piece.Syntax))) is not { } given)
                continue;
            var use = holder is null ? (PatternUse?)null : RegexUses.OfHolder(holder, context.Facts.Declarations);
            return new(call, given.Value, regex.Pattern.Tree.Options, use) { Text = regex.Text };
        }
        return null;
    }

    /// <summary>The site of a value for something marked <c>[StringSyntax("Regex")]</c>. What options it will get, nobody says.</summary>
    private static PatternSite? OfMarked(IOperation consumer, ISymbol target, IOperation value)
    {
        if (value.Type?.SpecialType != SpecialType.System_String || !MayBeFaulty(value))
            return null;
        foreach (var attribute in target.GetAttributes())
        {
            // Libraries for older frameworks declare their own copy of the attribute, so it goes by name.
            if (attribute is not { AttributeClass.Name: "StringSyntaxAttribute", ConstructorArguments: [var syntax, .. var rest] }
                || syntax is not { Kind: TypedConstantKind.Primitive, Value: "Regex" })
            {
                continue;
            }
            if (rest is [{ Kind: TypedConstantKind.Array, IsNull: false, Values: [{ Kind: TypedConstantKind.Enum, Value: int options }] }])
                return new(consumer, value, (RegexOptions)options, PatternUse.Unknown);
            var layout = value.ConstantValue.Value is string text && text.IndexOf('\n') < 0
                ? RegexOptions.None
                : RegexOptions.IgnorePatternWhitespace;
            return new(consumer, value, RegexOptions.None, PatternUse.Unknown) { OpenOptions = EverydayOptions | layout };
        }
        return null;
    }

    /// <summary>A look at the value that is far cheaper than reading attributes: no rule finds fault with plain words.</summary>
    private static bool MayBeFaulty(IOperation value) => value.ConstantValue.HasValue
        ? value.ConstantValue.Value is string text && text.AsSpan().IndexOfAny("\\[(|^$.\b".AsSpan()) >= 0
        : value.Kind is OperationKind.FieldReference or OperationKind.LocalReference
            or OperationKind.Binary or OperationKind.InterpolatedString;

    /// <summary>The base call of an attribute that validates in a way of its own says nothing of the pattern's use.</summary>
    private static PatternUse OfAttribute(IOperation call, KnownTypes types) =>
        call is IInvocationOperation && call.Syntax.FirstAncestorOrSelf<TypeDeclarationSyntax>() is { } declaration
        && DataAnnotations.HasOwnValidation(call.SemanticModel?.GetDeclaredSymbol(declaration) as INamedTypeSymbol, types)
            ? PatternUse.Unknown
            : PatternUse.WholeValue;
}
