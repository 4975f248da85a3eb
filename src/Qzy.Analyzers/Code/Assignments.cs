using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>Finds all the values that a local, a parameter, a field or an auto-property is ever given.</summary>
internal sealed class Assignments(Codebase codebase)
{
    private readonly ConcurrentDictionary<SyntaxNode, ILookup<string, ExpressionSyntax>> targets = new();
    private readonly MissingParts missingParts = new(codebase.Declarations);

    private Declarations Declarations => codebase.Declarations;

    /// <summary>
    /// Every assignment to the variable, besides its initializer. Null if it may get a value in some other way: from
    /// outside its type, through a reference, by a compound operator, or in another build.
    /// </summary>
    public List<IAssignmentOperation>? To(ISymbol variable)
    {
        if (Declarations.SyntaxOf(variable) is not { } declaration)
            return null;
        if (codebase.ConditionalCode.MayChange(variable, declaration))
            return null;
        if (CodeThatMayAssign(variable, declaration)?.ToList() is not { } scopes)
            return null;
        if (scopes.Exists(scope => IsChangedInPlace(variable, scope)))
            return null;

        var assignments = new List<IAssignmentOperation>();
        foreach (var target in scopes.SelectMany(scope => TargetsNamed(variable.Name, scope)))
        {
            if (!codebase.Mentions.MayName(target, variable))
                continue;
            var write = target.Parent is AssignmentExpressionSyntax syntax ? Declarations.OperationOf(syntax) : null;
            if (write is not (ISimpleAssignmentOperation or ICoalesceAssignmentOperation))
                return null;
            assignments.Add((IAssignmentOperation)write);
        }
        return assignments;
    }

    /// <summary>Whether the variable is sure to keep the value that it is declared with, or passed.</summary>
    public bool KeepsItsValue(ISymbol variable) => IsQueryVariable(variable) || To(variable) is [];

    /// <summary>
    /// Each place in the scope where something of this name is written, whatever the name stands for.
    /// </summary>
    public IEnumerable<ExpressionSyntax> TargetsNamed(string name, SyntaxNode scope) =>
        targets.GetOrAdd(scope, TargetsIn)[name];

    private static ILookup<string, ExpressionSyntax> TargetsIn(SyntaxNode scope) =>
        scope.DescendantNodes()
            .OfType<IdentifierNameSyntax>()
            .Where(name => Writes.KindOf(WholeOf(name)) != WriteKind.None)
            .ToLookup(name => name.Identifier.ValueText, WholeOf);

    private static ExpressionSyntax WholeOf(IdentifierNameSyntax name) =>
        name.Parent as MemberBindingExpressionSyntax ?? Mentions.WithQualifier(name);

    private static bool IsReadOnly(ISymbol member) => member is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null };

    /// <summary>
    /// Serializers, ORMs and containers set an object's properties, private setters too, and whatever an attribute
    /// points them to.
    /// </summary>
    private static bool MayBeSetByReflection(ISymbol member)
    {
        if (member is IPropertySymbol { IsStatic: false, SetMethod: not null })
            return true;

        // The runtime refuses to set a static readonly field.
        return !(member.IsStatic && IsReadOnly(member)) && member.StorageAttributes().Any();
    }

    private static bool MayAssignReadOnly(SyntaxNode member, bool isStatic) => member switch
    {
        ConstructorDeclarationSyntax constructor => constructor.Modifiers.Any(SyntaxKind.StaticKeyword) == isStatic,

        // The initializer of one static member may set another, as in `Found = int.TryParse(text, out Limit)`.
        BaseFieldDeclarationSyntax or PropertyDeclarationSyntax { Initializer: not null } when isStatic => true,
        BasePropertyDeclarationSyntax { AccessorList: { } list } =>
            list.Accessors.Any(SyntaxKind.InitAccessorDeclaration),
        _ => false,
    };

    /// <summary>
    /// The variables of a query are the parameters of lambdas that nobody wrote, and cannot be assigned.
    /// </summary>
    private bool IsQueryVariable(ISymbol variable) =>
        variable is IParameterSymbol
        && (variable.ContainingSymbol.IsImplicitlyDeclared || Declarations.SyntaxOf(variable) is not ParameterSyntax);

    /// <summary>
    /// A struct can be changed through one of its members, where no syntax shows a write to the whole.
    /// </summary>
    private bool IsChangedInPlace(ISymbol variable, SyntaxNode scope)
    {
        if (variable.DeclaredType() is not { IsValueType: true })
            return false;
        return codebase.Mentions.Of(variable.Name, scope)
            .Select(WholeOf)
            .Where(mention => Writes.WithWrappers(mention).Parent is MemberAccessExpressionSyntax)
            .Any(mention => codebase.Mentions.MayName(mention, variable)
                && Declarations.OperationOf(mention)?.IsWritten() == true);
    }

    /// <summary>Null if that code is not all in sight.</summary>
    private IEnumerable<SyntaxNode>? CodeThatMayAssign(ISymbol variable, SyntaxNode declaration)
    {
        if (variable is ILocalSymbol { IsConst: true } or IFieldSymbol { IsConst: true })
            return [];
        if (variable is ILocalSymbol or IParameterSymbol)
            return variable.IsReference() || UnresolvedCode.MayBeHiddenByBase(variable) ? null : [Enclosing.Member(declaration)];

        if (variable.IsPerThread() || MayBeSetByReflection(variable))
            return null;
        if (variable is IPropertySymbol property && !Declarations.IsAutoProperty(property))
            return null;

        if (IsReadOnly(variable))
        {
            return Declarations.PartsOf(variable.ContainingType)
                .SelectMany(part => part.ChildNodes())
                .Where(member => MayAssignReadOnly(member, variable.IsStatic));
        }

        var isPrivate = variable is IFieldSymbol { DeclaredAccessibility: Accessibility.Private }
            or IPropertySymbol { SetMethod.DeclaredAccessibility: Accessibility.Private };
        return isPrivate && !missingParts.MayHaveOne(variable.ContainingType) ? Declarations.PartsOf(variable.ContainingType) : null;
    }
}
