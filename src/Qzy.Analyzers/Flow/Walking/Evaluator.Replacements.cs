using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Memory;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Walking;

// Calls of Replace, on a string, a regex or a StringBuilder. Each is noted with the text that goes in and the text that comes out.
internal sealed partial class Evaluator
{
    private Unknown BuilderOf(Value text)
    {
        var builder = new Unknown(isString: false, mayBeNull: false) { Provenance = Provenance.Edited };
        heap = heap.Write(Cell.OfBuiltText(builder), text);
        return builder;
    }

    private Value Replace(Call call, Value receiver, Operand[] arguments)
    {
        var isOnBuilder = call.Method.ContainingType.Is(Types.StringBuilder);
        var content = Cell.OfBuiltText(receiver);
        var input = isOnBuilder ? heap.Read(content, NewBuiltText) : call.Named("input") ?? receiver;
        var before = path;

        var result = Run(call, receiver, arguments);
        if (isOnBuilder)
            heap = heap.Write(content, result = NewBuiltText());
        if (isReachable)
            Outermost.seen.Replacements.Add(new Replacement(call, input, result, before, Outermost.current.Syntax));

        // A builder gives itself back.
        return isOnBuilder ? receiver : result;

        static Unknown NewBuiltText() => new(isString: true, mayBeNull: false) { Provenance = Provenance.Edited };
    }
}
