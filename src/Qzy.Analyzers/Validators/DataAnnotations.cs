using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Validators;

/// <summary>What the attributes of System.ComponentModel.DataAnnotations ask of a string.</summary>
internal static class DataAnnotations
{
    /// <summary>Whether no validation attribute follows this one, so that each member is looked at once.</summary>
    public static bool IsLastValidator(IAttributeOperation attribute, RuleContext context) =>
        IsValidator(attribute, context)
        && Siblings(attribute).LastOrDefault(sibling => IsValidator(sibling, context))?.Syntax == attribute.Syntax;

    /// <summary>The rules of all the attributes on the same property, field or parameter. Of one that is no string, none.</summary>
    public static List<ValueRule> RulesBeside(IAttributeOperation attribute, RuleContext context)
    {
        var type = attribute.Syntax.Parent?.Parent switch
        {
            PropertyDeclarationSyntax property => property.Type,
            FieldDeclarationSyntax field => field.Declaration.Type,
            ParameterSyntax parameter => parameter.Type,
            _ => null,
        };
        var creations = Siblings(attribute).Select(sibling => sibling.Operation).OfType<IObjectCreationOperation>();
        return type is not null && attribute.SemanticModel!.GetTypeInfo(type).Type?.SpecialType == SpecialType.System_String
            ? [.. creations.SelectMany(one => RulesOf(one, context))]
            : [];
    }

    /// <summary>False only for <c>RegularExpressionAttribute</c>, and for derived classes that leave it to say what is valid.</summary>
    public static bool HasOwnValidation(INamedTypeSymbol? type, KnownTypes types)
    {
        while (type is not null && !type.Is(types.RegularExpressionAttribute) && !type.MemberNames.Contains("IsValid"))
            type = type.BaseType;
        return !type.Is(types.RegularExpressionAttribute);
    }

    private static bool IsValidator(IAttributeOperation attribute, RuleContext context) =>
        attribute.Operation.Type.IsOrDerivesFrom(context.Types.ValidationAttribute);

    /// <summary>A record's parameter may have attributes for itself and for its property, which are validated apart.</summary>
    private static IEnumerable<IAttributeOperation> Siblings(IAttributeOperation attribute)
    {
        var own = attribute.Syntax.Parent as AttributeListSyntax;
        return (own?.Parent?.ChildNodes() ?? []).OfType<AttributeListSyntax>()
            .Where(list => list.Target?.Identifier.ValueText == own!.Target?.Identifier.ValueText)
            .SelectMany(list => list.Attributes)
            .Select(sibling => attribute.SemanticModel!.GetOperation(sibling))
            .OfType<IAttributeOperation>();
    }

    private static IEnumerable<ValueRule> RulesOf(IObjectCreationOperation attribute, RuleContext context)
    {
        var (type, arguments, location) = ((INamedTypeSymbol)attribute.Type!, attribute.Arguments, attribute.Syntax.GetLocation());
        if (PatternOf(attribute, context) is { } text)
        {
            var regex = KnownRegex.Of(context.Resolver.Text(text), RegexOptions.None);
            return ValueRule.Matches(location, regex, pattern => pattern.FirstMatchSpansValue);
        }
        if (!type.ContainingNamespace.Is(context.Types.ValidationAttribute?.ContainingNamespace))
            return [];

        var name = type.Name.Replace("Attribute", "");
        return name switch
        {
            "Required" when Property("AllowEmptyStrings") is null or { ConstantValue.Value: false } => [ValueRule.NotBlank(name, location)],
            "StringLength" => ValueRule.Length(name, location, Property("MinimumLength"), arguments.At(0), context),
            "MinLength" => ValueRule.Length(name, location, arguments.At(0), max: null, context),
            "MaxLength" => ValueRule.Length(name, location, min: null, arguments.At(0), context),
            "Length" => ValueRule.Length(name, location, arguments.At(0), arguments.At(1), context),
            "EmailAddress" => [ValueRule.Fits(name, location, @"\A[^@\r\n]+@[^@\r\n]+\z")],
            "Url" => [ValueRule.Fits(name, location, @"(?i)\A(https?|ftp)://")],
            "AllowedValues" when Strings(arguments.At(0), context) is { } allowed => ValueRule.OneOf(name, location, allowed),
            "DeniedValues" when Strings(arguments.At(0), context) is { } denied => [ValueRule.NoneOf(name, location, denied)],
            _ => [],
        };

        IOperation? Property(string property) => attribute.Initializer?.Initializers.OfType<ISimpleAssignmentOperation>()
            .FirstOrDefault(assignment => (assignment.Target as IMemberReferenceOperation)?.Member.Name == property)?.Value;
    }

    /// <summary>The pattern that reaches <c>RegularExpressionAttribute</c>, through the constructors of derived classes.</summary>
    public static IOperation? PatternOf(IObjectCreationOperation attribute, RuleContext context)
    {
        if (HasOwnValidation(attribute.Type as INamedTypeSymbol, context.Types))
            return null;
        var seen = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        var (constructor, values) = (attribute.Constructor, Values(attribute.Arguments, []));
        while (constructor is not null && seen.Add(constructor))
        {
            if (constructor.ContainingType.Is(context.Types.RegularExpressionAttribute))
                return values.FirstOrDefault();
            SyntaxNode? initializer = context.Facts.Declarations.SyntaxOf(constructor) switch
            {
                ConstructorDeclarationSyntax declaration => declaration.Initializer,
                TypeDeclarationSyntax { BaseList.Types: [PrimaryConstructorBaseTypeSyntax baseType, ..] } => baseType,
                _ => null,
            };
            var call = initializer is null ? null : context.Facts.Declarations.OperationOf(initializer) as IInvocationOperation;
            (constructor, values) = (call?.TargetMethod, call is null ? [] : Values(call.Arguments, values));
        }
        return null;

        static List<IOperation> Values(ImmutableArray<IArgumentOperation> arguments, List<IOperation> passed) =>
        [
            .. arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument =>
                argument.Value is IParameterReferenceOperation { Parameter.Ordinal: var at } && at < passed.Count
                    ? passed[at]
                    : argument.Value),
        ];
    }

    /// <summary>The strings in a list of values. Null if the list is not all in sight.</summary>
    private static List<string>? Strings(IOperation? list, RuleContext context)
    {
        if (list?.WithoutConversions() is not IArrayCreationOperation { Initializer: { } array })
            return null;
        var values = array.ElementValues.Select(element => element.WithoutConversions()).ToList();
        return values.Exists(context.Facts.Declarations.VariesByBuild)
            ? null
            : [.. values.Select(value => value.ConstantValue.Value).OfType<string>()];
    }
}
