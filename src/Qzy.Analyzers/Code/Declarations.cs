using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>Reads how a symbol is declared, in any file of the compilation.</summary>
internal sealed class Declarations(Codebase codebase)
{
    [SuppressMessage(
        "MicrosoftCodeAnalysisCorrectness", "RS1030", Justification = "A pattern is often declared in another file.")]
    public SemanticModel ModelOf(SyntaxNode syntax) => codebase.Compilation.GetSemanticModel(syntax.SyntaxTree);

    public IOperation? OperationOf(SyntaxNode syntax) => ModelOf(syntax).GetOperation(syntax);

    /// <summary>An IDE also has the source of other projects. That is left alone, as it is in a build.</summary>
    public bool IsInCompilation(SyntaxReference syntax) => codebase.Compilation.ContainsSyntaxTree(syntax.SyntaxTree);

    /// <summary>The symbol's declaration, if it has just one.</summary>
    public SyntaxNode? SyntaxOf(ISymbol symbol) =>
        symbol.OriginalDefinition.DeclaringSyntaxReferences is [var only] && IsInCompilation(only)
            ? only.GetSyntax()
            : null;

    /// <summary>The method, accessor, field or property that a body or an initializer belongs to.</summary>
    public ISymbol? OwnerOf(IOperation root)
    {
        if (root.AssignedHolder() is { } initializedMember)
            return initializedMember;
        var model = ModelOf(root.Syntax);

        // The body of a property, as in `=> ...`, declares nothing itself. Its last token is inside the getter.
        return model.GetDeclaredSymbol(root.Syntax) ?? model.GetEnclosingSymbol(root.Syntax.GetLastToken().SpanStart);
    }

    /// <summary>The declarations of a type, of which a partial one has several.</summary>
    public IEnumerable<SyntaxNode> PartsOf(INamedTypeSymbol type) =>
        type.DeclaringSyntaxReferences.Where(IsInCompilation).Select(part => part.GetSyntax());

    /// <summary>The block that a call of this method, accessor or local function is sure to run.</summary>
    public IBlockOperation? BodyOf(IMethodSymbol method)
    {
        if (method.IsOverridable() || method.IsAsync)
            return null;
        if (SyntaxOf(method.PartialImplementationPart ?? method) is not { } syntax)
            return null;
        if (codebase.ConditionalCode.MayChange(method.AssociatedSymbol ?? method, syntax))
            return null;

        // The static form of an extension member has that member's syntax, but other parameters than its body names.
        if (syntax.FirstAncestorOrSelf<TypeDeclarationSyntax>() is { } type && !PartsOf(method.ContainingType).Contains(type))
            return null;

        return OperationOf(syntax) switch
        {
            IMethodBodyOperation body => body.BlockBody ?? body.ExpressionBody,
            ILocalFunctionOperation function => function.Body,
            var other => other as IBlockOperation,
        };
    }

    /// <summary>The body of a constructor that is written out. A primary constructor has none.</summary>
    public IConstructorBodyOperation? BodyOfConstructor(IMethodSymbol constructor) =>
        SyntaxOf(constructor) is ConstructorDeclarationSyntax syntax
            ? OperationOf(syntax) as IConstructorBodyOperation
            : null;

    /// <summary>The call of <c>base(...)</c> or <c>this(...)</c> that a constructor starts with.</summary>
    public IInvocationOperation? NextConstructorCall(IMethodSymbol constructor)
    {
        var baseList = (SyntaxOf(constructor) as TypeDeclarationSyntax)?.BaseList;
        if (baseList is { Types: [PrimaryConstructorBaseTypeSyntax baseType, ..] })
            return OperationOf(baseType) as IInvocationOperation;

        var initializer = BodyOfConstructor(constructor)?.Initializer as IExpressionStatementOperation;
        return initializer?.Operation as IInvocationOperation;
    }

    /// <summary>The value that a local, a field or an auto-property is declared with, if any.</summary>
    public IOperation? InitializerOf(ISymbol variable)
    {
        var clause = SyntaxOf(variable) switch
        {
            VariableDeclaratorSyntax declarator => declarator.Initializer,
            PropertyDeclarationSyntax property => property.Initializer,
            _ => null,
        };
        return clause is null ? null : (OperationOf(clause) as ISymbolInitializerOperation)?.Value;
    }

    /// <summary>
    /// Whether a property only stores what it is given, as one that a record's parameter declares does.
    /// </summary>
    public bool IsAutoProperty(IPropertySymbol property)
    {
        if (property.IsOverridable() || property.IsExtern)
            return false;

        var syntax = SyntaxOf(property);
        if (syntax is not PropertyDeclarationSyntax { AccessorList: { } list } declaration)
            return syntax is ParameterSyntax;
        return !declaration.Modifiers.Any(SyntaxKind.PartialKeyword)
            && list.Accessors.All(accessor => accessor is { Body: null, ExpressionBody: null });
    }
}
