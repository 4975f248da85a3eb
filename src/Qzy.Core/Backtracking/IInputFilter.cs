namespace Qzy.Backtracking;

/// <summary>Which strings can come to one call of a regex.</summary>
internal interface IInputFilter
{
    /// <summary>False if the string is known to be kept out.</summary>
    bool Admits(string input);

    /// <summary>A string of the language that is not known to be kept out, or null if none was found.</summary>
    string? Find(Language language);
}
