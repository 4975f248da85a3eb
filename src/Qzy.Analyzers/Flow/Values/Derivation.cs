using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>
/// A function from strings to strings, such as <c>Trim</c>, under which the pre-image of a regular language is regular.
/// The pre-image is the set of inputs whose result is in the language: under <c>Trim</c>, that of <c>a</c> is
/// <c>\s*a\s*</c>.
/// </summary>
internal abstract record Derivation : Key
{
    /// <summary>How many characters it adds, where that is the same for every string.</summary>
    public virtual int? Growth => null;

    /// <summary>The function itself. Null where it throws.</summary>
    public abstract string? Apply(string text);

    /// <summary>
    /// The strings that it takes into a language. Null if that cannot be worked out. Anchors and lookarounds must see
    /// only the result, so each character of a term is replaced by what stands for it in the input.
    /// </summary>
    public abstract Language? Preimage(Language language);

    /// <summary>A guess at an input with this result.</summary>
    public virtual string InputThatMayGive(string result) => result;

    /// <summary>The characters that a result cannot hold, given those that its input cannot.</summary>
    public virtual CharSet Lacks(CharSet inputLacks) => inputLacks;

    /// <summary>What all its results have in common, for the questions that have no pre-image.</summary>
    public virtual Term? Image() => null;
}
