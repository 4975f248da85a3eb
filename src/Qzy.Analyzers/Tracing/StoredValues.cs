using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// The tracer's step from a variable to what is stored in it. A member may hold any value that it is ever given, and a
/// local any that reaches the read.
/// </summary>
internal static class StoredValues
{
    /// <summary>
    /// Whether the default value of this type is used like any other, where that of an object throws.
    /// </summary>
    public static bool HasUsableDefault(ITypeSymbol? type) => type is null || type.IsValueType || type.IsString();

    /// <summary>
    /// The values that a read of a local, a field or an auto-property may give. Null unless all are known.
    /// </summary>
    public static List<TracedValue>? Of(ISymbol variable, TracedValue read, Codebase codebase)
    {
        // A loop or a pattern gives its variable values that no assignment shows.
        var declaration = codebase.Declarations.SyntaxOf(variable);
        if (declaration is not (VariableDeclaratorSyntax or PropertyDeclarationSyntax))
            return null;
        if (codebase.Assignments.To(variable) is not { } assignments)
            return null;

        var assignmentSyntax = assignments.ConvertAll(assignment => assignment.Syntax);
        var values = assignments.ConvertAll(assignment => assignment.Value);
        var initializer = codebase.Declarations.InitializerOf(variable);
        if (initializer is not null)
            values.Insert(0, initializer);

        var isReusedLocal = variable is ILocalSymbol && assignments.Count > 0;
        if (isReusedLocal && ReachingAssignments.Of(read.Operation.Syntax, declaration, assignmentSyntax) is { } reaching)
            values.RemoveAll(value => !reaching.Contains(value.Syntax.Span));
        if (values.Count == 0 || IsTemplate(variable, values))
            return null;

        // A local that is assigned may keep what an earlier row of a table gave it.
        if (variable is ILocalSymbol)
            return values.ConvertAll((isReusedLocal ? read with { Row = null } : read).At);

        // Null in an object needs no care, since using it throws. A string or a number must be sure to have been set.
        if (HasUsableDefault(read.Operation.Type))
        {
            var isSet = initializer is not null || IsSetByEveryConstructor(variable, assignmentSyntax, codebase);
            var isInStruct = !variable.IsStatic && !variable.ContainingType.IsReferenceType;
            if (!isSet || isInStruct || !IsSetBefore(read.Reader, variable, declaration, codebase))
                return null;
        }
        return values.ConvertAll(TracedValue.Of);
    }

    /// <summary>The initializer of a local or a static field that is never assigned, if it has run by the time of the read.</summary>
    public static IOperation? OnlyValueOf(IOperation read, Codebase codebase)
    {
        if (read.Holder() is not { } holder || holder is not (ILocalSymbol or IFieldSymbol { IsStatic: true }))
            return null;
        if (codebase.Declarations.SyntaxOf(holder) is not VariableDeclaratorSyntax declaration || codebase.Assignments.To(holder) is not [])
            return null;
        var isSet = holder is ILocalSymbol || IsSetBefore(read.Syntax, holder, declaration, codebase);
        return isSet ? codebase.Declarations.InitializerOf(holder) : null;
    }

    /// <summary>Whether a call makes a new text out of the old one, which is then a template and no pattern.</summary>
    private static bool IsTemplate(ISymbol variable, List<IOperation> values) =>
        values.Count > 1 && values.Exists(value => value is IInvocationOperation
            && value.Type.IsString()
            && value.Descendants().Any(part => variable.Is(part.Holder())));

    /// <summary>
    /// Only the initializers and constructors of a member's own type can run before it has its value.
    /// </summary>
    private static bool IsSetBefore(SyntaxNode reader, ISymbol member, SyntaxNode declaration, Codebase codebase)
    {
        if (member is IFieldSymbol { IsConst: true } || ConstructionAround(reader) is not { } construction)
            return true;
        if (!member.ContainingType.DeclaringSyntaxReferences.Any(part => part.GetSyntax() == construction.Parent))
            return true;
        if (member.IsStatic && !construction.Modifiers.Any(SyntaxKind.StaticKeyword))
            return !IsInstanceMadeBefore(member, declaration, codebase);

        if (declaration is not (VariableDeclaratorSyntax { Initializer: { } } or PropertyDeclarationSyntax { Initializer: { } }))
            return false;

        // Initializers run in the order of the text, and all before the constructor.
        return construction is ConstructorDeclarationSyntax || StandsBefore(declaration, reader);
    }

    /// <summary>
    /// Whether a static initializer, as in <c>static readonly C Default = new();</c>, may run the instance constructor
    /// before this static member has its value.
    /// </summary>
    private static bool IsInstanceMadeBefore(ISymbol member, SyntaxNode declaration, Codebase codebase)
    {
        var type = member.ContainingType;
        var hasInitializer = codebase.Declarations.InitializerOf(member) is not null;
        return type.GetMembers()
            .Where(other => other.IsStatic)
            .Select(codebase.Declarations.InitializerOf)
            .OfType<IOperation>()
            .Where(initializer => !hasInitializer || !StandsBefore(declaration, initializer.Syntax))
            .SelectMany(initializer => initializer.DescendantsAndSelf())
            .Any(part => part is IObjectCreationOperation && part.Type.IsOrDerivesFrom(type));
    }

    private static bool StandsBefore(SyntaxNode one, SyntaxNode other) =>
        one.SyntaxTree == other.SyntaxTree && one.Span.End <= other.SpanStart;

    /// <summary>The constructor that runs the code, or the field or property whose initializer does.</summary>
    private static MemberDeclarationSyntax? ConstructionAround(SyntaxNode code)
    {
        var running = code.FirstAncestorOrSelf<SyntaxNode>(
            node => node is MemberDeclarationSyntax or AnonymousFunctionExpressionSyntax);
        return running switch
        {
            ConstructorDeclarationSyntax or FieldDeclarationSyntax => (MemberDeclarationSyntax)running,
            PropertyDeclarationSyntax { Initializer: { } initializer } property when initializer.Contains(code) =>
                property,
            _ => null,
        };
    }

    private static bool IsSetByEveryConstructor(ISymbol member, List<SyntaxNode> assignments, Codebase codebase)
    {
        var type = member.ContainingType;
        var constructors = member.IsStatic ? type.StaticConstructors : type.InstanceConstructors;
        return !constructors.IsEmpty && constructors.All(Sets);

        bool Sets(IMethodSymbol constructor) =>
            codebase.Declarations.SyntaxOf(constructor) is ConstructorDeclarationSyntax syntax
            && (syntax.Initializer.IsKind(SyntaxKind.ThisConstructorInitializer)
                || assignments.Exists(assignment => IsSureToRun(assignment, syntax)));
    }

    private static bool IsSureToRun(SyntaxNode assignment, ConstructorDeclarationSyntax constructor)
    {
        if (assignment.Parent == constructor.ExpressionBody)
            return true;
        var isAtTopOfBody = assignment.Parent?.Parent == constructor.Body;
        return isAtTopOfBody && !constructor.DescendantNodes().OfType<ReturnStatementSyntax>().Any();
    }
}
