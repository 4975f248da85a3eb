using System.Text;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>Tells all that a <c>StringBuilder</c> holds, where it is filled in a straight line: each part once, in one order.</summary>
internal sealed class BuilderParts(Codebase codebase)
{
    /// <summary>The strings and characters, in order. Null unless they are sure.</summary>
    public List<IOperation>? Of(IOperation builder)
    {
        var (start, parts) = Chain(builder);
        if (start is ILocalReferenceOperation read)
            return parts.Count == 0 ? OfLocal(read) : null;
        if (start is not IObjectCreationOperation { Initializer: null } creation || !creation.Type.Is(codebase.Types.StringBuilder))
            return null;
        return Signature.Of(creation.Constructor!) switch
        {
            "" or "int" => parts,
            "string" => [creation.Arguments[0].Value, .. parts],
            _ => null,
        };
    }

    /// <summary>Takes <c>start.Append(a).Append(b)</c> apart.</summary>
    private static (IOperation Start, List<IOperation> Parts) Chain(IOperation end)
    {
        var parts = new List<IOperation>();
        var link = end.WithoutConversions();
        while (link is IInvocationOperation { Instance: { } before, Arguments: [var part] } call && IsPlainAppend(call.TargetMethod))
        {
            parts.Add(part.Value);
            link = before;
        }
        parts.Reverse();
        return (link, parts);
    }

    private static bool IsPlainAppend(IMethodSymbol method) =>
        method.Name == nameof(StringBuilder.Append) && Signature.Of(method) is "StringBuilder, string" or "StringBuilder, char";

    /// <summary>Each other mention must start a statement that appends, in the block of the declaration and before the read.</summary>
    private List<IOperation>? OfLocal(ILocalReferenceOperation read)
    {
        var local = read.Local;
        if (codebase.Declarations.SyntaxOf(local) is not VariableDeclaratorSyntax { Parent.Parent.Parent: BlockSyntax block })
            return null;
        if (block.ContainsDirectives || block.Statements.Any(statement => statement is LabeledStatementSyntax))
            return null;
        if (Enclosing.Function(read.Syntax) != Enclosing.Function(block) || codebase.Declarations.InitializerOf(local) is not { } value)
            return null;
        if (Chain(value).Start is not IObjectCreationOperation || Of(value) is not { } parts)
            return null;

        foreach (var mention in codebase.Mentions.Of(local.Name, block).Where(name => name != read.Syntax))
        {
            if (Enclosing.Statement(mention) is not ExpressionStatementSyntax statement || statement.Parent != block)
                return null;
            if (statement.Span.End > read.Syntax.SpanStart || codebase.Declarations.OperationOf(statement.Expression) is not { } call)
                return null;
            var (start, more) = Chain(call);
            if (start.Syntax != mention)
                return null;
            parts.AddRange(more);
        }
        return parts;
    }
}
