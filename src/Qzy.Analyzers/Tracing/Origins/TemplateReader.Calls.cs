using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>The library's methods that put a text together or fill it in. After any other, the text is a hole.</summary>
internal sealed partial class TemplateReader
{
    private static readonly Regex FormatItem =
        new(@"\{\{|\}\}|\{(?<index>[0-9]{1,3})(?<layout> *[,:][^{}]*)?\}", RegexOptions.CultureInvariant);

    /// <summary>Null keeps the first character of the placeholder, as a format does with a doubled brace.</summary>
    private delegate List<Template>? Filler(Match placeholder);

    private static List<IArgumentOperation> ArgumentsOf(IInvocationOperation call) =>
        [.. call.Arguments.Where(argument => argument.Parameter?.Name != "provider").OrderBy(argument => argument.Parameter?.Ordinal)];

    /// <summary>The values of the arguments, with those of a collection spread out. Null if a collection is not written out.</summary>
    private static List<IOperation>? ValuesOf(IEnumerable<IArgumentOperation> arguments)
    {
        return arguments.All(IsWrittenOut) ? [.. arguments.SelectMany(TextBuilder.ValuesOf)] : null;

        static bool IsWrittenOut(IArgumentOperation argument) => argument
            is { Parameter.Type.SpecialType: SpecialType.System_String or SpecialType.System_Object or SpecialType.System_Char }
            or { ArgumentKind: not ArgumentKind.Explicit }
            or { Value: IArrayCreationOperation { Initializer: not null } };
    }

    /// <summary>The texts, with each placeholder taken out and filled in.</summary>
    private static List<Template> Filled(List<Template> frames, Regex placeholder, Filler fill, IOperation call)
    {
        var filled = frames.SelectMany(frame => Template.Join([.. frame.Stretches.SelectMany(stretch => PartsOf(frame, stretch))]));
        return [.. filled.Select(text => text.RewrittenBy(call))];

        IEnumerable<List<Template>> PartsOf(Template frame, Stretch stretch)
        {
            var start = 0;
            foreach (Match match in placeholder.Matches(stretch.Text ?? ""))
            {
                yield return [frame.Only(stretch.Slice(start, match.Index))];
                yield return fill(match) ?? [frame.Only(stretch.Slice(match.Index, match.Index + 1))];
                start = match.Index + match.Length;
            }
            yield return [frame.Only(stretch.Text is null ? stretch : stretch.Slice(start, stretch.Text.Length))];
        }
    }

    private List<Template>? OfCall(IInvocationOperation call, Lead lead)
    {
        var (type, arguments) = (call.TargetMethod.ContainingType, ArgumentsOf(call));
        if (type.Is(resolver.Codebase.Types.Regex))
            return TakesPlainText && call.TargetMethod.Name == nameof(Regex.Escape) ? Escaped(TextsOf(arguments[0].Value, lead)) : null;
        if (call is { TargetMethod.Name: nameof(ToString), Arguments: [], Instance: { } instance })
            return instance.Type?.Name == nameof(StringBuilder) ? Built(instance, lead) : TextsOf(instance, lead);
        if (!type.IsString())
            return null;

        return (call.TargetMethod.Name, call.Instance, arguments) switch
        {
            (nameof(string.Concat), _, _) when ValuesOf(arguments) is { } values => Joined(values, lead),
            (nameof(string.Concat), _, [var all]) => Listed(all.Value, [Template.Empty], lead),
            (nameof(string.Join), _, [var separator, var all]) => ValuesOf([all]) is { } values
                ? Joined(values.SelectMany(value => new[] { separator.Value, value }).Skip(1), lead)
                : Listed(all.Value, TextsOf(separator.Value, lead), lead),
            (nameof(string.Format), _, _) => Formatted(call, lead),
            (nameof(string.Replace), { } text, [var old, var given, ..]) => Replaced(text, old.Value, given.Value, lead),
            (nameof(string.Trim) or nameof(string.TrimStart) or nameof(string.TrimEnd), { } text, _) => Trimmed(text, call, lead),
            _ => null,
        };
    }

    private static List<Template> Escaped(List<Template> texts) => texts.ConvertAll(text => text with
    {
        Stretches = text.Stretches.Select(part => part.Text is null ? part : part with { Text = Regex.Escape(part.Text) })
            .ToImmutableArray(),
    });

    /// <summary>Each element of a collection, between others.</summary>
    private List<Template> Listed(IOperation collection, List<Template> separator, Lead lead)
    {
        List<Template> between = [separator is [var only] ? only.AsSurroundings() : Template.Hole];
        var elements = TextsOf(lead.At(collection, Slot.Item(inner: null)));
        return Template.Join([[Template.Hole], between, [.. elements, Template.Hole], between, [Template.Hole]]);
    }

    private List<Template>? Formatted(IInvocationOperation call, Lead lead)
    {
        if (ArgumentsOf(call) is not [var format, ..] arguments || !format.Value.Type.IsString())
            return null;
        var values = ValuesOf(arguments.Skip(1))?.ConvertAll(value => TextsOf(value, lead));
        return Filled(TextsOf(format.Value, lead), FormatItem, Fill, call);

        List<Template>? Fill(Match item)
        {
            if (item.Groups["index"] is not { Success: true, Value: var index })
                return null;
            var value = item.Groups["layout"].Success ? null : values?.ElementAtOrDefault(int.Parse(index, CultureInfo.InvariantCulture));
            return value ?? [Template.Hole];
        }
    }

    private List<Template>? Replaced(IOperation source, IOperation old, IOperation given, Lead lead)
    {
        if (resolver.Text(old) is not { Value: { Length: > 0 } placeholder } || lead.Operation.CallArguments().Length > 2)
            return null;
        var texts = TextsOf(source, lead);
        if (texts.TrueForAll(text => text == Template.Hole))
            return null;

        var (sought, values) = (new Regex(Regex.Escape(placeholder)), TextsOf(given, lead));
        return Filled(texts.ConvertAll(text => LiesAcrossStretches(text) ? Template.Hole : text), sought, _ => values, lead.Operation);

        bool LiesAcrossStretches(Template text) =>
            sought.Matches(text.Spell().Text.Value).Count != text.Stretches.Sum(stretch => sought.Matches(stretch.Text ?? "").Count);
    }

    private List<Template>? Trimmed(IOperation source, IInvocationOperation call, Lead lead)
    {
        var given = ValuesOf(call.Arguments)?.ConvertAll(value => value.ConstantValue.Value);
        if (given?.TrueForAll(sign => sign is char) != true)
            return null;

        var (name, signs) = (call.TargetMethod.Name, given.Cast<char>().ToArray());
        return TextsOf(source, lead).ConvertAll(text =>
        {
            IEnumerable<Stretch> stretches = text.Stretches;
            if (name != nameof(string.TrimEnd))
                stretches = CutFirst(stretches, part => part.Slice(part.Length - part.Text!.TrimStart(signs).Length, part.Length));
            if (name != nameof(string.TrimStart))
                stretches = CutFirst(stretches.Reverse(), part => part.Slice(0, part.Text!.TrimEnd(signs).Length)).Reverse();
            return text.RewrittenBy(call) with { Stretches = stretches.ToImmutableArray() };
        });
    }

    /// <summary>Cuts one stretch after the other, until something is left of one.</summary>
    private static IEnumerable<Stretch> CutFirst(IEnumerable<Stretch> stretches, Func<Stretch, Stretch> cut)
    {
        var rest = stretches.SkipWhile(part => part.Text is not null && cut(part).Length == 0);
        return rest.Select((part, at) => at == 0 && part.Text is not null ? cut(part) : part);
    }
}
