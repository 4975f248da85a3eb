namespace Qzy.Z3;

/// <summary>Z3's view of a claim of ours.</summary>
/// <param name="Agrees">Null when Z3 could not tell.</param>
/// <param name="Grounds">What Z3 found, or why it could not tell, in words for people.</param>
internal sealed record Opinion(bool? Agrees, string Grounds);
