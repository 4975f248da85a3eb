using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>Finds all the code of a compilation that reads a variable or a member, or calls a method.</summary>
internal sealed class HolderReads(Codebase codebase)
{
    /// <summary>Whether another assembly can name it.</summary>
    public static bool IsExposed(ISymbol holder)
    {
        if (holder is ILocalSymbol or IParameterSymbol)
            return false;
        var hasFriends = holder.ContainingAssembly.HasAttribute("InternalsVisibleToAttribute");
        for (var symbol = holder; symbol is not null; symbol = symbol.ContainingType)
        {
            var access = symbol.DeclaredAccessibility;
            if (access == Accessibility.Private)
                return false;
            if (access is Accessibility.Internal or Accessibility.ProtectedAndInternal && !hasFriends)
                return false;
        }
        return true;
    }

    /// <summary>The mentions, with null for one that cannot be read. A method's mention is its call.</summary>
    public IEnumerable<IOperation?> Of(ISymbol holder)
    {
        if (!codebase.Compilation.Declares(holder) || IsReadUnderAnotherName(holder))
            yield return null;
        var scopes = NameSearch.ScopesOf(holder, codebase).ToList();
        if (NameSearch.IsHidden(holder.Name, scopes))
            yield return null;
        foreach (var name in NameSearch.Names(holder.Name, scopes))
        {
            if (name.Parent is NameColonSyntax { Parent: ArgumentSyntax } || !MayName(name, holder))
                continue;
            var whole = NameSearch.WholeOf(name);
            var isCall = holder is IMethodSymbol && whole.Parent is InvocationExpressionSyntax;
            yield return codebase.Declarations.OperationOf(isCall ? whole.Parent! : whole);
        }
    }

    /// <summary>Through a base class or an interface, by a record's own members, or by an operator or an indexer.</summary>
    private static bool IsReadUnderAnotherName(ISymbol holder)
    {
        if (holder is ILocalSymbol)
            return false;
        if (holder is IParameterSymbol)
            return holder.IsPrimaryConstructorParameter() && holder.ContainingType.IsRecord;
        if (!holder.CanBeReferencedByName || holder.IsOverride)
            return true;
        var mayImplement = holder is not IFieldSymbol && holder.DeclaredAccessibility == Accessibility.Public;
        return mayImplement && UnresolvedCode.MayImplement(holder.ContainingType, holder.Name);
    }

    /// <summary>The symbol of <c>text.Extension()</c> is another than that of its declaration.</summary>
    private bool MayName(SimpleNameSyntax name, ISymbol holder) =>
        codebase.Declarations.ModelOf(name).GetSymbolInfo(name).Symbol is not { } named
        || holder.Is((named as IMethodSymbol)?.ReducedFrom ?? named);
}
