using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Solving;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Validators;

/// <summary>Reads what the attributes of System.ComponentModel.DataAnnotations ask of a string.</summary>
internal sealed class DataAnnotations(Resolver resolver)
{
    private Codebase Codebase => resolver.Codebase;

    /// <summary>
    /// Whether this is the last validation attribute on its member, so that each member is looked at once.
    /// </summary>
    public bool IsLastOnItsMember(IAttributeOperation attribute) =>
        Validates(attribute) && Siblings(attribute).LastOrDefault(Validates)?.Syntax == attribute.Syntax;

    /// <summary>All the attributes on the same property, field or parameter. Null if that is no string.</summary>
    public DeclaredValidator? ValidatorAround(IAttributeOperation attribute, BudgetedSolver solver)
    {
        var member = attribute.Syntax.Parent?.Parent;
        var type = member switch
        {
            PropertyDeclarationSyntax property => property.Type,
            FieldDeclarationSyntax field => field.Declaration.Type,
            ParameterSyntax parameter => parameter.Type,
            _ => null,
        };
        if (type is null || !attribute.SemanticModel!.GetTypeInfo(type).Type.IsString())
            return null;

        var creations = Siblings(attribute).Select(sibling => sibling.Operation).OfType<IObjectCreationOperation>();
        return new DeclaredValidator(member!, [.. creations.SelectMany(RequirementsOf)], solver) { IsMadeOfAttributes = true };
    }

    /// <summary>
    /// A record's parameter may have attributes for itself and for its property, which are validated apart.
    /// </summary>
    private static IEnumerable<IAttributeOperation> Siblings(IAttributeOperation attribute)
    {
        if (attribute.Syntax.Parent is not AttributeListSyntax { Parent: { } member } own)
            return [];
        return member.ChildNodes().OfType<AttributeListSyntax>()
            .Where(list => list.Target?.Identifier.ValueText == own.Target?.Identifier.ValueText)
            .SelectMany(list => list.Attributes)
            .Select(sibling => attribute.SemanticModel!.GetOperation(sibling))
            .OfType<IAttributeOperation>();
    }

    private static IOperation? NamedArgument(IObjectCreationOperation attribute, string property)
    {
        var assignments = attribute.Initializer?.Initializers.OfType<ISimpleAssignmentOperation>();
        return assignments?.FirstOrDefault(assignment => assignment.AssignedHolder()?.Name == property)?.Value;
    }

    private bool Validates(IAttributeOperation attribute) =>
        attribute.Operation.Type.IsOrDerivesFrom(Codebase.Types.ValidationAttribute);

    private IEnumerable<Requirement> RequirementsOf(IObjectCreationOperation attribute)
    {
        var location = attribute.Syntax.GetLocation();
        if (RegularExpressionAttributes.PatternOf(attribute, Codebase) is { } pattern)
        {
            var constructorCall = pattern.At(pattern.Operation.Parent!.Parent!);
            var regex = KnownRegex.Of(resolver.Text(pattern), RegexOptions.None, constructorCall, Codebase.Target);
            return Requirement.Matches(location, regex, parsed => parsed.FirstMatchSpansValue);
        }

        var type = attribute.Type!;
        if (!type.ContainingNamespace.Is(Codebase.Types.ValidationAttribute?.ContainingNamespace))
            return [];
        var name = type.Name.Replace("Attribute", "");
        var (first, second) = (attribute.Arguments.At(0), attribute.Arguments.At(1));
        return name switch
        {
            "Required" when RefusesBlank(attribute) => [Requirement.NotBlank(name, location)],
            "StringLength" =>
                Requirement.Length(name, location, NamedArgument(attribute, "MinimumLength"), max: first, resolver),
            "MinLength" => Requirement.Length(name, location, min: first, max: null, resolver),
            "MaxLength" => Requirement.Length(name, location, min: null, max: first, resolver),
            "Length" => Requirement.Length(name, location, min: first, max: second, resolver),
            "EmailAddress" => [Requirement.Fits(name, location, @"\A[^@\r\n]+@[^@\r\n]+\z")],
            "Url" => [Requirement.Fits(name, location, @"(?i)\A(https?|ftp)://")],
            "AllowedValues" when StringsIn(first) is { } allowed => Requirement.OneOf(name, location, allowed),
            "DeniedValues" when StringsIn(first) is { } denied => [Requirement.NoneOf(name, location, denied)],
            _ => [],
        };
    }

    private bool RefusesBlank(IObjectCreationOperation required) =>
        NamedArgument(required, "AllowEmptyStrings") is not { } allows || resolver.Constant(allows) is false;

    /// <summary>The strings in a list of values. Null if the list is not all in sight.</summary>
    private List<string>? StringsIn(IOperation? list)
    {
        if (list?.WithoutConversions() is not IArrayCreationOperation { Initializer: { } array })
            return null;
        var values = array.ElementValues.Select(element => element.WithoutConversions()).ToList();
        if (values.Exists(Codebase.ConditionalCode.MayChange))
            return null;
        return [.. values.Select(value => value.ConstantValue.Value).OfType<string>()];
    }
}
