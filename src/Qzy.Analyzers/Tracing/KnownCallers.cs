using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>Tells all the values that a parameter is ever given, where no call of its method can be out of sight.</summary>
internal sealed class KnownCallers(Codebase codebase, Callers callers)
{
    /// <summary>The language calls methods of these names where the code does not name them.</summary>
    private static readonly HashSet<string> CalledUnnamed =
    [
        "Add", "AppendFormatted", "AppendLiteral", "Create", "Main", "Select", "SelectMany", "Where", "GroupBy", "Join", "GroupJoin",
        "OrderBy", "OrderByDescending", "ThenBy", "ThenByDescending", "Cast", "Deconstruct", "GetEnumerator", "GetAsyncEnumerator",
        "GetAwaiter", "GetPinnableReference",
    ];

    private readonly MissingParts missingParts = new(codebase.Declarations);

    private Declarations Declarations => codebase.Declarations;

    /// <summary>As in <c>isRegex ? Regex.IsMatch(s, text) : s == text</c>, where what the callers give need not be a pattern.</summary>
    public static bool MayDependOnFlag(IParameterSymbol text, SyntaxNode read)
    {
        if (!text.Type.IsString() || text.ContainingSymbol is not IMethodSymbol method)
            return false;
        var flags = method.Parameters.Where(one => one.Type.IsBoolean() || one.Type.TypeKind == TypeKind.Enum).Select(one => one.Name);
        return flags.Any() && Branches.ConditionsFor(read).SelectMany(Bindings.NamesIn).Intersect(flags).Any();
    }

    /// <summary>Null unless there are some, and all are known.</summary>
    public List<IOperation>? ArgumentsFor(IParameterSymbol parameter)
    {
        if (parameter.ContainingSymbol is not IMethodSymbol method || !IsOnlyCalledByName(method, parameter))
            return null;
        if (codebase.Assignments.To(parameter) is not [] || IsAssignedInAnotherPart(parameter))
            return null;
        if (callers.Of(method) is not { AreAllRead: true, Groups: [], Calls: var calls })
            return null;

        // A call that only hands the parameter on to itself brings no new value.
        var arguments = calls.Select(call => Callers.ArgumentFor(parameter, call))
            .Where(argument => !parameter.Is(argument?.Variable()))
            .ToList();
        return arguments.Count > 0 && !arguments.Contains(null) ? [.. arguments.OfType<IOperation>()] : null;
    }

    /// <summary>The parameter that declares a record's property, if nothing else ever sets that.</summary>
    public IParameterSymbol? OnlySourceOf(IPropertySymbol property)
    {
        if (Declarations.SyntaxOf(property) is not ParameterSyntax declaration || HolderReads.IsExposed(property))
            return null;
        var scopes = NameSearch.ScopesOf(property, codebase).ToList();
        var isSet = NameSearch.Names(property.Name, scopes)
            .Select(NameSearch.WholeOf)
            .Any(mention => Writes.KindOf(mention) != WriteKind.None && codebase.Mentions.MayName(mention, property));
        if (isSet || NameSearch.IsHidden(property.Name, scopes) || UnresolvedCode.MayImplement(property.ContainingType, property.Name))
            return null;
        return Declarations.ModelOf(declaration).GetDeclaredSymbol(declaration) as IParameterSymbol;
    }

    /// <summary>As in <c>typeof(T)</c> and <c>services.AddSingleton&lt;T&gt;()</c>.</summary>
    private static bool HandsOverType(SimpleNameSyntax name) =>
        name.Ancestors().TakeWhile(outer => outer is not (StatementSyntax or ArgumentSyntax)).Any(outer => outer switch
        {
            TypeOfExpressionSyntax or BaseListSyntax { Types: [{ Type: GenericNameSyntax }, ..] } => true,
            GenericNameSyntax generic => NameSearch.WholeOf(generic).Parent is InvocationExpressionSyntax or AttributeSyntax,
            _ => false,
        });

    /// <summary>Whether it is in the type of a member that a serializer would fill.</summary>
    private static bool IsPartOfData(SimpleNameSyntax name) => name.Ancestors().FirstOrDefault(outer => outer is not
        (TypeSyntax or TypeArgumentListSyntax or TupleElementSyntax or VariableDeclarationSyntax)) switch
    {
        MemberDeclarationSyntax member and (PropertyDeclarationSyntax or FieldDeclarationSyntax) =>
            member.AttributeLists.Any() || (member.Modifiers.Any(IsPublic) && !member.Modifiers.Any(word => word.Text == "static")),
        ParameterSyntax parameter => parameter.Parent?.Parent is ConstructorDeclarationSyntax or TypeDeclarationSyntax,
        _ => false,
    };

    private static bool IsPublic(SyntaxToken modifier) => modifier.Text == "public";

    /// <summary>An attribute may point a test runner, a serializer or a generator to it.</summary>
    private static bool IsMarked(ISymbol symbol) => symbol.GetAttributes().Any(attribute =>
        attribute.AttributeClass?.ContainingNamespace?.Name is not ("CodeAnalysis" or "CompilerServices" or "Diagnostics")
        || attribute.AttributeClass.Name is "DynamicallyAccessedMembersAttribute" or "InterpolatedStringHandlerAttribute");

    /// <summary>A derived class may make a public method serve an interface.</summary>
    private static bool MayStandInForAnother(IMethodSymbol method)
    {
        if (method.IsOverride || method.IsOverridable() || method.PartialDefinitionPart is not null)
            return true;
        var type = method.ContainingType;
        var mayBeInherited = !type.IsSealed && !type.IsStatic;
        return method.DeclaredAccessibility == Accessibility.Public && (mayBeInherited || UnresolvedCode.MayImplement(type, method.Name));
    }

    private bool IsOnlyCalledByName(IMethodSymbol method, IParameterSymbol parameter)
    {
        if (!codebase.Compilation.Declares(method) || IsMarked(method) || IsMarked(parameter) || parameter.IsParams)
            return false;
        if (method.MethodKind == MethodKind.LocalFunction)
            return true;
        if (HolderReads.IsExposed(method) || method.IsInExtensionBlock() || MayLackPart(method.ContainingType))
            return false;
        return method.MethodKind switch
        {
            MethodKind.Constructor => !MayBeMadeUnseen(method, parameter),
            MethodKind.Ordinary => !CalledUnnamed.Contains(method.Name) && !MayStandInForAnother(method),
            _ => false,
        };
    }

    /// <summary>By a container or a serializer, as the default of a struct, or by a derived class that names no constructor.</summary>
    private bool MayBeMadeUnseen(IMethodSymbol constructor, IParameterSymbol parameter)
    {
        var type = constructor.ContainingType;
        var mayBeData = StoredValues.HasUsableDefault(parameter.Type);
        if ((type.IsValueType && mayBeData) || (parameter.IsOptional && !type.IsSealed) || IsMarked(type))
            return true;

        // An ORM calls private constructors too, but only with data.
        if (constructor.DeclaredAccessibility == Accessibility.Private && !mayBeData)
            return false;
        if (mayBeData && HolderReads.IsExposed(type))
            return true;

        // A container or a serializer may find a type by what it derives from.
        var mayBeRegistered = type.DeclaredAccessibility != Accessibility.Private
            && (type.BaseType is { SpecialType: not (SpecialType.System_Object or SpecialType.System_ValueType) }
                || type.AllInterfaces.Any(contract => !contract.IsInFramework()));
        var mentions = NameSearch.Names(type.Name, NameSearch.ScopesOf(type, codebase)).ToList();
        return mentions.Exists(HandsOverType) || (mayBeData && (mayBeRegistered || mentions.Exists(IsPartOfData)));
    }

    private bool MayLackPart(INamedTypeSymbol? type) =>
        type is not null && (missingParts.MayHaveOne(type) || MayLackPart(type.ContainingType));

    private bool IsAssignedInAnotherPart(IParameterSymbol parameter) =>
        parameter.IsPrimaryConstructorParameter()
        && Declarations.PartsOf(parameter.ContainingType)
            .SelectMany(part => codebase.Assignments.TargetsNamed(parameter.Name, part))
            .Any(target => codebase.Mentions.MayName(target, parameter));
}
