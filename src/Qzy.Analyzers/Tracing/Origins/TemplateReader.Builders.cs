using System.Text;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>A <c>StringBuilder</c> that one method makes, and only appends to.</summary>
internal sealed partial class TemplateReader
{
    private static bool IsAppend(IOperation call) => call.CalledMethod()
        is { Name: "Append" or "AppendLine" or "AppendFormat" or "AppendJoin", ContainingType.Name: nameof(StringBuilder) };

    /// <summary>The calls that are chained to a builder.</summary>
    private static IEnumerable<IOperation> AppendsTo(IOperation builder) => builder.Ancestors().TakeWhile(IsAppend);

    private static IOperation StartOf(IOperation chain)
    {
        while (IsAppend(chain = chain.WithoutConversions()))
            chain = ((IInvocationOperation)chain).Instance!;
        return chain;
    }

    private static IOperation? BlockOf(IOperation code) => code.Ancestors()
        .FirstOrDefault(outer => outer is IExpressionStatementOperation or IVariableDeclarationGroupOperation or IReturnOperation)
        ?.Parent;

    private List<Template>? Built(IOperation builder, Lead lead)
    {
        var local = (StartOf(builder) as ILocalReferenceOperation)?.Local;
        var value = local is null ? builder : resolver.Codebase.Declarations.InitializerOf(local);
        if (value is null || StartOf(value) is not IObjectCreationOperation creation)
            return null;

        List<IOperation> starts = [creation.Parent is IConversionOperation typed ? typed : creation];
        starts.AddRange(creation.Root().Descendants()
            .Where(part => local.Is(part.Variable()) && part.Syntax.SpanStart <= builder.Syntax.SpanStart));
        if (!starts.Skip(1).All(IsOnlyAppendedTo))
            return null;

        // What is appended only sometimes, or many times, is a hole to the text around it.
        List<List<Template>> parts = creation.Arguments.Named("value") is { } first ? [TextsOf(first, lead)] : [];
        foreach (var branch in Runs(starts.SelectMany(AppendsTo)))
        {
            var texts = Template.Join(branch.ConvertAll(append => Appended((IInvocationOperation)append, lead)));
            parts.Add(BlockOf(branch[0]) == BlockOf(creation) ? texts : [.. texts, Template.Hole]);
        }
        return Template.Join(parts).ConvertAll(text => text with { IsFragment = true });
    }

    /// <summary>The calls that follow each other in one block.</summary>
    private static List<List<IOperation>> Runs(IEnumerable<IOperation> appends)
    {
        List<List<IOperation>> runs = [];
        foreach (var append in appends)
        {
            if (runs is not [.., var last] || BlockOf(last[0]) != BlockOf(append))
                runs.Add([]);
            runs[runs.Count - 1].Add(append);
        }
        return runs;
    }

    /// <summary>Its length may be read, and its last separator taken off.</summary>
    private static bool IsOnlyAppendedTo(IOperation mention) => (AppendsTo(mention).LastOrDefault() ?? mention).Parent is
        IExpressionStatementOperation or IInvocationOperation { TargetMethod.Name: nameof(ToString) }
        or IPropertyReferenceOperation { Property.Name: nameof(StringBuilder.Length), Parent: not ISimpleAssignmentOperation };

    private List<Template> Appended(IInvocationOperation call, Lead lead) => (call.TargetMethod.Name, ArgumentsOf(call)) switch
    {
        ("Append", [var only]) => TextsOf(only.Value, lead),
        ("AppendLine", var values) => Template.Join([.. values.Select(one => TextsOf(one.Value, lead)), [Template.Of(new Stretch("\n"))]]),
        ("AppendFormat", _) => Formatted(call, lead) ?? [Template.Hole],
        ("AppendJoin", [var separator, var all]) => Listed(all.Value, TextsOf(separator.Value, lead), lead),
        _ => [Template.Hole],
    };
}
