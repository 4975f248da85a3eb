namespace Qzy.Analyzers.Flow.Values;

/// <summary>
/// Names something that belongs to a value, such as its length or one of its fields. Equal keys give the same thing
/// back, which is how two mentions of <c>s.Trim()</c> are known to be one string. Each kind of key is a record.
/// </summary>
internal abstract record Key;

/// <summary>A variable, a field or a property.</summary>
internal sealed record SymbolKey(ISymbol Symbol) : Key;
