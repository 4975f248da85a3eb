using System.Text.RegularExpressions;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Tracing;

/// <summary>One thing that is true of some strings.</summary>
/// <param name="Words">What a message says of such a string: "starts with a dot". It has a <c>{0}</c> for <see cref="Quoted"/>.</param>
/// <param name="Strings">The strings of which it is true.</param>
internal sealed record TextFact(string Words, Language Strings)
{
    /// <summary>The user's texts that the words name, any of which would do.</summary>
    public string[] Quoted { get; init; } = [];

    /// <summary>Whether it is also true of each substring.</summary>
    public bool HoldsOfSubstrings { get; init; }

    /// <summary>Characters that no such string has.</summary>
    public CharSet Lacks { get; private init; } = CharSet.Empty;

    /// <summary>The strings that the pattern matches from end to end.</summary>
    public static TextFact Matching(string words, string pattern) =>
        new(words, Pattern.Parse($@"\A(?:{pattern})\z", RegexOptions.Singleline).Search);

    public static TextFact Lacking(string words, CharSet characters) =>
        new(words, Language.Of(Term.Star(Term.Character(~characters)))) { Lacks = characters, HoldsOfSubstrings = true };
}

/// <summary>What is true of every string that some member of the library gives, unless it gives null.</summary>
/// <param name="Facts">The one that a reader thinks of first comes first.</param>
internal sealed record TextForm(params TextFact[] Facts)
{
    public bool MayBeNull { get; init; }

    /// <summary>Of the parts of a <c>Split</c>, the call, if every part comes here and comes unchanged.</summary>
    public IInvocationOperation? Split { get; init; }

    public CharSet Lacks => Facts.Aggregate(CharSet.Empty, (all, fact) => all | fact.Lacks);
}
