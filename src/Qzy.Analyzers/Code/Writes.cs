using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>What one mention does to a variable, a member or an element.</summary>
internal enum WriteKind
{
    None,

    /// <summary>It gets a value here and now.</summary>
    Assigned,

    /// <summary>A reference to it is made, through which it may get a value at any later time.</summary>
    Referenced,
}

/// <summary>Tells the mentions that may write from those that only read.</summary>
internal static class Writes
{
    public static bool IsWritten(this IOperation place) => KindOf(place) != WriteKind.None;

    /// <summary>The locals and parameters that this code may write.</summary>
    public static IEnumerable<ISymbol> VariablesWrittenIn(IOperation code) =>
        code.DescendantsAndSelf()
            .Where(part => part.Variable() is not null && part.IsWritten())
            .Select(part => part.Variable()!);

    /// <summary>All that the mention does, be it in an operation tree or in a flow graph.</summary>
    public static WriteKind KindOf(IOperation place)
    {
        if (IsReferencedUnseen(place))
            return WriteKind.Referenced;
        if (KindOf(place.Syntax) is not WriteKind.None and var kind)
            return kind;

        var isAssigned = place.Parent switch
        {
            // A flow graph makes assignments of declarations, and of the steps of a foreach.
            IAssignmentOperation assignment => assignment.Target == place,
            IDeclarationExpressionOperation => true,
            ITupleOperation tuple => tuple.IsWritten(),

            // To write a member of a struct is to write the struct.
            IMemberReferenceOperation member => place.Type is { IsValueType: true } && member.IsWritten(),
            _ => false,
        };
        return isAssigned ? WriteKind.Assigned : WriteKind.None;
    }

    /// <summary>
    /// As much as the syntax shows. That is all there is, unless the value is a struct or is declared here.
    /// </summary>
    public static WriteKind KindOf(SyntaxNode mention)
    {
        mention = WithWrappers(mention);
        return mention.Parent switch
        {
            AssignmentExpressionSyntax assignment when assignment.Left == mention => WriteKind.Assigned,
            ArgumentSyntax argument when argument.RefKindKeyword.IsKind(SyntaxKind.OutKeyword) => WriteKind.Assigned,
            ArgumentSyntax argument when argument.RefKindKeyword.IsKind(SyntaxKind.RefKeyword) => WriteKind.Referenced,
            PrefixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } => WriteKind.Assigned,
            PostfixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } => WriteKind.Assigned,
            PrefixUnaryExpressionSyntax { OperatorToken.Text: "&" } => WriteKind.Referenced,
            RefExpressionSyntax or MakeRefExpressionSyntax => WriteKind.Referenced,
            _ => WriteKind.None,
        };
    }

    /// <summary>The mention with all that stands around it and passes a write on to it.</summary>
    public static SyntaxNode WithWrappers(SyntaxNode mention)
    {
        while (IsWrapper(mention.Parent))
            mention = mention.Parent!;
        return mention;
    }

    /// <summary>
    /// Whether a write to this is a write to what is in it, as in <c>(a)</c>, <c>a!</c> and <c>(a, b)</c>.
    /// </summary>
    private static bool IsWrapper(SyntaxNode? node) =>
        node is ParenthesizedExpressionSyntax or TupleExpressionSyntax or ArgumentSyntax { Parent: TupleExpressionSyntax }
        || node.IsKind(SyntaxKind.SuppressNullableWarningExpression);

    private static bool IsStructReceiver(IOperation place)
    {
        var whole = WithWrappers(place.Syntax);
        return place.Type is { IsValueType: true } && whole.Parent is MemberAccessExpressionSyntax access && access.Expression == whole;
    }

    /// <summary>Whether a reference is made with no <c>ref</c> in the source.</summary>
    private static bool IsReferencedUnseen(IOperation place)
    {
        return place.Parent switch
        {
            IDeclarationExpressionOperation declaration => IsReferencedUnseen(declaration),
            IArgumentOperation { Parameter: { RefKind: RefKind.Out } output } => IsUnscoped(output),
            IArgumentOperation { Parameter: { } parameter } => parameter.IsReference(),
            IInvocationOperation call => MayKeepReceiver(call.TargetMethod),
            IPropertyReferenceOperation read => MayKeepReceiver(read.Property),

            // A dynamic call does not tell which of its arguments are outputs.
            IDynamicInvocationOperation or IDynamicObjectCreationOperation => KindOf(place.Syntax) != WriteKind.None,

            // Nor does one that is not resolved, which may also be an extension that takes a struct as 'this ref'.
            IInvalidOperation => KindOf(place.Syntax) != WriteKind.None || IsStructReceiver(place),
            _ => false,
        };

        bool MayKeepReceiver(ISymbol member) => place.Type is { IsValueType: true } && (member.IsInExtensionBlock() || IsUnscoped(member));

        static bool IsUnscoped(ISymbol symbol) => symbol.HasAttribute("UnscopedRefAttribute");
    }
}
