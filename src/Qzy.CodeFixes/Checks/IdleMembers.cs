namespace Qzy.CodeFixes.Checks;

/// <summary>
/// Finds where an edit takes away the last read or the last write of a field, an event or a primary constructor's parameter. The
/// compiler warns of those only once it has seen the whole project, which takes too long to ask for each fix.
/// </summary>
internal static class IdleMembers
{
    /// <summary>The uses in the old file of which the new one has none left.</summary>
    public static IEnumerable<SyntaxNode> LastUses(Draft before, Draft after)
    {
        var left = new HashSet<(string, bool)>(NamesIn(after).Select(UseOf));
        return NamesIn(before).Where(name => !left.Contains(UseOf(name)) && MayBeWarnedOf(before.Model.GetSymbolInfo(name).Symbol));
    }

    private static IEnumerable<IdentifierNameSyntax> NamesIn(Draft draft) => draft.Root.DescendantNodes().OfType<IdentifierNameSyntax>();

    private static (string Name, bool IsWrite) UseOf(IdentifierNameSyntax name)
    {
        SyntaxNode use = name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : name;
        var isWrite = use.Parent switch
        {
            AssignmentExpressionSyntax assignment => assignment.Left == use,
            ArgumentSyntax argument => !argument.RefKindKeyword.IsKind(SyntaxKind.None),
            PrefixUnaryExpressionSyntax step => step.OperatorToken.Text is "++" or "--",
            PostfixUnaryExpressionSyntax step => step.OperatorToken.Text is "++" or "--",
            _ => false,
        };
        return (name.Identifier.ValueText, isWrite);
    }

    private static bool MayBeWarnedOf(ISymbol? symbol) => symbol switch
    {
        null or { DeclaringSyntaxReferences: [] } => false,
        IFieldSymbol { IsConst: true } => false,

        // The compiler takes a field that holds an object, such as a Regex, for used.
        IFieldSymbol { IsReadOnly: true, Type: { IsReferenceType: true, SpecialType: not SpecialType.System_String } } => false,
        IFieldSymbol or IEventSymbol => true,
        _ => symbol.DeclaringSyntaxReferences[0].GetSyntax() is ParameterSyntax { Parent.Parent: TypeDeclarationSyntax },
    };
}
