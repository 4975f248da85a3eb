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

    /// <summary>All the attributes on the same member or parameter. Null if that is no string, or <c>#if</c> cuts through it.</summary>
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
        if (ConditionalCode.IsIn(member!) && ConditionalRegion.AllIn(member!, Codebase.ConditionalCode) is null)
            return null;

        // The library hands each attribute the value that it has read once, so one that is not understood can only refuse more.
        var all = Siblings(attribute).Select(sibling => sibling.Operation).OfType<IObjectCreationOperation>().ToList();
        var requirements = all.Where(one => IsSureToRun(one, all) && IsInEveryBuild(one, member!)).SelectMany(RequirementsOf);
        return new DeclaredValidator(member!, [.. requirements], solver) { IsMadeOfAttributes = true, FindAllRequirements = () => null };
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
            return [Requirement.Matches(location, regex, parsed => parsed.FirstMatchSpansValue)];
        }

        if (attribute.Constructor is not { } constructor || !IsOfLibrary(constructor.ContainingType))
            return [];

        var name = constructor.ContainingType.Name.Replace("Attribute", "");
        var (first, second) = (attribute.Arguments.At(0), attribute.Arguments.At(1));
        return (name, Signature.Of(constructor)) switch
        {
            ("Required", "") when RefusesBlank(attribute) => [Requirement.NotBlank(name, location)],
            ("StringLength", "int") =>
                Requirement.Length(name, location, NamedArgument(attribute, "MinimumLength"), max: first, resolver),
            ("MinLength", "int") => Requirement.Length(name, location, min: first, max: null, resolver),
            ("MaxLength", "int") => Requirement.Length(name, location, min: null, max: first, resolver),
            ("Length", "int, int") => Requirement.Length(name, location, min: first, max: second, resolver),

            // Older runtimes let line breaks or a quoted '@' into an address, and the oldest compare a scheme in other ways.
            ("EmailAddress", "") when Codebase.Target.MayBeOlderThan(Runtime.Net10) => [Requirement.HasInnerAt(name, location)],
            ("EmailAddress", "") => [Requirement.Fits(name, location, @"\A[^@\r\n]+@[^@\r\n]+\z")],
            ("Url", "") when !Codebase.Target.MayBeOlderThan(Runtime.Net5) => [Requirement.Fits(name, location, @"(?i)\A(https?|ftp)://")],

            ("AllowedValues", "object[]") when StringsIn(first) is { } allowed => [Requirement.OneOf(name, location, allowed)],
            ("DeniedValues", "object[]") when StringsIn(first) is { } denied => [Requirement.NoneOf(name, location, denied)],
            _ => [],
        };
    }

    /// <summary>A project for an older framework may declare an attribute of its own under the library's name.</summary>
    private bool IsOfLibrary(INamedTypeSymbol attribute) =>
        Codebase.Types.ValidationAttribute is { } root
        && !root.ContainingAssembly.Is(Codebase.Compilation.Assembly)
        && attribute.ContainingAssembly.Is(root.ContainingAssembly)
        && attribute.ContainingNamespace.Is(root.ContainingNamespace);

    /// <summary>Of the attributes that have the same <c>TypeId</c>, which by default is their type, the library runs only one.</summary>
    private bool IsSureToRun(IObjectCreationOperation attribute, List<IObjectCreationOperation> all)
    {
        for (var type = attribute.Type; type is INamedTypeSymbol derived && !IsOfLibrary(derived); type = type.BaseType)
        {
            if (derived.MemberNames.Contains(nameof(Attribute.TypeId)))
                return false;
        }
        return all.Count(other => other.Type.Is(attribute.Type)) == 1;
    }

    /// <summary>In another build, one of the same type may run in its place.</summary>
    private bool IsInEveryBuild(IObjectCreationOperation attribute, SyntaxNode member)
    {
        if (!ConditionalCode.IsIn(member))
            return true;
        string[] names = [attribute.Type!.Name, attribute.Type.Name.Replace("Attribute", "")];
        var branch = Codebase.ConditionalCode.DirectivesOf(member.SyntaxTree).BranchAround(attribute.Syntax);
        return branch?.Span.Contains(member.Span) != false
            && !ConditionalCode.IsIn(attribute.Syntax)
            && !Codebase.ConditionalCode.DisabledIn(member).Any(text => names.Any(text.Mentions));
    }

    private bool RefusesBlank(IObjectCreationOperation required) =>
        NamedArgument(required, "AllowEmptyStrings") is not { } allows || resolver.Constant(allows) is false;

    /// <summary>The strings in a list of values. Null if the list is not all in sight.</summary>
    private List<string>? StringsIn(IOperation? list)
    {
        if (list?.WithoutConversions() is not IArrayCreationOperation { Initializer: { } array })
            return null;
        var values = array.ElementValues.Select(element => Codebase.ConstantOf(element.WithoutConversions())).ToList();
        return values.TrueForAll(value => value.HasValue) ? [.. values.Select(value => value.Value).OfType<string>()] : null;
    }
}
